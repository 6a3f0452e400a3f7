package shingo.timing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.Turn;
import shingo.road.geometry.Polyline;
import shingo.timing.demand.Flows;
import shingo.timing.plan.RingPlan;
import shingo.timing.plan.TimingPlan;

/**
 * Searches a fixed plan for a whole map. It times every likely cycle roughly, and refines those
 * that are cheapest by the agents' emission cost.
 */
public final class PlanSearch {
  private static final int SHORTEST_SECONDS = 40;
  private static final int LONGEST_SECONDS = 150;
  private static final int REFINED = 10;

  /** So many plans are given, whose cycles differ by at least this ratio. */
  private static final int FINALISTS = 4;

  private static final double APART = 1.1;

  /** What a vehicle counts for in the direction that is favoured. */
  private static final double FAVOURED_WEIGHT = 2;

  private static final double FAVOURED_WITHIN_DEG = 45;

  /**
   * What the engineer has fixed.
   *
   * @param locked the signals that keep their plans
   * @param cycleSeconds the common cycle, if it is given
   * @param favouredDeg the heading of the through traffic that counts for more, if any does
   */
  public record Wishes(Set<Integer> locked, OptionalInt cycleSeconds, OptionalDouble favouredDeg) {}

  /** The common cycle, and each signal's plan. */
  public record Found(int cycleSeconds, List<TimingPlan> plans) {}

  private PlanSearch() {}

  /** The best plans of a few cycles, with the cheapest first. */
  public static List<Found> of(
      List<Site> sites, AgentSettings settings, Flows flows, List<TimingPlan> own, Wishes wishes) {
    List<Junction> junctions = junctions(sites, settings, flows, wishes);
    Comparator<CycleSearch> cheaper =
        Comparator.comparingDouble(CycleSearch::cost).thenComparingInt(CycleSearch::cycleSeconds);
    List<CycleSearch> rough =
        cycles(own, wishes).parallelStream()
            .map(cycle -> new CycleSearch(junctions, own, cycle))
            .sorted(cheaper)
            .limit(REFINED)
            .toList();
    List<Found> finalists = new ArrayList<>();
    for (CycleSearch search :
        rough.parallelStream().map(CycleSearch::refined).sorted(cheaper).toList()) {
      int cycle = search.cycleSeconds();
      if (finalists.size() < FINALISTS
          && finalists.stream()
              .allMatch(
                  other ->
                      cycle >= APART * other.cycleSeconds()
                          || other.cycleSeconds() >= APART * cycle)) {
        finalists.add(new Found(cycle, search.plans()));
      }
    }
    return finalists;
  }

  /** Each signal with its traffic, and the platoons that it expects. */
  static List<Junction> junctions(
      List<Site> sites, AgentSettings settings, Flows flows, Wishes wishes) {
    List<Junction> junctions =
        sites.stream()
            .map(
                site ->
                    new Junction(
                        site,
                        settings,
                        flows
                            .bySignal()
                            .get(site.id())
                            .situation(site, queue -> weight(site, queue, wishes)),
                        wishes.locked().contains(site.id())))
            .toList();
    for (Flows.Platoon platoon : flows.platoons()) {
      junctions
          .get(platoon.to().get(0).movement().signal())
          .expect(platoon, junctions.get(platoon.from().get(0).movement().signal()));
    }
    return junctions;
  }

  private static double weight(Site site, int queue, Wishes wishes) {
    Polyline lane = site.queues().get(queue).shape();
    boolean favoured =
        wishes.favouredDeg().isPresent()
            && Arrays.stream(site.linksOf(queue))
                .anyMatch(link -> link.movement().turn() == Turn.STRAIGHT)
            && Math.abs(
                    Math.IEEEremainder(
                        lane.headingDeg(lane.pieceAt(lane.lengthM()))
                            - wishes.favouredDeg().getAsDouble(),
                        360))
                <= FAVOURED_WITHIN_DEG;
    return favoured ? FAVOURED_WEIGHT : 1;
  }

  /** Each has room for the minimums of every signal, but for those that have run apart so far. */
  private static List<Integer> cycles(List<TimingPlan> own, Wishes wishes) {
    if (wishes.cycleSeconds().isPresent()) {
      return List.of(wishes.cycleSeconds().getAsInt());
    }
    IntPredicate free = signal -> !wishes.locked().contains(signal);
    int[] bound =
        IntStream.range(0, own.size())
            .filter(free)
            .filter(
                signal ->
                    !(own.get(signal) instanceof RingPlan rings
                        && rings.control() == RingPlan.Control.ACTUATED))
            .map(signal -> own.get(signal).leastCycleSeconds())
            .toArray();
    int least = Arrays.stream(bound).max().orElse(0);
    IntStream usual =
        IntStream.iterate(
            SHORTEST_SECONDS,
            cycle -> cycle <= Math.max(LONGEST_SECONDS, least + 20),
            cycle -> cycle + (cycle < 80 ? 5 : 10));
    IntStream locked =
        wishes.locked().stream()
            .map(own::get)
            .filter(plan -> plan.cycleMs() % 1000 == 0)
            .mapToInt(plan -> (int) (plan.cycleMs() / 1000));
    return IntStream.concat(IntStream.concat(usual, locked), IntStream.of(least))
        .filter(cycle -> cycle >= Math.max(least, SHORTEST_SECONDS))
        .distinct()
        .boxed()
        .toList();
  }
}
