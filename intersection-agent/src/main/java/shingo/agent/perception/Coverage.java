package shingo.agent.perception;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import shingo.proto.Traffic;
import shingo.road.Lane;
import shingo.road.emission.VehicleClass;

/**
 * Estimates the share of vehicles that have a radio. A vehicle that stops short of a red light has
 * another just ahead of it, and the agent knows whether it hears that one. Neighbours pool their
 * counts, and pass on some of what they were told.
 */
final class Coverage {
  private static final double MEMORY = 300;

  /** Above this share, the gaps that seem to hide a vehicle are taken for slack in a queue. */
  private static final double FULL_SHARE = 0.85;

  private static final int CROWD = 5;

  /** How much of its best-informed neighbour's count an agent passes on. */
  private static final double PASSED_ON = 0.5;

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

  /** Counts the vehicles that have just come to rest on one stop-line lane, given nearest first. */
  void survey(List<Track> onLane, double laneM, double positionErrorM) {
    double tailM = laneM;
    for (int i = 0; i < onLane.size() && onLane.get(i).standing(); i++) {
      Track track = onLane.get(i);
      boolean inItsLane =
          track.link != null
              && track.link.movement().fromLane() == ((Lane) track.match.segment()).id();
      if (inItsLane
          && track.drove
          && !track.counted
          && track.standingSeconds >= Unseen.SETTLED_SECONDS
          && track.vehicleClass != VehicleClass.BUS) {
        track.counted = true;
        boolean gap = Unseen.fitInto(tailM - track.alongM, track, positionErrorM) > 0;
        if (gap || i > 0) {
          count(1, gap ? 0 : 1);
        }
      }
      tailM = track.alongM - track.beacon.lengthM();
    }
  }

  /** Before anybody has queued, a crowd that is heard all at once counts as one heard vehicle. */
  void notice(int approaching) {
    if (queued == 0 && approaching >= CROWD) {
      count(1, 1);
    }
  }

  void hear(int neighbour, Traffic traffic) {
    if (traffic.queuedHeard() >= 0
        && traffic.queued() >= traffic.queuedHeard()
        && traffic.queued() < 4 * MEMORY) {
      theirQueued[neighbour] = traffic.queued();
      theirHeard[neighbour] = traffic.queuedHeard();
    }
  }

  /** The letter that opens a round. */
  Traffic traffic(int from, long nowMs, int amount) {
    int best =
        IntStream.range(0, theirQueued.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> theirQueued[i]))
            .orElseThrow();
    return new Traffic(
        from,
        nowMs,
        amount,
        queued + PASSED_ON * theirQueued[best],
        heard + PASSED_ON * theirHeard[best]);
  }

  private double allQueued() {
    return queued + Arrays.stream(theirQueued).sum();
  }

  private double allHeard() {
    return heard + Arrays.stream(theirHeard).sum();
  }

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
    // With every car heard so far, a little evidence will do. After a miss, it takes much more.
    double z2 = allHeard() == count ? 3 : 9;
    double share = allHeard() / count;
    return (share
            + z2 / (2 * count)
            - Math.sqrt(z2 * (share * (1 - share) / count + z2 / (4 * count * count))))
        / (1 + z2 / count);
  }
}
