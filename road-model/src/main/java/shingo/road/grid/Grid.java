package shingo.road.grid;

import java.util.List;
import java.util.Map;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;

/**
 * A built grid.
 *
 * @param junctions the centre of every junction and road end, by name
 */
public record Grid(
    GridLayout layout, RoadMap map, List<Entry> entries, Map<String, Point> junctions) {
  /** A road on which vehicles come in. */
  public record Entry(int road, boolean onRow) {}

  public static Grid of(GridLayout layout) {
    return new GridBuilder(layout).build();
  }

  /** An {@link Island} of the layout's size. Its arterials have the layout's lanes. */
  public static Grid island(GridLayout layout) {
    return new IslandBuilder(layout).build();
  }
}
