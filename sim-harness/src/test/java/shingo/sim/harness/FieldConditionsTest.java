package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.files.memory.MemoryFolder;
import shingo.files.settings.Flag;
import shingo.road.emission.VehicleClass;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.world.Trip;
import shingo.testing.Slow;

/** Control with few radios, faulty detectors, a memory, priority and more traffic than fits. */
class FieldConditionsTest {
  private static final Simulator SIMULATOR = new Simulator(2);

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  private static Scenario grid(String size, Map<String, Object> settings, String... faults) {
    List<Flag> flags = new ArrayList<>(List.of(Faults.flag(null, List.of(faults))));
    Map<String, Object> all = new TreeMap<>(Map.of("demand.duration-s", 900));
    all.putAll(settings);
    all.forEach((name, value) -> flags.add(new Flag("test", name, value)));
    return Scenarios.load("grid:" + size, flags, null);
  }

  private static RunResult run(Scenario scenario, String controller, long seed) {
    return SIMULATOR.run(
        new RunSpec(scenario, Controllers.named(controller), seed, false), share -> {});
  }

  private static double figure(Scenario scenario, String controller, Figure figure) {
    return run(scenario, controller, 1).figures().get(figure);
  }

  @Test
  void oneRadioInTenBeatsThePlanAndStarvesNobody() {
    Scenario scenario = grid("1x2", Map.of("radio.equipped", 0.1, "radio.intent", false));
    RunResult cop = run(scenario, "cop", 1);

    assertThat(cop.figures().get(Figure.DELAY))
        .isLessThan(0.95 * figure(scenario, "fixed", Figure.DELAY));
    assertThat(cop.figures().get(Figure.WAIT_MAX)).isLessThan(150);
  }

  @Test
  void withNoEvidenceThePlanRunsUnchanged() {
    Scenario scenario = grid("1x1", Map.of("radio.equipped", 0));

    assertThat(run(scenario, "cop", 1).traceHash())
        .isEqualTo(run(scenario, "fixed", 1).traceHash());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stuck-on", "stuck-off"})
  void stuckDetectorsPutEveryStageOnRecall(String kind) {
    Map<String, Object> settings = Map.of("radio.equipped", 0, "control.detectors", true);
    RunResult faulty = run(grid("1x1", settings, "kind=" + kind + ", from-s=300"), "cop", 1);

    assertThat(faulty.traceHash()).isNotEqualTo(run(grid("1x1", settings), "cop", 1).traceHash());
    assertThat(faulty.figures().get(Figure.UNFINISHED)).isZero();
    assertThat(faulty.figures().get(Figure.WAIT_MAX)).isLessThan(240);
    assertThatThrownBy(() -> grid("1x1", Map.of(), "kind=" + kind))
        .hasMessageContaining("--detectors");
  }

  @Test
  void anAgentWithAMemoryPlansFromItsFirstSecond(@TempDir Path folder) {
    Scenario scenario = grid("1x1", Map.of("radio.equipped", 0.05));
    for (long seed = 11; seed <= 13; seed++) {
      run(scenario.with(MemoryFolder.open(folder, warning -> {})), "cop", seed);
    }
    Scenario remembering = scenario.with(MemoryFolder.readOnly(folder));

    assertThat(figure(scenario, "cop", Figure.FALLBACK_SHARE)).isGreaterThan(0.2);
    assertThat(figure(remembering, "cop", Figure.FALLBACK_SHARE)).isLessThan(0.05);
    assertThat(run(remembering, "cop", 1).traceHash())
        .isEqualTo(run(remembering, "cop", 1).traceHash());
  }

  @Test
  void priorityCutsTheDelayOfAmbulances() {
    assertThat(ambulanceDelay("emergency")).isLessThan(0.7 * ambulanceDelay("none"));
  }

  private static double ambulanceDelay(String priority) {
    Scenario scenario =
        grid(
            "1x2",
            Map.of(
                "demand.flow",
                300,
                "demand.fleet.emergency",
                0.03,
                "control.priority",
                List.of(priority)));
    return run(scenario, "cop", 1).trips().stream()
        .filter(trip -> trip.vehicleClass() == VehicleClass.EMERGENCY)
        .mapToDouble(Trip::delaySeconds)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"3x3,700,1200", "4x4,500,1800"})
  @Slow
  void thePriceOfRoomKeepsAnOverloadedGridFromLocking(String size, int flow, int seconds) {
    Scenario overloaded = grid(size, Map.of("demand.flow", flow, "demand.duration-s", seconds));

    assertThat(figure(overloaded, "fixed", Figure.UNFINISHED)).isGreaterThan(1000);
    assertThat(figure(overloaded, "cop", Figure.UNFINISHED)).isZero();
  }

  @Test
  @Slow
  void aMemoryOfFullRadiosDoesNoHarmWhenFewAreLeft(@TempDir Path folder) {
    Map<String, Object> busy = Map.of("demand.flow", 300, "demand.duration-s", 1800);
    run(grid("2x2", busy).with(MemoryFolder.open(folder, warning -> {})), "cop", 11);
    Scenario few =
        grid("2x2", Map.of("demand.flow", 300, "demand.duration-s", 1800, "radio.equipped", 0.1));

    assertThat(mean(few.with(MemoryFolder.readOnly(folder)), Figure.DELAY))
        .isLessThan(1.1 * mean(few, Figure.DELAY));
  }

  /** Over three seeds, since chance moves one run with few radios by a tenth. */
  private static double mean(Scenario scenario, Figure figure) {
    return mean(scenario, figure, 3);
  }

  private static double mean(Scenario scenario, Figure figure, int seeds) {
    return LongStream.rangeClosed(1, seeds)
        .mapToDouble(seed -> run(scenario, "cop", seed).figures().get(figure))
        .average()
        .orElseThrow();
  }

  @Test
  @Slow
  void theObjectiveActsWithFewRadios() {
    assertThat(stopsWithFewRadios("co2")).isLessThan(0.97 * stopsWithFewRadios("delay"));
  }

  /** Chance moves one run's stops by as much as the objective does, so this takes ten seeds. */
  private static double stopsWithFewRadios(String objective) {
    Map<String, Object> few =
        Map.of("radio.equipped", 0.25, "demand.duration-s", 3600, "control.objective", objective);
    return mean(grid("1x2", few), Figure.STOPS, 10);
  }

  @Test
  @Slow
  void twoLightSignalsKeepNoCommonCycleThatCostsThemMoreThanItsWaveSaves() {
    Map<String, Object> few =
        new TreeMap<>(Map.of("radio.equipped", 0.25, "demand.duration-s", 3600));
    double delay = mean(grid("1x2", few), Figure.DELAY);
    few.put("control.without", List.of("coordination"));

    assertThat(delay).isLessThan(1.03 * mean(grid("1x2", few), Figure.DELAY));
  }

  @Test
  void fewRadiosLeaveAGoodPlanAlone() {
    Scenario busy = grid("2x2", Map.of("demand.flow", 300, "radio.equipped", 0.03));

    assertThat(figure(busy, "cop", Figure.FALLBACK_SHARE)).isGreaterThan(0.8);
  }

  @Test
  void withoutTheOrderNoRanksAreSent() {
    Scenario unordered = grid("1x2", Map.of("control.without", List.of("order")));
    assertThat(figure(unordered, "cop", Figure.BACKHAUL_MESSAGES))
        .isLessThan(figure(grid("1x2", Map.of()), "cop", Figure.BACKHAUL_MESSAGES) - 1000);
  }
}
