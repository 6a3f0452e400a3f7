package shingo.sim.traci;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shingo.road.MapMatcher;
import shingo.road.RoadMap;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Trip;
import shingo.sim.world.TripLog;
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
  private final BitSet slots = new BitSet();
  private final Set<Integer> numbers = new HashSet<>();
  private final List<SumoVehicle> rerouted = new ArrayList<>();
  private final List<Trip> trips = new TripLog();

  /** Arrivals that are not among the trips yet, because the first one's CO2 is still open. */
  private final Deque<SumoVehicle> arrived = new ArrayDeque<>();

  private final Set<String> emissionClasses = new HashSet<>();

  /** Those that SUMO gave up on while they waited to enter. */
  private final List<SumoVehicle> dropped = new ArrayList<>();

  private final Map<String, Double> idleGramsPerSecond = new HashMap<>();

  private long lastDueMs = Long.MIN_VALUE;
  private long updates;
  private boolean steering;
  private boolean rerouters;

  SumoTraffic(Connection connection, RoadMap map) {
    this.connection = connection;
    map.roads().forEach(road -> roads.put(road.name(), road.id()));
  }

  /** A rerouter may give any vehicle another route, or another place to park. */
  void lookForRerouters() {
    rerouters =
        !connection
            .ask(new Request().get(Traci.GET_REROUTER, Traci.ID_LIST, ""))
            .got()
            .strings()
            .isEmpty();
  }

  /** Reads one vehicle's part of a step's answer. */
  void update(Reply reply, double stepSeconds) {
    SumoVehicle vehicle = driving.get(reply.subscribed());
    // Another client's subscription, or one that SUMO has not dropped yet.
    if (vehicle == null) {
      reply.skipPart();
      return;
    }
    if (vehicle.update(reply, stepSeconds)) {
      rerouted.add(vehicle);
    }
    vehicle.noteIdling(idleGramsPerSecond);
  }

  /** Takes in who came, went and waits after a step, and asks SUMO about the newcomers. */
  void turnOver(SumoStep step, double stepSeconds) {
    long nowMs = step.nowMs();
    updates += driving.size();
    List<SumoVehicle> entering = new ArrayList<>();
    for (String name : step.departed()) {
      SumoVehicle vehicle = waiting.containsKey(name) ? waiting.remove(name) : meet(name, nowMs);
      vehicle.enter(nowMs);
      vehicle.slot = slots.nextClearBit(0);
      slots.set(vehicle.slot);
      driving.put(name, vehicle);
      entering.add(vehicle);
    }
    for (String name : step.arrived()) {
      SumoVehicle vehicle = driving.remove(name);
      if (vehicle != null) {
        entering.remove(vehicle);
        slots.clear(vehicle.slot);
        numbers.remove(vehicle.number);
        arrived.add(vehicle.end(nowMs, true));
      }
    }
    while (!arrived.isEmpty() && arrived.element().co2Known(idleGramsPerSecond)) {
      log(arrived.remove(), stepSeconds);
    }
    List<SumoVehicle> strangers = new ArrayList<>(entering);
    for (String name : step.pending()) {
      if (!waiting.containsKey(name)) {
        SumoVehicle vehicle = meet(name, nowMs);
        waiting.put(name, vehicle);
        strangers.add(vehicle);
      }
    }
    if (waiting.size() > step.pending().size()) {
      dropAllBut(Set.copyOf(step.pending()), nowMs);
    }
    if (!strangers.isEmpty() || !rerouted.isEmpty()) {
      askAbout(strangers, entering);
    }
  }

  private void log(SumoVehicle vehicle, double stepSeconds) {
    trips.add(vehicle.trip(stepSeconds, idleGramsPerSecond));
    emissionClasses.add(vehicle.emissionClass());
  }

  private void dropAllBut(Set<String> pending, long nowMs) {
    for (SumoVehicle vehicle : List.copyOf(waiting.values())) {
      if (!pending.contains(vehicle.name)) {
        waiting.remove(vehicle.name);
        numbers.remove(vehicle.number);
        dropped.add(vehicle.end(nowMs, false));
      }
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

  /** Describes the strangers, follows those who enter, and reads new routes. */
  private void askAbout(List<SumoVehicle> strangers, List<SumoVehicle> entering) {
    var request = new Request();
    strangers.forEach(vehicle -> vehicle.askAbout(request));
    entering.forEach(vehicle -> vehicle.subscribe(request));
    rerouted.addAll(entering);
    rerouted.forEach(vehicle -> request.get(Traci.GET_VEHICLE, Traci.EDGES, vehicle.name));
    Reply reply = connection.ask(request);
    strangers.forEach(vehicle -> vehicle.describe(reply));
    List<SumoVehicle> routed = new ArrayList<>();
    for (SumoVehicle vehicle : entering) {
      if (vehicle.subscribed(reply, rerouters)) {
        routed.add(vehicle);
      }
    }
    for (SumoVehicle vehicle : rerouted) {
      vehicle.route(
          reply.got().strings().stream()
              .mapToInt(edge -> roads.getOrDefault(edge, MapMatcher.NO_ROAD))
              .toArray());
    }
    rerouted.clear();
    askEach(routed, SumoVehicle::askForReroutingPeriod, SumoVehicle::readReroutingPeriod);
    askEach(
        entering.stream().filter(SumoVehicle::needsMore).toList(),
        SumoVehicle::subscribeToMore,
        (vehicle, fuller) -> {
          fuller.ok().part();
          fuller.subscribed();
          vehicle.update(fuller, 0);
        });
  }

  private void askEach(
      List<SumoVehicle> vehicles,
      BiConsumer<SumoVehicle, Request> question,
      BiConsumer<SumoVehicle, Reply> answer) {
    if (!vehicles.isEmpty()) {
      var request = new Request();
      vehicles.forEach(vehicle -> question.accept(vehicle, request));
      Reply reply = connection.ask(request);
      vehicles.forEach(vehicle -> answer.accept(vehicle, reply));
    }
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

  boolean waitsToEnter(String name) {
    return waiting.containsKey(name);
  }

  int dropped() {
    return dropped.size();
  }

  long updates() {
    return updates;
  }

  Collection<SumoVehicle> driving() {
    return driving.values();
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

  /** The trips of the whole demand, once the run is over. */
  List<Trip> finish(long nowMs, double stepSeconds) {
    Stream.concat(driving.values().stream(), waiting.values().stream())
        .forEach(vehicle -> vehicle.end(nowMs, false));
    Stream.of(arrived, driving.values(), waiting.values(), dropped)
        .flatMap(Collection::stream)
        .forEach(vehicle -> log(vehicle, stepSeconds));
    return trips;
  }

  /** The families of the vehicles' emission classes, once the run is over. */
  String emissionModel() {
    return ("SUMO "
            + emissionClasses.stream()
                .filter(name -> !name.isEmpty())
                .map(name -> name.replaceFirst("/.*", ""))
                .distinct()
                .sorted()
                .collect(Collectors.joining(", ")))
        .strip();
  }
}
