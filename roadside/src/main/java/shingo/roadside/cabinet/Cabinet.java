package shingo.roadside.cabinet;

import org.jspecify.annotations.Nullable;
import shingo.proto.StageRequest;

/** The owner of the lights. Neither call waits for anything, and each has its own thread. */
public interface Cabinet extends AutoCloseable {
  /**
   * The lights from this beat on, or null if they are not known.
   *
   * @param steadyMs a clock that never steps
   */
  @Nullable SignalState beat(long steadyMs);

  void request(StageRequest request);

  @Override
  void close();
}
