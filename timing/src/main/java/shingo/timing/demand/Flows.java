package shingo.timing.demand;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.agent.control.SteadyTraffic;
import shingo.agent.site.Site;
import shingo.road.MapMatcher;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.SignalRules;

/**
 * The traffic that a plan is timed for.
 *
 * @param bySignal the flows on each signal's links
 */
public record Flows(List<SteadyTraffic> bySignal, List<Platoon> platoons) {
  /**
   * Traffic from one stop line to the next.
   *
   * @param from its turn there, as the links that make it
   * @param to the same here
   * @param seconds from line to line, on a free road
   */
  public record Platoon(
      List<Site.Link> from, List<Site.Link> to, double perSecond, double seconds) {}

  /** Each signal's layout. */
  public static List<Site> sites(RoadMap map) {
    var matcher = new MapMatcher(map);
    var neighbourhood = new Neighbourhood(map);
    return SignalRules.of(map.signals()).stream()
        .map(rules -> new Site(map, matcher, rules, neighbourhood))
        .toList();
  }

  public boolean any() {
    return bySignal.stream()
        .flatMapToDouble(one -> Arrays.stream(one.flowsPerSecond()))
        .anyMatch(flow -> flow > 0);
  }

  /** The turning volumes of the signals. */
  public TurningCounts counts(List<Site> sites, long beginMs, long endMs) {
    Map<TurningCounts.RoadTurn, Double> volumes = new HashMap<>();
    for (Site site : sites) {
      RoadMap map = site.map();
      for (Site.Link link : site.links()) {
        if (map.admits(link.movement(), VehicleClass.PETROL)) {
          volumes.merge(
              new TurningCounts.RoadTurn(
                  map.road(map.fromRoad(link.movement())).name(),
                  map.road(map.toRoad(link.movement())).name()),
              3600 * bySignal.get(site.id()).flowsPerSecond()[link.id()],
              Double::sum);
        }
      }
    }
    return new TurningCounts(beginMs, endMs, volumes);
  }
}
