package shingo.timing.plan;

/**
 * One numbered phase of a ring-and-barrier plan.
 *
 * @param position its place among its ring's phases on its side of the barrier
 * @param splitMs its green, its amber and its red clearance
 */
public record Phase(int number, int barrier, int ring, int position, long splitMs, Limits limits) {
  /** When a cabinet serves a phase that nobody has called. */
  public enum Recall {
    NONE,
    MINIMUM,
    PEDESTRIAN,
    MAXIMUM
  }

  /**
   * What a cabinet holds of a phase, whatever plan it runs.
   *
   * @param extensionMs the gap in traffic that ends its green
   * @param minSplitMs the least split that the engineer allows, or 0
   * @param pedestrians whether anybody is said to use its crossing
   */
  public record Limits(
      long minGreenMs,
      long maxGreenMs,
      long extensionMs,
      long amberMs,
      long redMs,
      long walkMs,
      long pedClearMs,
      long minSplitMs,
      Recall recall,
      boolean pedestrians) {

    public long clearanceMs() {
      return amberMs + redMs;
    }

    /** The least green that any controller may show. */
    public long leastGreenMs() {
      return Math.max(minGreenMs, pedestrians ? walkMs + pedClearMs : 0);
    }

    /** A fixed plan has room for the walk, whether or not anybody was counted. */
    long leastSplitMs() {
      return Math.max(
          minSplitMs, Math.max(1000, Math.max(minGreenMs, walkMs + pedClearMs)) + clearanceMs());
    }
  }

  public long greenMs() {
    return splitMs - limits.clearanceMs();
  }

  public Phase lasting(long ms) {
    return new Phase(number, barrier, ring, position, ms, limits);
  }

  public Phase at(int place) {
    return new Phase(number, barrier, ring, place, splitMs, limits);
  }

  /** Whether the two can be green together. */
  public boolean compatible(Phase other) {
    return number == other.number || (barrier == other.barrier && ring != other.ring);
  }
}
