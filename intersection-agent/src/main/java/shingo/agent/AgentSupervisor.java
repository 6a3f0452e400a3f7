package shingo.agent;

import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.NeighbourMessage;

/**
 * Stands between one agent and the unit that it runs in, simulated or real. An agent that throws is
 * dropped, and a new one is allowed after a back-off, which doubles while the failures go on.
 * Meanwhile nothing is asked of the guard, so the signal runs its own plan.
 *
 * <p>Its only clock is the times that it is given. Akka's supervision waits by the wall clock,
 * which would make a result depend on the speed of the machine.
 */
public final class AgentSupervisor {
  /** Longer than a guard waits for a request, so that the own plan really takes over. */
  private static final long FIRST_BACK_OFF_MS = 5000;

  /** An agent that has run for this long is also taken to be well again. */
  private static final long MAX_BACK_OFF_MS = 300_000;

  private static final int MAX_CAUSES = 20;

  /** Hears of each failure. What it throws reaches the supervisor's caller. */
  public interface Listener {
    void failed(Throwable cause, long backOffMs);
  }

  private final LongFunction<Agent> factory;
  private final Listener listener;
  private @Nullable Agent agent;
  private long epoch;
  private long nextBackOffMs = FIRST_BACK_OFF_MS;
  private long waitMs;
  private long ranMs;
  private long lastMs = Long.MAX_VALUE;

  /**
   * Starts with no agent.
   *
   * @param factory makes an agent with a given epoch
   * @param epoch that of the agent before the first
   */
  public AgentSupervisor(LongFunction<Agent> factory, long epoch, Listener listener) {
    this.factory = factory;
    this.epoch = epoch;
    this.listener = listener;
  }

  /** The agent that is running, if one is. */
  public @Nullable Agent agent() {
    return agent;
  }

  /** Lets time pass. A clock that is set back makes no back-off longer. */
  public void advanceTo(long nowMs) {
    long passedMs = nowMs > lastMs ? nowMs - lastMs : 0;
    lastMs = nowMs;
    waitMs = Math.max(0, waitMs - passedMs);
    if (agent != null) {
      ranMs += passedMs;
      nextBackOffMs = ranMs >= MAX_BACK_OFF_MS ? FIRST_BACK_OFF_MS : nextBackOffMs;
    }
  }

  /** Makes an agent, unless one is running or the back-off is. Says whether it has made one. */
  public boolean start() {
    if (agent != null || waitMs > 0) {
      return false;
    }
    try {
      ranMs = 0;
      agent = factory.apply(++epoch);
      return true;
    } catch (Throwable cause) {
      fail(cause);
      return false;
    }
  }

  /** Drops an agent that has not failed, so the next needs no back-off. */
  public void stop() {
    agent = null;
  }

  /** Says whether an agent has started the tick, and is still running. */
  public boolean tick(CabinetReport report, List<Beacon> beacons) {
    try {
      return agent != null && agent.tick(report, beacons);
    } catch (Throwable cause) {
      fail(cause);
      return false;
    }
  }

  public void receive(NeighbourMessage message) {
    try {
      if (agent != null) {
        agent.receive(message);
      }
    } catch (Throwable cause) {
      fail(cause);
    }
  }

  public void deadline(long timeMs) {
    try {
      if (agent != null) {
        agent.deadline(timeMs);
      }
    } catch (Throwable cause) {
      fail(cause);
    }
  }

  private void fail(Throwable cause) {
    agent = null;
    passOnOutOfMemory(cause);
    waitMs = nextBackOffMs;
    nextBackOffMs = Math.min(2 * nextBackOffMs, MAX_BACK_OFF_MS);
    listener.failed(cause, waitMs);
  }

  /** That is the whole process's failure, and no new agent would mend it. */
  private static void passOnOutOfMemory(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError error) {
        throw error;
      }
    }
  }
}
