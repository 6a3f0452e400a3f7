package shingo.road.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.signal.Signal;

/** Lays out a grid's roads, and has {@link GridJunction} join them. */
final class GridBuilder {
  /** The stretch over which a turn pocket opens. */
  private static final double TAPER_M = 8;

  private final GridLayout layout;
  private final List<Road> roads = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Movement> movements = new ArrayList<>();
  private final List<Grid.Entry> entries = new ArrayList<>();
  private final Map<String, Point> centres = new LinkedHashMap<>();
  private final Map<String, GridJunction> junctions = new LinkedHashMap<>();

  GridBuilder(GridLayout layout) {
    this.layout = layout;
  }

  Grid build() {
    int signalCount = 0;
    for (int row = 0; row < layout.rows(); row++) {
      for (int column = 0; column < layout.columns(); column++) {
        String name = name(row, column);
        junctions.put(
            name,
            new GridJunction(
                layout,
                bend(row, column) ? Movement.UNSIGNALLED : signalCount++,
                name,
                centre(row, column)));
      }
    }
    for (int row = -1; row <= layout.rows(); row++) {
      for (int column = -1; column <= layout.columns(); column++) {
        for (Compass way : Compass.values()) {
          int ends =
              (inside(row, column) ? 1 : 0) + (inside(row - way.north, column + way.east) ? 1 : 0);
          if (ends >= (layout.entryM() == 0 ? 2 : 1) && runs(row, column, way)) {
            street(row, column, way);
          }
        }
      }
    }
    List<Signal> signals = new ArrayList<>();
    junctions.values().forEach(junction -> signals.add(junction.join(lanes, movements)));
    signals.removeIf(signal -> signal.id() == Movement.UNSIGNALLED);
    var map = new RoadMap(roads, lanes, movements, signals, Projection.flat());
    return new Grid(layout, map, List.copyOf(entries), Collections.unmodifiableMap(centres));
  }

  private boolean bend(int row, int column) {
    return layout.entryM() == 0
        && row % (layout.rows() - 1) == 0
        && column % (layout.columns() - 1) == 0;
  }

  private boolean inside(int row, int column) {
    return row >= 0 && row < layout.rows() && column >= 0 && column < layout.columns();
  }

  private boolean runs(int row, int column, Compass way) {
    List<GridLayout.Way> ways = way.onRow() ? layout.rowWays() : layout.columnWays();
    GridLayout.Way street = ways.get((way.onRow() ? row : column) % ways.size());
    boolean forward = way == Compass.EAST || way == Compass.SOUTH;
    return street == GridLayout.Way.BOTH || forward == (street == GridLayout.Way.FORWARD);
  }

  private String name(int row, int column) {
    if (inside(row, column)) {
      return "r" + row + "c" + column;
    }
    if (column < 0 || column == layout.columns()) {
      return (column < 0 ? "west" : "east") + row;
    }
    return (row < 0 ? "north" : "south") + column;
  }

  private Point centre(int row, int column) {
    return new Point(
        along(column, layout.columns()), along(layout.rows() - 1 - row, layout.rows()));
  }

  private double along(int index, int count) {
    if (index < 0) {
      return 0;
    }
    return layout.entryM()
        + Math.min(index, count - 1) * layout.spacingM()
        + (index == count ? layout.entryM() : 0);
  }

  /** One direction of the street from this junction to the next. */
  private void street(int row, int column, Compass way) {
    String from = name(row, column);
    String to = name(row - way.north, column + way.east);
    Point start = centre(row, column);
    Point end = centre(row - way.north, column + way.east);
    centres.put(from, start);
    centres.put(to, end);
    GridJunction behind = junctions.get(from);
    GridJunction ahead = junctions.get(to);
    double fromM = behind == null ? 0 : layout.stopLineM();
    double toM = start.distanceM(end.x(), end.y()) - (ahead == null ? 0 : layout.stopLineM());
    Road first;
    Road last;
    if (ahead == null || layout.pocketM() == 0) {
      first = road(from, to, start, way, fromM, toM, layout.lanes(way));
      last = first;
    } else {
      String fork = from + "." + to;
      double pocketStartM = toM - layout.pocketM();
      double forkM = pocketStartM - TAPER_M / 2;
      centres.put(fork, new Point(start.x() + way.east * forkM, start.y() + way.north * forkM));
      first = road(from, fork, start, way, fromM, pocketStartM - TAPER_M, layout.lanes(way));
      last = road(fork, to, start, way, pocketStartM, toM, layout.lanes(way) + 1);
      for (int i = 0; i < last.laneCount(); i++) {
        taper(
            lanes.get(first.firstLane() + Math.min(i, first.laneCount() - 1)),
            lanes.get(last.firstLane() + i));
      }
    }
    if (behind == null) {
      entries.add(new Grid.Entry(first.id(), way.onRow()));
    } else {
      behind.exit(way, first);
    }
    if (ahead != null) {
      ahead.approach(way, last);
    }
  }

  private void taper(Lane from, Lane to) {
    var shape = new Polyline(List.of(from.shape().last(), to.shape().first()));
    movements.add(
        new Movement(
            movements.size(),
            from.id(),
            to.id(),
            Turn.STRAIGHT,
            shape,
            shape.lengthM(),
            layout.speedMps(),
            0,
            Movement.UNSIGNALLED,
            0,
            new int[0],
            new int[0]));
  }

  private Road road(
      String from, String to, Point start, Compass way, double fromM, double toM, int laneCount) {
    var road = new Road(roads.size(), from + "-" + to, from, to, lanes.size(), laneCount);
    roads.add(road);
    Compass kerb = way.after(layout.drivesOnLeft() ? Turn.LEFT : Turn.RIGHT);
    int slots = layout.lanes(way) + (layout.pocketM() > 0 ? 1 : 0);
    for (int i = 0; i < laneCount; i++) {
      double asideM = (slots - i - 0.5) * GridLayout.LANE_WIDTH_M;
      double x = start.x() + kerb.east * asideM;
      double y = start.y() + kerb.north * asideM;
      var shape =
          new Polyline(
              List.of(
                  new Point(x + way.east * fromM, y + way.north * fromM),
                  new Point(x + way.east * toM, y + way.north * toM)));
      lanes.add(
          new Lane(
              lanes.size(),
              road.name() + "_" + i,
              road.id(),
              shape,
              toM - fromM,
              layout.speedMps(),
              Lane.Access.ALL));
    }
    return road;
  }
}
