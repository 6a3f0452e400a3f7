package shingo.sim.link;

/** How many messages were sent, and how many of those were lost. */
public record Count(long sent, long lost) {
  public Count plus(Count other) {
    return new Count(sent + other.sent, lost + other.lost);
  }
}
