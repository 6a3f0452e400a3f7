package shingo.sim.traci;

import org.jspecify.annotations.Nullable;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.sim.world.Trip;
import shingo.vehicle.VehicleState;

/** One of SUMO's vehicles, and the running totals of what SUMO reports of it. */
final class SumoVehicle {
  /** The values that come with every step, in the order in which {@link #update} reads them. */
  static final int[] VARIABLES = {
    Traci.POSITION,
    Traci.SPEED,
    Traci.ANGLE,
    Traci.CO2,
    Traci.TIME_LOSS,
    Traci.WAITING_TIME,
    Traci.ROUTE_INDEX,
    Traci.ROUTE_ID
  };

  final String name;
  final int number;
  boolean steered;
  private final long dueMs;
  private long enteredMs = Long.MAX_VALUE;
  private VehicleClass vehicleClass = VehicleClass.PETROL;
  private double lengthM;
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

  void enter(long nowMs, String sumoClass, String emissionClass, double length) {
    enteredMs = nowMs;
    lengthM = length;
    vehicleClass = VehicleClass.ofSumo(sumoClass, emissionClass);
  }

  void route(int[] roads) {
    route = roads;
  }

  /** Reads one step's values, and says whether the route has changed. */
  boolean update(Reply reply, double stepSeconds) {
    position = reply.next().point();
    speedMps = reply.next().number();
    headingDeg = reply.next().number();
    co2GramsPerSecond = Math.max(0, reply.next().number()) / 1000;
    co2Grams += co2GramsPerSecond * stepSeconds;
    lostSeconds = Math.max(lostSeconds, reply.next().number());
    boolean stands = reply.next().number() > 0;
    stops += stands && !standing ? 1 : 0;
    stoodSeconds += stands ? stepSeconds : 0;
    standing = stands;
    routeIndex = reply.next().integer();
    String before = routeId;
    routeId = reply.next().string();
    return !routeId.equals(before);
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
            routeIndex);
  }

  /**
   * SUMO reports nothing of the step in which a vehicle arrives, so the one before counts again.
   */
  Trip trip(long nowMs, double stepSeconds, boolean arrived) {
    double entrySeconds = (Math.min(enteredMs, nowMs) - dueMs) / 1000.0;
    double grams =
        co2Grams
            + (arrived ? co2GramsPerSecond * stepSeconds : 0)
            + entrySeconds * EmissionModel.HBEFA3.idleGramsPerSecond(VehicleClass.PETROL);
    return new Trip(
        name,
        vehicleClass,
        route.length == 0 ? -1 : route[0],
        arrived,
        dueMs / 1000.0 - stepSeconds,
        entrySeconds,
        (nowMs - dueMs) / 1000.0,
        entrySeconds + lostSeconds,
        grams,
        stops,
        stoodSeconds);
  }
}
