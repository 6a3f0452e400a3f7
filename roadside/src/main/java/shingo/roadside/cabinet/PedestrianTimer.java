package shingo.roadside.cabinet;

/** The walk and the pedestrian clearance of one ring of the emulator. */
final class PedestrianTimer {
  private long walkLeftMs;
  private long clearLeftMs;

  void start(RingPlan.Timing timing) {
    walkLeftMs = timing.walkS() * 1000L;
    clearLeftMs = timing.pedClearS() * 1000L;
  }

  void advance(long ms) {
    if (walking()) {
      walkLeftMs -= ms;
    } else if (clearing()) {
      clearLeftMs -= ms;
    }
  }

  void stop() {
    walkLeftMs = 0;
    clearLeftMs = 0;
  }

  boolean walking() {
    return walkLeftMs > 0;
  }

  boolean clearing() {
    return !walking() && clearLeftMs > 0;
  }

  boolean idle() {
    return !walking() && !clearing();
  }
}
