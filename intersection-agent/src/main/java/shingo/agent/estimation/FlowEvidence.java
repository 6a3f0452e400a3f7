package shingo.agent.estimation;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

/**
 * Tells each lane's state what flow to expect, from the count of its probes and from a prior.
 *
 * <p>There are two priors: the flows that the map's own plan seems made for, which are vague, and
 * those of earlier days. Each has the weight with which it explains today's probes and queues on
 * all lanes together. So a memory that today's traffic contradicts soon counts for nothing.
 */
final class FlowEvidence {
  /** How many vehicles the plan's guess at a lane is worth. */
  private static final double GUESS_VEHICLES = 2;

  /** The same of its guess at the whole signal. */
  private static final double SIGNAL_VEHICLES = 12;

  /**
   * A green that is too short stays so until a probe shows it, and the loss grows with the square
   * of that time. So well below this penetration rate, the guess is twice the likely flow.
   */
  private static final double CORRECTING_SHARE = 0.04;

  /** Days differ, so a memory of a lane is never worth more vehicles than this. */
  private static final double MEMORY_VEHICLES = 10;

  /** The odds that a day is like the earlier ones, before anything is seen of it. */
  private static final double LIKE_BEFORE_ODDS = 3;

  /** Today's probes are never worth more than this, since their lanes are inferred. */
  private static final double COUNT_VEHICLES = 50;

  private static final double[] LOG_FLOWS =
      IntStream.range(0, LaneState.LEVELS)
          .mapToDouble(level -> StrictMath.log(LaneState.flowPerSecond(level)))
          .toArray();

  /** By link: vehicles, with a radio or without, and the time in which they came. */
  record Counts(double[] vehicles, double[] seconds) {
    Counts(int links) {
      this(new double[links], new double[links]);
    }
  }

  private final Site site;
  private final TurnCounts turns;
  private final LaneState[] lanes;

  /** By lane: the chance of each level of flow from the plan's guess and the probes. */
  private final double[][] withoutMemory;

  private final double[] guessPerSecond;

  private Counts remembered;
  private boolean remembers;
  private IntPredicate detected = queue -> false;
  private double trust;
  private double expectedPerSecond;

  FlowEvidence(Site site, TurnCounts turns, LaneState[] lanes) {
    this.site = site;
    this.turns = turns;
    this.lanes = lanes;
    withoutMemory = new double[lanes.length][];
    guessPerSecond = new double[lanes.length];
    remembered = new Counts(site.links().size());
    update(new Situation.Uncertain(1, 0));
  }

  /** Takes what earlier days have for this time of day. */
  void remember(Counts counts) {
    remembered = counts;
    remembers = Arrays.stream(counts.vehicles()).sum() > 0;
  }

  /** Says which lanes have a detector that works, and soon shows a guess that is too low. */
  void detected(IntPredicate byQueue) {
    detected = byQueue;
  }

  /** The chance that today is like the days that are remembered. */
  double trust() {
    return trust;
  }

  /** The signal's whole flow, as the priors have it. */
  double expectedPerSecond() {
    return expectedPerSecond;
  }

  /** Weighs all that is known anew, at this penetration rate. */
  void update(Situation.Uncertain penetration) {
    turns.shareOut(
        Arrays.stream(remembered.vehicles()).map(vehicles -> trust * vehicles).toArray());
    double[][] withMemory = new double[lanes.length][];
    double odds = remembers ? LIKE_BEFORE_ODDS : 0;
    double planned = IntStream.range(0, lanes.length).mapToDouble(turns::plannedPerSecond).sum();
    double probes = IntStream.range(0, lanes.length).mapToDouble(turns::probesOfLane).sum();
    // A guess that is too high or too low for one lane is often so for all.
    double scale =
        (SIGNAL_VEHICLES + probes)
            / (SIGNAL_VEHICLES + penetration.mean() * turns.seconds() * planned);
    double correction = penetration.mean() / CORRECTING_SHARE;

    double recalled = 0;
    for (int queue = 0; queue < lanes.length; queue++) {
      double[] counted = counted(queue, penetration);
      double caution = detected.test(queue) ? 1 : 1 + 1 / (1 + correction * correction);
      double guess =
          Math.max(caution * scale * turns.plannedPerSecond(queue), LaneState.flowPerSecond(0));
      guessPerSecond[queue] = guess;
      withoutMemory[queue] = gamma(guess, GUESS_VEHICLES, counted);
      withMemory[queue] = withoutMemory[queue];

      if (remembers) {
        double vehicles = GUESS_VEHICLES;
        double seconds = 0;
        for (Site.Link link : site.linksOf(queue)) {
          vehicles += remembered.vehicles()[link.id()];
          seconds = Math.max(seconds, remembered.seconds()[link.id()]);
        }
        double mean =
            Math.max(LaneState.flowPerSecond(0), vehicles / (seconds + GUESS_VEHICLES / guess));
        withMemory[queue] = gamma(mean, Math.min(vehicles, MEMORY_VEHICLES), counted);
        odds *= fit(queue, withMemory[queue]) / fit(queue, withoutMemory[queue]);
        recalled += mean;
      }
    }
    trust = 1 - 1 / (1 + odds);
    expectedPerSecond = trust * recalled + (1 - trust) * planned;
    for (int queue = 0; queue < lanes.length; queue++) {
      lanes[queue].expect(mixed(queue, withMemory[queue]));
    }
  }

  private double fit(int queue, double[] byLevel) {
    return Double.MIN_NORMAL + Arrays.stream(lanes[queue].weigh(byLevel)).sum();
  }

  private double[] mixed(int queue, double[] withMemory) {
    double[] without = withoutMemory[queue];
    if (trust == 0) {
      return without;
    }
    double memory = trust / fit(queue, withMemory);
    double guess = (1 - trust) / fit(queue, without);
    return IntStream.range(0, LaneState.LEVELS)
        .mapToDouble(level -> memory * withMemory[level] + guess * without[level])
        .toArray();
  }

  /**
   * By level: the logarithm of the likelihood of a lane's probes. It is negative binomial, because
   * the penetration rate is uncertain too. All lanes share that error, so each takes its part of
   * it.
   */
  private double[] counted(int queue, Situation.Uncertain penetration) {
    double share = penetration.mean();
    double shape =
        1 / (1 / COUNT_VEHICLES + penetration.variance() / (share * share) / lanes.length);
    double probes = turns.probesOfLane(queue);
    double[] logs = new double[LaneState.LEVELS];
    double most = Double.NEGATIVE_INFINITY;
    for (int level = 0; level < logs.length; level++) {
      double expected = share * turns.seconds() * LaneState.flowPerSecond(level);
      logs[level] = probes * LOG_FLOWS[level] - (probes + shape) * StrictMath.log(shape + expected);
      most = Math.max(most, logs[level]);
    }
    for (int level = 0; level < logs.length; level++) {
      logs[level] -= most;
    }
    return logs;
  }

  /** By level: a gamma prior times the likelihood of the probes. Higher levels are wider. */
  private static double[] gamma(double mean, double shape, double[] counted) {
    double[] chance = new double[LaneState.LEVELS];
    double total = 0;
    for (int level = 0; level < chance.length; level++) {
      double log = (shape - 0.5) * LOG_FLOWS[level] - shape * LaneState.flowPerSecond(level) / mean;
      total += StrictMath.exp(log);
      chance[level] = StrictMath.exp(log + counted[level]) + Double.MIN_NORMAL;
    }
    for (int level = 0; level < chance.length; level++) {
      chance[level] /= total;
    }
    return chance;
  }

  /**
   * The flows that today's evidence alone shows, each as the count that would be as certain.
   *
   * @param mostSeconds the longest time that such a count may stand for
   */
  Counts today(double mostSeconds) {
    var counts = new Counts(site.links().size());
    for (Site.Link link : site.links()) {
      Situation.Uncertain flow = lanes[link.queue()].flow(withoutMemory[link.queue()]);
      // The guess is taken out again, since it will be weighed anew.
      double allSeconds = flow.mean() / Math.max(1e-9, flow.variance());
      double ownSeconds = allSeconds - GUESS_VEHICLES / guessPerSecond[link.queue()];
      double seconds = Math.max(0, Math.min(mostSeconds, ownSeconds));
      double perSecond =
          seconds > 0 ? Math.max(0, flow.mean() * allSeconds - GUESS_VEHICLES) / ownSeconds : 0;
      counts.vehicles()[link.id()] = perSecond * turns.shareOfLane(link) * seconds;
      counts.seconds()[link.id()] = seconds;
    }
    return counts;
  }
}
