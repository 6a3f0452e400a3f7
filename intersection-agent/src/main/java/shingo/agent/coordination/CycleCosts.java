package shingo.agent.coordination;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import shingo.agent.control.Situation;
import shingo.agent.planning.SteadyCycle;
import shingo.agent.prediction.OwnPlan;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.prediction.SignalModel;
import shingo.proto.Coordination;
import shingo.proto.Coordination.Branch;
import shingo.proto.Coordination.Slot;

/**
 * What each length of cycle costs at one signal, and in the branch of the group that follows it.
 * The sums pass from neighbour to neighbour, so the leader has those of the whole group.
 */
final class CycleCosts {
  /** The lengths that every signal prices in turn, beside the one that it has. */
  private static final List<Integer> CANDIDATES = List.of(40, 60, 90, 50, 70, 120, 45, 80, 55, 100);

  /** SCOOT keeps the busiest junction at this degree of saturation. */
  private static final double MOST_SATURATION = 0.9;

  /**
   * What a free signal gains over its steady cycle by answering to forecasts and to single
   * vehicles, as a logarithm: with nothing seen, and more if all is. These and the next two are
   * fitted to two corridors, a high street and ingolstadt7.
   */
  private static final double LEAST_FREEDOM_GAIN = 0.12;

  private static final double SEEN_FREEDOM_GAIN = 0.15;

  /**
   * It has those gains only if it leaves its own plan, which is certain once that is this much
   * worse.
   */
  private static final double POOR_PLAN = 0.4;

  /** What it gains besides, if both it and its neighbour hear all that passes between them. */
  private static final double NAMED_GAIN = 0.3;

  /** What a wave is worth in a simulation, as a multiple of what the cyclic model finds for it. */
  private static final double WAVE_WORTH = 2;

  private record Priced(double cost, double saturation) {}

  private final SplitSearch search;
  private final CyclicModel model;
  private final SteadyCycle steady;
  private final RepeatedCycle ownPlan;
  private final List<Neighbour> neighbours;
  private final int stages;
  private final int leastSeconds;
  private final double mostSeconds;

  /** By length, at an even flow. */
  private final Map<Integer, Priced> even = new TreeMap<>();

  /** What the signal would cost if it ran free, apart from its gains, and on its own plan. */
  private double steadyCost;

  private double ownCost;
  private int turn;

  CycleCosts(
      SignalModel setting,
      double maxRedSeconds,
      SplitSearch search,
      CyclicModel model,
      List<Neighbour> neighbours) {
    this.search = search;
    this.model = model;
    this.neighbours = neighbours;
    steady = new SteadyCycle(setting);
    ownPlan = new OwnPlan(setting.site).repeated();
    stages = setting.ownStages;
    leastSeconds = Splits.leastCycleSeconds(setting);
    mostSeconds = maxRedSeconds;
  }

  /** Whether it has priced the cycles. */
  boolean known() {
    return !even.isEmpty();
  }

  /** Whether a cycle has room for the minimum greens. */
  boolean fits(int cycleSeconds) {
    return cycleSeconds >= leastSeconds;
  }

  List<Integer> cycles() {
    return List.copyOf(even.keySet());
  }

  /** Prices the next of the candidates again, or all of them if none has been. */
  void priceNext(Situation situation) {
    steadyCost = steady.improve(situation, known() ? 1 : 3 * stages);
    ownCost = ownPlan.costPerSecond(search.load(situation));
    for (int left = known() ? 1 : CANDIDATES.size(); left > 0; left--) {
      if (CANDIDATES.get(turn) <= mostSeconds) {
        price(situation, CANDIDATES.get(turn), situation.flowDoubt());
      }
      turn = (turn + 1) % CANDIDATES.size();
    }
  }

  /**
   * Prices the cycle that the signal keeps. Its links are priced at any change of flow, since they
   * decide whether the group runs, against a cost of running free that is always fresh.
   */
  void price(Situation situation, int cycleSeconds) {
    price(situation, cycleSeconds, 0);
  }

  private void price(Situation situation, int cycleSeconds, double doubt) {
    if (fits(cycleSeconds)) {
      SplitSearch.Priced priced = search.improve(situation, cycleSeconds);
      even.put(cycleSeconds, new Priced(priced.cost(), priced.splits().saturation(situation)));
      for (Neighbour neighbour : neighbours) {
        LinkDemand demand = model.demand(situation, priced.splits(), neighbour);
        LinkDemand before = neighbour.pricedFor.get(cycleSeconds);
        if (before == null || !before.standsFor(demand, doubt)) {
          neighbour.pricedFor.put(cycleSeconds, demand);
          neighbour.priced(cycleSeconds, model.price(situation, demand, neighbour));
        }
      }
    }
  }

  /**
   * Forgets a cycle that the signal has left, unless it is one of those that are priced in turn.
   */
  void leave(int cycleSeconds) {
    if (!CANDIDATES.contains(cycleSeconds) || cycleSeconds > mostSeconds) {
      even.remove(cycleSeconds);
      search.drop(cycleSeconds);
      neighbours.forEach(neighbour -> neighbour.forget(cycleSeconds));
    }
  }

  /** The cost here at an even flow, which is infinite for a cycle that has not been priced. */
  double even(int cycleSeconds) {
    Priced priced = even.get(cycleSeconds);
    return priced == null ? Double.POSITIVE_INFINITY : priced.cost();
  }

  /** The shortest cycle that is not too near saturation, and no longer than the cheapest. */
  private int neededSeconds(double leastCost) {
    for (Map.Entry<Integer, Priced> cycle : even.entrySet()) {
      if (cycle.getValue().saturation() <= MOST_SATURATION
          || cycle.getValue().cost() <= leastCost) {
        return cycle.getKey();
      }
    }
    return leastSeconds;
  }

  /** The cost of a cycle to this signal and its followers, at the best offsets. */
  double ofBranch(int cycleSeconds, Election group) {
    double cost = even(cycleSeconds);
    for (Neighbour neighbour : group.earlier()) {
      ShiftCosts link = neighbour.costs(cycleSeconds);
      cost += link == null ? 0 : link.least();
    }
    for (Neighbour follower : group.followers()) {
      Coordination.Candidate theirs = follower.candidate(cycleSeconds);
      cost += theirs == null ? Double.POSITIVE_INFINITY : theirs.branchCost();
    }
    return cost;
  }

  /** The sums of this signal and its followers, at the present cycle. */
  Branch branch(Slot slot, Election group, Situation.Evidence evidence) {
    if (!even.containsKey(slot.cycleSeconds())) {
      return Branch.NONE;
    }
    double leastCost = even.values().stream().mapToDouble(Priced::cost).min().orElseThrow();
    int signals = 1;
    int needed = neededSeconds(leastCost);
    int cycle = slot.cycleSeconds();
    int best = LinkPivot.best(group.earlier(), cycle, slot.offsetSeconds(), 0);
    double framed = even(cycle) + WAVE_WORTH * LinkPivot.cost(group.earlier(), cycle, best);
    double free = freeCost(Math.min(steadyCost, leastCost), evidence);
    for (Neighbour follower : group.followers()) {
      Branch theirs = follower.branch();
      signals += theirs.signals();
      needed = Math.max(needed, theirs.neededSeconds());
      framed += theirs.framedCost();
      free += theirs.freeCost();
    }
    return new Branch(signals, needed, (float) framed, (float) free);
  }

  private double freeCost(double steadily, Situation.Evidence evidence) {
    double leaves =
        ownCost > steadily ? Math.min(1, StrictMath.log(ownCost / steadily) / POOR_PLAN) : 0;
    double gain =
        leaves * (LEAST_FREEDOM_GAIN + SEEN_FREEDOM_GAIN * evidence.seen())
            + NAMED_GAIN * evidence.penetration() * evidence.penetration();
    return steadily * StrictMath.exp(-gain);
  }
}
