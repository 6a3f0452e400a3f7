package shingo.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import shingo.agent.Controllers;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.scenario.Scenario;

/** What a vehicle update costs on a larger grid and in a longer run, beside a 10×10 grid's hour. */
public final class Scale {
  private static final int FLOW_PER_HOUR = 150;

  private record Case(int side, int hours) {}

  private static final Case PEER = new Case(10, 1);

  /**
   * The costs of one run.
   *
   * @param heldBytes the live heap when the demand ends, for each signal
   */
  private record Cost(double nanos, double allocatedBytes, double heldBytes, double messages) {}

  private final String controller;

  private long heldBytes;
  private long weighingNanos;

  private Scale(String controller) {
    this.controller = controller;
  }

  /** Takes the names of controllers. */
  public static void main(String[] controllers) {
    System.out.println(
        "controller grid hours | ns, and bytes allocated, for each update | bytes held for each signal | messages for each signal and second of demand");
    for (String controller : controllers) {
      // The first run only warms the compiler up.
      new Scale(controller).measure(PEER);
      Cost peer = new Scale(controller).measure(PEER);
      for (Case one : List.of(PEER, new Case(32, 1), new Case(10, 10))) {
        Cost cost = one.equals(PEER) ? peer : new Scale(controller).measure(one);
        System.out.printf(
            Locale.ROOT,
            "%s %dx%d %d | %s %s | %s | %.1f%n",
            controller,
            one.side(),
            one.side(),
            one.hours(),
            beside(cost.nanos(), peer.nanos()),
            beside(cost.allocatedBytes(), peer.allocatedBytes()),
            beside(cost.heldBytes(), peer.heldBytes()),
            cost.messages());
      }
    }
  }

  private static String beside(double own, double peer) {
    return String.format(Locale.ROOT, "%.0f (x%.2f)", own, own / peer);
  }

  private Cost measure(Case one) {
    long beforeBytes = liveBytes();
    Scenario scenario = Grids.of(one.side(), FLOW_PER_HOUR, 3600 * one.hours());
    long startBytes = allocated();
    Figures figures;
    long allocatedBytes;
    try (var simulator = new Simulator(Runtime.getRuntime().availableProcessors())) {
      figures =
          simulator
              .run(new RunSpec(scenario, Controllers.named(controller), 1, false), this::weigh)
              .figures();
      allocatedBytes = allocated() - startBytes;
    }
    double updates = figures.get(Figure.VEHICLE_UPDATES);
    double signals = scenario.map().signals().size();
    return new Cost(
        (figures.get(Figure.WALL) * 1e9 - (double) weighingNanos) / updates,
        (double) allocatedBytes / updates,
        (double) (heldBytes - beforeBytes) / signals,
        figures.get(Figure.MESSAGES_SENT) / signals / (3600 * one.hours()));
  }

  private void weigh(double progress) {
    if (progress == 1 && heldBytes == 0) {
      long startNanos = System.nanoTime();
      heldBytes = liveBytes();
      weighingNanos = System.nanoTime() - startNanos;
    }
  }

  private static long liveBytes() {
    // The serial collector leaves some dead objects in place, except in every fourth collection.
    long least = Long.MAX_VALUE;
    for (int collections = 0; collections < 4; collections++) {
      ManagementFactory.getMemoryMXBean().gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least;
  }

  /** By the threads that are alive. Those of the last run have ended while the heap was weighed. */
  private static long allocated() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
        .filter(bytes -> bytes > 0)
        .sum();
  }
}
