package shingo.sim.traci;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.MapMatcher;
import shingo.road.RoadMap;
import shingo.sim.world.Outcome;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Trip;
import shingo.vehicle.VehicleState;

/** Follows SUMO's vehicles from when they want to enter until they arrive. */
final class SumoTraffic {
  /** The speed that hands a vehicle back to its driver. */
  private static final double RELEASED = -1;

  /**
   * SUMO's usual checks, less the one that would forbid a steered vehicle to brake in an emergency.
   */
  private static final int MAY_BRAKE_HARD = 0b11011;

  private final Connection connection;
  private final Map<String, Integer> roads = new HashMap<>();
  private final Map<String, SumoVehicle> waiting = new LinkedHashMap<>();
  private final Map<String, SumoVehicle> driving = new LinkedHashMap<>();
  private final Set<Integer> numbers = new HashSet<>();
  private final List<SumoVehicle> rerouted = new ArrayList<>();
  private final List<Trip> trips = new ArrayList<>();
  private final Set<String> emissionModels = new TreeSet<>();
  private long lastDueMs = Long.MIN_VALUE;
  private long updates;
  private boolean steering;

  SumoTraffic(Connection connection, RoadMap map) {
    this.connection = connection;
    map.roads().forEach(road -> roads.put(road.name(), road.id()));
  }

  /** Reads one vehicle's part of a step's answer. */
  void update(Reply reply, double stepSeconds) {
    String name = reply.subscribed();
    // Another client's subscription, or one that SUMO has not dropped yet, is read and forgotten.
    SumoVehicle vehicle = driving.get(name);
    if ((vehicle == null ? new SumoVehicle(name, 0, 0) : vehicle).update(reply, stepSeconds)
        && vehicle != null) {
      rerouted.add(vehicle);
    }
  }

  /** Takes in who came, went and waits after a step, and asks SUMO about the newcomers. */
  void turnOver(
      long nowMs,
      double stepSeconds,
      List<String> departed,
      List<String> arrived,
      List<String> pending) {
    updates += driving.size();
    List<SumoVehicle> entering = new ArrayList<>();
    for (String name : departed) {
      SumoVehicle vehicle = waiting.containsKey(name) ? waiting.remove(name) : meet(name, nowMs);
      driving.put(name, vehicle);
      entering.add(vehicle);
    }
    for (String name : arrived) {
      SumoVehicle vehicle = driving.remove(name);
      if (vehicle != null) {
        entering.remove(vehicle);
        numbers.remove(vehicle.number);
        trips.add(vehicle.trip(nowMs, stepSeconds, true));
      }
    }
    pending.forEach(name -> waiting.computeIfAbsent(name, unused -> meet(name, nowMs)));
    if (!entering.isEmpty() || !rerouted.isEmpty()) {
      ask(entering, nowMs);
    }
  }

  /**
   * The number follows from the name, so that the same vehicles have radios under any controller.
   */
  private SumoVehicle meet(String name, long nowMs) {
    int number = name.hashCode();
    while (!numbers.add(number)) {
      number++;
    }
    lastDueMs = nowMs;
    return new SumoVehicle(name, number, nowMs);
  }

  private void ask(List<SumoVehicle> entering, long nowMs) {
    var request = new Request();
    for (SumoVehicle vehicle : entering) {
      request.subscribe(Traci.SUBSCRIBE_VEHICLE, vehicle.name, SumoVehicle.VARIABLES);
      IntStream.of(Traci.VEHICLE_CLASS, Traci.EMISSION_CLASS, Traci.LENGTH)
          .forEach(variable -> request.get(Traci.GET_VEHICLE, variable, vehicle.name));
    }
    rerouted.addAll(entering);
    rerouted.forEach(vehicle -> request.get(Traci.GET_VEHICLE, Traci.EDGES, vehicle.name));
    Reply reply = connection.ask(request);
    for (SumoVehicle vehicle : entering) {
      reply.ok().part();
      reply.subscribed();
      vehicle.update(reply, 0);
      String sumoClass = reply.got().string();
      String emissionClass = reply.got().string();
      vehicle.enter(nowMs, sumoClass, emissionClass, reply.got().number());
      emissionModels.add(emissionClass.replaceFirst("/.*", ""));
    }
    for (SumoVehicle vehicle : rerouted) {
      vehicle.route(
          reply.got().strings().stream()
              .mapToInt(edge -> roads.getOrDefault(edge, MapMatcher.NO_ROAD))
              .toArray());
    }
    rerouted.clear();
  }

  /**
   * Adds the commands that hold these vehicles back and let the others go, and gives their number.
   */
  int steer(Request request, List<SpeedCap> speedCaps, long elapsedMs) {
    if (speedCaps.isEmpty() && !steering) {
      return 0;
    }
    Map<Integer, SpeedCap> byNumber =
        speedCaps.stream().collect(Collectors.toMap(SpeedCap::vehicle, speedCap -> speedCap));
    int commands = 0;
    for (SumoVehicle vehicle : driving.values()) {
      SpeedCap speedCap = byNumber.get(vehicle.number);
      if (speedCap != null && !vehicle.steered) {
        request.set(Traci.SET_VEHICLE, Traci.SPEED_MODE, vehicle.name, MAY_BRAKE_HARD);
        commands++;
      }
      if (speedCap != null || vehicle.steered) {
        request.set(
            Traci.SET_VEHICLE,
            Traci.SPEED,
            vehicle.name,
            speedCap == null ? RELEASED : speedCap.atMps(elapsedMs));
        commands++;
      }
      vehicle.steered = speedCap != null;
    }
    steering = !speedCaps.isEmpty();
    return commands;
  }

  /** When the last vehicle so far wanted to enter. */
  long lastDueMs() {
    return lastDueMs;
  }

  int count() {
    return waiting.size() + driving.size();
  }

  List<VehicleState> readings() {
    List<VehicleState> readings = new ArrayList<>(driving.size());
    for (SumoVehicle vehicle : driving.values()) {
      VehicleState reading = vehicle.reading();
      if (reading != null) {
        readings.add(reading);
      }
    }
    return readings;
  }

  Outcome outcome(long nowMs, double stepSeconds, int collisions) {
    Stream.concat(driving.values().stream(), waiting.values().stream())
        .forEach(vehicle -> trips.add(vehicle.trip(nowMs, stepSeconds, false)));
    return new Outcome(
        trips, collisions, updates, ("SUMO " + String.join(", ", emissionModels)).strip());
  }
}
