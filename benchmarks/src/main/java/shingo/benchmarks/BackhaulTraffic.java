package shingo.benchmarks;

import java.util.List;
import java.util.Locale;
import shingo.agent.Controllers;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.files.settings.Flag;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.sim.chaos.ChaosRunner;
import shingo.sim.chaos.ChaosSettings;
import shingo.sim.chaos.TrialComponents;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenarios;

/** What an agent with four neighbours sends over the backhaul, once the grid has filled. */
public final class BackhaulTraffic {
  private static final int FROM_SECONDS = 1200;
  private static final int UNTIL_SECONDS = 1800;

  private long messages;
  private long bytes;
  private long agents;

  private BackhaulTraffic() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    System.out.println("grid flow | messages, and bytes, for each agent and second");
    new BackhaulTraffic().measure(5, 150);
    new BackhaulTraffic().measure(20, 150);
    new BackhaulTraffic().measure(5, 300);
  }

  private void measure(int side, int flowPerHour) {
    // A chaos run lets its parts be wrapped, and lasts until its last fault. This one loses
    // nothing.
    String end = "kind=loss, share=0, until-s=" + UNTIL_SECONDS;
    List<Flag> flags =
        List.of(new Flag("--flow", "demand.flow", flowPerHour), Faults.flag(null, List.of(end)));
    var parts =
        new TrialComponents(
            (site, settings, kind, epoch, outbox) -> {
              boolean inner = site.neighbours().length == 4;
              agents += inner ? 1 : 0;
              return new IntersectionAgent(
                  site, settings, kind, epoch, inner ? new Counting(outbox) : outbox);
            },
            TrialComponents.REAL.guards());
    String grid = "grid:" + side + "x" + side;
    new ChaosRunner(
            Scenarios.load(grid, flags, null), Controllers.named("cop"), parts, ChaosSettings.BRIEF)
        .run(1, 1, 1, share -> {});
    double seconds = (double) agents * (UNTIL_SECONDS - FROM_SECONDS);
    System.out.printf(
        Locale.ROOT,
        "%s %d | %.1f %.0f%n",
        grid,
        flowPerHour,
        (double) messages / seconds,
        (double) bytes / seconds);
  }

  private final class Counting implements Outbox {
    private final Outbox outbox;

    Counting(Outbox outbox) {
      this.outbox = outbox;
    }

    @Override
    public void toNeighbour(int signal, NeighbourMessage message) {
      if (message.timeMs() >= FROM_SECONDS * 1000L && message.timeMs() < UNTIL_SECONDS * 1000L) {
        messages++;
        bytes += Wire.encode(message).length;
      }
      outbox.toNeighbour(signal, message);
    }

    @Override
    public void toGuard(StageRequest request) {
      outbox.toGuard(request);
    }

    @Override
    public void toVehicles(SignalTiming timing) {
      outbox.toVehicles(timing);
    }

    @Override
    public void tickDone(long timeMs) {
      outbox.tickDone(timeMs);
    }
  }
}
