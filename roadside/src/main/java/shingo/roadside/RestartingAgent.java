package shingo.roadside;

import org.jspecify.annotations.Nullable;
import shingo.agent.AgentSupervisor;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.proto.AgentFailure;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.road.failure.FailureLog;
import shingo.road.failure.StackTraces;

/**
 * A supervised agent that takes records, so that a unit and a replay feed it in the same way. A new
 * agent takes its place at once when the clock has jumped, and after a back-off when it has thrown.
 * The back-off goes by the times of the ticks, so a replay restarts where the unit did.
 */
final class RestartingAgent {
  private static final long MAX_GAP_MS = 30_000;

  /** Hears what becomes of the agent. */
  interface Listener {
    void failed(AgentFailure failure, long backOffMs);

    /** The reason goes on from "because". */
    void restarted(String reason);
  }

  private final String signal;
  private final Outbox outbox;
  private final Listener listener;
  private final AgentSupervisor supervisor;
  private @Nullable Long lastMs;

  RestartingAgent(UnitConfig unitConfig, Outbox outbox, Listener listener) {
    signal = unitConfig.junction().name();
    this.outbox = outbox;
    this.listener = listener;
    supervisor =
        new AgentSupervisor(
            epoch ->
                new IntersectionAgent(
                    unitConfig.junction().site(),
                    unitConfig.settings(),
                    unitConfig.controller(),
                    epoch,
                    outbox),
            0,
            this::onFailed);
    supervisor.start();
  }

  void feed(RecordedEvent record) throws MalformedMessageException {
    if (record instanceof RecordedEvent.Tick tick) {
      CabinetReport report = Wire.decode(tick.report(), CabinetReport.class);
      wake(report.timeMs());
      supervisor.tick(report, Wire.decode(tick.beacons(), Beacons.class).beacons());
    } else if (record instanceof RecordedEvent.Post post) {
      supervisor.receive(Wire.decode(post.message(), NeighbourMessage.class));
    } else if (record instanceof RecordedEvent.Deadline deadline) {
      supervisor.deadline(deadline.timeMs());
    }

    if (supervisor.agent() == null && lastMs != null) {
      // With no agent, nothing in this tick is worth waiting for.
      outbox.tickDone(lastMs);
    }
  }

  private void wake(long nowMs) {
    String reason = "its back-off is over";
    if (supervisor.agent() != null
        && lastMs != null
        && (nowMs <= lastMs || nowMs > lastMs + MAX_GAP_MS)) {
      reason = "its ticks jumped by " + (nowMs - lastMs) / 1000 + " s";
      supervisor.stop();
    }
    lastMs = nowMs;
    supervisor.advanceTo(nowMs);
    if (supervisor.start()) {
      listener.restarted(reason);
    }
  }

  /** A failure before the first tick has the time 0. */
  private void onFailed(Throwable cause, long backOffMs) {
    var failure =
        new AgentFailure(
            lastMs == null ? 0 : lastMs, StackTraces.summary(cause), StackTraces.of(cause));
    FailureLog.agentFailed(failure.describe(signal), failure.stackTrace());
    listener.failed(failure, backOffMs);
  }
}
