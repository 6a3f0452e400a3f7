package shingo.sim.micro;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import shingo.road.Point;
import shingo.road.Polyline;
import shingo.road.emission.EmissionModel;
import shingo.road.grid.Grid;
import shingo.road.signal.Lights;
import shingo.sim.world.Outcome;
import shingo.sim.world.Trip;
import shingo.sim.world.World;
import shingo.vehicle.Reading;

/** Steps a grid: every driver chooses from the old state, and then all move. */
public final class GridWorld implements World {
  /** Slower than this is standing, as in SUMO. */
  private static final double STANDING_MPS = 0.1;

  private static final EmissionModel EMISSIONS = EmissionModel.INT_PANIS;

  private final Network network;
  private final Vehicles vehicles;
  private final RightOfWay rightOfWay;
  private final Drivers drivers;
  private final LaneChanges laneChanges;
  private final Entries entries;
  private final long stepMs;
  private final double stepSeconds;
  private final long demandEndMs;
  private final List<Trip> trips = new ArrayList<>();
  private final Collisions collisions;
  private long nowMs;
  private long updates;

  /** The departures come in order of time. */
  public GridWorld(Grid grid, Iterator<Departure> departures, long demandEndMs, long stepMs) {
    this.demandEndMs = demandEndMs;
    this.stepMs = stepMs;
    stepSeconds = stepMs / 1000.0;
    network = new Network(grid.map());
    vehicles = new Vehicles(network);
    rightOfWay = new RightOfWay(network, vehicles, stepSeconds);
    drivers = new Drivers(network, vehicles, rightOfWay, stepSeconds);
    laneChanges = new LaneChanges(network, vehicles, stepSeconds);
    collisions = new Collisions(network, vehicles);
    entries = new Entries(network, vehicles, departures);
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
    return (entries.empty() && vehicles.count == 0) || nowMs >= demandEndMs + DRAIN_MS;
  }

  @Override
  public void show(int signal, Lights lights) {
    network.show(signal, lights);
  }

  @Override
  public void step() {
    entries.admit(nowMs);
    rightOfWay.nextStep();
    updates += vehicles.count;
    for (int slot = 0; slot < vehicles.slots; slot++) {
      if (vehicles.segment[slot] != Vehicles.NONE) {
        vehicles.wantedMps[slot] = drivers.wantedMps(slot);
      }
    }
    boolean wholeSecond = nowMs % 1000 == 0;
    for (int slot = 0; slot < vehicles.slots; slot++) {
      if (vehicles.segment[slot] != Vehicles.NONE) {
        laneChanges.consider(slot, wholeSecond);
      }
    }
    nowMs += stepMs;
    for (int slot = 0; slot < vehicles.slots; slot++) {
      if (vehicles.segment[slot] != Vehicles.NONE) {
        move(slot);
      }
    }
    for (int slot = 0; slot < vehicles.slots; slot++) {
      if (vehicles.segment[slot] != Vehicles.NONE) {
        settle(slot);
      }
    }
  }

  private void move(int slot) {
    double beforeMps = vehicles.speedMps[slot];
    double speedMps =
        Math.max(
            Math.max(0, vehicles.wantedMps[slot]),
            beforeMps - Driving.EMERGENCY_MPS2 * stepSeconds);
    vehicles.speedMps[slot] = speedMps;
    vehicles.positionM[slot] += speedMps * stepSeconds;
    vehicles.odometerM[slot] += speedMps * stepSeconds;
    vehicles.lostSeconds[slot] +=
        stepSeconds * Math.max(0, 1 - speedMps / network.limitMps[vehicles.segment[slot]]);
    vehicles.co2Grams[slot] +=
        stepSeconds
            * EMISSIONS.gramsPerSecond(
                vehicles.departure[slot].vehicleClass(),
                speedMps,
                (speedMps - beforeMps) / stepSeconds);
    if (speedMps < STANDING_MPS) {
      vehicles.stoodSeconds[slot] += stepSeconds;
      vehicles.stops[slot] += beforeMps < STANDING_MPS ? 0 : 1;
    }
  }

  /** Carries a vehicle over the ends of segments. */
  private void settle(int slot) {
    while (vehicles.positionM[slot] > network.lengthM[vehicles.segment[slot]]
        && vehicles.next[slot] != Network.WRONG_LANE) {
      if (vehicles.next[slot] == Network.END) {
        trips.add(trip(slot, true));
        vehicles.remove(slot);
        return;
      }
      vehicles.moveOn(slot);
      collisions.entered(slot);
    }
    collisions.moved(slot);
  }

  private Trip trip(int slot, boolean arrived) {
    return trip(
        vehicles.departure[slot],
        arrived,
        vehicles.enteredMs[slot],
        vehicles.lostSeconds[slot],
        vehicles.co2Grams[slot],
        vehicles.stops[slot],
        vehicles.stoodSeconds[slot]);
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
  public List<Reading> vehicles() {
    List<Reading> readings = new ArrayList<>(vehicles.count);
    for (int slot = 0; slot < vehicles.slots; slot++) {
      if (vehicles.segment[slot] != Vehicles.NONE) {
        Polyline shape = network.segment(vehicles.segment[slot]).shape();
        Point at = shape.at(vehicles.positionM[slot]);
        Departure who = vehicles.departure[slot];
        readings.add(
            new Reading(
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
    }
    return readings;
  }

  /** A grid has no crossings. */
  @Override
  public int[] calledHeads(int signal) {
    return new int[0];
  }

  @Override
  public Outcome finish() {
    IntStream.range(0, vehicles.slots)
        .filter(slot -> vehicles.segment[slot] != Vehicles.NONE)
        .forEach(slot -> trips.add(trip(slot, false)));
    entries.waiting().forEach(who -> trips.add(trip(who, false, nowMs, 0, 0, 0, 0)));
    return new Outcome(trips, collisions.count(), updates, "Int Panis et al.");
  }

  @Override
  public void close() {}
}
