package shingo.timing.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.agent.site.WaveSettings;
import shingo.agent.wave.WavePlan;
import shingo.road.RoadMap;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.timing.demand.Flows;
import shingo.timing.plan.StagePlan;
import shingo.timing.plan.TimingPlan;

/**
 * Times waves for known flows. The queue model sets their splits. It then prices the whole map with
 * its platoons, to choose the cycle at which the loops close and how many of them to keep.
 */
public final class WaveSearch {
  /** Cycles are tried from this share of the usual one to its inverse. */
  private static final double SHORTEST_SHARE = 2 / 3.0;

  private static final int CYCLES = 12;

  private record Priced(WavePlan plan, double cost) {}

  private final RoadMap map;
  private final List<Site> sites;
  private final AgentSettings settings;
  private final Flows flows;

  public WaveSearch(RoadMap map, List<Site> sites, AgentSettings settings, Flows flows) {
    this.map = map;
    this.sites = sites;
    this.settings = settings;
    this.flows = flows;
  }

  /** The same waves, with the splits that suit the flows. */
  public WavePlan fitted(WavePlan plan) {
    return plan.with(
        (signal, timetable) ->
            timetable.fitted(
                new SignalModel(sites.get(signal), settings),
                flows.bySignal().get(signal).situation(sites.get(signal), queue -> 1)));
  }

  /** The cheapest plan along the first one or more of these loops, or corridors. */
  public WavePlan best(List<List<String>> ways, boolean closed) {
    List<Junction> junctions =
        PlanSearch.junctions(
            sites,
            settings,
            flows,
            new PlanSearch.Wishes(Set.of(), OptionalInt.empty(), OptionalDouble.empty()));
    Comparator<Priced> cheaper = Comparator.comparingDouble(Priced::cost);
    WaveSettings all = settings.waves().along(ways, closed);
    Priced best =
        cycles()
            .mapToObj(cycle -> priced(junctions, all.atCycle(cycle), closed))
            .min(cheaper)
            .orElseThrow();
    WaveSettings timed = all.atCycle(best.plan().cycleSeconds());
    for (int count = ways.size() - 1; count > 0; count--) {
      Priced fewer = priced(junctions, timed.along(ways.subList(0, count), closed), closed);
      best = fewer.cost() <= best.cost() ? fewer : best;
    }
    return best.plan();
  }

  /** The map's usual cycle is among them, since signals off the waves keep it. */
  private IntStream cycles() {
    if (settings.waves().cycleSeconds() > 0) {
      return IntStream.of(settings.waves().cycleSeconds());
    }
    long[] own =
        map.signals().stream().mapToLong(one -> one.program().cycleMs()).sorted().toArray();
    double usual = own[own.length / 2] / 1000.0;
    return IntStream.rangeClosed(-CYCLES / 2, CYCLES / 2)
        .map(i -> (int) Math.round(usual * StrictMath.pow(SHORTEST_SHARE, 2.0 * i / CYCLES)))
        .map(cycle -> Math.min(cycle, WaveSettings.LONGEST_CYCLE_SECONDS))
        .distinct();
  }

  private Priced priced(List<Junction> junctions, WaveSettings waves, boolean closed) {
    WavePlan plan = fitted(WavePlan.of(map, waves, closed));
    Map<String, Program> programs = plan.programs(map);
    List<TimingPlan> plans =
        sites.stream()
            .<TimingPlan>map(
                site -> {
                  Signal signal = site.rules().signal();
                  Program program = programs.get(signal.name());
                  return StagePlan.of(
                      map,
                      program == null ? site.rules() : new SignalRules(signal.running(program)));
                })
            .toList();
    double cost = new NetworkPlan(junctions, plan.cycleSeconds(), plans).cost();
    return new Priced(plan, cost);
  }
}
