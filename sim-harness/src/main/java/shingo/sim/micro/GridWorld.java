package shingo.sim.micro;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import shingo.road.emission.EmissionModel;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.grid.Grid;
import shingo.road.signal.Lights;
import shingo.sim.world.Outcome;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Trip;
import shingo.sim.world.TripLog;
import shingo.sim.world.Warning;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/**
 * The built-in world. In each step every driver chooses a speed from the old state, and then all
 * vehicles move.
 */
public final class GridWorld implements World {
  /** Slower than this is standing, as in SUMO. */
  private static final double STANDING_MPS = 0.1;

  private static final EmissionModel EMISSIONS = EmissionModel.INT_PANIS;

  private static final int[] NO_HEADS = {};

  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final RightOfWay rightOfWay;
  private final Drivers drivers;
  private final LaneChanges laneChanges;
  private final Entries entries;
  private final SpeedCaps steered;
  private final Teleports teleports;
  private final long stepMs;
  private final double stepSeconds;
  private final long demandEndMs;
  private final List<Trip> trips = new TripLog();
  private final Collisions collisions;

  /** Those who have passed the end of their segment in this step. */
  private int[] passing = {};

  private long nowMs;
  private long updates;

  /** Is told how far along its route a vehicle is. */
  public interface RouteProgress {
    void at(int vehicle, int[] route, int index);
  }

  /** A world whose gridlocks never clear. */
  public GridWorld(Grid grid, Iterator<Departure> departures, long demandEndMs, long stepMs) {
    this(grid, departures, demandEndMs, stepMs, 0);
  }

  /**
   * The departures come in order of time.
   *
   * @param teleportMs how long a jam stands before its first vehicle is moved on; 0 is for ever
   */
  public GridWorld(
      Grid grid, Iterator<Departure> departures, long demandEndMs, long stepMs, long teleportMs) {
    this.demandEndMs = demandEndMs;
    this.stepMs = stepMs;
    stepSeconds = stepMs / 1000.0;
    network = new FlatNetwork(grid.map());
    vehicles = new VehicleSlots(network);
    rightOfWay = new RightOfWay(network, vehicles, stepSeconds);
    collisions = new Collisions(network, vehicles);
    drivers = new Drivers(network, vehicles, rightOfWay, collisions, stepSeconds);
    laneChanges = new LaneChanges(network, vehicles, stepSeconds);
    entries = new Entries(network, vehicles, departures);
    steered = new SpeedCaps(vehicles);
    teleports = new Teleports(network, vehicles, entries, teleportMs / stepMs);
  }

  @Override
  public long nowMs() {
    return nowMs;
  }

  @Override
  public OptionalLong demandEndMs() {
    return OptionalLong.of(demandEndMs);
  }

  @Override
  public boolean over() {
    return (entries.empty() && vehicles.count == 0 && teleports.underWay.isEmpty())
        || nowMs >= demandEndMs + DRAIN_MS;
  }

  @Override
  public void show(int signal, Lights lights) {
    rightOfWay.show(signal, lights);
  }

  @Override
  public void steer(List<SpeedCap> speedCaps) {
    steered.set(speedCaps, nowMs);
  }

  @Override
  public void step() {
    if (nowMs % 1000 == 0) {
      teleports.advance(nowMs, lifted -> trips.add(trip(lifted, true)));
    }
    entries.admit(nowMs);
    rightOfWay.nextStep();
    updates += vehicles.count;
    drivers.choose();
    if (network.wide) {
      laneChanges.considerAll(nowMs % 1000 == 0);
    }
    nowMs += stepMs;
    steered.apply(nowMs);
    moveAll();
  }

  private void moveAll() {
    if (passing.length < vehicles.used.length) {
      passing = new int[vehicles.used.length];
    }
    int passed = 0;
    for (int i = 0; i < vehicles.count; i++) {
      int slot = vehicles.used[i];
      double beforeMps = vehicles.speedMps[slot];
      double speedMps =
          Math.max(
              Math.max(0, vehicles.wantedMps[slot]),
              beforeMps - KraussModel.EMERGENCY_MPS2 * stepSeconds);
      vehicles.speedMps[slot] = speedMps;
      vehicles.positionM[slot] += speedMps * stepSeconds;
      vehicles.odometerM[slot] += speedMps * stepSeconds;
      vehicles.lostSeconds[slot] +=
          stepSeconds * Math.max(0, 1 - speedMps / vehicles.limitMps[slot]);
      vehicles.co2Grams[slot] +=
          stepSeconds
              * EMISSIONS.gramsPerSecond(
                  vehicles.vehicleClass[slot], speedMps, (speedMps - beforeMps) / stepSeconds);
      int stands = KraussModel.negative(speedMps - STANDING_MPS);
      vehicles.stoodSteps[slot] += stands;
      vehicles.standingSteps[slot] = (vehicles.standingSteps[slot] + 1) * stands;
      vehicles.stops[slot] += stands & ~KraussModel.negative(beforeMps - STANDING_MPS);
      if (vehicles.positionM[slot] > vehicles.endM[slot]) {
        passing[passed++] = slot;
      }
    }
    for (int i = 0; i < passed; i++) {
      crossSegmentEnds(passing[i]);
    }
  }

  /** Carries a vehicle over the ends of segments. */
  private void crossSegmentEnds(int slot) {
    while (vehicles.positionM[slot] > vehicles.endM[slot]
        && vehicles.next[slot] != FlatNetwork.WRONG_LANE) {
      if (vehicles.next[slot] == FlatNetwork.END) {
        trips.add(trip(slot, true));
        vehicles.remove(slot);
        return;
      }
      vehicles.moveOn(slot);
      collisions.entered(slot);
    }
  }

  private Trip trip(int slot, boolean arrived) {
    return trip(
        vehicles.departure[slot],
        arrived,
        vehicles.enteredMs[slot],
        vehicles.lostSeconds[slot],
        vehicles.co2Grams[slot],
        vehicles.stops[slot],
        vehicles.stoodSteps[slot] * stepSeconds);
  }

  private Trip trip(Teleports.Lifted one, boolean arrived) {
    return trip(
        one.who,
        arrived,
        one.enteredMs,
        one.lostSeconds(nowMs),
        one.co2Grams,
        one.stops,
        one.stoodSteps * stepSeconds);
  }

  private Trip trip(
      Departure who,
      boolean arrived,
      long enteredMs,
      double lostSeconds,
      double co2Grams,
      int stops,
      double stoodSeconds) {
    double entrySeconds = (enteredMs - who.timeMs()) / 1000.0;
    return new Trip(
        Integer.toString(who.vehicle()),
        who.vehicle(),
        who.vehicleClass(),
        who.route()[0],
        arrived,
        who.timeMs() / 1000.0,
        entrySeconds,
        (nowMs - who.timeMs()) / 1000.0,
        entrySeconds + lostSeconds,
        co2Grams + entrySeconds * EMISSIONS.idleGramsPerSecond(who.vehicleClass()),
        stops,
        stoodSeconds);
  }

  @Override
  public List<VehicleState> vehicles() {
    List<VehicleState> readings = new ArrayList<>(vehicles.count);
    for (int i = 0; i < vehicles.count; i++) {
      int slot = vehicles.used[i];
      Polyline shape = network.shape[vehicles.segment[slot]];
      Point at = shape.at(vehicles.positionM[slot]);
      Departure who = vehicles.departure[slot];
      readings.add(
          new VehicleState(
              who.vehicle(),
              who.vehicleClass(),
              vehicles.lengthM[slot],
              at.x(),
              at.y(),
              shape.headingDeg(shape.pieceAt(vehicles.positionM[slot])),
              vehicles.speedMps[slot],
              who.route(),
              vehicles.routeIndex[slot]));
    }
    return readings;
  }

  /** Tells of all vehicles, or of those that have come onto a road since the last call. */
  public void routeProgress(boolean all, RouteProgress each) {
    for (int i = 0; i < vehicles.count; i++) {
      int slot = vehicles.used[i];
      if (all || vehicles.toldIndex[slot] != vehicles.routeIndex[slot]) {
        vehicles.toldIndex[slot] = vehicles.routeIndex[slot];
        each.at(vehicles.departure[slot].vehicle(), route(slot), vehicles.routeIndex[slot]);
      }
    }
  }

  @Override
  public void nearSignals(Nearby each) {
    for (int i = 0; i < vehicles.count; i++) {
      int slot = vehicles.used[i];
      int way = vehicles.segment[slot];
      double distanceM =
          network.signalled[way] ? 0 : vehicles.endM[slot] - vehicles.positionM[slot];
      double nearM = World.nearM(vehicles.speedMps[slot]);
      for (int index = vehicles.routeIndex[slot]; distanceM < nearM && way >= 0; ) {
        if (network.signalled[way]) {
          each.at(
              network.signal[way],
              Long.numberOfTrailingZeros(network.bit[way]),
              vehicles.speedMps[slot]);
          break;
        }
        boolean onLane = way < network.lanes;
        index += onLane ? 0 : 1;
        way =
            way == vehicles.segment[slot]
                ? vehicles.next[slot]
                : onLane
                    ? network.movement(way, vehicles.departure[slot].route(), index)
                    : network.toLane[way];
        distanceM += way < 0 || network.signalled[way] ? 0 : network.lengthM[way];
      }
    }
  }

  @Override
  public void approaching(Approaching each) {
    for (int i = 0; i < vehicles.count; i++) {
      int slot = vehicles.used[i];
      int way = vehicles.segment[slot];
      int next = network.signalled[way] ? way - network.lanes : Approaching.NONE;
      double distanceM =
          next == Approaching.NONE ? network.lengthM[way] - vehicles.positionM[slot] : -1;
      int index = vehicles.routeIndex[slot];
      int onward = vehicles.next[slot];
      while (next == Approaching.NONE && distanceM < APPROACH_M && onward != FlatNetwork.END) {
        if (onward == FlatNetwork.WRONG_LANE) {
          // It will change lanes, and any lane of its road leads as far.
          onward =
              network.lanes
                  + requireNonNull(
                          network.map.between(
                              way, route(slot)[index + 1], vehicles.vehicleClass[slot]))
                      .id();
        }
        if (network.signalled[onward]) {
          next = onward - network.lanes;
        } else {
          index += way < network.lanes ? 0 : 1;
          way = onward;
          distanceM += network.lengthM[way];
          onward =
              way < network.lanes ? network.movement(way, route(slot), index) : network.toLane[way];
        }
      }
      boolean queues = distanceM >= 0 && vehicles.speedMps[slot] < STANDING_MPS;
      each.at(
          slot,
          vehicles.enteredMs[slot],
          next,
          distanceM,
          queues ? distanceM + vehicles.lengthM[slot] : 0,
          vehicles.lostSeconds[slot],
          vehicles.stops[slot]);
    }
  }

  @Override
  public void onRoad(OnRoad each) {
    for (int i = 0; i < vehicles.count; i++) {
      int slot = vehicles.used[i];
      each.at(
          slot,
          vehicles.enteredMs[slot],
          network.segment(vehicles.segment[slot]),
          vehicles.positionM[slot],
          vehicles.speedMps[slot] < STANDING_MPS,
          vehicles.stoodSteps[slot] * stepSeconds,
          vehicles.co2Grams[slot]);
    }
  }

  private int[] route(int slot) {
    return vehicles.departure[slot].route();
  }

  /** A grid has no crossings. */
  @Override
  public int[] calledHeads(int signal) {
    return NO_HEADS;
  }

  @Override
  public List<Warning> warnings() {
    return teleports.count == 0
        ? List.of()
        : List.of(
            new Warning(
                "teleports",
                "A vehicle that was stuck was teleported, as demand.teleport-s asks. That cuts its delay short, so teleports can move a comparison.",
                teleports.count));
  }

  @Override
  public Outcome finish() {
    for (int i = 0; i < vehicles.count; i++) {
      collisions.moved(vehicles.used[i]);
      trips.add(trip(vehicles.used[i], false));
    }
    entries.waiting().forEach(who -> trips.add(trip(who, false, nowMs, 0, 0, 0, 0)));
    teleports.underWay.forEach(lifted -> trips.add(trip(lifted, false)));
    return new Outcome(
        trips,
        OptionalDouble.empty(),
        collisions.count(),
        teleports.count,
        updates,
        "Int Panis et al.",
        "");
  }

  @Override
  public void close() {}
}
