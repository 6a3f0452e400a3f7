package shingo.road.grid;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Signal;

/** Links the lanes of one crossroads of a grid. The rows have the first stage. */
final class GridJunction {
  private final GridLayout layout;
  private final int id;
  private final String name;
  private final Point centre;
  private final Map<Compass, Road> approaches = new EnumMap<>(Compass.class);
  private final Map<Compass, Road> exits = new EnumMap<>(Compass.class);
  private final JunctionLinks links;

  GridJunction(GridLayout layout, int id, String name, Point centre) {
    this.layout = layout;
    this.id = id;
    this.name = name;
    this.centre = centre;
    links = new JunctionLinks(layout);
  }

  void approach(Compass way, Road road) {
    approaches.put(way, road);
  }

  void exit(Compass way, Road road) {
    exits.put(way, road);
  }

  /** Adds this junction's movements to the list, and gives its signal. */
  Signal join(List<Lane> lanes, List<Movement> movements) {
    Turn across = layout.across();
    approaches.forEach(
        (way, road) -> {
          link(lanes, way, layout.drivesOnLeft() ? Turn.LEFT : Turn.RIGHT, road.firstLane(), 0);
          for (int i = 0; i < layout.lanes(way); i++) {
            link(lanes, way, Turn.STRAIGHT, road.firstLane() + i, i);
          }
          link(
              lanes,
              way,
              across,
              road.firstLane() + road.laneCount() - 1,
              layout.lanes(way.after(across)) - 1);
        });
    return links.join(id, name, centre, layout.greenSeconds(2), movements);
  }

  private void link(List<Lane> lanes, Compass way, Turn turn, int fromLane, int exitLane) {
    Road exit = exits.get(way.after(turn));
    if (exit == null) {
      return;
    }
    Lane from = lanes.get(fromLane);
    Lane to = lanes.get(exit.firstLane() + exitLane);
    Point start = from.shape().last();
    Point end = to.shape().first();
    Point corner = way.onRow() ? new Point(end.x(), start.y()) : new Point(start.x(), end.y());
    List<Point> points = new ArrayList<>(List.of(start));
    for (int i = 1; turn != Turn.STRAIGHT && i < JunctionLinks.CURVE_PIECES; i++) {
      double t = (double) i / JunctionLinks.CURVE_PIECES;
      double a = (1 - t) * (1 - t);
      double b = 2 * t * (1 - t);
      points.add(
          new Point(
              a * start.x() + b * corner.x() + t * t * end.x(),
              a * start.y() + b * corner.y() + t * t * end.y()));
    }
    points.add(end);
    links.add(
        new JunctionLinks.Link(
            way.onRow() ? 0 : 1,
            approaches.containsKey(way.after(Turn.BACK)),
            turn,
            from,
            to,
            new Polyline(points),
            Math.abs(end.x() - start.x())));
  }
}
