package shingo.road;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.traverse.ClosestFirstIterator;

/** Finds the stop lines that traffic meets first after a signal. Safe between threads. */
public final class SignalReach {
  private final RoadMap map;

  /** A vertex is a road, and an edge is a movement that has no signal and does not turn back. */
  private final Graph<Integer, Integer> graph;

  SignalReach(RoadMap map) {
    this.map = map;
    Graph<Integer, Integer> free = new DirectedPseudograph<>(null, null, false);
    map.roads().forEach(road -> free.addVertex(road.id()));
    for (Movement movement : map.movements()) {
      if (!movement.signalled() && movement.turn() != Turn.BACK) {
        free.addEdge(map.fromRoad(movement), map.toRoad(movement), movement.id());
      }
    }
    graph =
        new AsWeightedGraph<>(
            free, id -> laneM(map.movement(id)) + map.movement(id).lengthM(), false, false);
  }

  private double laneM(Movement movement) {
    return map.lane(movement.fromLane()).lengthM();
  }

  /**
   * The shortest way from the start of a road to each signalled movement within {@link
   * Neighbourhood#REACH_M}, nearest road first. A way is its movements, with the signalled one
   * last.
   */
  public List<List<Movement>> from(int road) {
    List<List<Movement>> ways = new ArrayList<>();
    var nearest = new ClosestFirstIterator<>(graph, road, Neighbourhood.REACH_M);
    while (nearest.hasNext()) {
      int reached = nearest.next();
      for (Movement movement : map.leavingRoad(reached)) {
        if (movement.signalled()
            && movement.turn() != Turn.BACK
            && nearest.getShortestPathLength(reached) + laneM(movement) <= Neighbourhood.REACH_M) {
          ways.add(way(nearest, movement));
        }
      }
    }
    return ways;
  }

  private List<Movement> way(ClosestFirstIterator<Integer, Integer> tree, Movement last) {
    List<Movement> way = new ArrayList<>();
    for (Integer id = last.id();
        id != null;
        id = tree.getSpanningTreeEdge(map.fromRoad(map.movement(id)))) {
      way.add(map.movement(id));
    }
    Collections.reverse(way);
    return way;
  }
}
