package shingo.agent.perception;

import java.util.Arrays;
import shingo.proto.Traffic;
import shingo.road.Tune;

/**
 * Estimates the share of vehicles that have a radio. Where a vehicle stops at a red light tells how
 * many are ahead of it, and the agent knows how many of those it hears. Neighbours pool their counts.
 */
final class Coverage {
  private static final double MEMORY = 300;

  /** Above this share, the gaps that seem to hide a vehicle are taken for slack in a queue. */
  private static final double FULL_SHARE = Tune.get("full", 0.85);

  private final double[] theirQueued;
  private final double[] theirHeard;
  private double queued;
  private double heard;

  Coverage(int neighbours) {
    theirQueued = new double[neighbours];
    theirHeard = new double[neighbours];
  }

  void count(double moreQueued, double moreHeard) {
    double kept = queued > MEMORY ? MEMORY / queued : 1;
    queued = queued * kept + moreQueued;
    heard = heard * kept + moreHeard;
  }

  void hear(int neighbour, Traffic traffic) {
    if (traffic.queuedHeard() >= 0 && traffic.queued() >= traffic.queuedHeard() && traffic.queued() < 2 * MEMORY) {
      theirQueued[neighbour] = traffic.queued();
      theirHeard[neighbour] = traffic.queuedHeard();
    }
  }

  double queued() { return queued; }

  double heard() { return heard; }

  private double allQueued() { return queued + Arrays.stream(theirQueued).sum(); }

  private double allHeard() { return heard + Arrays.stream(theirHeard).sum(); }

  double share() {
    double share = (allHeard() + 0.5) / (allQueued() + 0.5);
    return share > FULL_SHARE ? 1 : share;
  }

  /** A share that the true one is very likely above: the lower end of Wilson's interval. */
  double atLeast() {
    double count = allQueued();
    if (count == 0) {
      return 0;
    }
    double z2 = Tune.get("z2", 3);
    double share = allHeard() / count;
    return (share + z2 / (2 * count) - Math.sqrt(z2 * (share * (1 - share) / count + z2 / (4 * count * count)))) / (1 + z2 / count);
  }
}
