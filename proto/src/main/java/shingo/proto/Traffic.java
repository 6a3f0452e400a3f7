package shingo.proto;

import org.jspecify.annotations.Nullable;

/** Opens a round: how many vehicles the sender has for the receiver, and how many it can hear. */
public record Traffic(
    int from,
    long timeMs,
    int amount,
    double queued,
    double queuedHeard,
    @Nullable RelayedCount relayed)
    implements NeighbourMessage {
  /** Rounds as the wire does. */
  public Traffic {
    queued = Fields.single(queued);
    queuedHeard = Fields.single(queuedHeard);
  }

  /** The counts that another signal sent at some time. */
  public record RelayedCount(int origin, long timeMs, double queued, double queuedHeard) {
    public RelayedCount {
      queued = Fields.single(queued);
      queuedHeard = Fields.single(queuedHeard);
    }
  }

  /** One that passes on no count. */
  public Traffic(int from, long timeMs, int amount, double queued, double queuedHeard) {
    this(from, timeMs, amount, queued, queuedHeard, null);
  }

  @Override
  public int exchange() {
    return TRAFFIC_EXCHANGE;
  }
}
