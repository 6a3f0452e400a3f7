package shingo.timing.utdf;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import shingo.files.input.BadInputException;
import shingo.road.geometry.Polyline;

/** Picks a part of a town: some signals, and the junctions that lie between them. */
final class CorridorPick {
  private CorridorPick() {}

  /**
   * The named junctions, and those on the shortest way from each to the next. With no names, all.
   */
  static Set<Integer> of(Layout layout, List<String> names) {
    List<Integer> all = layout.junctions();
    if (names.isEmpty()) {
      return new TreeSet<>(all);
    }
    Graph<Integer, DefaultWeightedEdge> streets =
        new WeightedPseudograph<>(DefaultWeightedEdge.class);
    all.forEach(streets::addVertex);
    for (int node : all) {
      for (int neighbour : layout.neighbours(node)) {
        List<Integer> street = layout.street(node, neighbour);
        int end = street.get(street.size() - 1);
        if (streets.containsVertex(end)) {
          streets.setEdgeWeight(
              streets.addEdge(node, end), new Polyline(layout.shape(street)).lengthM());
        }
      }
    }
    List<Integer> named = names.stream().map(name -> node(layout, all, name.strip())).toList();
    Set<Integer> picked = new TreeSet<>(named);
    for (int i = 1; i < named.size(); i++) {
      GraphPath<Integer, DefaultWeightedEdge> way =
          DijkstraShortestPath.findPathBetween(streets, named.get(i - 1), named.get(i));
      picked.addAll(way == null ? List.of() : way.getVertexList());
    }
    return picked;
  }

  private static int node(Layout layout, List<Integer> junctions, String name) {
    return junctions.stream()
        .filter(node -> name.equals(node.toString()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    layout.file.path,
                    "--signals names "
                        + name
                        + ", which is no intersection of this file. Give INTIDs, such as "
                        + junctions.get(0)
                        + "."));
  }
}
