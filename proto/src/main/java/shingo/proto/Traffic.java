package shingo.proto;

/** Opens a round: how many vehicles the sender has for the receiver, and how many it can hear. */
public record Traffic(int from, long timeMs, int amount, double queued, double queuedHeard)
    implements NeighbourMessage {
  @Override
  public int exchange() {
    return TRAFFIC_EXCHANGE;
  }
}
