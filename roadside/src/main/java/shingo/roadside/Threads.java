package shingo.roadside;

/** The ending of a unit's threads. */
final class Threads {
  /**
   * A thread that is stuck, as on a dead disk or a full pipe, does not keep a unit from stopping.
   */
  private static final long PATIENCE_MS = 10_000;

  private Threads() {}

  static void join(Thread thread) {
    try {
      thread.join(PATIENCE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
