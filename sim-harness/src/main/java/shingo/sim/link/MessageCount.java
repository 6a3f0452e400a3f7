package shingo.sim.link;

/**
 * How many messages were sent, and what became of them.
 *
 * @param late those that missed their tick, and arrive in a later one
 * @param backhaulSent those between neighbours
 * @param backhaulBytes the encoded size of those between neighbours
 */
public record MessageCount(long sent, long lost, long late, long backhaulSent, long backhaulBytes) {
  /** Of messages by radio, none of which was late. */
  public MessageCount(long sent, long lost) {
    this(sent, lost, 0, 0, 0);
  }

  public MessageCount plus(MessageCount other) {
    return new MessageCount(
        sent + other.sent,
        lost + other.lost,
        late + other.late,
        backhaulSent + other.backhaulSent,
        backhaulBytes + other.backhaulBytes);
  }
}
