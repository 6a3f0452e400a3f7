package shingo.timing.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import shingo.agent.site.Site;
import shingo.road.RoadMap;
import shingo.road.emission.VehicleClass;

/** How drivers who may choose a lane for their turn share themselves out: evenly over the lanes. */
final class LaneUse {
  private static final int ROUNDS = 40;

  private LaneUse() {}

  /**
   * The links of a signal that make each of its turns. Cars' links stand for all where there are
   * any.
   */
  static Map<List<Integer>, List<Site.Link>> turns(Site site) {
    RoadMap map = site.map();
    Map<List<Integer>, List<Site.Link>> turns = new LinkedHashMap<>();
    for (Site.Link link : site.links()) {
      turns
          .computeIfAbsent(
              List.of(map.fromRoad(link.movement()), map.toRoad(link.movement())),
              unused -> new ArrayList<>())
          .add(link);
    }
    turns.replaceAll(
        (turn, links) -> {
          List<Site.Link> open =
              links.stream()
                  .filter(link -> map.admits(link.movement(), VehicleClass.PETROL))
                  .toList();
          return open.isEmpty() ? links : open;
        });
    return turns;
  }

  /** By link, from the flow of each turn, which is given as its two roads. */
  static double[] flows(Site site, ToDoubleFunction<List<Integer>> ofTurn) {
    double[] flows = new double[site.links().size()];
    double[] lanes = new double[site.queues().size()];
    Map<List<Integer>, List<Site.Link>> turns = turns(site);
    for (int round = 0; round < ROUNDS; round++) {
      turns.forEach(
          (turn, links) -> {
            double[] weights =
                links.stream()
                    .mapToDouble(
                        link -> flows[link.id()] > 0 ? flows[link.id()] / lanes[link.queue()] : 1)
                    .toArray();
            double scale = ofTurn.applyAsDouble(turn) / Arrays.stream(weights).sum();
            for (int i = 0; i < weights.length; i++) {
              Site.Link link = links.get(i);
              lanes[link.queue()] += scale * weights[i] - flows[link.id()];
              flows[link.id()] = scale * weights[i];
            }
          });
    }
    return flows;
  }
}
