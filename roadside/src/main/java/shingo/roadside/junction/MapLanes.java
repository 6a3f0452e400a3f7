package shingo.roadside.junction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.roadside.j2735.MapData;

/** Makes roads, lanes and movements of a MAP's vehicle lanes. */
final class MapLanes {
  /** Lanes that meet the junction this close together, and this nearly parallel, are one road. */
  private static final double SAME_ROAD_M = 12;

  private static final double SAME_ROAD_DEG = 30;
  private static final double MAX_LANE_M = 2000;
  private static final double TURN_SPEED_MPS = 8;

  /** A lane of the MAP, used one way, with its shape in the direction of travel. */
  private record DirectedLane(MapData.Lane lane, boolean in, Polyline shape) {
    Point junctionEnd() {
      return in ? shape.last() : shape.first();
    }

    double headingDeg() {
      return shape.headingDeg(in ? shape.points().size() - 2 : 0);
    }

    boolean beside(DirectedLane other) {
      return in == other.in
          && Math.abs(ConnectionPaths.turnedDeg(headingDeg(), other.headingDeg())) < SAME_ROAD_DEG
          && junctionEnd().distanceM(other.junctionEnd().x(), other.junctionEnd().y())
              < SAME_ROAD_M;
    }
  }

  private record Link(Lane from, Lane to, Turn turn, Polyline shape, int head) {}

  private final SiteMap site;
  private final StageList stages;
  private final List<Road> roads = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final Map<Integer, Lane> into = new LinkedHashMap<>();
  private final Map<Integer, Lane> outOf = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  MapLanes(SiteMap site, StageList stages) {
    this.site = site;
    this.stages = stages;
    Map<Integer, MapData.Lane> byId = new LinkedHashMap<>();
    for (MapData.Lane lane : site.layout().lanes()) {
      if (byId.put(lane.id(), lane) != null) {
        throw bad(lane, "is there twice");
      }
    }
    // Real MAPs get their direction flags wrong more often than their connections.
    List<MapData.Lane> entering =
        byId.values().stream()
            .filter(lane -> lane.kind() == MapData.Kind.VEHICLE && !across(lane).isEmpty())
            .toList();
    if (entering.isEmpty()) {
      throw new BadInputException(site.file(), "no vehicle lane has a connection. Add them.");
    }
    List<DirectedLane> ways = new ArrayList<>();
    Set<Integer> left = new HashSet<>();
    for (MapData.Lane lane : entering) {
      ways.add(way(lane, true));
      for (MapData.Connection connection : across(lane)) {
        MapData.Lane to = byId.get(connection.lane());
        if (to == null) {
          throw bad(lane, "connects to lane " + connection.lane() + ", which is not there");
        }
        if (left.add(to.id())) {
          ways.add(way(to, false));
        }
      }
    }
    while (!ways.isEmpty()) {
      addRoad(ways);
    }
    entering.forEach(lane -> across(lane).forEach(connection -> addLink(lane, connection)));
  }

  private List<MapData.Connection> across(MapData.Lane lane) {
    return lane.connections().stream()
        .filter(one -> one.remote() == null || one.remote().id() == site.layout().reference().id())
        .toList();
  }

  private BadInputException bad(MapData.Lane lane, String fault) {
    return new BadInputException(
        site.file(), "lane " + lane.id() + " " + fault + ". Mend the MAP.");
  }

  private DirectedLane way(MapData.Lane lane, boolean in) {
    List<Point> points =
        lane.nodes().stream()
            .distinct()
            .map(node -> new Point(node.eastCm() / 100.0, node.northCm() / 100.0))
            .collect(Collectors.toCollection(ArrayList::new));
    if (points.size() < 2) {
      throw bad(lane, "has no length");
    }
    if (points.stream().anyMatch(point -> point.distanceM(0, 0) > MAX_LANE_M)) {
      throw bad(lane, "reaches over " + (int) MAX_LANE_M + " m from the reference point");
    }
    if (in) {
      Collections.reverse(points);
    }
    return new DirectedLane(lane, in, new Polyline(points));
  }

  /** Takes the first way out of the list, with all those beside it. */
  private void addRoad(List<DirectedLane> ways) {
    List<DirectedLane> road = new ArrayList<>(List.of(ways.remove(0)));
    for (int i = 0; i < road.size(); i++) {
      List<DirectedLane> beside = ways.stream().filter(road.get(i)::beside).toList();
      road.addAll(beside);
      ways.removeAll(beside);
    }
    boolean in = road.get(0).in();
    double heading = Math.toRadians(road.get(0).headingDeg());
    road.sort(
        Comparator.comparingDouble(
            way ->
                (way.junctionEnd().x() * Math.cos(heading)
                        - way.junctionEnd().y() * Math.sin(heading))
                    * (stages.drivesOnLeft() ? 1 : -1)));
    int id = roads.size();
    String end = "end " + id;
    roads.add(
        new Road(
            id,
            "road " + id,
            in ? end : "junction",
            in ? "junction" : end,
            lanes.size(),
            road.size()));
    for (DirectedLane way : road) {
      int limit =
          way.lane().speedLimit() > 0 ? way.lane().speedLimit() : site.layout().speedLimit();
      var lane =
          new Lane(
              lanes.size(),
              String.valueOf(way.lane().id()),
              id,
              way.shape(),
              way.shape().lengthM(),
              limit > 0 ? limit / (double) MapData.SPEED_STEPS : stages.speedMps(),
              Lane.Access.ALL);
      lanes.add(lane);
      (in ? into : outOf).put(way.lane().id(), lane);
    }
  }

  private void addLink(MapData.Lane lane, MapData.Connection connection) {
    Lane from = requireNonNull(into.get(lane.id()));
    Lane to = requireNonNull(outOf.get(connection.lane()));
    links.add(
        new Link(
            from,
            to,
            ConnectionPaths.turn(from.shape(), to.shape()),
            ConnectionPaths.joining(from.shape(), to.shape()),
            stages.groups().indexOf(connection.signalGroup())));
  }

  List<Road> roads() {
    return roads;
  }

  List<Lane> lanes() {
    return lanes;
  }

  List<Movement> movements() {
    List<Movement> movements = new ArrayList<>();
    for (Link link : links) {
      int[] foes =
          IntStream.range(0, links.size()).filter(foe -> conflict(link, links.get(foe))).toArray();
      double speedMps = Math.min(link.from().speedMps(), link.to().speedMps());
      movements.add(
          new Movement(
              movements.size(),
              link.from().id(),
              link.to().id(),
              link.turn(),
              link.shape(),
              Math.max(0.1, link.shape().lengthM()),
              link.turn() == Turn.STRAIGHT ? speedMps : Math.min(speedMps, TURN_SPEED_MPS),
              0,
              link.head() < 0 ? Movement.UNSIGNALLED : 0,
              link.head(),
              foes,
              Arrays.stream(foes)
                  .filter(foe -> precedence(links.get(foe)) > precedence(link))
                  .toArray()));
    }
    return movements;
  }

  private static boolean conflict(Link one, Link other) {
    return one.from().road() != other.from().road()
        && (one.to().id() == other.to().id() || ConnectionPaths.cross(one.shape(), other.shape()));
  }

  /** Of two foes, the one with the higher precedence goes first. */
  private int precedence(Link link) {
    return switch (link.turn()) {
      case STRAIGHT -> 3;
      case LEFT -> stages.drivesOnLeft() ? 2 : 1;
      case RIGHT -> stages.drivesOnLeft() ? 1 : 2;
      case BACK -> 0;
    };
  }
}
