package shingo.sim.plugin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import shingo.spi.Beacon;
import shingo.spi.Layout;
import shingo.spi.Message;
import shingo.spi.Movement;
import shingo.spi.Neighbour;
import shingo.spi.Route;
import shingo.spi.Vehicle;
import shingo.spi.View;

/**
 * The requests of the {@code exec:} protocol, which docs/plugins.md describes. They are made from
 * {@code shingo.spi} alone, so a program is told what a Java controller is. Keys are only added.
 */
public final class ExecRequests {
  static final int PROTOCOL = 1;

  private ExecRequests() {}

  private static ObjectNode request(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }

  static ObjectNode hello() {
    return request("hello").put("protocol", PROTOCOL);
  }

  public static ObjectNode start(Layout layout) {
    ObjectNode json = request("start").put("signal", layout.name()).put("seed", layout.seed());
    layout.params().forEach(json.putObject("params")::put);
    ArrayNode stages = json.putArray("stages");
    for (int each = 0; each < layout.stages(); each++) {
      int stage = each;
      ObjectNode one = stages.addObject();
      put(one, "green", layout.movements(), movement -> layout.green(stage, movement));
      put(one, "priority", layout.movements(), movement -> layout.priority(stage, movement));
    }
    ArrayNode movements = json.putArray("movements");
    for (int each = 0; each < layout.movements(); each++) {
      put(movements.addObject(), layout.movement(each));
    }
    ArrayNode lanes = json.putArray("lanes");
    for (Observation.Lane lane : new Observation(layout).lanes()) {
      lanes.addObject().put("name", lane.name()).put("capacity_veh", lane.capacityVehicles());
    }
    ArrayNode neighbours = json.putArray("neighbours");
    for (Neighbour neighbour : layout.neighbours()) {
      ObjectNode one = neighbours.addObject().put("name", neighbour.name());
      put(one.putArray("routes_to"), neighbour.routesTo());
      put(one.putArray("routes_from"), neighbour.routesFrom());
    }
    return json;
  }

  public static ObjectNode tick(Layout layout, View view, boolean withBeacons) {
    ObjectNode json =
        request("tick")
            .put("signal", layout.name())
            .put("time_s", view.nowSeconds())
            .put("stage", view.stage() == View.NO_STAGE ? null : view.stage())
            .put("green_s", view.greenSeconds())
            .put("may_change", view.mayChange())
            .put("informed", view.informed());
    put(json, "green", layout.movements(), view::green);
    put(json, "occupied", layout.movements(), view::detectorOccupied);
    put(json, "pedestrian_stages", layout.stages(), view::pedestrianWaitsFor);
    IntStream.range(0, layout.movements())
        .mapToDouble(view::standingBeyond)
        .forEach(json.putArray("standing_beyond")::add);
    ArrayNode vehicles = json.putArray("vehicles");
    view.vehicles().forEach(vehicle -> put(vehicles.addObject(), vehicle));
    ArrayNode messages = json.putArray("messages");
    view.messages().forEach(message -> put(messages.addObject(), message));
    if (withBeacons) {
      ArrayNode beacons = json.putArray("beacons");
      view.beacons().forEach(beacon -> put(beacons.addObject(), beacon));
    }
    return json;
  }

  /** The numbers below {@code count} that pass the test. */
  private static void put(ObjectNode json, String key, int count, IntPredicate test) {
    IntStream.range(0, count).filter(test).forEach(json.putArray(key)::add);
  }

  private static void put(ObjectNode json, Movement movement) {
    ArrayNode approach =
        json.put("from_road", movement.fromRoad())
            .put("from_lane", movement.fromLane())
            .put("to_road", movement.toRoad())
            .put("to_lane", movement.toLane())
            .put("turn", movement.turn())
            .put("speed_limit_mps", movement.speedLimitMps())
            .putArray("approach");
    movement.approach().forEach(point -> approach.addArray().add(point.x()).add(point.y()));
  }

  private static void put(ArrayNode json, List<Route> routes) {
    for (Route route : routes) {
      ObjectNode one = json.addObject();
      route.roads().forEach(one.putArray("roads")::add);
      one.put("length_m", route.lengthM()).put("travel_s", route.travelSeconds());
    }
  }

  private static void put(ObjectNode json, Vehicle vehicle) {
    json.put("movement", vehicle.movement())
        .put("share", vehicle.share())
        .put("distance_m", vehicle.distanceM())
        .put("due_s", vehicle.dueSeconds())
        .put("waited_s", vehicle.waitedSeconds());
  }

  public static void put(ObjectNode json, Message message) {
    json.put("from", message.from())
        .put("time_s", message.timeSeconds())
        .put("data", message.bytes());
  }

  private static void put(ObjectNode json, Beacon beacon) {
    json.put("vehicle", beacon.vehicle())
        .put("time_s", beacon.timeSeconds())
        .put("kind", beacon.kind())
        .put("length_m", beacon.lengthM())
        .put("speed_mps", beacon.speedMps())
        .put("lat_deg", beacon.latDeg())
        .put("lon_deg", beacon.lonDeg())
        .put("x", beacon.position().x())
        .put("y", beacon.position().y())
        .put("heading_deg", beacon.headingDeg())
        .put("priority", beacon.priority())
        .put("passengers", beacon.passengers())
        .put("at_stop", beacon.atStop());
    beacon
        .nextRoads()
        .ifPresentOrElse(
            roads -> roads.forEach(json.putArray("next_roads")::add),
            () -> json.putNull("next_roads"));
  }
}
