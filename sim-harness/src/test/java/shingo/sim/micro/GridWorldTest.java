package shingo.sim.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.Road;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.signal.Lights;
import shingo.sim.world.Outcome;
import shingo.sim.world.Trip;
import shingo.vehicle.VehicleState;

class GridWorldTest {
  private static final double LIMIT_MPS = 40 / 3.6;

  private static Grid grid(int size, double spacingM, int lanes, double pocketM, boolean left) {
    return Grid.of(
        new GridLayout(
            1,
            size,
            spacingM,
            200,
            lanes,
            lanes,
            pocketM,
            LIMIT_MPS,
            left,
            List.of(GridLayout.Way.BOTH),
            List.of(GridLayout.Way.BOTH),
            90,
            3,
            3,
            5,
            0.5));
  }

  /** Vehicles on the named roads, one every two seconds. */
  private static List<Departure> cars(Grid grid, int firstNumber, int count, String... roads) {
    List<String> names = grid.map().roads().stream().map(Road::name).toList();
    int[] route = Arrays.stream(roads).mapToInt(names::indexOf).toArray();
    return IntStream.range(0, count)
        .mapToObj(i -> new Departure(firstNumber + i, i * 2000L, VehicleClass.PETROL, route))
        .toList();
  }

  private static GridWorld world(Grid grid, List<Departure> some, List<Departure> more) {
    return new GridWorld(
        grid,
        Stream.concat(some.stream(), more.stream())
            .sorted(Comparator.comparingLong(Departure::timeMs))
            .iterator(),
        200_000,
        200);
  }

  /**
   * Shows one step of the fixed plan at each signal: 0 is green for rows, 1 their amber, 2 all red.
   */
  private static void run(GridWorld world, Grid grid, double untilSeconds, int... steps) {
    for (int signal = 0; signal < steps.length; signal++) {
      world.show(signal, grid.map().signal(signal).program().step(steps[signal]).lights());
    }
    while (world.nowMs() < untilSeconds * 1000 && !world.over()) {
      world.step();
    }
  }

  private static Trip trip(Outcome outcome, int vehicle) {
    return outcome.trips().stream()
        .filter(trip -> trip.vehicle().equals(Integer.toString(vehicle)))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCarOnAFreeRoadLosesNothingAndEmitsWhatTheFormulaSays() {
    Grid grid = grid(1, 200, 1, 0, true);
    GridWorld world = world(grid, cars(grid, 0, 1, "west0-r0c0", "r0c0-east0"), List.of());
    run(world, grid, 100, 0);
    Trip trip = trip(world.finish(), 0);
    assertThat(trip.delaySeconds()).isCloseTo(0, within(1e-6));
    assertThat(trip.travelSeconds()).isCloseTo(395.5 / LIMIT_MPS, within(0.21));
    assertThat(trip.co2Grams()).isCloseTo(1.985 * trip.travelSeconds(), within(0.05));
  }

  /** The line is reached at 17 s, and 20.6 m or 1.9 s is what a driver needs to stop. */
  @ParameterizedTest
  @CsvSource({"14,1", "16,0"})
  void atAmberADriverStopsIfThatIsComfortable(double amberSeconds, int stops) {
    Grid grid = grid(1, 200, 1, 0, true);
    GridWorld world = world(grid, cars(grid, 0, 1, "west0-r0c0", "r0c0-east0"), List.of());
    run(world, grid, amberSeconds, 0);
    run(world, grid, amberSeconds + 3, 1);
    run(world, grid, 60, 2);
    run(world, grid, 200, 0);
    assertThat(trip(world.finish(), 0).stops()).isEqualTo(stops);
  }

  @Test
  void aQueueLeavesWithATextbookSaturationFlowAndStartUpLoss() {
    Grid grid = grid(1, 200, 1, 0, true);
    GridWorld world = world(grid, cars(grid, 0, 20, "west0-r0c0", "r0c0-east0"), List.of());
    run(world, grid, 100, 2);
    // As in the field, a vehicle counts when its rear has passed the line.
    double lineM = 200 - grid.layout().stopLineM();
    Map<Integer, Double> crossed = new HashMap<>();
    while (crossed.size() < 20) {
      run(world, grid, world.nowMs() / 1000.0 + 0.1, 0);
      world.vehicles().stream()
          .filter(car -> car.x() - car.lengthM() > lineM)
          .forEach(car -> crossed.putIfAbsent(car.vehicle(), world.nowMs() / 1000.0 - 100));
    }
    // The Highway Capacity Manual takes the headway from the fifth vehicle on, and gives 1750 to
    // 1900 an hour and a loss of about 2 s.
    double headwaySeconds = (crossed.get(19) - crossed.get(3)) / 16;
    assertThat(3600 / headwaySeconds).isBetween(1700.0, 2000.0);
    assertThat(crossed.get(3) - 4 * headwaySeconds).isBetween(1.0, 3.0);
  }

  @Test
  void aTurnDoesNotWaitForOncomingTrafficThatHasNoRoomToGo() {
    Grid grid = grid(2, 70, 1, 0, true);
    var turns = cars(grid, 99, 1, "east0-r0c1", "r0c1-r0c0", "r0c0-north0");
    GridWorld world =
        world(grid, cars(grid, 0, 20, "west0-r0c0", "r0c0-r0c1", "r0c1-east0"), turns);
    // The turn is let through to the first junction while the road the other way fills up.
    run(world, grid, 1, 2, 2);
    Lights inwards = new Lights(only(grid, 1, "east0-r0c1"));
    world.show(1, inwards);
    run(world, grid, 100, 0);
    Outcome outcome = world.finish();
    assertThat(trip(outcome, 99).arrived()).isTrue();
    assertThat(trip(outcome, 0).arrived()).isFalse();
  }

  @Test
  void aTurnThatHasStoodForLongGoesBeforeTheOncomingQueue() {
    for (int redSeconds : new int[] {60, 120}) {
      Grid grid = grid(1, 200, 1, 0, true);
      GridWorld world =
          world(
              grid,
              cars(grid, 0, 15, "east0-r0c0", "r0c0-west0"),
              cars(grid, 99, 1, "west0-r0c0", "r0c0-south0"));
      run(world, grid, redSeconds, 2);
      run(world, grid, 300, 0);
      Outcome outcome = world.finish();
      assertThat(trip(outcome, 99).waitSeconds() < trip(outcome, 0).waitSeconds())
          .isEqualTo(redSeconds == 120);
      assertThat(outcome.collisions()).isZero();
    }
  }

  /** Green for one approach of a signal. */
  private static String only(Grid grid, int signal, String road) {
    return Arrays.stream(grid.map().signal(signal).approaches())
        .mapToObj(from -> grid.map().road(from).name().equals(road) ? "G" : "r")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({"true,south0,north0", "false,north0,south0"})
  void onlyATurnAcrossTrafficWaitsForTheOncomingStream(
      boolean drivesOnLeft, String across, String with) {
    Grid grid = grid(1, 200, 1, 0, drivesOnLeft);
    for (String exit : List.of(across, with)) {
      GridWorld world =
          world(
              grid,
              cars(grid, 0, 15, "east0-r0c0", "r0c0-west0"),
              cars(grid, 99, 1, "west0-r0c0", "r0c0-" + exit));
      run(world, grid, 200, 0);
      Outcome outcome = world.finish();
      assertThat(trip(outcome, 99).waitSeconds() > 20).isEqualTo(exit.equals(across));
      assertThat(trip(outcome, 14).stops() + outcome.collisions()).isZero();
    }
  }

  @Test
  void aPocketLetsTrafficPassAWaitingTurn() {
    for (double pocketM : new double[] {0, 30}) {
      Grid grid = grid(1, 200, 1, pocketM, true);
      Function<String, List<String>> in =
          end ->
              pocketM == 0
                  ? List.of(end + "-r0c0")
                  : List.of(end + "-" + end + ".r0c0", end + ".r0c0-r0c0");
      BiFunction<String, String, String[]> route =
          (from, to) ->
              Stream.concat(in.apply(from).stream(), Stream.of("r0c0-" + to))
                  .toArray(String[]::new);
      GridWorld world =
          world(
              grid,
              cars(grid, 0, 15, route.apply("east0", "west0")),
              List.of(
                  cars(grid, 98, 1, route.apply("west0", "south0")).get(0),
                  cars(grid, 97, 3, route.apply("west0", "east0")).get(2)));
      run(world, grid, 200, 0);
      assertThat(trip(world.finish(), 99).stops()).isEqualTo(pocketM == 0 ? 1 : 0);
    }
  }

  @Test
  void aFullRoadBlocksTheJunctionUpstreamAndThenTheEntry() {
    Grid grid = grid(2, 70, 1, 0, true);
    GridWorld world =
        world(grid, cars(grid, 0, 60, "west0-r0c0", "r0c0-r0c1", "r0c1-east0"), List.of());
    run(world, grid, 200, 0, 2);
    assertThat(world.vehicles().stream().filter(car -> car.routeIndex() == 1).count())
        .isBetween(7L, 8L);
    assertThat(world.vehicles())
        .noneMatch(car -> Math.abs(car.x() - 200) < 7)
        .hasSizeBetween(34, 37);
    run(world, grid, 1000, 0, 0);
    Trip last = trip(world.finish(), 59);
    assertThat(last.arrived()).isTrue();
    assertThat(last.entrySeconds()).isGreaterThan(100).isLessThan(last.delaySeconds());
  }

  static Grid anyGrid(SplittableRandom random) {
    List<GridLayout.Way> ways = List.of(GridLayout.Way.values());
    return Grid.of(
        new GridLayout(
            random.nextInt(1, 4),
            random.nextInt(1, 4),
            random.nextInt(140, 250),
            200,
            random.nextInt(1, 4),
            random.nextInt(1, 4),
            random.nextInt(3) * 20,
            random.nextInt(30, 61) / 3.6,
            random.nextBoolean(),
            List.of(ways.get(random.nextInt(3)), ways.get(0)),
            List.of(ways.get(0), ways.get(random.nextInt(3))),
            60,
            3,
            random.nextInt(4),
            5,
            0.5));
  }

  @Property(tries = 25, seed = "6")
  void onAnyGridEverybodyArrivesUnharmedAndWithinTheLimits(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Grid grid = anyGrid(random);
    var demand =
        new GridDemand(random.nextInt(100, 700), 0.5, 300_000, List.of(), 0.2, 0.2, 0.1, 0.1, 0);
    long stepMs = new long[] {100, 200, 500, 1000}[random.nextInt(4)];
    var world = new GridWorld(grid, demand.departures(grid, seed), demand.durationMs(), stepMs);
    Map<Integer, Double> speedsMps = new HashMap<>();
    double fastestMps2 = 0;
    while (!world.over()) {
      grid.map()
          .signals()
          .forEach(
              signal ->
                  world.show(
                      signal.id(),
                      signal.program().step(signal.program().at(world.nowMs()).step()).lights()));
      world.step();
      for (VehicleState car : world.vehicles()) {
        fastestMps2 =
            Math.max(
                fastestMps2,
                (car.speedMps() - speedsMps.getOrDefault(car.vehicle(), car.speedMps()))
                    * 1000
                    / stepMs);
        speedsMps.put(car.vehicle(), car.speedMps());
      }
    }
    Outcome outcome = world.finish();
    assertThat(outcome.collisions())
        .as("collisions on %s, step %d", grid.layout(), stepMs)
        .isZero();
    assertThat(outcome.trips().stream().filter(trip -> !trip.arrived()).count())
        .as("unfinished on %s, step %d", grid.layout(), stepMs)
        .isZero();
    assertThat(fastestMps2).isBetween(1.0, 1.4001);
  }

  @Test
  void vehiclesThatOverlapOrShareAConflictAreCountedOnce() {
    Grid grid = grid(1, 200, 1, 0, true);
    var network = new FlatNetwork(grid.map());
    var vehicles = new VehicleSlots(network);
    var collisions = new Collisions(network, vehicles);
    List<Departure> cars = new ArrayList<>(cars(grid, 0, 2, "west0-r0c0", "r0c0-east0"));
    cars.addAll(cars(grid, 2, 1, "north0-r0c0", "r0c0-south0"));
    cars.forEach(who -> vehicles.add(who, 0, grid.map().road(who.route()[0]).firstLane(), 0, 0));
    collisions.moved(1);
    collisions.moved(1);
    assertThat(collisions.count()).isEqualTo(1);
    for (int slot : new int[] {0, 2}) {
      vehicles.moveOn(slot);
      collisions.entered(slot);
    }
    assertThat(collisions.count()).isEqualTo(2);
  }

  @Test
  void demandFollowsItsFlowItsProfileAndItsShares() {
    Grid grid = grid(1, 200, 1, 0, true);
    var demand =
        new GridDemand(
            1000,
            0.8,
            7_200_000,
            List.of(new GridDemand.Period(3_600_000, 0.5)),
            0.1,
            0.3,
            0.1,
            0.01,
            0);
    List<Departure> all = new ArrayList<>();
    demand.departures(grid, 1).forEachRemaining(all::add);
    ToDoubleFunction<Predicate<Departure>> share =
        test -> (double) all.stream().filter(test).count() / all.size();
    assertThat((double) all.size()).isCloseTo(6000, withinPercentage(4));
    assertThat(all).isSortedAccordingTo(Comparator.comparingLong(Departure::timeMs));
    assertThat(share.applyAsDouble(who -> who.timeMs() < 3_600_000))
        .isCloseTo(2.0 / 3, within(0.02));
    assertThat(
            share.applyAsDouble(
                who -> grid.map().road(who.route()[0]).name().matches("(west|east).*")))
        .isCloseTo(0.8, within(0.02));
    assertThat(share.applyAsDouble(who -> who.vehicleClass() == VehicleClass.DIESEL))
        .isCloseTo(0.1, within(0.02));
    assertThat(
            share.applyAsDouble(
                who ->
                    grid.map()
                            .between(
                                grid.map().road(who.route()[0]).firstLane(),
                                who.route()[1],
                                who.vehicleClass())
                            .turn()
                        == Turn.RIGHT))
        .isCloseTo(0.3, within(0.02));
  }
}
