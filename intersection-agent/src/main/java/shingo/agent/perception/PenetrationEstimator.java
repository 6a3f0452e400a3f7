package shingo.agent.perception;

import java.util.List;
import shingo.proto.Traffic;
import shingo.road.Lane;

/**
 * Estimates the share of vehicles that have a radio. A vehicle that stops short of a red light has
 * another just ahead of it, and the agent knows whether it hears that one. Neighbours pool their
 * counts, and pass on some of what they were told.
 */
final class PenetrationEstimator {
  private static final double MEMORY = 300;

  /** Above this share, the gaps that seem to hide a vehicle are taken for slack in a queue. */
  private static final double FULL_SHARE = 0.85;

  /** So many vehicles heard at once say as much as one that is counted in a queue. */
  private static final int CROWD_PER_COUNT = 3;

  /** With none missed so far, this many heard will do to begin with. */
  private static final double CLEAN_COUNT = 2.5;

  /** After a miss it takes this many: two lucky pairs, echoed by neighbours, stay below it. */
  private static final double MIXED_COUNT = 4.5;

  /** With fewer radios than this, the fixed plan does better. */
  private static final double LEAST_SHARE = 0.12;

  /** The square of the standard deviations by which the share must be above that. */
  private static final double Z_SQUARED = 4;

  /** How much of its best-informed neighbour's count an agent passes on. */
  private static final double PASSED_ON = 0.5;

  private final double[] theirQueued;
  private final double[] theirHeard;
  private double theirQueuedSum;
  private double theirHeardSum;

  /** The neighbour with the highest count. */
  private int best;

  private double queued;
  private double heard;

  PenetrationEstimator(int neighbours) {
    theirQueued = new double[neighbours];
    theirHeard = new double[neighbours];
  }

  void count(double moreQueued, double moreHeard) {
    double kept = queued > MEMORY ? MEMORY / queued : 1;
    queued = queued * kept + moreQueued;
    heard = heard * kept + moreHeard;
  }

  /** Whether a vehicle has come to rest, and has not been counted yet. */
  static boolean countable(Track track) {
    return track.drove
        && !track.counted
        && track.standingSeconds >= UnequippedEstimator.SETTLED_SECONDS
        && !track.vehicleClass.transit();
  }

  /** Counts the vehicles that have just come to rest on one stop-line lane, given nearest first. */
  void survey(List<Track> onLane, double laneM, double positionErrorM) {
    double tailM = laneM;
    for (int i = 0; i < onLane.size() && onLane.get(i).standing(); i++) {
      Track track = onLane.get(i);
      boolean inItsLane =
          track.link != null
              && track.link.movement().fromLane() == ((Lane) track.match.segment()).id();
      if (inItsLane && countable(track)) {
        track.counted = true;
        boolean gap = UnequippedEstimator.fitInto(tailM - track.alongM, track, positionErrorM) > 0;
        if (gap || i > 0) {
          count(1, gap ? 0 : 1);
        }
      }
      tailM = track.alongM - track.beacon.lengthM();
    }
  }

  /** Until a miss says otherwise, a crowd that is heard all at once is evidence too. */
  void notice(int approaching) {
    if (heard == queued
        && approaching > CROWD_PER_COUNT * queued
        && approaching >= 2 * CROWD_PER_COUNT) {
      heard = Math.min(MEMORY, (double) approaching / CROWD_PER_COUNT);
      queued = heard;
    }
  }

  void hear(int neighbour, Traffic traffic) {
    if (traffic.queuedHeard() >= 0
        && traffic.queued() >= traffic.queuedHeard()
        && traffic.queued() < 4 * MEMORY) {
      theirQueued[neighbour] = traffic.queued();
      theirHeard[neighbour] = traffic.queuedHeard();
      theirQueuedSum = 0;
      theirHeardSum = 0;
      best = 0;
      for (int i = 0; i < theirQueued.length; i++) {
        theirQueuedSum += theirQueued[i];
        theirHeardSum += theirHeard[i];
        best = theirQueued[i] > theirQueued[best] ? i : best;
      }
    }
  }

  /** The message that opens a round. */
  Traffic traffic(int from, long nowMs, int amount) {
    return new Traffic(
        from,
        nowMs,
        amount,
        queued + PASSED_ON * theirQueued[best],
        heard + PASSED_ON * theirHeard[best]);
  }

  private double allQueued() {
    return queued + theirQueuedSum;
  }

  private double allHeard() {
    return heard + theirHeardSum;
  }

  double share() {
    double share = (allHeard() + 0.5) / (allQueued() + 0.5);
    return share > FULL_SHARE ? 1 : share;
  }

  /** Whether every vehicle is taken to have a radio. */
  boolean allEquipped() {
    return share() == 1;
  }

  /**
   * Whether enough vehicles very likely have a radio: the lower end of Wilson's interval decides.
   */
  boolean enough() {
    double count = allQueued();
    if (allHeard() == count) {
      return count >= CLEAN_COUNT;
    }
    double share = allHeard() / count;
    double spread = Math.sqrt(Z_SQUARED * (share * (1 - share) + Z_SQUARED / (4 * count)) / count);
    return allHeard() >= MIXED_COUNT
        && (share + Z_SQUARED / (2 * count) - spread) / (1 + Z_SQUARED / count) > LEAST_SHARE;
  }
}
