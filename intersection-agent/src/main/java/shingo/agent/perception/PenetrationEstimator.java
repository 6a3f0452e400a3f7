package shingo.agent.perception;

import java.util.List;
import java.util.stream.DoubleStream;
import shingo.agent.site.Site;
import shingo.proto.Traffic;
import shingo.road.Lane;

/**
 * Estimates the penetration rate, which is the share of vehicles that have a radio, as a Bayesian
 * posterior. A vehicle that stops short of a red light has others ahead of it, and the agent knows
 * which of those it hears. The volume that is heard says a little too. The counts of other signals
 * are added to its own.
 */
final class PenetrationEstimator {
  private static final double MEMORY = 400;

  /** The rates that are weighed. The last is a fleet in which every vehicle has a radio. */
  private static final double[] RATES =
      DoubleStream.concat(
              DoubleStream.iterate(0.8, rate -> rate > 0.004, rate -> rate / 1.25),
              DoubleStream.of(1))
          .sorted()
          .toArray();

  private static final double PRIOR_OF_ALL_EQUIPPED = 0.25;

  /** The share of places in a queue that seem to hide a vehicle and are only slack. */
  private static final double SLACK = 0.1;

  /** The shape of the gamma prior on a signal's volume: it may well be half or twice the guess. */
  private static final double VOLUME_SHAPE = 2;

  /** So many vehicles heard at once say as much as one that is counted in a queue. */
  private static final double CROWD_PER_COUNT = 3;

  private static final double MOST_NOTICED = 10;

  private static final double ALL_EQUIPPED = 0.95;
  private static final int DEEPEST_PLACES = 12;

  // What is heard is a fair picture after so many counts with no miss, or with one, above this
  // rate.
  private static final double CLEAN_COUNT = 2.5;
  private static final double MIXED_COUNT = 4.5;
  private static final double LEAST_SHARE = 0.15;

  /** From this rate on, only the place just ahead of a vehicle is counted. */
  private static final double MANY_RADIOS = 0.7;

  /** With a larger error, a vehicle is often matched to the lane beside its own. */
  static final double LANE_ERROR_M = 1.2;

  // Logarithms of likelihood ratios. Where all have a radio, 1.5 % of places still seem to miss
  // one.
  private static final double COVERAGE_PER_HEARD = StrictMath.log(0.985 / 0.9);
  private static final double COVERAGE_PER_MISSED = StrictMath.log(0.015 / 0.1);
  private static final double COVERAGE_SHOWN = StrictMath.log(20);

  private static final double[] LOG_HEARD =
      DoubleStream.of(RATES).map(rate -> StrictMath.log(rate * (1 - SLACK))).toArray();
  private static final double[] LOG_MISSED =
      DoubleStream.of(RATES).map(rate -> StrictMath.log(1 - rate * (1 - SLACK))).toArray();

  private final RelayedCounts relayed;
  private double queued;
  private double heard;
  private double share = 0.5;
  private double cautiousShare = share;

  PenetrationEstimator(int signal) {
    relayed = new RelayedCounts(signal);
  }

  void count(double moreQueued, double moreHeard) {
    double kept = queued > MEMORY ? MEMORY / queued : 1;
    queued = queued * kept + moreQueued;
    heard = heard * kept + moreHeard;
  }

  /**
   * Counts the places ahead of a vehicle that has just come to rest, and the vehicles that are
   * heard in them. The fewer have a radio, the further it is worth looking. Where positions are too
   * poor to tell lanes apart, the lanes beside count too.
   *
   * @param filledBeside how many queues as long as this one they are likely to hold
   */
  void survey(
      Track track, Lane lane, List<Track> others, double positionErrorM, double filledBeside) {
    int depth = (int) Math.max(1, Math.min(DEEPEST_PLACES, Math.round(1 / share)));
    boolean laneInDoubt = positionErrorM > LANE_ERROR_M;
    if (share < MANY_RADIOS) {
      surveyPlaces(track, lane, others, Math.max(2, depth), laneInDoubt ? filledBeside : -1);
      return;
    }
    int lanesBeside = laneInDoubt ? 1 : 0;
    Track ahead = null;
    for (Track other : others) {
      if (other.match.segment() instanceof Lane theirs
          && theirs.road() == lane.road()
          && Math.abs(theirs.id() - lane.id()) <= lanesBeside
          && other.alongM > track.alongM
          && (ahead == null || other.alongM < ahead.alongM)) {
        ahead = other;
      }
    }
    if (ahead != null && !ahead.standing()) {
      return;
    }
    double tailM = ahead == null ? lane.lengthM() : ahead.alongM - ahead.beacon.lengthM();
    double missed = UnequippedEstimator.fitInto(tailM - track.alongM, track, positionErrorM);
    if (missed > 0 || ahead != null) {
      count(1, missed > 0 ? 0 : 1);
    }
  }

  private void surveyPlaces(
      Track track, Lane lane, List<Track> others, int depth, double filledBeside) {
    double places =
        Math.min(depth, UnequippedEstimator.fitInto(lane.lengthM() - track.alongM, track, 0));
    double reachM = (places + 0.5) * UnequippedEstimator.spacingM(track);
    double found = 0;
    for (Track other : others) {
      double aheadM = other.alongM - track.alongM;
      if (other.match.segment() instanceof Lane theirs
          && theirs.road() == lane.road()
          && aheadM > Site.SPACING_M / 2
          && aheadM < reachM) {
        int lanes = Math.abs(theirs.id() - lane.id());
        found += lanes <= (filledBeside < 0 ? 0 : 1) ? 1 : 0;
      }
    }
    places *= 1 + Math.max(0, filledBeside);
    count(places, Math.min(places, found));
  }

  /**
   * Until a miss says otherwise, what is heard all at once is evidence too. An agent that starts in
   * the middle of the traffic has seen nobody come to rest.
   *
   * @param closeBehind how many of those approaching stand just behind another
   * @return whether that is news
   */
  boolean notice(int approaching, int closeBehind) {
    double count =
        Math.min(
            MOST_NOTICED,
            Math.max(
                closeBehind,
                approaching >= 2 * CROWD_PER_COUNT ? approaching / CROWD_PER_COUNT : 0));
    if (heard < queued || count <= queued || closeBehind == 1) {
      return false;
    }
    heard = count;
    queued = count;
    return true;
  }

  void hear(Traffic traffic) {
    relayed.hear(traffic);
  }

  /** The message that opens a round. */
  Traffic traffic(int from, long nowMs, int amount) {
    return new Traffic(
        from, nowMs, amount, queued, heard, allEquipped() ? null : relayed.next(nowMs));
  }

  private double allQueued() {
    return queued + relayed.queued();
  }

  private double allHeard() {
    return heard + relayed.heard();
  }

  /**
   * Works out the posterior.
   *
   * @param volumeHeard how many vehicles were heard over some time
   * @param volumeGuessed how many the plan suggests for that time, with a radio or without
   */
  void update(double volumeHeard, double volumeGuessed) {
    double found = allHeard();
    double missed = allQueued() - found;
    double[] logChance = new double[RATES.length];
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < RATES.length; i++) {
      logChance[i] =
          found * LOG_HEARD[i]
              + missed * LOG_MISSED[i]
              + volumeHeard * LOG_HEARD[i]
              - (volumeHeard + VOLUME_SHAPE)
                  * StrictMath.log(VOLUME_SHAPE + RATES[i] * volumeGuessed);
      most = Math.max(most, logChance[i]);
    }
    double total = 0;
    double weighted = 0;
    double logWeighted = 0;
    for (int i = 0; i < RATES.length; i++) {
      double prior =
          RATES[i] == 1 ? PRIOR_OF_ALL_EQUIPPED : (1 - PRIOR_OF_ALL_EQUIPPED) / (RATES.length - 1);
      double chance = prior * StrictMath.exp(logChance[i] - most);
      total += chance;
      weighted += chance * RATES[i];
      logWeighted += chance * LOG_HEARD[i];
    }
    share = weighted / total;
    cautiousShare = Math.min(1, StrictMath.exp(logWeighted / total) / (1 - SLACK));
  }

  /** The posterior's mean. */
  double share() {
    return share;
  }

  /**
   * Its geometric mean. A flow is a count divided by the rate, and is worse too low than too high.
   */
  double cautiousShare() {
    return cautiousShare;
  }

  /** Whether it is nearly certain that every vehicle has a radio. */
  boolean allEquipped() {
    return share > ALL_EQUIPPED;
  }

  /**
   * Whether the counts show that every vehicle is heard, well enough to leave a head at red on the
   * strength of it. It is a likelihood-ratio test against a fleet in which one in ten is not.
   */
  boolean fullCoverage() {
    return allEquipped()
        && allHeard() * COVERAGE_PER_HEARD + (allQueued() - allHeard()) * COVERAGE_PER_MISSED
            > COVERAGE_SHOWN;
  }

  /** The chance that a gap in a standing queue holds vehicles without a radio, and is not slack. */
  double gapsHideVehicles() {
    return allEquipped() ? 0 : Math.min(1, (1 - share) / (4 * SLACK));
  }

  /** Whether the vehicles that are heard are by themselves a fair picture of the traffic. */
  boolean mostlyRepresentative() {
    return allHeard() == allQueued()
        ? allHeard() >= CLEAN_COUNT
        : allHeard() >= MIXED_COUNT && share > LEAST_SHARE;
  }

  double queued() {
    return queued;
  }

  double heard() {
    return heard;
  }
}
