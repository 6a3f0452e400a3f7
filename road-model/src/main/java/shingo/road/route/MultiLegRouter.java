package shingo.road.route;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the cheapest way through several places, each of which has a choice of roads. */
public final class MultiLegRouter {
  /** The best way so far to one road. */
  public record Reach(double cost, int[] roads) {
    public static final Comparator<Reach> BY_COST = Comparator.comparingDouble(Reach::cost);

    public static Reach from(int road) {
      return new Reach(0, new int[] {road});
    }

    public int last() {
      return roads[roads.length - 1];
    }
  }

  private final RoadGraph.Search search;
  private final Predicate<int[]> allowed;
  private final Map<Integer, RoadGraph.Tree> trees = new HashMap<>();

  /** A leg is its roads, from the last one reached, and is taken only if it is allowed. */
  public MultiLegRouter(RoadGraph.Search search, Predicate<int[]> allowed) {
    this.search = search;
    this.allowed = allowed;
  }

  /** The best way on to each of these roads that any of the ways before leads to. */
  public List<Reach> onTo(List<Reach> before, IntStream roads) {
    return roads
        .boxed()
        .flatMap(
            road -> before.stream().flatMap(reach -> onTo(reach, road)).min(Reach.BY_COST).stream())
        .toList();
  }

  private Stream<Reach> onTo(Reach reach, int road) {
    RoadGraph.Tree tree = trees.computeIfAbsent(reach.last(), search::from);
    return Stream.ofNullable(tree.to(road))
        .filter(allowed)
        .map(
            leg ->
                new Reach(
                    reach.cost() + tree.cost(road),
                    IntStream.concat(Arrays.stream(reach.roads()), Arrays.stream(leg).skip(1))
                        .toArray()));
  }
}
