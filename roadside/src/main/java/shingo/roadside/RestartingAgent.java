package shingo.roadside;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;

/**
 * An agent that takes records, so that a unit and a replay feed it in the same way. When it throws,
 * or the clock has jumped, a new agent takes its place.
 */
final class RestartingAgent {
  private static final long MAX_GAP_MS = 30_000;

  private final UnitConfig unitConfig;
  private final Outbox outbox;
  private final Consumer<String> restarted;
  private IntersectionAgent agent;
  private long epoch;
  private @Nullable Long lastMs;

  /** Tells {@code restarted} why, each time that the agent is replaced. */
  RestartingAgent(UnitConfig unitConfig, Outbox outbox, Consumer<String> restarted) {
    this.unitConfig = unitConfig;
    this.outbox = outbox;
    this.restarted = restarted;
    agent = newAgent();
  }

  private IntersectionAgent newAgent() {
    return new IntersectionAgent(
        unitConfig.junction().site(),
        unitConfig.settings(),
        unitConfig.controller(),
        ++epoch,
        outbox);
  }

  void feed(RecordedEvent record) throws MalformedMessageException {
    try {
      if (record instanceof RecordedEvent.Tick tick) {
        CabinetReport report = Wire.decode(tick.report(), CabinetReport.class);
        if (lastMs != null
            && (report.timeMs() <= lastMs || report.timeMs() > lastMs + MAX_GAP_MS)) {
          restart("its ticks jumped by " + (report.timeMs() - lastMs) / 1000 + " s");
        }
        lastMs = report.timeMs();
        agent.tick(report, Wire.decode(tick.beacons(), Beacons.class).beacons());
      } else if (record instanceof RecordedEvent.Post post) {
        agent.receive(Wire.decode(post.message(), NeighbourMessage.class));
      } else if (record instanceof RecordedEvent.Deadline deadline) {
        agent.deadline(deadline.timeMs());
      }
    } catch (RuntimeException e) {
      restart("it failed with " + e);
    }
  }

  private void restart(String reason) {
    agent = newAgent();
    restarted.accept(reason);
  }
}
