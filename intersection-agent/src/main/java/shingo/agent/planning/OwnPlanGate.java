package shingo.agent.planning;

import java.util.Arrays;
import shingo.agent.control.Situation;
import shingo.agent.cost.DelayCost;
import shingo.agent.prediction.OwnPlan;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.prediction.SignalModel;
import shingo.road.StatelessRandom;
import shingo.road.emission.VehicleClass;

/**
 * Decides whether a signal leaves the map's own plan, and when it goes back.
 *
 * <p>The queue model prices that plan and the steady cycle, at flows that are drawn from the
 * estimates. That gives the expected gain and its uncertainty. Each price is then corrected by what
 * the probes have really lost under it, since the model knows neither a plan's green wave nor its
 * own mistakes. The signal leaves when the gain is clear of the uncertainty, and goes back when it
 * has turned into a loss. Gains are logarithms of ratios of cost.
 */
final class OwnPlanGate {
  private static final long REVIEW_MS = 15_000;
  private static final int DRAWS = 12;

  /** By how many standard deviations the gain must be clear. */
  private static final double CLEAR = 1.3;

  /** The standard deviation of the model's own error in a gain, in light traffic. */
  private static final double MODEL_ERROR = 0.04;

  /**
   * It errs more where a vehicle's cost depends much on the flows: by this share of that spread.
   */
  private static final double SENSITIVITY = 0.6;

  /** That of the guess at an actuated plan's cost. No share of radios makes it smaller. */
  private static final double ACTUATED_ERROR = 0.15;

  /** The loss at which a signal goes back. */
  private static final double CLEAR_LOSS = 0.08;

  /** What answering to single vehicles gains over a steady cycle, if all of them are seen. */
  private static final double RESPONSE_GAIN = 0.6;

  /** How many probes the model's price is worth. */
  private static final double MODEL_PROBES = 20;

  /** What probes have shown fades over this time, so that either choice is tried again. */
  private static final double MEMORY_SECONDS = 900;

  /** What the probes have cost under one of the two choices. */
  private static final class Experience {
    double probes;
    double cost;

    void fade(double seconds) {
      double kept = Math.max(0, 1 - seconds / MEMORY_SECONDS);
      probes *= kept;
      cost *= kept;
    }

    /** The logarithm of the cost of a vehicle, for which the model has this one. */
    double corrected(double logCost) {
      return StrictMath.log(
          (cost + MODEL_PROBES * StrictMath.exp(logCost)) / (probes + MODEL_PROBES));
    }
  }

  private final SignalModel setting;
  private final SteadyCycle steady;
  private final RepeatedCycle ownCycle;
  private final Experience onPlan = new Experience();
  private final Experience offPlan = new Experience();
  private final DelayCost probe = new DelayCost();
  private boolean left;

  private long lastMs = Long.MIN_VALUE;
  private long reviewMs = Long.MIN_VALUE;

  OwnPlanGate(SignalModel setting, SteadyCycle steady) {
    this.setting = setting;
    this.steady = steady;
    ownCycle = new OwnPlan(setting.site).repeated();
    double speedMps =
        setting.site.links().stream()
            .mapToDouble(link -> link.movement().speedMps())
            .average()
            .orElse(0);
    probe.set(setting.costs, 1, 0, setting.costs.stop(VehicleClass.PETROL, speedMps, 0));
  }

  /** Whether the signal is better off its plan. Called for each decision. */
  boolean leaves(Situation situation) {

    double seconds = lastMs == Long.MIN_VALUE ? 0 : (situation.nowMs() - lastMs) / 1000.0;
    lastMs = situation.nowMs();
    onPlan.fade(seconds);
    offPlan.fade(seconds);
    for (double lostSeconds : situation.evidence().lostSeconds()) {
      Experience under = left ? offPlan : onPlan;
      under.probes++;
      under.cost += probe.of(lostSeconds);
    }
    if (!situation.evidence().estimated()) {
      left = false;
    } else if (situation.nowMs() >= reviewMs) {
      reviewMs = situation.nowMs() + REVIEW_MS;
      review(situation);
    }
    return left;
  }

  private void review(Situation situation) {
    steady.improve(situation, (left ? 1 : 3) * setting.ownStages);
    RepeatedCycle ours = steady.timed(situation);
    QueueModel model = QueueModel.fitting(setting);
    double[] planned = new double[DRAWS];
    double[] timed = new double[DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      int index = draw;
      model.demand.loadSteady(setting, situation, queue -> drawn(situation, queue, index));
      planned[draw] = logCost(model, ownCycle);
      timed[draw] = logCost(model, ours);
    }
    double[] even = new double[DRAWS];
    Arrays.fill(even, 1);
    Situation.Uncertain gain = Situation.Uncertain.of(even, draw -> planned[draw] - timed[draw]);
    Situation.Uncertain steadyCost = Situation.Uncertain.of(even, draw -> timed[draw]);
    double own = steadyCost.mean() + gain.mean();
    Situation.Evidence evidence = situation.evidence();
    double seen = evidence.seen();

    boolean actuated = setting.site.rules().signal().control().actuated();
    if (actuated) {
      // An actuated plan has no fixed greens to price. It finds its own, and answers to detectors.
      own = Math.min(own, steadyCost.mean() - RESPONSE_GAIN * Situation.Evidence.DETECTED);
    }
    double expected =
        onPlan.corrected(own) - offPlan.corrected(steadyCost.mean() - RESPONSE_GAIN * seen);
    double ofFlows =
        gain.variance()
            + SENSITIVITY * SENSITIVITY * steadyCost.variance()
            + MODEL_ERROR * MODEL_ERROR;
    double deviation =
        StrictMath.hypot((1 - seen) * Math.sqrt(ofFlows), actuated ? ACTUATED_ERROR : 0);
    left = expected > (left ? -CLEAR_LOSS : CLEAR * deviation);
  }

  private static double logCost(QueueModel model, RepeatedCycle cycle) {
    return StrictMath.log(
        Math.max(1, cycle.costPerSecond(model) / Math.max(1e-9, model.demand.flowPerSecond())));
  }

  /**
   * A multiple of a lane's mean flow. The draws lie evenly over its uncertainty, in mixed order.
   */
  private double drawn(Situation situation, int queue, int draw) {
    Situation.Uncertain flow = situation.queues().get(queue).estimate().flowPerSecond();
    double even = 2 * StatelessRandom.of(setting.site.id(), queue, draw / 2, 0) - 1;
    double spread = flow.mean() > 0 ? Math.sqrt(3 * flow.variance()) / flow.mean() : 0;
    return Math.max(0, 1 + (draw % 2 == 0 ? even : -even) * spread);
  }
}
