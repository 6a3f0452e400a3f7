package shingo.roadside.trust;

/** Keeps one kind of work to a share of its thread's time. */
final class TimeShare {
  private static final double BURST_NANOS = 1e9;

  private final double share;
  private double leftNanos = BURST_NANOS;
  private long atNanos = System.nanoTime();

  TimeShare(double share) {
    this.share = share;
  }

  /** Says whether there is time for one more piece of work, which {@link #done} must then end. */
  boolean begin() {
    long nowNanos = System.nanoTime();
    leftNanos = Math.min(BURST_NANOS, leftNanos + share * (nowNanos - atNanos));
    atNanos = nowNanos;
    return leftNanos > 0;
  }

  void done() {
    leftNanos -= System.nanoTime() - atNanos;
  }
}
