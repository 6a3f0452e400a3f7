package shingo.sim.link;

import shingo.road.Chance;

/** Loses messages independently, and counts them. Each sender has its own. */
public final class Loss {
  /** Keeps the draws of different kinds of link apart. */
  public enum Channel {
    BEACON(1),
    TIMING(2),
    BACKHAUL(3);

    private final int salt;

    Channel(int salt) {
      this.salt = salt;
    }
  }

  /** How many messages were sent, and how many of those were lost. */
  public record Count(long sent, long lost) {
    public Count plus(Count other) {
      return new Count(sent + other.sent, lost + other.lost);
    }
  }

  private final long seed;
  private final double share;
  private long sent;
  private long lost;

  public Loss(long seed, double share) {
    this.seed = seed;
    this.share = share;
  }

  public boolean loses(Channel channel, int sender, int receiver, long sequence) {
    boolean loses =
        share > 0 && Chance.of(seed * 4 + channel.salt, sender, receiver, sequence) < share;
    sent++;
    lost += loses ? 1 : 0;
    return loses;
  }

  /** The count since the last call. */
  public Count take() {
    var count = new Count(sent, lost);
    sent = 0;
    lost = 0;
    return count;
  }
}
