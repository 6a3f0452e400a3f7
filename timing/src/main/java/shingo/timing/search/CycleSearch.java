package shingo.timing.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.prediction.FlowProfile;
import shingo.timing.plan.TimingPlan;

/** Finds the splits, the orders and the offsets for one common cycle, by climbing. */
final class CycleSearch {
  private static final int[] STEPS_SECONDS = {4, 2, 1};

  /** Of the steps that are best for a signal itself, so many are priced with its neighbours. */
  private static final int SHORTLIST = 4;

  /** Another order of phases is tried at so many offsets. */
  private static final int OFFSETS_TRIED = 12;

  /** Two cycles in one cut a platoon in two, so at an even flow they must cost under this share. */
  private static final double DOUBLES = 0.85;

  /** A change is made if it saves this share of the cost. Another order must save the next. */
  private static final double LEAST_GAIN = 0.0005;

  private static final double REORDER_GAIN = 0.01;
  private static final int MOST_SWEEPS = 6;
  private static final int OFFSET_ROUNDS = 2;

  private record Priced(TimingPlan plan, double cost) {}

  private final NetworkPlan network;
  private double cost;

  /** Times each signal by itself, and then sets the offsets. */
  CycleSearch(List<Junction> junctions, List<TimingPlan> own, int cycleSeconds) {
    network =
        new NetworkPlan(
            junctions,
            cycleSeconds,
            IntStream.range(0, own.size())
                .mapToObj(i -> first(junctions.get(i), own.get(i), cycleSeconds))
                .toList());
    cost = network.cost();
    for (int round = 0; round < OFFSET_ROUNDS; round++) {
      setOffsets();
    }
  }

  int cycleSeconds() {
    return network.cycleSeconds;
  }

  double cost() {
    return cost;
  }

  List<TimingPlan> plans() {
    return network.plans();
  }

  /**
   * A signal whose minimums do not fit runs apart, at the shortest cycle that has room for them.
   * One that would get a yellow trap keeps its own cycle.
   */
  private static TimingPlan first(Junction junction, TimingPlan own, int cycleSeconds) {
    Function<Integer, Optional<Priced>> timed =
        seconds -> junction.madeSafe(own.withCycle(seconds)).map(plan -> alone(junction, plan));
    Optional<Priced> whole =
        junction.locked
            ? Optional.empty()
            : timed.apply(Math.max(cycleSeconds, own.leastCycleSeconds()));
    if (whole.isEmpty()) {
      return own;
    }
    return Optional.of(cycleSeconds / 2)
        .filter(half -> 2 * half == cycleSeconds && half >= own.leastCycleSeconds())
        .flatMap(timed)
        .filter(half -> half.cost() < DOUBLES * whole.get().cost())
        .orElse(whole.get())
        .plan();
  }

  private static Priced alone(Junction junction, TimingPlan start) {
    int seconds = (int) (start.cycleMs() / 1000);
    Function<TimingPlan, Priced> price =
        plan ->
            new Priced(
                plan,
                junction.under(plan, seconds).costPerSecond(junction.even(), queue -> true, 0));
    Priced best = price.apply(start);
    for (int step : STEPS_SECONDS) {
      best = climb(best, plan -> plan.splitSteps(step).stream().filter(junction::safe).map(price));
    }
    return best;
  }

  private static Priced climb(Priced start, Function<TimingPlan, Stream<Priced>> around) {
    Priced best = start;
    while (true) {
      Priced next =
          around.apply(best.plan()).min(Comparator.comparingDouble(Priced::cost)).orElse(best);
      if (next.cost() >= (1 - LEAST_GAIN) * best.cost()) {
        return best;
      }
      best = next;
    }
  }

  private void setOffsets() {
    List<TimingPlan> before = network.plans();
    network.setAll(OffsetSearch.of(network));
    if (network.cost() > cost) {
      network.setAll(before);
    }
    cost = network.cost();
  }

  /** Fits each signal to its platoons in turn, until that gains little. */
  CycleSearch refined() {
    double before = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && cost < (1 - 4 * LEAST_GAIN) * before; sweep++) {
      before = cost;
      for (Junction junction : network.junctions) {
        if (!junction.locked) {
          refine(junction);
        }
      }
      network.setAll(network.plans());
      cost = network.cost();
      setOffsets();
    }
    return this;
  }

  private void refine(Junction junction) {
    int signal = junction.site.id();
    Priced best = priced(signal, network.plan(signal));
    long apartMs = best.plan().cycleMs() / OFFSETS_TRIED / 1000 * 1000;
    for (TimingPlan order : junction.reorderings(best.plan())) {
      Priced tried =
          nudged(
              signal,
              IntStream.range(0, OFFSETS_TRIED)
                  .mapToObj(i -> priced(signal, order.shifted(i * apartMs)))
                  .min(Comparator.comparingDouble(Priced::cost))
                  .orElseThrow());
      best = tried.cost() < (1 - REORDER_GAIN) * best.cost() ? tried : best;
    }
    for (int step : STEPS_SECONDS) {
      best =
          climb(best, plan -> shortlist(junction, plan, step).map(tried -> priced(signal, tried)));
    }
    network.set(signal, nudged(signal, best).plan());
  }

  private Priced nudged(int signal, Priced start) {
    return climb(
        start,
        plan -> Stream.of(-2000, -1000, 1000, 2000).map(ms -> priced(signal, plan.shifted(ms))));
  }

  private Priced priced(int signal, TimingPlan plan) {
    return new Priced(plan, network.costAround(signal, plan));
  }

  /** A step moves the greens on one side of it, so each is tried with either side kept in place. */
  private Stream<TimingPlan> shortlist(Junction junction, TimingPlan plan, int seconds) {
    int signal = junction.site.id();
    FlowProfile[] arrivals = network.arrivals(signal);
    return plan.splitSteps(seconds).stream()
        .filter(junction::safe)
        .map(
            step ->
                new Priced(
                    step, network.model(signal, step).costPerSecond(arrivals, queue -> true, 0)))
        .sorted(Comparator.comparingDouble(Priced::cost))
        .limit(SHORTLIST)
        .flatMap(
            step -> Stream.of(0, -1000, 1000).map(ms -> step.plan().shifted((long) ms * seconds)));
  }
}
