package shingo.roadside.junction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.roadside.j2735.IntersectionReference;
import shingo.roadside.j2735.LocalTangentPlane;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;

/**
 * Describes a signal of a street map as a MAP message does.
 *
 * <p>For CTI 4501 it gives the intersection's region, elevation, lane width and speed limit, and
 * each lane's manoeuvres, speed limit and connections.
 */
final class MapDataBuilder {
  /** A real approach is often a chain of short lanes, which are joined up to this length. */
  private static final double APPROACH_M = 200;

  private static final double EXIT_M = 30;
  private static final double NODE_SPACING_M = 1;
  private static final int LANE_WIDTH_CM = 320;
  private static final int MAX_APPROACH = 15;

  private final Site site;
  private final RoadMap map;
  private final int latE7;
  private final int lonE7;
  private final LocalTangentPlane plane;

  MapDataBuilder(Site site) {
    this.site = site;
    map = site.map();
    Point centre = site.rules().signal().junctions().get(0);
    Projection.Position position = map.projection().toEarth(centre.x(), centre.y());
    latE7 = (int) Math.round(position.latDeg() * 1e7);
    lonE7 = (int) Math.round(position.lonDeg() * 1e7);
    plane = new LocalTangentPlane(latE7 / 1e7, lonE7 / 1e7);
  }

  /** The lanes in are numbered from 1, and the lanes out after them. */
  MapData.Intersection layout(MapIdentity identity) {
    Integer id = identity.intersectionId();
    var reference = new IntersectionReference(identity.region(), id == null ? site.id() + 1 : id);
    List<MapData.Lane> lanes = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      Lane lane = site.queues().get(queue);
      lanes.add(
          lane(
              lanes.size() + 1,
              lane,
              site.queues(),
              nodes(upstream(lane), APPROACH_M),
              Arrays.stream(site.linksOf(queue)).map(this::connection).toList()));
    }
    for (Lane lane : site.exits()) {
      lanes.add(
          lane(
              lanes.size() + 1,
              lane,
              site.exits(),
              nodes(lane.shape().points(), EXIT_M),
              List.of()));
    }
    return new MapData.Intersection(
        site.rules().signal().name(),
        reference,
        0,
        latE7,
        lonE7,
        identity.elevationDm(),
        LANE_WIDTH_CM,
        lanes.stream()
            .filter(MapData.Lane::ingress)
            .mapToInt(MapData.Lane::speedLimit)
            .max()
            .orElse(MessageFrame.ABSENT),
        lanes);
  }

  private MapData.Lane lane(
      int id,
      Lane lane,
      List<Lane> alike,
      List<MapData.Node> nodes,
      List<MapData.Connection> connections) {
    int approach = alike.stream().map(Lane::road).distinct().toList().indexOf(lane.road()) + 1;
    return new MapData.Lane(
        id,
        "",
        MapData.Kind.VEHICLE,
        !connections.isEmpty(),
        connections.isEmpty(),
        approach > MAX_APPROACH ? MessageFrame.ABSENT : approach,
        // A lane out is only driven straight on.
        connections.stream()
            .mapToInt(MapData.Connection::maneuvers)
            .reduce((one, other) -> one | other)
            .orElse(MapData.Connection.STRAIGHT),
        (int) Math.round(lane.speedMps() * MapData.SPEED_STEPS),
        nodes,
        connections);
  }

  private MapData.Connection connection(Site.Link link) {
    int maneuver =
        switch (link.movement().turn()) {
          case STRAIGHT -> MapData.Connection.STRAIGHT;
          case LEFT -> MapData.Connection.LEFT;
          case RIGHT -> MapData.Connection.RIGHT;
          case BACK -> MapData.Connection.U_TURN;
        };
    return new MapData.Connection(
        site.queues().size() + link.exit() + 1, null, maneuver, link.head() + 1);
  }

  /** From the stop line backwards, for as long as traffic comes straight on and past no signal. */
  private List<Point> upstream(Lane last) {
    List<Point> points = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    double lengthM = 0;
    for (Lane lane = last; lane != null && lengthM < APPROACH_M && seen.add(lane.id()); ) {
      points.addAll(0, lane.shape().points());
      lengthM += lane.shape().lengthM();
      lane =
          map.enteringLane(lane.id()).stream()
              .filter(movement -> !movement.signalled() && movement.turn() == Turn.STRAIGHT)
              .map(movement -> map.lane(movement.fromLane()))
              .findFirst()
              .orElse(null);
    }
    Collections.reverse(points);
    return points;
  }

  private List<MapData.Node> nodes(List<Point> points, double mostM) {
    var line = new Polyline(points);
    double endM = Math.min(mostM, line.lengthM());
    // Wide enough that the most winding lane keeps within the limit of nodes.
    double spacingM = Math.max(NODE_SPACING_M, endM / (MapData.MAX_NODES - 2));
    List<MapData.Node> nodes = new ArrayList<>(List.of(node(line.first())));
    double lastM = 0;
    for (int i = 1; i < points.size() && line.startM(i) < endM - NODE_SPACING_M; i++) {
      if (line.startM(i) - lastM >= spacingM) {
        nodes.add(node(points.get(i)));
        lastM = line.startM(i);
      }
    }
    nodes.add(node(line.at(endM)));
    return nodes;
  }

  private MapData.Node node(Point point) {
    Projection.Position position = map.projection().toEarth(point.x(), point.y());
    LocalTangentPlane.Offset offset = plane.offset(position.latDeg(), position.lonDeg());
    return new MapData.Node(
        (int) Math.round(offset.eastM() * 100), (int) Math.round(offset.northM() * 100));
  }
}
