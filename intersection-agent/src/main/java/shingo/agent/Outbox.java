package shingo.agent;

import shingo.proto.Insight;
import shingo.proto.Letter;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;

/** Where an agent's messages go. */
public interface Outbox {
  void toNeighbour(int signal, Letter letter);

  void toGuard(StageRequest request);

  void toVehicles(SignalTiming timing);

  /** Whether somebody wants to know why the agent decides as it does in this tick. */
  default boolean watched() {
    return false;
  }

  default void toWatcher(Insight insight) {}

  /** The agent has said and heard all that belongs to this tick. */
  void tickDone(long timeMs);
}
