package shingo.studies.jam.motorway;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import shingo.road.StatelessRandom;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.Lights;
import shingo.sim.micro.KraussModel;
import shingo.sim.world.Outcome;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Trip;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/**
 * The built-in world's motorway lane. Its drivers are those of a grid, but they dawdle, which is
 * what makes a wave grow.
 */
final class LaneWorld implements World {
  private static final EmissionModel EMISSIONS = EmissionModel.INT_PANIS;
  private static final int[] ROUTE = {0};
  private static final double LIMIT_MPS = Motorway.SECTION.forwardMps();

  private static final class Car {
    final int number;
    final long enteredMs;
    double metres;
    double speedMps;
    double grams;
    double stoodSeconds;
    int stops;

    Car(int number, long enteredMs, double metres, double speedMps) {
      this.number = number;
      this.enteredMs = enteredMs;
      this.metres = metres;
      this.speedMps = speedMps;
    }
  }

  private final long[] departuresMs;
  private final long seed;

  /** The first is the furthest on. */
  private final Deque<Car> cars = new ArrayDeque<>();

  private final List<Trip> trips = new ArrayList<>();
  private Map<Integer, SpeedCap> speedCaps = Map.of();
  private long steeredMs;
  private int entered;
  private int collisions;
  private long updates;
  private long nowMs;

  LaneWorld(long[] departuresMs, long seed) {
    this.seed = seed;
    this.departuresMs = departuresMs;
  }

  @Override
  public long nowMs() {
    return nowMs;
  }

  @Override
  public OptionalLong demandEndMs() {
    return Arrays.stream(departuresMs).max();
  }

  @Override
  public boolean over() {
    return trips.size() == departuresMs.length;
  }

  @Override
  public void steer(List<SpeedCap> others) {
    speedCaps = others.stream().collect(Collectors.toMap(SpeedCap::vehicle, speedCap -> speedCap));
    steeredMs = nowMs;
  }

  @Override
  public void step() {
    admit();
    nowMs += Motorway.STEP_MS;
    double seconds = Motorway.STEP_MS / 1000.0;
    double leaderM = Double.POSITIVE_INFINITY;
    double leaderMps = 0;
    for (Car car : cars) {
      double gapM = leaderM - Motorway.CAR_M - car.metres;
      collisions += gapM < 0 ? 1 : 0;
      double speedMps =
          Math.min(
              Math.min(LIMIT_MPS, car.speedMps + seconds * Motorway.PULLING_MPS2),
              KraussModel.followingMps(gapM, leaderMps, Motorway.BRAKING_MPS2));
      speedMps -=
          Motorway.DAWDLING
              * Motorway.PULLING_MPS2
              * seconds
              * StatelessRandom.of(seed, car.number, -21, nowMs);
      speedMps =
          Math.max(speedMps, Math.max(0, car.speedMps - seconds * KraussModel.EMERGENCY_MPS2));
      SpeedCap speedCap = speedCaps.get(car.number);
      speedMps =
          speedCap == null ? speedMps : Math.min(speedMps, speedCap.atMps(nowMs - steeredMs));
      leaderM = car.metres;
      leaderMps = car.speedMps;
      car.grams +=
          seconds
              * EMISSIONS.gramsPerSecond(
                  VehicleClass.PETROL, speedMps, (speedMps - car.speedMps) / seconds);
      car.stops += speedMps < 0.1 && car.speedMps >= 0.1 ? 1 : 0;
      car.stoodSeconds += speedMps < 0.1 ? seconds : 0;
      car.metres += seconds * speedMps;
      car.speedMps = speedMps;
      updates++;
    }
    while (!cars.isEmpty() && cars.element().metres >= Motorway.LENGTH_M) {
      trips.add(trip(cars.remove()));
    }
  }

  /**
   * One who is due between two steps enters as far on as it would have come, if that leaves its
   * usual gap.
   */
  private void admit() {
    if (entered < departuresMs.length && departuresMs[entered] <= nowMs) {
      Car last = cars.peekLast();
      double speedMps = last == null || last.metres > 100 ? LIMIT_MPS : last.speedMps;
      double metres =
          Math.min(
              speedMps * Math.min(Motorway.STEP_MS, nowMs - departuresMs[entered]) / 1000,
              last == null
                  ? Double.MAX_VALUE
                  : last.metres
                      - Motorway.CAR_M
                      - KraussModel.MIN_GAP_M
                      - speedMps * KraussModel.REACTION_SECONDS);
      if (metres >= 0) {
        cars.add(new Car(entered++, nowMs, metres, speedMps));
      }
    }
  }

  private Trip trip(Car car) {
    double entrySeconds = (car.enteredMs - departuresMs[car.number]) / 1000.0;
    double travelSeconds = (nowMs - departuresMs[car.number]) / 1000.0;
    return new Trip(
        Integer.toString(car.number),
        car.number,
        VehicleClass.PETROL,
        0,
        true,
        departuresMs[car.number] / 1000.0,
        entrySeconds,
        travelSeconds,
        travelSeconds - car.metres / LIMIT_MPS,
        car.grams + entrySeconds * EMISSIONS.idleGramsPerSecond(VehicleClass.PETROL),
        car.stops,
        car.stoodSeconds);
  }

  @Override
  public List<VehicleState> vehicles() {
    return cars.stream()
        .map(
            car ->
                new VehicleState(
                    car.number,
                    VehicleClass.PETROL,
                    Motorway.CAR_M,
                    car.metres,
                    0,
                    90,
                    car.speedMps,
                    ROUTE,
                    0))
        .toList();
  }

  @Override
  public Outcome finish() {
    return new Outcome(trips, collisions, updates, "Int Panis et al.");
  }

  // A motorway has no signals.

  @Override
  public void show(int signal, Lights lights) {}

  @Override
  public void nearSignals(Nearby each) {}

  @Override
  public int[] calledHeads(int signal) {
    return new int[0];
  }

  @Override
  public void close() {}
}
