package shingo.studies.jam.motorway;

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
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.driving.DrivingMessage;
import shingo.road.geometry.Point;
import shingo.road.sumo.SumoConfig;
import shingo.sim.link.FaultSchedule;
import shingo.sim.link.FaultyLinks;
import shingo.sim.link.RadioChannel;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Conditions;
import shingo.sim.traci.SumoWorld;
import shingo.sim.world.Outcome;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Trip;
import shingo.sim.world.World;
import shingo.studies.jam.DetectorPulse;
import shingo.studies.jam.JamAbsorptionAgent;
import shingo.studies.jam.Trajectory;
import shingo.vehicle.VehicleAgent;
import shingo.vehicle.VehicleState;

/** One run of the motorway lane, with the roadside agent's orders or without. */
public final class MotorwayRun {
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
      List<DetectorPulse> upstream,
      List<DetectorPulse> downstream,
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
  private final JamAbsorptionAgent absorptionAgent =
      new JamAbsorptionAgent(
          Motorway.SECTION, Motorway.MAP.projection(), new Point(Motorway.UPSTREAM_M, 0));
  private final RadioChannel radioChannel;
  private final Map<Integer, Car> cars = new LinkedHashMap<>();
  private final List<DetectorPulse> upstream = new ArrayList<>();
  private final List<DetectorPulse> downstream = new ArrayList<>();
  private @Nullable Integer merging;

  private MotorwayRun(World world, Conditions conditions, long seed, boolean absorbs) {
    this.world = world;
    this.conditions = conditions;
    this.seed = seed;
    this.absorbs = absorbs;
    radioChannel =
        new RadioChannel(
            new FaultyLinks(seed, conditions.loss(), new FaultSchedule(conditions.faults(), 0)));
  }

  public static Result run(SetUp setUp, long seed, boolean absorbs) {
    long[] departuresMs = Motorway.departuresMs(setUp.perHour(), setUp.seconds(), seed);
    if (!setUp.inSumo()) {
      return new MotorwayRun(new LaneWorld(departuresMs, seed), setUp.conditions(), seed, absorbs)
          .run();
    }
    try (var temp = new TempFolder(Motorway.sumoFiles(departuresMs));
        World world =
            SumoWorld.start(SumoConfig.read(temp.file("lane.sumocfg")), Motorway.MAP, seed)) {
      return new MotorwayRun(world, setUp.conditions(), seed, absorbs).run();
    }
  }

  private Result run() {
    for (; !world.over(); world.step()) {
      List<VehicleState> vehicles = world.vehicles();
      vehicles.forEach(this::measure);
      Map<Integer, SpeedCap> speedCaps = new TreeMap<>();
      Stream.concat(absorbs ? ordered(vehicles) : Stream.empty(), merge(vehicles).stream())
          .forEach(speedCap -> speedCaps.put(speedCap.vehicle(), speedCap));
      world.steer(List.copyOf(speedCaps.values()));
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
        absorptionAgent.waves(),
        absorptionAgent.orders());
  }

  private void measure(VehicleState reading) {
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
              absorptionAgent.upstream(pulse);
            });
    pulse(car, Motorway.SECTION.lengthM())
        .ifPresent(
            pulse -> {
              downstream.add(pulse);
              absorptionAgent.downstream(pulse);
            });
  }

  /** A detector reports once the car's tail has left it. */
  private static Optional<DetectorPulse> pulse(Car car, double atM) {
    double clearM = atM + LOOP_M + Motorway.CAR_M;
    int last = car.metres.size() - 1;
    return last < 1
            || car.metres.getDouble(last) < clearM
            || car.metres.getDouble(last - 1) >= clearM
        ? Optional.empty()
        : Optional.of(
            new DetectorPulse(reached(car, atM), reached(car, clearM) - reached(car, atM), true));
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

  private Optional<SpeedCap> merge(List<VehicleState> vehicles) {
    if (world.nowMs() / 1000 % MERGE_EVERY_SECONDS == MERGE_EVERY_SECONDS * 3 / 4) {
      merging =
          vehicles.stream()
              .filter(one -> one.x() < Motorway.MERGE_M)
              .max(Comparator.comparingDouble(VehicleState::x))
              .map(VehicleState::vehicle)
              .orElse(null);
    }
    Optional<VehicleState> braking =
        vehicles.stream()
            .filter(one -> Objects.equals(merging, one.vehicle()) && one.speedMps() > 0.1)
            .findFirst();
    merging = braking.isPresent() ? merging : null;
    return braking.map(
        one ->
            new SpeedCap(
                one.vehicle(), one.speedMps(), Math.max(0, one.speedMps() - MERGE_BRAKING_MPS2)));
  }

  /** The agent's radios reach along the section, and as far before it as their range. */
  private Stream<SpeedCap> ordered(List<VehicleState> vehicles) {
    long nowMs = world.nowMs();
    radioChannel.tick(nowMs);
    Map<VehicleState, VehicleAgent> radios = new LinkedHashMap<>();
    List<Beacon> heard = new ArrayList<>();
    for (VehicleState reading : vehicles) {
      VehicleAgent radio = requireNonNull(cars.get(reading.vehicle())).radio;
      if (radio != null
          && reading.x() >= Motorway.UPSTREAM_M - conditions.rangeM()
          && reading.x() <= Motorway.MERGE_M) {
        radios.put(reading, radio);
        radioChannel
            .carry(
                new FaultyLinks.Link(FaultyLinks.Channel.BEACON, reading.vehicle(), 0, 0),
                new Beacons(List.of(radio.beacon(reading, nowMs))),
                Beacons.class)
            .ifPresent(batch -> heard.addAll(batch.beacons()));
      }
    }
    absorptionAgent
        .tick(nowMs, heard)
        .ifPresent(
            order ->
                radios.forEach(
                    (reading, radio) ->
                        radioChannel.send(
                            new FaultyLinks.Link(
                                FaultyLinks.Channel.TIMING, 0, reading.vehicle(), 0),
                            order,
                            message -> {
                              if (message instanceof DrivingMessage.Order read) {
                                radio.hear(read);
                              }
                            })));
    return radios.entrySet().stream()
        .map(
            one ->
                new SpeedCap(
                    one.getKey().vehicle(),
                    one.getKey().speedMps(),
                    one.getValue().orderedMps(one.getKey(), nowMs)))
        .filter(speedCap -> Double.isFinite(speedCap.toMps()));
  }
}
