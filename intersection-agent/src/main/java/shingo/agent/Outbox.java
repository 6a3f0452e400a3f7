package shingo.agent;

import java.util.List;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.LaneEstimate;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;

/** Where an agent's messages go. */
public interface Outbox {
  void toNeighbour(int signal, NeighbourMessage message);

  void toGuard(StageRequest request);

  void toVehicles(SignalTiming timing);

  /** Whether somebody wants to know why the agent decides as it does in this tick. */
  default boolean watched() {
    return false;
  }

  default void toObserver(Insight insight) {}

  /** What the agent takes its lanes to hold, for whoever knows the truth to score. */
  default void toScorer(List<LaneEstimate> estimates) {}

  /** The common cycle that the signal keeps in this tick. It is not said of one that runs free. */
  default void toScorer(CycleStatus status) {}

  /** What a user's controller has added to its answer, as a JSON object or as no text. */
  default void toTrace(String notes) {}

  /** The agent has said and heard all that belongs to this tick. */
  void tickDone(long timeMs);
}
