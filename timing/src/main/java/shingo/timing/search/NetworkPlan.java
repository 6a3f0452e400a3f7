package shingo.timing.search;

import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.prediction.FixedTimeModel;
import shingo.agent.prediction.FlowProfile;
import shingo.timing.plan.TimingPlan;

/**
 * A plan for every signal at one common cycle, with the platoons that pass between them. This is
 * the traffic model of Robertson, "TRANSYT: a traffic network study tool", Road Research Laboratory
 * report LR 253, 1969, on the agents' queue model. A signal whose cycle does not divide the common
 * one sends and gets its traffic evenly.
 */
final class NetworkPlan {
  private static final int PASSES = 2;

  final List<Junction> junctions;
  final int cycleSeconds;
  private final TimingPlan[] plans;
  private final FixedTimeModel[] models;
  private final FlowProfile[][] departures;

  NetworkPlan(List<Junction> junctions, int cycleSeconds, List<TimingPlan> first) {
    this.junctions = junctions;
    this.cycleSeconds = cycleSeconds;
    plans = first.toArray(TimingPlan[]::new);
    models = new FixedTimeModel[plans.length];
    departures = junctions.stream().map(Junction::even).toArray(FlowProfile[][]::new);
    setAll(first);
  }

  TimingPlan plan(int signal) {
    return plans[signal];
  }

  List<TimingPlan> plans() {
    return List.of(plans);
  }

  boolean inStep(int signal) {
    return 1000L * cycleSeconds % plans[signal].cycleMs() == 0;
  }

  /** Changes every plan, and lets the platoons run through them both ways. */
  void setAll(List<TimingPlan> others) {
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 0; i < plans.length; i++) {
        int signal = pass % 2 == 0 ? i : plans.length - 1 - i;
        set(signal, others.get(signal));
      }
    }
  }

  /** Changes one plan, and the platoons that leave that signal. */
  void set(int signal, TimingPlan plan) {
    plans[signal] = plan;
    models[signal] = model(signal, plan);
    departures[signal] =
        inStep(signal) ? models[signal].departures(arrivals(signal)) : junctions.get(signal).even();
  }

  FixedTimeModel model(int signal, TimingPlan plan) {
    boolean inStep = 1000L * cycleSeconds % plan.cycleMs() == 0;
    return junctions
        .get(signal)
        .under(plan, inStep ? cycleSeconds : (int) Math.max(1, plan.cycleMs() / 1000));
  }

  FlowProfile[] arrivals(int signal) {
    Junction junction = junctions.get(signal);
    return inStep(signal) ? junction.arrivals(departures, cycleSeconds) : junction.even();
  }

  private double cost(int signal) {
    return models[signal].costPerSecond(arrivals(signal), queue -> true, 0);
  }

  double cost() {
    return IntStream.range(0, plans.length).mapToDouble(this::cost).sum();
  }

  /** What a signal and those that its platoons go to would cost under another plan of its own. */
  double costAround(int signal, TimingPlan tried) {
    TimingPlan plan = plans[signal];
    FixedTimeModel model = models[signal];
    FlowProfile[] leaving = departures[signal];
    set(signal, tried);
    double cost = cost(signal);
    for (int next : junctions.get(signal).downstream) {
      cost += cost(next);
    }
    plans[signal] = plan;
    models[signal] = model;
    departures[signal] = leaving;
    return cost;
  }

  /** What one signal's platoons cost at another, if that is put off by equal parts of the cycle. */
  double[] costsByShift(int from, int to, int shifts) {
    FlowProfile[] arrivals = arrivals(to);
    return IntStream.range(0, shifts)
        .mapToDouble(
            shift ->
                models[to].costPerSecond(
                    arrivals,
                    queue -> junctions.get(to).mostlyFrom(from, queue),
                    shift / (double) shifts))
        .toArray();
  }
}
