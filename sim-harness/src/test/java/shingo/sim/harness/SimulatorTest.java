package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerFailedException;
import shingo.agent.control.ControllerKind;
import shingo.files.input.RunFailedException;
import shingo.files.settings.Flag;
import shingo.road.Road;
import shingo.road.emission.VehicleClass;
import shingo.road.grid.Grid;
import shingo.sim.micro.Departure;
import shingo.sim.micro.GridWorld;
import shingo.sim.result.DelayLedger;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.world.Trip;
import shingo.testing.Slow;

/** Whole runs in the built-in world, with real actors. */
class SimulatorTest {
  private static final Simulator SIMULATOR = new Simulator(2);

  /** One seed gives one result, so tests share the long runs. */
  private static final Map<List<Object>, Figures> HOURS = new HashMap<>();

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  /** Settings are given as "key=value". */
  private static Scenario scenario(String grid, String... settings) {
    return Scenarios.load(
        grid,
        Stream.concat(Stream.of("demand.duration-s=900"), Arrays.stream(settings))
            .map(setting -> setting.split("=", -1))
            .map(
                parts ->
                    new Flag(
                        "test",
                        parts[0],
                        parts[0].equals("control.without") ? List.of(parts[1]) : parts[1]))
            .toList(),
        null);
  }

  private static RunResult run(Scenario scenario, String controller) {
    return SIMULATOR.run(
        new RunSpec(scenario, Controllers.named(controller), 1, false), share -> {});
  }

  private static Figures anHour(String controller, long seed, String... settings) {
    String[] all =
        Stream.concat(Stream.of("demand.duration-s=3600"), Arrays.stream(settings))
            .toArray(String[]::new);
    return HOURS.computeIfAbsent(
        List.of(controller, seed, List.of(settings)),
        unused ->
            SIMULATOR
                .run(
                    new RunSpec(
                        scenario("grid:2x2", all), Controllers.named(controller), seed, false),
                    share -> {})
                .figures());
  }

  /** Of an hour's traffic: in a quarter of that, chance moves the delay by a tenth. */
  private static double figure(Figure figure, String controller, String... settings) {
    Figures figures = anHour(controller, 1, settings);
    assertThat(
            figures.get(Figure.SAFETY_VIOLATIONS)
                + figures.get(Figure.COLLISIONS)
                + figures.get(Figure.UNFINISHED))
        .isZero();
    return figures.get(figure);
  }

  /** The scenario's map and conditions, with only these vehicles. */
  private static Scenario with(Scenario scenario, List<Departure> departures) {
    Grid grid = ((Scenario.OnGrid) scenario.source()).grid();
    return new Scenario(
        "scripted",
        scenario.map(),
        seed -> new GridWorld(grid, departures.iterator(), 600_000, 200),
        scenario.conditions());
  }

  private static Departure car(Scenario scenario, int number, double seconds, String... roads) {
    List<String> names = scenario.map().roads().stream().map(Road::name).toList();
    return new Departure(
        number,
        Math.round(seconds * 1000),
        VehicleClass.PETROL,
        Arrays.stream(roads).mapToInt(names::indexOf).toArray());
  }

  @Test
  @Slow
  void theRollingPlannerBeatsThePublishedOneWhichBeatsBothFixedPlans() {
    List<RunSpec> specs = new ArrayList<>();
    Scenario scenario = scenario("grid:2x5", "demand.duration-s=1800");
    Stream.of("cop", "cop-cycle", "fixed", "alternate")
        .forEach(name -> specs.add(new RunSpec(scenario, Controllers.named(name), 1, false)));
    List<Figures> runs =
        SIMULATOR.runAll(specs, share -> {}).stream().map(RunResult::figures).toList();
    assertThat(runs.get(0).get(Figure.CO2)).isLessThan(runs.get(1).get(Figure.CO2));
    assertThat(runs.get(1).get(Figure.CO2))
        .isLessThan(runs.get(2).get(Figure.CO2))
        .isLessThan(runs.get(3).get(Figure.CO2));
    assertThat(runs)
        .allMatch(
            run ->
                run.get(Figure.SAFETY_VIOLATIONS)
                        + run.get(Figure.COLLISIONS)
                        + run.get(Figure.UNFINISHED)
                    == 0);
    assertThat(runs.stream().map(run -> run.get(Figure.VEHICLES)).distinct()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.3"})
  @Slow
  void oneSeedGivesOneTraceOnAnyNumberOfThreads(String loss) {
    Scenario scenario =
        scenario(
            "grid:3x3", "demand.duration-s=300", "radio.loss=" + loss, "radio.position-error-m=1");
    var spec = new RunSpec(scenario, Controllers.named("cop"), 7, false);
    try (var one = new Simulator(1);
        var many = new Simulator(8)) {
      RunResult result = one.run(spec, share -> {});
      assertThat(many.run(spec, share -> {}).traceHash()).isEqualTo(result.traceHash());
      assertThat(
              many.run(new RunSpec(scenario, spec.controller(), 8, false), share -> {}).traceHash())
          .isNotEqualTo(result.traceHash());
      assertThat(
              result.figures().get(Figure.MESSAGES_LOST)
                  / result.figures().get(Figure.MESSAGES_SENT))
          .isCloseTo(Double.parseDouble(loss), within(0.01));
    }
  }

  @Test
  void oneSeedGivesOneTraceUnderEveryFaultAtOnce() {
    Flag faults =
        Faults.flag(
            null,
            List.of(
                "kind=burst, good-s=10, bad-s=3",
                "kind=delay, jitter-ms=200",
                "kind=duplicate, share=0.3",
                "kind=reorder, share=0.1",
                "kind=corrupt, share=0.2",
                "kind=partition, direction=out, from-s=80, until-s=120, at=[r0c0]",
                "kind=skew, skew-ms=2000, from-s=91, until-s=133, at=[r0c1]",
                "kind=crash, from-s=102, until-s=117, at=[r1c0]",
                "kind=pause, from-s=103, until-s=118, at=[r1c1]"));
    Scenario scenario =
        Scenarios.load(
            "grid:2x2", List.of(faults, new Flag("test", "demand.duration-s", 200)), null);
    var spec = new RunSpec(scenario, Controllers.named("cop"), 1, false);
    try (var one = new Simulator(1);
        var many = new Simulator(8)) {
      assertThat(many.run(spec, share -> {}).traceHash())
          .isEqualTo(one.run(spec, share -> {}).traceHash())
          .isNotEqualTo(run(scenario.with(List.of()), "cop").traceHash());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind=crash", "kind=pause", "kind=partition, on=radio"})
  void withItsAgentsDownOrDeafAGridRunsItsOwnPlan(String fault) {
    Scenario scenario =
        Scenarios.load(
            "grid:2x2",
            List.of(Faults.flag(null, List.of(fault)), new Flag("test", "demand.duration-s", 200)),
            null);
    assertThat(run(scenario, "cop").traceHash()).isEqualTo(run(scenario, "fixed").traceHash());
  }

  /**
   * The car passes the first junction at 42 s, and is due at the second at 60 s. Its green ends at
   * 39 s.
   */
  @ParameterizedTest
  @CsvSource({"true,0", "false,1"})
  void inThePapersWorkedCaseOnlyTheForecastSavesTheStop(boolean sharing, int stops) {
    Scenario scenario = scenario("grid:1x2", "control.sharing=" + sharing);
    Departure car = car(scenario, 0, 24.4, "west0-r0c0", "r0c0-r0c1", "r0c1-east0");
    assertThat(run(with(scenario, List.of(car)), "cop-cycle").trips().get(0).stops())
        .isEqualTo(stops);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cop", "max-pressure", "actuated"})
  void aLoneCarIsNotKeptPastTheMaximumRedByAnEndlessStream(String controller) {
    Scenario scenario = scenario("grid:1x1", "control.max-red-s=40", "control.without=fairness");
    List<Departure> cars = new ArrayList<>();
    for (int i = 1; i < 300; i++) {
      cars.add(car(scenario, 2 * i, 2.0 * i, "west0-r0c0", "r0c0-east0"));
      cars.add(car(scenario, 2 * i + 1, 2.0 * i, "east0-r0c0", "r0c0-west0"));
      // One may meet a green that is shown on recall, so there are several.
      if (i == 120 || i == 187 || i == 251) {
        cars.add(car(scenario, 1000 + i, 2.0 * i, "north0-r0c0", "r0c0-south0"));
      }
    }
    Trip lone =
        run(with(scenario, cars), controller).trips().stream()
            .filter(trip -> Integer.parseInt(trip.vehicle()) > 1000)
            .max(Comparator.comparingDouble(Trip::waitSeconds))
            .orElseThrow();
    assertThat(lone.waitSeconds()).isBetween(10.0, 40.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio.equipped=0", "radio.loss=1"})
  void anAgentThatHearsNobodyRunsTheMapsOwnPlan(String setting) {
    assertThat(run(scenario("grid:2x2", setting), "cop").traceHash())
        .isEqualTo(run(scenario("grid:2x2"), "fixed").traceHash());
  }

  @ParameterizedTest
  @CsvSource({
    "radio.intent=false,radio.loss=0,0.5",
    "radio.loss=0.3,radio.intent=true,0.5",
    "radio.position-error-m=3,radio.id-life-s=20,0.5",
    "radio.equipped=0.3,radio.loss=0,1.03",
    "radio.equipped=0,control.detectors=true,0.85",
    "radio.equipped=0.05,radio.loss=0,1.03",
    "radio.loss=0.9,radio.intent=true,1.03"
  })
  @Slow
  void underRealConditionsDelayStaysWithinAShareOfTheFixedPlans(
      String one, String other, double share) {
    assertThat(figure(Figure.DELAY, "cop", one, other))
        .isLessThan(share * figure(Figure.DELAY, "fixed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"webster", "actuated", "max-pressure"})
  @Slow
  void anAdaptiveBaselineHasLessDelayThanTheFixedPlan(String controller) {
    assertThat(mean(Figure.DELAY, controller)).isLessThan(0.9 * mean(Figure.DELAY, "fixed"));
  }

  /** Over three seeds, since a gain differs by several points from one to the next. */
  private static double mean(Figure figure, String controller, String... settings) {
    return meanOver(3, figure, controller, settings);
  }

  private static double meanOver(int seeds, Figure figure, String controller, String... settings) {
    double sum = 0;
    for (long seed = 1; seed <= seeds; seed++) {
      Figures figures = anHour(controller, seed, settings);
      assertThat(
              figures.get(Figure.SAFETY_VIOLATIONS)
                  + figures.get(Figure.COLLISIONS)
                  + figures.get(Figure.UNFINISHED))
          .isZero();
      sum += figures.get(figure);
    }
    return sum / seeds;
  }

  /** The gain in delay is about 3 %, with a standard deviation of 4 % from seed to seed. */
  @Test
  @Slow
  void eachObjectiveWinsOnItsOwnMeasure() {
    assertThat(mean(Figure.CO2, "cop"))
        .isLessThan(mean(Figure.CO2, "cop", "control.objective=delay"));
    assertThat(meanOver(12, Figure.DELAY, "cop", "control.objective=delay"))
        .isLessThan(meanOver(12, Figure.DELAY, "cop"));
  }

  @Test
  void theLedgerAccountsForTheDelayAndBlamesTheRed() {
    RunResult run =
        SIMULATOR.run(
            new RunSpec(scenario("grid:2x2"), Controllers.named("fixed"), 1, true), share -> {});
    assertThat(run.delaySources().stream().mapToDouble(DelayLedger.Source::delaySeconds).sum())
        .isCloseTo(run.figures().get(Figure.DELAY), withinPercentage(3));
    assertThat(run.delaySources().get(0).cause()).isEqualTo(DelayLedger.Cause.RED);
  }

  @ParameterizedTest
  @EnumSource(ControllerKind.Needs.class)
  @Timeout(120)
  void aUsersControllerThatFailsEndsTheRunByName(ControllerKind.Needs needs) {
    var broken =
        new ControllerKind(
            "broken",
            needs,
            (site, settings) ->
                situation -> {
                  throw new ControllerFailedException(
                      "broken", site.id(), "is planted.", false, null);
                });
    var spec = new RunSpec(scenario("grid:1x1"), broken, 1, false);
    // An actor's failure and its end are two messages, which can come in either order.
    for (int run = 0; run < 30; run++) {
      assertThatThrownBy(() -> SIMULATOR.run(spec, share -> {}))
          .isInstanceOf(RunFailedException.class)
          .hasMessageContaining("r0c0")
          .hasMessageContaining("planted");
    }
  }
}
