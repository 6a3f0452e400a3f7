package shingo.sim.motorway;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.agent.jam.Absorber;
import shingo.agent.jam.Pulse;
import shingo.agent.jam.Trajectory;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.Wire;
import shingo.proto.driving.Note;
import shingo.road.Point;
import shingo.road.sumo.SumoConfig;
import shingo.sim.link.Air;
import shingo.sim.link.Links;
import shingo.sim.link.Schedule;
import shingo.sim.process.Scratch;
import shingo.sim.scenario.Conditions;
import shingo.sim.traci.SumoWorld;
import shingo.sim.world.Easing;
import shingo.sim.world.Outcome;
import shingo.sim.world.Trip;
import shingo.sim.world.World;
import shingo.vehicle.Reading;
import shingo.vehicle.VehicleAgent;

/** One run of the motorway lane, with the roadside agent's orders or without. */
public final class Drive {
  /**
   * So often a driver brakes at the merge to a halt, at this rate, as if to let somebody in. What
   * becomes of that is up to those behind.
   */
  private static final int MERGE_EVERY_SECONDS = 240;

  private static final double MERGE_BRAKING_MPS2 = 2;

  private static final double LOOP_M = 2;

  /** What a run is made with. */
  public record SetUp(double perHour, int seconds, boolean inSumo, Conditions conditions) {
    /** A little under capacity, for the paper's quarter of an hour. */
    public static final int USUAL_PER_HOUR = 2050;

    public static final int USUAL_SECONDS = 900;
  }

  /** What came of it. The trajectories are the true ones. */
  public record Result(
      List<Pulse> upstream,
      List<Pulse> downstream,
      List<Trajectory> trajectories,
      Outcome outcome,
      int waves,
      int orders) {
    public double mean(ToDoubleFunction<Trip> figure) {
      return outcome.trips().stream().mapToDouble(figure).average().orElse(0);
    }
  }

  private static final class Car {
    final DoubleArrayList seconds = new DoubleArrayList();
    final DoubleArrayList metres = new DoubleArrayList();
    @Nullable VehicleAgent radio;
  }

  private final World world;
  private final Conditions conditions;
  private final long seed;
  private final boolean absorbs;
  private final Absorber absorber =
      new Absorber(Motorway.SECTION, Motorway.MAP.projection(), new Point(Motorway.UPSTREAM_M, 0));
  private final Air air;
  private final Map<Integer, Car> cars = new LinkedHashMap<>();
  private final List<Pulse> upstream = new ArrayList<>();
  private final List<Pulse> downstream = new ArrayList<>();
  private @Nullable Integer merging;

  private Drive(World world, Conditions conditions, long seed, boolean absorbs) {
    this.world = world;
    this.conditions = conditions;
    this.seed = seed;
    this.absorbs = absorbs;
    air = new Air(new Links(seed, conditions.loss(), new Schedule(conditions.faults(), 0)));
  }

  public static Result run(SetUp setUp, long seed, boolean absorbs) {
    long[] departuresMs = Motorway.departuresMs(setUp.perHour(), setUp.seconds(), seed);
    if (!setUp.inSumo()) {
      return new Drive(new LaneWorld(departuresMs, seed), setUp.conditions(), seed, absorbs).run();
    }
    try (var scratch = new Scratch(Motorway.sumoFiles(departuresMs));
        World world =
            SumoWorld.start(SumoConfig.read(scratch.file("lane.sumocfg")), Motorway.MAP, seed)) {
      return new Drive(world, setUp.conditions(), seed, absorbs).run();
    }
  }

  private Result run() {
    for (; !world.over(); world.step()) {
      List<Reading> vehicles = world.vehicles();
      vehicles.forEach(this::measure);
      Map<Integer, Easing> easings = new TreeMap<>();
      Stream.concat(absorbs ? ordered(vehicles) : Stream.empty(), merge(vehicles).stream())
          .forEach(easing -> easings.put(easing.vehicle(), easing));
      world.steer(List.copyOf(easings.values()));
    }
    return new Result(
        upstream,
        downstream,
        cars.values().stream()
            .map(
                car ->
                    Trajectory.sampled(
                        Motorway.SECTION, car.seconds.toDoubleArray(), car.metres.toDoubleArray()))
            .toList(),
        world.finish(),
        absorber.waves(),
        absorber.orders());
  }

  private void measure(Reading reading) {
    Car car =
        cars.computeIfAbsent(
            reading.vehicle(),
            vehicle -> {
              var fresh = new Car();
              fresh.radio = conditions.radioOf(vehicle, Motorway.MAP, seed, world.nowMs());
              return fresh;
            });
    car.seconds.add(world.nowMs() / 1000.0);
    car.metres.add(reading.x() - Motorway.UPSTREAM_M);
    pulse(car, 0)
        .ifPresent(
            pulse -> {
              upstream.add(pulse);
              absorber.upstream(pulse);
            });
    pulse(car, Motorway.SECTION.lengthM())
        .ifPresent(
            pulse -> {
              downstream.add(pulse);
              absorber.downstream(pulse);
            });
  }

  /** A detector reports once the car's tail has left it. */
  private static Optional<Pulse> pulse(Car car, double atM) {
    double clearM = atM + LOOP_M + Motorway.CAR_M;
    int last = car.metres.size() - 1;
    return last < 1
            || car.metres.getDouble(last) < clearM
            || car.metres.getDouble(last - 1) >= clearM
        ? Optional.empty()
        : Optional.of(new Pulse(reached(car, atM), reached(car, clearM) - reached(car, atM), true));
  }

  private static double reached(Car car, double atM) {
    int before = car.metres.size() - 1;
    while (car.metres.getDouble(before) >= atM) {
      before--;
    }
    return car.seconds.getDouble(before)
        + (car.seconds.getDouble(before + 1) - car.seconds.getDouble(before))
            * (atM - car.metres.getDouble(before))
            / (car.metres.getDouble(before + 1) - car.metres.getDouble(before));
  }

  private Optional<Easing> merge(List<Reading> vehicles) {
    if (world.nowMs() / 1000 % MERGE_EVERY_SECONDS == MERGE_EVERY_SECONDS * 3 / 4) {
      merging =
          vehicles.stream()
              .filter(one -> one.x() < Motorway.MERGE_M)
              .max(Comparator.comparingDouble(Reading::x))
              .map(Reading::vehicle)
              .orElse(null);
    }
    Optional<Reading> braking =
        vehicles.stream()
            .filter(one -> Objects.equals(merging, one.vehicle()) && one.speedMps() > 0.1)
            .findFirst();
    merging = braking.isPresent() ? merging : null;
    return braking.map(
        one ->
            new Easing(
                one.vehicle(), one.speedMps(), Math.max(0, one.speedMps() - MERGE_BRAKING_MPS2)));
  }

  /** The agent's radios reach along the section, and as far before it as their range. */
  private Stream<Easing> ordered(List<Reading> vehicles) {
    long nowMs = world.nowMs();
    air.tick(nowMs);
    Map<Reading, VehicleAgent> radios = new LinkedHashMap<>();
    List<Beacon> heard = new ArrayList<>();
    for (Reading reading : vehicles) {
      VehicleAgent radio = requireNonNull(cars.get(reading.vehicle())).radio;
      if (radio != null
          && reading.x() >= Motorway.UPSTREAM_M - conditions.rangeM()
          && reading.x() <= Motorway.MERGE_M) {
        radios.put(reading, radio);
        air.carry(
                new Links.Link(Links.Channel.BEACON, reading.vehicle(), 0, 0),
                Wire.encode(new Beacons(List.of(radio.beacon(reading, nowMs)))),
                Beacons.class)
            .ifPresent(batch -> heard.addAll(batch.beacons()));
      }
    }
    absorber
        .tick(nowMs, heard)
        .ifPresent(
            order ->
                radios.forEach(
                    (reading, radio) ->
                        air.send(
                            new Links.Link(Links.Channel.TIMING, 0, reading.vehicle(), 0),
                            order,
                            note -> {
                              if (note instanceof Note.Order read) {
                                radio.hear(read);
                              }
                            })));
    return radios.entrySet().stream()
        .map(
            one ->
                new Easing(
                    one.getKey().vehicle(),
                    one.getKey().speedMps(),
                    one.getValue().orderedMps(one.getKey(), nowMs)))
        .filter(easing -> Double.isFinite(easing.toMps()));
  }
}
