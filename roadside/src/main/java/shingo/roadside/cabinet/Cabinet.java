package shingo.roadside.cabinet;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;
import shingo.proto.StageRequest;

/**
 * The owner of the lights. No call waits for anything. The agent's thread makes the requests, and
 * the thread that sends the SPaTs reads the state and takes the reports.
 */
public interface Cabinet extends AutoCloseable {
  /**
   * The lights from now on, or null if they are not known.
   *
   * @param steadyMs a clock that never steps
   */
  @Nullable SignalState state(long steadyMs);

  /** What kept the cabinet from normal operation when {@link #state} was last read. */
  default Set<Interruption> interruptions() {
    return Set.of();
  }

  /** Whether the agent's requests reach the lights at present. */
  boolean obeys();

  /** Whether it runs its own plan in normal operation, and the agent only watches. */
  boolean shadowed();

  /** Whether it has answered lately. */
  default boolean answering() {
    return true;
  }

  /** Ends once it has first been asked for its lights, however that went. */
  default CompletableFuture<Void> firstContact() {
    return CompletableFuture.completedFuture(null);
  }

  /** Presses the button of a crossing, where the owner of the lights has one. */
  default void callCrossing(int head) {}

  /**
   * What the agent is told at a tick: this state's report, with the detectors since the last tick.
   */
  default CabinetReport takeReport(SignalState state) {
    return state.report();
  }

  void request(StageRequest request);

  @Override
  void close();
}
