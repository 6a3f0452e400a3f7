package shingo.sim.traci;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.NextSignal;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.sim.world.Trip;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/** One of SUMO's vehicles, and the running totals of what SUMO reports of it. */
final class SumoVehicle {
  /** The values that every vehicle reports in every step. Each further one slows SUMO down. */
  private static final int[] VARIABLES = {
    Traci.POSITION, Traci.SPEED, Traci.ANGLE, Traci.CO2, Traci.TIME_LOSS, Traci.ROUTE_INDEX
  };

  /** SUMO counts a vehicle as waiting up to this speed, unless it is at a stop. */
  private static final double HALTING_MPS = 0.1;

  /** The devices, other than that for rerouting, which give a vehicle new routes and stops. */
  private static final List<String> DISPATCHING = List.of("taxi", "stationfinder");

  final String name;
  final int number;
  boolean steered;

  /** Its place among the vehicles on the road, which a later one may take over. */
  int slot;

  private final long dueMs;
  private long enteredMs = Long.MAX_VALUE;
  private VehicleClass vehicleClass = VehicleClass.PETROL;
  private String emissionClass = "";
  private double lengthM;
  private int passengers;
  private boolean atStop;
  private boolean idling;

  /** Whether it has stops, or may be given another route. */
  private boolean changeable;

  /** Where it was on the map when somebody last asked, and whether it has moved since. */
  private MapMatcher.@Nullable Match match;

  private boolean moved = true;

  private long endedMs;
  private boolean arrived;
  private int[] route = {};
  private String routeId = "";
  private int routeIndex;
  private Point position = new Point(Traci.INVALID, 0);
  private double speedMps;
  private double headingDeg;
  private double co2GramsPerSecond;
  private double co2Grams;
  private double lostSeconds;
  private double stoodSeconds;
  private boolean standing;
  private int stops;

  SumoVehicle(String name, int number, long dueMs) {
    this.name = name;
    this.number = number;
    this.dueMs = dueMs;
  }

  /**
   * The questions that are asked once, in the order in which {@link #describe} reads the answers.
   */
  void askAbout(Request request) {
    request
        .get(Traci.GET_VEHICLE, Traci.VEHICLE_CLASS, name)
        .get(Traci.GET_VEHICLE, Traci.EMISSION_CLASS, name)
        .get(Traci.GET_VEHICLE, Traci.LENGTH, name)
        .get(Traci.GET_VEHICLE, Traci.PASSENGERS, name);
  }

  void describe(Reply reply) {
    String sumoClass = reply.got().string();
    emissionClass = reply.got().string();
    vehicleClass = VehicleClass.ofSumo(sumoClass, emissionClass);
    lengthM = reply.got().number();
    passengers = Math.max(0, reply.got().integer());
  }

  void enter(long nowMs) {
    enteredMs = nowMs;
  }

  /** It has arrived, SUMO has given up on it, or the run is over. */
  SumoVehicle end(long nowMs, boolean hasArrived) {
    endedMs = nowMs;
    arrived = hasArrived;
    return this;
  }

  /** Asks for its usual values in every step, and whether anything may change its plans. */
  void subscribe(Request request) {
    request
        .subscribe(Traci.SUBSCRIBE_VEHICLE, name, VARIABLES)
        .get(Traci.GET_VEHICLE, Traci.NEXT_STOPS, name)
        .parameter(name, "has.rerouting.device");
    DISPATCHING.forEach(device -> request.parameter(name, "has." + device + ".device"));
  }

  /** Reads the answers, and says whether it has a device that may look for new routes. */
  boolean subscribed(Reply reply, boolean rerouters) {
    reply.ok().part();
    reply.subscribed();
    update(reply, 0);
    changeable = reply.gotFirstInteger() > 0 || rerouters;
    boolean routed = Boolean.parseBoolean(reply.got().string());
    for (int i = 0; i < DISPATCHING.size(); i++) {
      changeable |= Boolean.parseBoolean(reply.got().string());
    }
    return routed && !changeable;
  }

  void askForReroutingPeriod(Request request) {
    request.parameter(name, "device.rerouting.period");
  }

  /** With a period of 0, the device has only found the route that the vehicle set out on. */
  void readReroutingPeriod(Reply reply) {
    changeable = reply.got().string().chars().anyMatch(digit -> digit >= '1' && digit <= '9');
  }

  /** Whether the usual values are too few for it. */
  boolean needsMore() {
    return changeable || vehicleClass.transit();
  }

  /** SUMO adds these to the values that it was asked for before. */
  void subscribeToMore(Request request) {
    request.subscribe(
        Traci.SUBSCRIBE_VEHICLE,
        name,
        vehicleClass.transit()
            ? new int[] {Traci.WAITING_TIME, Traci.ROUTE_ID, Traci.PASSENGERS, Traci.STOP_STATE}
            : new int[] {Traci.WAITING_TIME, Traci.ROUTE_ID});
  }

  /** Empty until it has been described. */
  String emissionClass() {
    return emissionClass;
  }

  /** Tells what its class emits in idling, if it has just stood through a whole step. */
  void noteIdling(Map<String, Double> gramsPerSecond) {
    if (idling) {
      gramsPerSecond.putIfAbsent(emissionClass, co2GramsPerSecond);
    }
  }

  void route(int[] roads) {
    route = roads;
    moved = true;
  }

  /** Reads one step's values, and says whether the route has changed. */
  boolean update(Reply reply, double stepSeconds) {
    Point from = position;
    double fromDeg = headingDeg;
    int fromIndex = routeIndex;
    String before = routeId;
    boolean stood = speedMps == 0 && standing;
    double waitedSeconds = Double.NaN;
    while (reply.more()) {
      switch (reply.variable()) {
        case Traci.POSITION -> position = reply.point();
        case Traci.SPEED -> speedMps = reply.number();
        case Traci.ANGLE -> headingDeg = reply.number();
        case Traci.CO2 -> co2GramsPerSecond = Math.max(0, reply.number()) / 1000;
        case Traci.TIME_LOSS -> lostSeconds = Math.max(lostSeconds, reply.number());
        case Traci.ROUTE_INDEX -> routeIndex = reply.integer();
        case Traci.WAITING_TIME -> waitedSeconds = reply.number();
        case Traci.ROUTE_ID -> routeId = reply.string();
        case Traci.PASSENGERS -> passengers = Math.max(0, reply.integer());
        case Traci.STOP_STATE -> atStop = (reply.integer() & 1) != 0;
        default -> reply.skipPart();
      }
    }
    co2Grams += co2GramsPerSecond * stepSeconds;
    boolean stands =
        Double.isNaN(waitedSeconds)
            ? stepSeconds > 0 && speedMps >= 0 && speedMps <= HALTING_MPS
            : waitedSeconds > 0;
    stops += stands && !standing ? 1 : 0;
    stoodSeconds += stands ? stepSeconds : 0;
    standing = stands;
    idling = stood && stands && speedMps == 0;
    moved |=
        speedMps != 0 || !position.equals(from) || headingDeg != fromDeg || routeIndex != fromIndex;
    return !routeId.equals(before);
  }

  /** Null while it is off the road. */
  MapMatcher.@Nullable Match match(MapMatcher matcher) {
    if (moved) {
      moved = false;
      VehicleState state = reading();
      match =
          state == null ? null : state.matchFrom(matcher, match == null ? null : match.segment());
    }
    return match;
  }

  /** Tells of itself and of the signal whose approach it is on, if it is on the road. */
  void approaching(RoadMap map, MapMatcher matcher, World.Approaching each) {
    MapMatcher.Match place = match(matcher);
    if (place != null && place.segment() instanceof Movement movement && movement.signalled()) {
      each.at(slot, enteredMs, movement.id(), -1, 0, lostSeconds, stops);
    } else if (place != null) {
      NextSignal next =
          NextSignal.from(map, place, route, routeIndex, vehicleClass, World.APPROACH_M);
      double distanceM = next == null ? 0 : next.distanceM();
      each.at(
          slot,
          enteredMs,
          next == null ? World.Approaching.NONE : next.movement().id(),
          distanceM,
          standing ? distanceM + lengthM : 0,
          lostSeconds,
          stops);
    }
  }

  void onRoad(MapMatcher matcher, World.OnRoad each) {
    MapMatcher.Match place = match(matcher);
    if (place != null) {
      each.at(slot, enteredMs, place.segment(), place.alongM(), standing, stoodSeconds, co2Grams);
    }
  }

  /** Tells of itself if it is on a signalled movement, or about to reach one. */
  void nearSignal(RoadMap map, MapMatcher matcher, World.Nearby each) {
    MapMatcher.Match place = match(matcher);
    if (place == null) {
      return;
    }
    if (place.segment() instanceof Movement movement && movement.signalled()) {
      each.at(movement.signal(), movement.head(), speedMps);
      return;
    }
    double nearM = World.nearM(speedMps);
    NextSignal next = NextSignal.from(map, place, route, routeIndex, vehicleClass, nearM);
    if (next != null && next.distanceM() < nearM) {
      each.at(next.movement().signal(), next.movement().head(), speedMps);
    }
  }

  /** Null while SUMO has it off the road. */
  @Nullable VehicleState reading() {
    return position.x() == Traci.INVALID || speedMps < 0
        ? null
        : new VehicleState(
            number,
            vehicleClass,
            lengthM,
            position.x(),
            position.y(),
            headingDeg,
            speedMps,
            route,
            routeIndex,
            passengers,
            atStop);
  }

  /** A wait to enter is charged at its class's idling rate, which the run may have yet to show. */
  boolean co2Known(Map<String, Double> idleGramsPerSecond) {
    return enteredMs == dueMs || idleGramsPerSecond.containsKey(emissionClass);
  }

  /**
   * SUMO reports nothing of the step in which a vehicle arrives, so the one before counts again.
   *
   * @param idleGramsPerSecond by emission class, as far as this run has shown it
   */
  Trip trip(double stepSeconds, Map<String, Double> idleGramsPerSecond) {
    EmissionModel model =
        emissionClass.startsWith("HBEFA4") ? EmissionModel.HBEFA4 : EmissionModel.HBEFA3;
    double entrySeconds = (Math.min(enteredMs, endedMs) - dueMs) / 1000.0;
    double grams =
        co2Grams
            + (arrived ? co2GramsPerSecond * stepSeconds : 0)
            + entrySeconds
                * idleGramsPerSecond.getOrDefault(
                    emissionClass, model.idleGramsPerSecond(vehicleClass));
    return new Trip(
        name,
        number,
        vehicleClass,
        route.length == 0 ? -1 : route[0],
        arrived,
        dueMs / 1000.0 - stepSeconds,
        entrySeconds,
        (endedMs - dueMs) / 1000.0,
        entrySeconds + lostSeconds,
        grams,
        stops,
        stoodSeconds);
  }
}
