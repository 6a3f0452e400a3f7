package shingo.agent.roadside;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.Letter;
import shingo.proto.MalformedMessageException;
import shingo.proto.Wire;
import shingo.proto.roadside.Recorded;

/**
 * An agent that takes records, so that a unit and a replay feed it in the same way. When it throws,
 * or the clock has jumped, a new agent takes its place.
 */
final class Decider {
  private static final long MAX_GAP_MS = 30_000;

  private final Mind mind;
  private final Outbox outbox;
  private final Consumer<String> restarted;
  private IntersectionAgent agent;
  private long epoch;
  private @Nullable Long lastMs;

  /** Tells {@code restarted} why, each time that the agent is replaced. */
  Decider(Mind mind, Outbox outbox, Consumer<String> restarted) {
    this.mind = mind;
    this.outbox = outbox;
    this.restarted = restarted;
    agent = newAgent();
  }

  private IntersectionAgent newAgent() {
    return new IntersectionAgent(
        mind.junction().site(), mind.settings(), mind.controller(), ++epoch, outbox);
  }

  void hear(Recorded record) throws MalformedMessageException {
    try {
      if (record instanceof Recorded.Tick tick) {
        CabinetReport report = Wire.decode(tick.report(), CabinetReport.class);
        if (lastMs != null
            && (report.timeMs() <= lastMs || report.timeMs() > lastMs + MAX_GAP_MS)) {
          restart("its ticks jumped by " + (report.timeMs() - lastMs) / 1000 + " s");
        }
        lastMs = report.timeMs();
        agent.tick(report, Wire.decode(tick.beacons(), Beacons.class).beacons());
      } else if (record instanceof Recorded.Post post) {
        agent.receive(Wire.decode(post.letter(), Letter.class));
      } else if (record instanceof Recorded.Deadline deadline) {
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
