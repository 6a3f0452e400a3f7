package shingo.agent.estimation.penetration;

import static shingo.agent.site.TrafficParameters.SPACING_M;

import java.util.List;
import java.util.stream.DoubleStream;
import shingo.agent.control.Situation;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.Track;
import shingo.proto.Traffic;

/**
 * Estimates the penetration rate, which is the share of vehicles that have a radio, as a Bayesian
 * posterior. A vehicle that stops short of a red light has others ahead of it, and the agent knows
 * which of those it hears. The volume that is heard says a little too. The counts of other signals
 * are added to its own.
 */
public final class PenetrationEstimator {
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

  /** The shape of the gamma prior on a signal's volume, which is often far below the guess. */
  private static final double VOLUME_SHAPE = 1;

  private static final double ALL_EQUIPPED = 0.95;

  // What is heard is a fair picture after so many counts with no miss, or with one, above this
  // rate.
  private static final double CLEAN_COUNT = 2.5;
  private static final double MIXED_COUNT = 4.5;
  private static final double LEAST_SHARE = 0.15;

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
  private Situation.Uncertain posterior = new Situation.Uncertain(share, share * share);

  public PenetrationEstimator(int signal) {
    relayed = new RelayedCounts(signal);
  }

  public void count(double moreQueued, double moreHeard) {
    double kept = queued > MEMORY ? MEMORY / queued : 1;
    queued = queued * kept + moreQueued;
    heard = heard * kept + moreHeard;
  }

  /**
   * An agent that starts in the middle of the traffic has seen nobody come to rest. Until a miss
   * says otherwise, it counts those who stand just behind another.
   *
   * @return whether that is news
   */
  public boolean notice(Lineup lineup, int queues) {

    int closeBehind = 0;
    for (int queue = 0; queue < queues; queue++) {
      List<Track> line = lineup.line(queue);
      for (int i = 1; i < line.size(); i++) {
        Track track = line.get(i);
        double gapM = track.distanceM() - line.get(i - 1).distanceM();
        closeBehind += !track.drove() && gapM < 1.5 * SPACING_M ? 1 : 0;
      }
    }
    double count = closeBehind;
    if (heard < queued || count <= queued || closeBehind == 1) {
      return false;
    }
    heard = count;
    queued = count;
    return true;
  }

  public void hear(Traffic traffic) {
    relayed.hear(traffic);
  }

  /** The message that opens a round. */
  public Traffic traffic(int from, long nowMs, int amount) {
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
   * @param volumeGuessed how many are thought to have come in that time, with a radio or without
   */
  public void update(double volumeHeard, double volumeGuessed) {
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
    double[] chance = new double[RATES.length];
    for (int i = 0; i < RATES.length; i++) {
      double prior =
          RATES[i] == 1 ? PRIOR_OF_ALL_EQUIPPED : (1 - PRIOR_OF_ALL_EQUIPPED) / (RATES.length - 1);
      chance[i] = prior * StrictMath.exp(logChance[i] - most);
    }
    share = Situation.Uncertain.of(chance, i -> RATES[i]).mean();
    // A flow is a count divided by the rate, so the rate's error counts by its ratio.
    Situation.Uncertain log = Situation.Uncertain.of(chance, i -> LOG_HEARD[i]);
    double mean = Math.min(1, StrictMath.exp(log.mean()) / (1 - SLACK));
    posterior = new Situation.Uncertain(mean, mean * mean * log.variance());
  }

  /** The posterior's geometric mean, and its variance. */
  public Situation.Uncertain share() {
    return posterior;
  }

  /** The share of vehicles that have no radio. */
  public double unheardShare() {
    return allEquipped() ? 0 : 1 - posterior.mean();
  }

  /** Whether it is nearly certain that every vehicle has a radio. */
  public boolean allEquipped() {
    return share > ALL_EQUIPPED;
  }

  /**
   * Whether the counts show that every vehicle is heard, well enough to leave a head at red on the
   * strength of it. It is a likelihood-ratio test against a fleet in which one in ten is not.
   */
  public boolean fullCoverage() {
    return allEquipped()
        && allHeard() * COVERAGE_PER_HEARD + (allQueued() - allHeard()) * COVERAGE_PER_MISSED
            > COVERAGE_SHOWN;
  }

  /** The chance that a gap in a standing queue holds vehicles without a radio, and is not slack. */
  public double gapsHideVehicles() {
    return allEquipped() ? 0 : Math.min(1, (1 - share) / (4 * SLACK));
  }

  /** Whether the vehicles that are heard are by themselves a fair picture of the traffic. */
  public boolean mostlyRepresentative() {
    return allHeard() == allQueued()
        ? allHeard() >= CLEAN_COUNT
        : allHeard() >= MIXED_COUNT && share > LEAST_SHARE;
  }
}
