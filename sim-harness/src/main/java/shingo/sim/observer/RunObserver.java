package shingo.sim.watch;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Somebody who follows one run. Called by one thread at a time, between ticks. */
public interface Watcher {
  /** Completes when the tick at this second of the run may begin. */
  default CompletableFuture<Void> due(int second) {
    return CompletableFuture.completedFuture(null);
  }

  default Meddling meddling() {
    return Meddling.NONE;
  }

  /** Whether the agents are to explain their decisions at this second. */
  boolean wantsInsight(int second);

  void see(Frame frame);

  /** Is given each tick's encoded signal timings, before its frame. */
  default void overhear(List<byte[]> timings) {}

  /** Whether it has seen enough, so that the run ends. */
  default boolean done() {
    return false;
  }
}
