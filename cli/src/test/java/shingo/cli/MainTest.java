package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.sumo.SumoConfig;
import shingo.testing.Slow;

class MainTest {
  private static final List<String> RESULT_KEYS =
      List.of(
          "vehicles",
          "unfinished",
          "co2_g",
          "delay_s",
          "travel_time_s",
          "stops",
          "wait_p99_s",
          "wait_max_s",
          "safety_violations",
          "agent_failures",
          "overruled",
          "arrivals_on_green",
          "collisions",
          "messages_sent",
          "messages_lost",
          "plan_p99_ms",
          "vehicle_updates",
          "simulated_s",
          "wall_s",
          "trace_hash");

  @TempDir Path folder;

  private Invocation shingo(String line) {
    return Invocation.of(folder, line);
  }

  @Test
  void runShowsTheSavingAgainstTheFixedPlan() {
    Invocation ran = shingo("run --duration 300 --explain");
    assertThat(ran.status()).isZero();
    assertThat(ran.out())
        .startsWith("grid:3x3")
        .containsPattern("cop against the fixed plan: \\d+\\.\\d % less CO2")
        .contains("queue leaving");
    assertThat(ran.err()).isEmpty();
  }

  @Test
  void runWritesTheResultThatItPrints() throws IOException {
    Invocation ran = shingo("run grid:1x2 --duration 120 --json --out DIR/new");
    assertThat(ran.status()).isZero();
    assertThat(ran.json().fieldNames()).toIterable().containsAll(RESULT_KEYS);
    assertThat(folder.resolve("new/result.json")).hasContent(ran.out());
    assertThat(Files.readAllLines(folder.resolve("new/trips.csv")))
        .hasSize(ran.json().get("vehicles").asInt() + 1);
    assertThat(folder.resolve("new").toFile().list())
        .containsExactlyInAnyOrder(
            "report.html",
            "result.json",
            "trips.csv",
            "baseline-trips.csv",
            "signals.csv",
            "approaches.csv");
  }

  @Test
  void compareGivesEachControllersMeanAndInterval() throws IOException {
    JsonNode json =
        shingo("compare grid:1x1 --duration 120 --controllers fixed,cop --seeds 1,2 --json").json();
    assertThat(json.get("controllers").fieldNames()).toIterable().containsExactly("fixed", "cop");
    assertThat(json.at("/controllers/cop").fieldNames()).toIterable().containsAll(RESULT_KEYS);
    assertThat(json.at("/controllers/cop/ci95/co2_g").asDouble()).isPositive();
  }

  @Test
  void aSweepOfLossEndsAtTheFixedPlan() throws IOException {
    JsonNode json =
        shingo("compare grid:1x2 --duration 300 --seeds 1 --sweep loss=0:1:0.5 --json").json();
    assertThat(json.get("sweep"))
        .extracting(step -> step.get("value").asDouble())
        .containsExactly(0.0, 0.5, 1.0);
    assertThat(json.at("/sweep/0/controllers/cop/co2_g").asDouble())
        .isLessThan(json.at("/sweep/2/controllers/cop/co2_g").asDouble());
    assertThat(json.at("/sweep/2/controllers/cop/trace_hash"))
        .isEqualTo(json.at("/sweep/2/controllers/fixed/trace_hash"));
  }

  @Test
  void chaosCountsItsRunsAndFailures() throws IOException {
    JsonNode json = shingo("chaos grid:1x2 --runs 2 --json").json();
    assertThat(List.of("runs", "failures", "safety_violations"))
        .extracting(key -> json.get(key).asInt())
        .containsExactly(2, 0, 0);
  }

  @Test
  void exportWritesAScenarioThatReadsBack() {
    Invocation ran = shingo("export grid:2x3 --duration 60 --to DIR");
    assertThat(ran.status()).isZero();
    assertThat(SumoConfig.read(Path.of(ran.out().strip())).readMap().signals()).hasSize(6);
  }

  @Test
  @Slow
  void reproduceRunsEveryCaseOfThePaper() throws IOException {
    JsonNode json = shingo("reproduce emission-cop --duration 15 --seeds 1 --json").json();
    assertThat(json.get("experiments"))
        .extracting(experiment -> experiment.get("cases").size())
        .containsExactly(4, 4, 5, 7);
    assertThat(json.at("/findings/4/paper").asText()).isEqualTo("80 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run DIR/none.conf|none.conf: no such file",
        "run DIR/none.sumocfg|none.sumocfg: no such file",
        "run grid:3|not a scenario",
        "run grid:0x3|grid:0x3: grid.rows is 0",
        "run --loss 1.5|--loss: radio.loss is 1.5",
        "run --flow NaN|--flow: demand.flow is NaN",
        "run --controller best|Choose from cop,",
        "run --without all|Choose from blocking,",
        "run --traci 127.0.0.1:1|needs a .sumocfg",
        "run DIR/a.sumocfg --traci 8813|Give HOST:PORT",
        "run DIR/a.sumocfg --flow 1|--flow is for grids",
        "run --threads 0|from 1 to 256",
        "run --sed 1|Unknown option",
        "compare --seeds 1,1|each only once",
        "compare --sweep loss|Give NAME=A,B,C",
        "compare --sweep loss=0:1:0|STEP is above 0",
        "compare --sweep loss=0:1:0.0001|at most 101",
        "compare --sweep loss=0,2|--sweep: radio.loss is 2",
        "compare --sweep luck=1,2|no setting luck",
        "compare --sweep loss=0,1 --loss 0.5|both set radio.loss",
        "compare --sweep loss=0,1 --sweep radio.loss=0.5|names radio.loss twice",
        "compare --sweep loss=0 --sweep flow=1 --sweep range=50|Give one or two",
        "compare --sweep loss=0:1:0.01 --sweep equipped=0:1:0.1|1111 pairs",
        "chaos --runs 0|from 1 to",
        "chaos grid:1x1 --runs 1 --duration 1|Give the demand more time",
        "run --fault kind=loss|--fault:1: this entry of faults needs kind and share",
        "run --faults DIR/none.conf|none.conf: no such file",
        "run --nodes 0|from 1 to 32",
        "run --nodes 2 --join|Leave one out",
        "run --tls DIR|--tls goes with --join",
        "run --join 25520|is not a list of HOST:PORT",
        "export|Missing required option",
        "reproduce nothing|Choose from emission-cop"
      })
  void badInputGivesOneMessageAndWritesNothing(String line, String cause) {
    Invocation ran = shingo(line + (line.startsWith("export") ? "" : " --out DIR/out"));
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).startsWith("shingo: ").contains(cause).hasLineCount(1);
    assertThat(ran.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cluster --port 65535|from 0 to 65533",
        "cluster --port 0 --http-port BUSY|Give another --http-port",
        "node --port BUSY|Give another --host or --port",
        "node --config DIR/none.conf|none.conf: no such file",
        "node --tls DIR|cert.pem: no such file",
        "certs a:1 --to DIR|Give no port",
        "certs a A --to DIR|each only once"
      })
  void aClusterThatCannotStartGivesOneMessage(String line, String cause) throws IOException {
    try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Invocation ran = shingo(line.replace("BUSY", "" + busy.getLocalPort()));
      assertThat(ran.status()).isEqualTo(2);
      assertThat(ran.err()).startsWith("shingo: ").contains(cause).hasLineCount(1);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderThatCannotBeWrittenIsRefusedBeforeTheRun() throws IOException {
    Files.writeString(folder.resolve("file"), "kept");
    Invocation ran = shingo("run --out DIR/file/out");
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains("is a file");
  }
}
