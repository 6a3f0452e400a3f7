package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.testing.Slow;

/** Controllers in real Python processes. */
@Slow
class ExecControllerTest {
  private static final String EXAMPLE = "exec:python3 ../examples/python/back_pressure.py";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Logs each request, and runs a statement at r0c1's fifth second. */
  private static final String SCRIPT =
      """
      import json, os, subprocess, sys, time
      log = open(sys.argv[0] + ".log", "a", buffering=1)
      for line in sys.stdin:
          log.write(line)
          request = json.loads(line)
          answer = {}
          if request["type"] == "hello":
              answer = {"protocol": 1, "beacons": True}
          elif request["type"] == "tick":
              answer = {"stage": 0}
              if request["signal"] == "r0c1" and request["time_s"] == 5:
                  STATEMENT
          print(json.dumps(answer), flush=True)
      log.write('{"type": "saved"}')
      log.close()
      """;

  @TempDir Path folder;

  private String script(String statement) throws IOException {
    Path file = folder.resolve("my controller.py");
    Files.writeString(file, SCRIPT.replace("STATEMENT", statement));
    return "exec:python3 '" + file + "'";
  }

  private List<JsonNode> requests() throws IOException {
    return JSON.readerFor(JsonNode.class)
        .<JsonNode>readValues(Files.readString(folder.resolve("my controller.py.log")))
        .readAll();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "0.9", "0.1", "0", "0 --detectors"})
  void aControllerThatNeverChangesIsOverruledAtEveryShareOfRadios(String share) throws IOException {
    JsonNode result =
        json(
            "run grid:1x1 --duration 900 --flow 60 --max-red 60 --json --equipped "
                + share
                + " --controller",
            script("pass"));

    assertThat(result.get("wait_max_s").asDouble()).isBetween(40.0, 75.0);
    assertThat(result.get("overruled").asInt()).isGreaterThan(5);
    assertThat(result.get("warnings").toString()).contains("overruled");
  }

  /** The line ends with the flag that takes the controller. */
  private static Invocation shingo(String line, String controller) {
    List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
    words.add(controller);
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  private static JsonNode json(String line, String controller) throws IOException {
    Invocation ended = shingo(line, controller);
    assertThat(ended.status()).as(ended.err()).isZero();
    return JSON.readTree(ended.out());
  }

  @AfterEach
  void noProcessIsLeftBehind() {
    await()
        .until(
            () ->
                ProcessHandle.allProcesses()
                    .noneMatch(
                        one -> one.info().commandLine().orElse("").contains(folder.toString())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "time.sleep(600)|gave no answer in 2 s",
        "subprocess.run([sys.executable, '-c', 'import time; time.sleep(600)', sys.argv[0]])|gave no answer",
        "sys.exit(0)|exited with status 0",
        "os.kill(os.getpid(), 9)|exited with status 137",
        "1 / 0|ZeroDivisionError: division by zero",
        "print('queue is', 3)|printed \"queue is 3\", which is not a JSON object",
        "print('x' * 2000000)|a line of more than 1 MiB",
        "answer = {'stage': 2}|from 0 to 1",
        "answer = {'stage': '1'}|from 0 to 1",
        "answer = {}|from 0 to 1",
        "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)', sys.argv[0]]); sys.exit(4)|exited with status 4",
        "answer['send'] = {'r0c0': 'not base64!'}|Base64",
        "answer['send'] = {'r9c9': ''}|neighbours are [r0c0]",
        "answer['send'] = {'r0c0': 'AAAA' * 401}|1203 bytes, and the most is 1200"
      })
  void aFailureEndsTheRunWithOneLineThatNamesTheControllerTheSignalAndTheCause(
      String statement, String cause) throws IOException {
    String controller = script(statement);
    String limit = cause.startsWith("gave no answer") ? "2" : "60";

    Invocation ended =
        shingo("run grid:1x2 --json --controller-timeout " + limit + " --controller", controller);

    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.out()).isEmpty();
    assertThat(ended.err()).hasLineCount(1).contains("r0c1 failed at 5 s", controller, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "exec:|2|names no command",
        "exec:python3 'a b|2|a quote is not closed",
        "exec:no-such-program|2|cannot be started",
        "exec:python3 no-such-file.py|1|No such file",
        "exec:echo '{\"protocol\": 2}'|1|This release speaks {\"protocol\": 1}",
        "exec:printf '{\"protocol\": 1}\\n{}\\n'|1|when it was asked nothing"
      })
  void soDoesAProgramThatCannotStart(String controller, int status, String cause) {
    Invocation ended = shingo("run grid:1x1 --json --controller", controller);

    assertThat(ended.status()).isEqualTo(status);
    assertThat(ended.err()).hasLineCount(1).contains(controller, cause);
  }

  @Test
  void chaosReportsAnExitAsACrashAndStopsAtAHang() throws IOException {
    String line =
        "chaos grid:1x2 --runs 1 --fault kind=pause,from-s=9,until-s=10,at=[r0c0] --controller-timeout 2 --controller";

    assertThat(shingo(line, script("sys.exit(3)")).out())
        .contains("fails the crash check at r0c1", "exited with status 3");
    assertThat(shingo(line, script("time.sleep(600)")).err())
        .hasLineCount(1)
        .contains("with seed 1", "r0c1", "gave no answer");
  }

  @Test
  void oneProcessIsToldAllThatAJavaControllerIsAndCanSaveItsWork() throws IOException {
    JsonNode result =
        json(
            "run grid:1x2 --duration 30 --flow 600 --equipped 0.4 --param gain=0.5 --param model.file=a=b --json --controller",
            script("answer['send'] = {'r0c0': 'aGk='}"));
    List<JsonNode> requests = requests();
    JsonNode start =
        requests.stream()
            .filter(one -> one.has("seed") && one.path("signal").asText().equals("r0c0"))
            .findFirst()
            .orElseThrow();
    JsonNode route = start.at("/neighbours/0/routes_to/0");

    assertThat(requests).filteredOn(one -> one.has("protocol")).hasSize(1);
    assertThat(requests.get(requests.size() - 1).get("type").asText()).isEqualTo("saved");
    assertThat(start.get("params")).hasToString("{\"gain\":\"0.5\",\"model.file\":\"a=b\"}");
    assertThat(result.get("settings").toString()).contains("model.file", "a=b");
    assertThat(start.at("/neighbours/0/name").asText()).isEqualTo("r0c1");
    assertThat(start.get("movements").findValuesAsText("to_road"))
        .contains(route.at("/roads/0").asText());
    assertThat(route.get("length_m").asDouble()).isBetween(170.0, 200.0);
    assertThat(route.get("length_m").asDouble() / route.get("travel_s").asDouble())
        .isBetween(11.0, 11.2);
    assertThat(requests)
        .filteredOn(one -> !one.path("messages").isEmpty())
        .extracting(
            one ->
                one.get("signal").asText()
                    + " at "
                    + one.get("time_s")
                    + ": "
                    + one.get("messages"))
        .containsExactly("r0c0 at 6.0: [{\"from\":\"r0c1\",\"time_s\":5.0,\"data\":\"aGk=\"}]");
    assertThat(requests).anyMatch(one -> one.at("/beacons/0/speed_mps").asDouble() > 5);
    assertThat(result.get("backhaul_messages").asInt()).isEqualTo(1);
    assertThat(result.get("backhaul_bytes").asInt()).isBetween(3, 20);
    assertThat(result.get("fallback_share").asDouble()).isLessThan(0.1);
  }

  @Test
  void theExampleDependsOnItsMessagesAndOnItsParameters() throws IOException {
    String compare = "compare grid:1x2 --duration 120 --flow 600 --seeds 1 --json ";
    JsonNode byLoss =
        json(
            compare + "--fault kind=loss,on=backhaul --sweep faults.0.share=0,1 --controllers",
            EXAMPLE);
    JsonNode byParam = json(compare + "--sweep param.downstream=0,0.3 --controllers", EXAMPLE);

    List<String> traces = byLoss.findValuesAsText("trace_hash");
    assertThat(traces).hasSize(2).doesNotHaveDuplicates();
    assertThat(byParam.findValuesAsText("trace_hash"))
        .containsExactly(traces.get(1), traces.get(0));
  }

  @Test
  void extraKeysGoIntoTheTraceAndASlipOfSendIsWarnedOf() throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    JsonNode result =
        json(
            "run grid:1x2 --duration 30 --json --trace " + trace + " --controller",
            script("answer.update(q=[0.5, 2], sned={'r0c0': ''})"));

    assertThat(Files.readAllLines(trace))
        .filteredOn(line -> line.contains("notes"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("\"time_s\":5,\"signal\":\"r0c1\"")
        .endsWith("\"notes\":{\"q\":[0.5,2],\"sned\":{\"r0c0\":\"\"}}}");
    assertThat(result.get("warnings").toString()).contains("sned", "only goes into the trace");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"run grid:1x2 --duration 30", "chaos grid:1x2 --runs 1 --recovery-time 0"})
  void anExitStatusAfterTheRunIsWarnedOfAndTheResultIsKept(String command) throws IOException {
    String controller =
        script(
            "import atexit; atexit.register(lambda: (print('disk full', file=sys.stderr, flush=True), os._exit(3)))");

    Invocation ended = shingo(command + " --json --controller", controller);

    assertThat(ended.json().get("warnings").toString())
        .contains("exited with status 3 after the run. It last wrote: disk full");
    assertThat(ended.err())
        .contains("warning: The controller " + controller + " exited with status 3");
  }

  @Test
  void aResultHasTheLabelTheInterpretersPathAndTheHashOfEachFile() throws Exception {
    String script = script("pass").replace("exec:python3", "");
    Path interpreter =
        Files.writeString(folder.resolve("python"), "#!/bin/sh\nexec python3 \"$@\"");
    assertThat(interpreter.toFile().setExecutable(true)).isTrue();
    Path model = Files.writeString(folder.resolve("model.bin"), "abc");

    JsonNode result =
        json(
            "compare grid:1x1 --duration 20 --seeds 1 --json --param model="
                + model
                + " --controllers",
            "mine=exec:" + interpreter + script + ",plan=fixed");

    assertThat(result.get("controllers").fieldNames()).toIterable().containsExactly("mine", "plan");
    assertThat(result.get("command").asText())
        .contains("mine=exec:" + interpreter, "model=model.bin");
    assertThat(result.get("inputs").findValuesAsText("file"))
        .containsExactly("python", "my controller.py", "model.bin");
    assertThat(result.at("/inputs/2/sha256").asText()).startsWith("ba7816bf8f01cfea");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixed=cop|fixed is one of Shingo's controllers",
        "a/b=cop|a label has up to 40",
        "=cop|a label has up to 40",
        "a=cop,a=fixed|each only once"
      })
  void aLabelThatWouldMisleadIsRefused(String controllers, String cause) {
    Invocation ended = shingo("compare grid:1x1 --controllers", controllers);

    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).hasLineCount(1).contains(cause);
  }

  @Test
  void aPathInQuotesIsShortenedToo() throws IOException {
    Path script =
        Files.copy(Path.of("../examples/python/back_pressure.py"), folder.resolve("my own.py"));

    JsonNode result =
        json("run grid:1x1 --duration 10 --json --controller", "exec:python3 \"" + script + "\"");

    assertThat(result.get("command").asText()).endsWith("'exec:python3 \"my own.py\"'");
  }

  @Test
  void theExamplePassesChaos() throws IOException {
    JsonNode findings = json("chaos grid:1x2 --runs 3 --json --controller", EXAMPLE);

    assertThat(findings.get("planned_again").asInt()).isPositive();
  }

  @Test
  void aControllerThatNeverTakesOverIsWarnedOfAndFailsChaos() throws IOException {
    String controller = script("pass");
    Path file = folder.resolve("my controller.py");
    Files.writeString(file, Files.readString(file).replace("{\"stage\": 0}", "{\"stage\": None}"));

    Invocation run = shingo("run grid:1x1 --duration 30 --controller", controller);
    Invocation chaos =
        shingo("chaos grid:1x1 --runs 1 --recovery-time 60 --controller", controller);

    assertThat(run.err()).hasLineCount(1).contains("warning", "fallback_share");
    assertThat(chaos.status()).isEqualTo(1);
    assertThat(chaos.err()).contains("never left the map's own plan");
  }
}
