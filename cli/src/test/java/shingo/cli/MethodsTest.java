package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.sim.traci.SumoCommand;
import shingo.testing.Slow;

/** The commands of the published methods. */
class MethodsTest {
  private static final String SHORT_GRID =
      "version = 1, step-s = 1, grid { rows = 3, columns = 4 }, demand.duration-s = 300";

  @TempDir Path folder;

  private Invocation run(String line) {
    return Invocation.of(folder, line);
  }

  @Test
  void theWastedGreenPapersValuesComeOut() throws IOException {
    JsonNode findings =
        run("reproduce wasted-green --seeds 1 --duration 60 --json").json().get("findings");
    assertThat(findings.valueStream().map(one -> one.get("value").asInt()))
        .containsExactly(560, 7, 17, 28, 7, 270);
  }

  @Test
  void theExampleTableHasThePapersSeventeenStages() throws IOException {
    assertThat(run("stages ../examples/crossroads.csv --json").json().get("stages")).hasSize(17);
    assertThat(run("stages ../examples/crossroads.csv --full").out())
        .endsWith("AB AC AD CD CA CB\nBC BD BA DA DB DC\n");
  }

  @Test
  void aJunctionOfASumoMapHasItsProgramsStagesAmongItsOwn() throws IOException {
    run("export grid:1x2 --to DIR");
    String line = "stages DIR/scenario.net.xml --signal r0c1 --heads approach --json";
    JsonNode stages = run(line).json().get("stages");
    assertThat(stages).hasSize(7);
    assertThat(
            stages
                .valueStream()
                .filter(one -> one.get("in_program").asBoolean())
                .map(one -> one.get("lights").asText()))
        .contains("GGgrrrGGgrrr", "rrrGGgrrrGGg");
    assertThat(run(line + " --protected").json().get("feasible").asInt()).isEqualTo(5);
  }

  @Test
  void wishHasLessDelayThanActuatedAndWastesLessGreenThanFixed() throws IOException {
    JsonNode means =
        run("compare grid:2x2 --duration 900 --seeds 1 --controllers wish,actuated,fixed --json")
            .json()
            .get("controllers");
    assertThat(means.at("/wish/delay_s").asDouble())
        .isStrictlyBetween(0.0, means.at("/actuated/delay_s").asDouble());
    assertThat(means.at("/wish/wasted_green_s").asDouble())
        .isStrictlyBetween(0.0, means.at("/fixed/wasted_green_s").asDouble() / 4);
  }

  @Test
  @Slow
  void aLoopThatIsFoundCanBeNamedAndItsLapIsWholeCycles() throws IOException {
    Files.writeString(folder.resolve("short.conf"), SHORT_GRID);
    JsonNode found = run("waves DIR/short.conf --find 1 --json").json();
    double cycles = found.at("/waves/0/time_s").asDouble() / found.get("cycle_s").asInt();
    assertThat(cycles).isCloseTo(Math.rint(cycles), within(1e-3));
    assertThat(
            run("waves DIR/short.conf --json --to DIR/plans.xml --wave-cycle "
                    + found.get("cycle_s")
                    + " --loop "
                    + found.at("/waves/0/through").asText())
                .json()
                .get("waves"))
        .isEqualTo(found.get("waves"));
    assertThat(folder.resolve("plans.xml")).content().contains("<tlLogic");
    assertThat(List.of("waves", "green-swirl"))
        .allMatch(
            name ->
                found.at("/controllers/" + name + "/delay_s").asDouble()
                    < found.at("/controllers/fixed/delay_s").asDouble());
  }

  @Test
  void aLoopThatDoesWorseThanTheOwnPlanIsNotOffered() throws IOException {
    Files.writeString(folder.resolve("short.conf"), SHORT_GRID);
    JsonNode found =
        run("waves DIR/short.conf --find 1 --wave-cycle 280 --to DIR/plans.xml --json").json();
    assertThat(found.get("waves")).isEmpty();
    assertThat(found.get("rejected")).hasSize(1);
    assertThat(folder.resolve("plans.xml")).content().doesNotContain("<tlLogic");
  }

  @Test
  void signalsThatAreTimedOneByOneGetNoWaveFromTheMapAlone() throws IOException {
    run("export grid:1x3 --duration 60 --to DIR");
    Path net = folder.resolve("scenario.net.xml");
    Files.writeString(
        net,
        Files.readString(net)
            .replaceFirst("offset=\"0\"", "offset=\"18\"")
            .replaceFirst("offset=\"0\"", "offset=\"36\""));
    assertThat(run("waves DIR/scenario.sumocfg").out()).contains("Shingo found no wave");
    assumeTrue(SumoCommand.program("sumo").isPresent(), "SUMO is not installed");
    JsonNode wave = run("run DIR/scenario.sumocfg --controller green-wave --json").json();
    assertThat(wave.get("warnings").toString()).contains("Shingo found no wave");
    assertThat(wave.get("delay_s"))
        .isEqualTo(run("run DIR/scenario.sumocfg --controller fixed --json").json().get("delay_s"));
  }

  @Test
  void routesAreWrittenForRunAndNeverOverTheirSource() throws IOException {
    JsonNode routed =
        run("route grid:2x2 --duration 120 --rounds 2 --to DIR/r.xml --out DIR --json").json();
    assertThat(
            run("run grid:2x2 --duration 120 --controller fixed --routes DIR/r.xml --json")
                .json()
                .get("trace_hash"))
        .isEqualTo(routed.get("trace_hash"));
    assertThat(routed.get("own_travel_time_s"))
        .isEqualTo(
            run("run grid:2x2 --duration 120 --controller fixed --json")
                .json()
                .get("travel_time_s"));
    assertThat(run("route grid:2x2 --routes DIR/r.xml --to DIR/r.xml").err())
        .contains("r.xml: this is one of the inputs");
  }

  @Test
  @Slow
  void ourArrivalTimesBeatThePublishedOnesWhichBeatDistance() throws IOException {
    double[] shares =
        run("reproduce eta --duration 2200 --json")
            .json()
            .get("findings")
            .valueStream()
            .mapToDouble(one -> one.get("value").asDouble())
            .toArray();
    assertThat(shares).isSorted();
    assertThat(shares[2]).isGreaterThan(70);
  }

  @Test
  @Slow
  void underCopTheFirstWaitIsTheAgentsOwnForecast() throws IOException {
    JsonNode eta =
        run("eta grid:1x3 --route west0,east0 --depart 0:10:10 --learn 700 --controller cop --flow 300 --json")
            .json();
    assertThat(eta.get("signals").valueStream().map(one -> one.get("basis").asText()))
        .containsExactly("forecast", "mean", "mean");
    assertThat(run("eta grid:1x3 --route west0,nowhere --depart 1").err())
        .contains("--route names nowhere");
  }

  @Test
  @Slow
  void theJamPapersMarksAreMet() throws IOException {
    List<JsonNode> findings =
        run("reproduce jam-absorption --json").json().get("findings").valueStream().toList();
    assertThat(findings.get(0).get("value").asDouble()).isStrictlyBetween(0.0, 12.3);
    assertThat(findings)
        .filteredOn(one -> one.get("question").asText().endsWith(": hard braking"))
        .hasSize(2)
        .allMatch(one -> one.get("value").asDouble() <= -80);
  }

  @Test
  void theFilesOfASimulatedLaneCanBeAnalysedAsARecord() throws IOException {
    int vehicles = run("jam --duration 600 --out DIR --json").json().get("vehicles").asInt();
    JsonNode analysis =
        run("jam --upstream DIR/upstream.csv --downstream DIR/downstream.csv --probes DIR/probes.csv --out DIR/again --json")
            .json();
    assertThat(List.of(analysis.get("vehicles").asInt(), analysis.get("probes").asInt()))
        .containsExactly(vehicles, 8);
    assertThat(analysis.at("/waves/0/acts").asBoolean()).isTrue();
    assertThat(Files.readAllLines(folder.resolve("again/trajectories.csv")))
        .hasSize(1 + 51 * vehicles);
    assertThat(folder.resolve("again/time-space.svg")).content().startsWith("<svg");
    assertThat(run("jam --upstream DIR/upstream.csv --downstream DIR/upstream.csv").err())
        .contains("upstream.csv: it has the same pulses as");
  }
}
