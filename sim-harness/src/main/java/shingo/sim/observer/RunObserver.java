package shingo.sim.observer;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import shingo.proto.SignalTiming;

/** Somebody who follows one run. Called by one thread at a time, between ticks. */
public interface RunObserver {
  /** Completes when the tick at this second of the run may begin. */
  default CompletableFuture<Void> due(int second) {
    return CompletableFuture.completedFuture(null);
  }

  default LiveFaults liveFaults() {
    return LiveFaults.NONE;
  }

  /** Whether the agents are to explain their decisions at this second. */
  boolean wantsInsight(int second);

  void see(TickFrame frame);

  /** Is given each tick's encoded signal timings, before its frame. */
  default void overhear(List<SignalTiming> timings) {}

  /** Whether it has seen enough, so that the run ends. */
  default boolean done() {
    return false;
  }
}
