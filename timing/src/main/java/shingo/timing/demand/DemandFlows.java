package shingo.timing.demand;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.CRUISE_SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import shingo.agent.control.SteadyTraffic;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.road.Movement;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;
import shingo.road.sumo.RouteFile;
import shingo.road.sumo.SumoConfig;
import shingo.sim.scenario.Scenario;

/**
 * The flows of a scenario's vehicles. One that has no route takes the quickest.
 *
 * <p>Vehicles are counted over ten minutes, so a movement with a peak gets more green than its mean
 * would earn. A burst of departures is spread over at least the time of its longest trip.
 */
public final class DemandFlows {
  private static final double INTERVAL_MS = 600_000;
  private static final int MOST_INTERVALS = 1000;

  /** A demand that is given as rates is drawn so often, lest the plan fit one draw's chance. */
  private static final int DRAWS = 10;

  private record Trip(int draw, long departMs, int[] route) {}

  private record Leg(List<Integer> from, List<Integer> to) {}

  private DemandFlows() {}

  public static Flows of(Scenario scenario, List<Site> sites, long seed) {
    var graph = new RoadGraph(scenario.map());
    List<Trip> trips = trips(scenario, graph, seed, 0);
    List<Trip> second = trips(scenario, graph, seed, 1);
    int draws = Arrays.equals(departures(trips), departures(second)) ? 1 : DRAWS;
    for (int draw = 1; draw < draws; draw++) {
      trips.addAll(draw == 1 ? second : trips(scenario, graph, seed, draw));
    }
    LongSummaryStatistics times = trips.stream().mapToLong(Trip::departMs).summaryStatistics();
    // Vehicles that all set out at once still come to the signals for as long as their trips last.
    double longestSeconds =
        trips.stream()
            .mapToDouble(trip -> Arrays.stream(trip.route()).mapToDouble(graph::freeSeconds).sum())
            .reduce(0, Math::max);
    long spanMs =
        Math.max(
            Math.round(1000 * Math.max(60, longestSeconds / CRUISE_SHARE)),
            times.getMax() - times.getMin() + 1);
    int intervals = (int) Math.max(1, Math.min(MOST_INTERVALS, Math.round(spanMs / INTERVAL_MS)));
    Map<List<Integer>, List<Site.Link>> links = new HashMap<>();
    sites.forEach(site -> links.putAll(LaneUse.turns(site)));
    Map<List<Integer>, int[]> turns = new HashMap<>();
    Map<Leg, DoubleSummaryStatistics> legs = new LinkedHashMap<>();
    for (Trip trip : trips) {
      List<Integer> before = null;
      double seconds = 0;
      for (int i = 1; i < trip.route().length; i++) {
        List<Integer> turn = List.of(trip.route()[i - 1], trip.route()[i]);
        seconds += graph.lengthM(turn.get(0)) / (CRUISE_SHARE * graph.limitMps(turn.get(0)));
        if (links.containsKey(turn)) {
          turns
              .computeIfAbsent(turn, unused -> new int[draws * intervals])[
              trip.draw() * intervals
                  + (int) ((trip.departMs() - times.getMin()) * intervals / spanMs)]++;
          if (before != null) {
            legs.computeIfAbsent(new Leg(before, turn), unused -> new DoubleSummaryStatistics())
                .accept(seconds);
          }
          before = turn;
          seconds = Feed.LEAVING_SECONDS;
        } else {
          Movement way = graph.turn(turn.get(0), turn.get(1));
          seconds += way == null ? 0 : way.lengthM() / (CRUISE_SHARE * way.speedMps());
        }
      }
    }
    ToDoubleFunction<List<Integer>> flow =
        turn -> designFlow(turns.getOrDefault(turn, new int[1]), draws * spanMs);
    List<Flows.Platoon> platoons = new ArrayList<>();
    legs.forEach(
        (leg, seconds) ->
            platoons.add(
                new Flows.Platoon(
                    requireNonNull(links.get(leg.from())),
                    requireNonNull(links.get(leg.to())),
                    flow.applyAsDouble(leg.to())
                        * seconds.getCount()
                        / Arrays.stream(requireNonNull(turns.get(leg.to()))).sum(),
                    seconds.getAverage())));
    return new Flows(
        sites.stream().map(site -> SteadyTraffic.of(site, LaneUse.flows(site, flow))).toList(),
        platoons);
  }

  /**
   * The flow that a turn's average vehicle meets. It is the mean flow where vehicles come at
   * random, and more where they come in a peak.
   */
  private static double designFlow(int[] counts, long spanMs) {
    double vehicles = Arrays.stream(counts).sum();
    double others =
        Arrays.stream(counts).mapToDouble(count -> count * (count - 1.0)).sum()
            / Math.max(1, vehicles);
    return Math.max(vehicles, others * counts.length) * 1000 / spanMs;
  }

  private static long[] departures(List<Trip> trips) {
    return trips.stream().mapToLong(Trip::departMs).toArray();
  }

  /** Later draws count down from the seed, away from those that people check with. */
  private static List<Trip> trips(Scenario scenario, RoadGraph graph, long firstSeed, int draw) {
    long seed = firstSeed - draw;
    List<Trip> trips = new ArrayList<>();
    if (scenario.source() instanceof Scenario.OnGrid grid) {
      grid.departures()
          .apply(seed)
          .forEachRemaining(who -> trips.add(new Trip(draw, who.timeMs(), who.route())));
      return trips;
    }
    SumoConfig config = ((Scenario.InSumo) scenario.source()).config();
    RoadGraph.Search search = graph.byTime(graph::freeSeconds, new RoadGraph.Penalties(0, 0));
    Map<Integer, RoadGraph.Tree> trees = new HashMap<>();
    for (RouteFile.Entry entry : RouteFile.read(config, graph, seed).entries()) {
      Journey journey = entry.journey();
      int[] route =
          entry.route().length > 0
              ? entry.route()
              : trees.computeIfAbsent(journey.fromRoad(), search::from).to(journey.toRoad());
      if (route != null
          && journey.departMs() >= config.beginMs()
          && journey.departMs() <= config.demandEndMs().orElse(Long.MAX_VALUE)) {
        trips.add(new Trip(draw, journey.departMs(), route));
      }
    }
    return trips;
  }
}
