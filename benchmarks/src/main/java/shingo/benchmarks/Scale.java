package shingo.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import shingo.agent.Controllers;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.scenario.Scenario;

/** What a vehicle update costs on a larger grid and in a longer run, beside a 10×10 grid's hour. */
public final class Scale {
  private static final int FLOW_PER_HOUR = 150;

  /** A case that is over sooner is run again, since one short run is mostly noise. */
  private static final long LEAST_NANOS = 15_000_000_000L;

  private record Case(int side, int hours) {}

  private static final Case PEER = new Case(10, 1);

  /**
   * The costs of one run.
   *
   * @param nanos the CPU time of the whole process, which other work on the machine disturbs least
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
        "controller grid hours | ns of CPU, and bytes allocated, for each update | kB held for each signal | messages for each signal and second of demand");
    for (String controller : controllers) {
      // The first runs only warm the compiler up.
      median(controller, PEER, 0);
      long idleBytes = idleBytes(controller);
      Cost peer = median(controller, PEER, idleBytes);
      for (Case one : List.of(PEER, new Case(32, 1), new Case(10, 10))) {
        Cost cost = one.equals(PEER) ? peer : median(controller, one, idleBytes);
        System.out.printf(
            Locale.ROOT,
            "%s %dx%d %d | %s %s | %s | %.1f%n",
            controller,
            one.side(),
            one.side(),
            one.hours(),
            beside(cost.nanos(), peer.nanos()),
            beside(cost.allocatedBytes(), peer.allocatedBytes()),
            beside(cost.heldBytes() / 1000, peer.heldBytes() / 1000),
            cost.messages());
      }
    }
  }

  private static String beside(double own, double peer) {
    return String.format(Locale.ROOT, "%.0f (x%.2f)", own, own / peer);
  }

  /**
   * The live heap in the smallest of runs. Between runs it cannot be weighed, since the last one's
   * actors are still stopping.
   */
  private static long idleBytes(String controller) {
    var smallest = new Scale(controller);
    smallest.measure(new Case(1, 1), 0);
    return smallest.heldBytes;
  }

  private static Cost median(String controller, Case one, long idleBytes) {
    List<Cost> costs = new ArrayList<>();
    long startNanos = System.nanoTime();
    do {
      costs.add(new Scale(controller).measure(one, idleBytes));
    } while (System.nanoTime() - startNanos < LEAST_NANOS);
    costs.sort(Comparator.comparingDouble(Cost::nanos));
    return costs.get(costs.size() / 2);
  }

  private Cost measure(Case one, long idleBytes) {
    Scenario scenario = Grids.of(one.side(), FLOW_PER_HOUR, 3600 * one.hours());
    Map<Long, Long> startBytes = allocated();
    long startNanos = cpuNanos();
    Figures figures;
    long allocatedBytes;
    try (var simulator = new Simulator(Runtime.getRuntime().availableProcessors())) {
      figures =
          simulator
              .run(new RunSpec(scenario, Controllers.named(controller), 1, false), this::weigh)
              .figures();
      allocatedBytes =
          allocated().entrySet().stream()
              .mapToLong(end -> end.getValue() - startBytes.getOrDefault(end.getKey(), 0L))
              .sum();
    }
    double updates = figures.get(Figure.VEHICLE_UPDATES);
    double signals = scenario.map().signals().size();
    return new Cost(
        (double) (cpuNanos() - startNanos - weighingNanos) / updates,
        (double) allocatedBytes / updates,
        (double) (heldBytes - idleBytes) / signals,
        figures.get(Figure.MESSAGES_SENT) / signals / (3600 * one.hours()));
  }

  private void weigh(double progress) {
    if (progress == 1 && heldBytes == 0) {
      long startNanos = cpuNanos();
      heldBytes = liveBytes();
      weighingNanos = cpuNanos() - startNanos;
    }
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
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

  /** The bytes that each living thread has allocated, by its id. */
  private static Map<Long, Long> allocated() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Map<Long, Long> bytes = new HashMap<>();
    for (long id : threads.getAllThreadIds()) {
      bytes.put(id, threads.getThreadAllocatedBytes(id));
    }
    bytes.values().removeIf(ofEndedThread -> ofEndedThread < 0);
    return bytes;
  }
}
