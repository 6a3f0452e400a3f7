package shingo.roadside;

import org.jspecify.annotations.Nullable;
import shingo.agent.AgentSupervisor;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.agent.control.ControllerKind;
import shingo.files.failure.FailureLog;
import shingo.files.failure.StackTraces;
import shingo.proto.AgentFailure;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;

/**
 * A supervised agent that takes records, so that a unit and a replay feed it in the same way. A new
 * agent takes its place at once when the clock has jumped, and after a back-off when it has thrown.
 * The back-off goes by the times of the ticks, so a replay restarts where the unit did.
 */
final class RestartingAgent implements AutoCloseable {
  /** A unit has no seed of its own, and a replay must give the controller the same. */
  private static final long SEED = 1;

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
  private final UnitConfig unitConfig;

  /** A controller that has failed once stays failed, so each agent has a session of its own. */
  private ControllerKind.@Nullable Session session;

  private boolean sessionUsed;
  private @Nullable Long lastMs;

  RestartingAgent(UnitConfig unitConfig, Outbox outbox, Listener listener) {
    signal = unitConfig.junction().name();
    this.outbox = outbox;
    this.listener = listener;
    this.unitConfig = unitConfig;
    // Here, and not under the supervisor, so that a program that cannot start is the user's error.
    session = unitConfig.controller().open(unitConfig.settings(), SEED);
    supervisor = new AgentSupervisor(this::newAgent, 0, this::onFailed);
    supervisor.start();
  }

  private IntersectionAgent newAgent(long epoch) {
    if (sessionUsed || session == null) {
      close();
      session = unitConfig.controller().open(unitConfig.settings(), SEED);
    }
    sessionUsed = true;
    return new IntersectionAgent(
        unitConfig.junction().site(),
        unitConfig.settings(),
        unitConfig.controller().in(session),
        epoch,
        outbox);
  }

  boolean running() {
    return supervisor.agent() != null;
  }

  /** Ends the controller's program, if it is one. */
  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
    session = null;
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
    close();
    listener.failed(failure, backOffMs);
  }
}
