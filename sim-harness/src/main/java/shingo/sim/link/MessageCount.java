package shingo.sim.link;

/** How many messages were sent, and how many of those were lost. */
public record MessageCount(long sent, long lost) {
  public MessageCount plus(MessageCount other) {
    return new MessageCount(sent + other.sent, lost + other.lost);
  }
}
