package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import shingo.testing.Slow;

/** What {@code chaos} draws, what it says of users' programs, and the files that it writes. */
@Slow
class ChaosCommandTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final String QUICK = " --controller fixed --recovery-time 0 --json";

  /** Serves the stage with the nearest vehicle, but for a statement that may spoil that. */
  private static final String CONTROLLER =
      """
      import json, sys
      layouts, silent = {}, {}
      def choose(view):
          name, layout = view["signal"], layouts[view["signal"]]
          if silent.get(name, 0) < 10:
              silent[name] = 0 if view["messages"] else silent.get(name, 0) + 1
          STATEMENT
          for vehicle in sorted(view["vehicles"], key=lambda one: one["distance_m"])[:1]:
              return next(i for i, stage in enumerate(layout["stages"])
                          if vehicle["movement"] in stage["green"])
          return view["stage"] or 0
      for line in sys.stdin:
          request, answer = json.loads(line), {"protocol": 1}
          if request["type"] == "start":
              layouts[request["signal"]] = request
          elif request["type"] == "tick":
              others = layouts[request["signal"]]["neighbours"]
              answer = {"stage": choose(request), "send": {one["name"]: "aGk=" for one in others}}
          print(json.dumps(answer), flush=True)
      """;

  @TempDir Path folder;

  /** Reads the line as a shell would, where only single quotes are special. */
  private Invocation shingo(String line) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words =
        WORD.matcher(line.replaceFirst("^shingo ", "").replace("DIR", folder.toString()))
            .results()
            .map(word -> word.group(word.group(1) == null ? 0 : 1))
            .toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(status, out.toString(), err.toString());
  }

  private JsonNode failing(String line) throws IOException {
    Invocation ended = shingo(line);
    assertThat(ended.status()).as(ended.err()).isEqualTo(Main.FAILED);
    return new ObjectMapper().readTree(ended.out());
  }

  private String controller(String statement) throws IOException {
    Files.writeString(folder.resolve("mine.py"), CONTROLLER.replace("STATEMENT", statement));
    return " --controller 'exec:python3 DIR/mine.py'";
  }

  @Test
  void aProgramThatAlwaysAsksForTheFirstStageFailsInPlainWords() throws IOException {
    Invocation ended = shingo("chaos grid:1x1 --runs 1 --equipped 1" + controller("return 0"));

    assertThat(ended.status()).isEqualTo(Main.FAILED);
    assertThat(ended.out())
        .contains(
            "far worse than the map's own plan",
            "It takes no fault.",
            "--no-faults --keep-equipment");
  }

  @Test
  void soDoesOneThatFreezesAfterAPartition() throws IOException {
    Invocation ended =
        shingo(
            "chaos grid:1x2 --runs 1 --recovery-time 480 --fault kind=partition,on=backhaul,from-s=60,until-s=70,at=[r0c0]"
                + controller("if silent[name] == 10: return 0"));

    assertThat(ended.status()).isEqualTo(Main.FAILED);
    assertThat(ended.out())
        .contains("the delay has not come back since the faults healed", "kind=partition");
  }

  @Test
  void aTracebackKeepsItsLinesAndLosesItsFoldersOnlyInAReport() throws Exception {
    Invocation ended =
        shingo(
            "chaos grid:1x1 --runs 4 --out DIR/out --junit DIR/ci/chaos.xml"
                + controller("print('<&\\x1b', file=sys.stderr); 1 / 0"));

    String lines = "(?m)^ +File \".*mine.py\", line 7, in choose\\n.*1 / 0\\n +ZeroDivisionError";
    assertThat(ended.out())
        .containsPattern(lines)
        .contains("Seed 4 fails the crash check too.")
        .doesNotContain("\u001b");
    JsonNode result = new ObjectMapper().readTree(folder.resolve("out/result.json").toFile());
    assertThat(result.get("failed").findValuesAsText("seed")).containsExactly("1", "2", "3", "4");
    assertThat(result.at("/failed/0/what").asText()).contains("\n  File \"mine.py\", line 7");
    assertThat(result.get("injected")).isEmpty();
    for (String file : List.of("out/result.json", "out/report.html")) {
      assertThat(Files.readString(folder.resolve(file)).contains(folder.toString())).isFalse();
    }
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("ci/chaos.xml").toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("failures")).isEqualTo("4");
    assertThat(suite.getElementsByTagName("testcase").getLength()).isEqualTo(4);
    assertThat(suite.getElementsByTagName("failure").item(3).getTextContent())
        .containsPattern(lines)
        .contains("<&", "--seed 4");
  }

  @Test
  void aPageHoldsNotEvenThePathOfAProgram() throws IOException {
    Path program = Files.writeString(folder.resolve("check"), "#!/bin/sh\necho $0; exit 1");
    assertThat(program.toFile().setExecutable(true)).isTrue();

    JsonNode found =
        failing(
            "chaos grid:1x1 --runs 1 --no-faults --invariant exec:DIR/check --out DIR/out" + QUICK);

    String page = Files.readString(folder.resolve("out/report.html"));
    assertThat(page.contains(folder.toString())).isFalse();
    assertThat(page.contains("--invariant exec:check")).isTrue();
    assertThat(found.at("/failed/0/replay").asText()).contains("exec:" + program);
  }

  @Test
  void anInvariantReadsTheResultAndTheTraceAndItsFailureReplaysWithItsEquipment()
      throws IOException {
    Files.writeString(
        folder.resolve("check.py"),
        """
        import json, sys
        result, *trace = map(json.loads, sys.stdin)
        assert len(trace) == result["simulated_s"] and trace[0]["signal"] == "r0c0"
        if len(result["injected"]) > 0:
            sys.exit("%(equipped)s %(position_error_m)s %(detectors)s %(trace_hash)s" % result)
        """);

    JsonNode found =
        failing("chaos grid:1x1 --runs 1 --seed 7 --invariant 'exec:python3 DIR/check.py'" + QUICK);
    JsonNode failure = found.at("/failed/0");
    JsonNode again = failing(failure.get("replay").asText() + " --json");

    assertThat(failure.get("check").asText()).isEqualTo("invariant");
    assertThat(failure.get("faults")).hasSize(1);
    assertThat(failure.get("what").asText())
        .contains("It last wrote: " + found.at("/by_run/0/equipped"));
    assertThat(failure.get("replay").asText()).contains("--equipped", "--position-error");
    assertThat(again.at("/failed/0/what")).isEqualTo(failure.get("what"));
    assertThat(found.get("inputs").findValuesAsText("file")).containsExactly("check.py");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid:1x1                                  | true  | true  | true",
        "grid:1x1 --equipped 1                     | false | true  | true",
        "grid:1x1 --field --detectors              | true  | false | false",
        "DIR/own.conf                              | false | true  | false",
        "grid:1x1 --keep-equipment                 | false | false | false",
        "grid:1x1 --fault kind=pause,until-s=5     | false | false | false"
      })
  void onlyWhatTheUserHasNotGivenIsDrawn(
      String line, boolean radios, boolean error, boolean detectors) throws IOException {
    Files.writeString(
        folder.resolve("own.conf"),
        "radio.equipped = 1, control.detectors = false, grid { rows = 1, columns = 1 }");

    JsonNode runs = shingo("chaos " + line + " --runs 8" + QUICK).json().get("by_run");

    assertThat(List.of("equipped", "position_error_m", "detectors"))
        .map(key -> runs.findValues(key).stream().distinct().count() > 1)
        .containsExactly(radios, error, detectors);
  }

  /** Users have stored seeds. These are the faults that earlier releases drew. */
  @Test
  void aSeedKeepsItsFaultsAndInjectedHasThemAll() throws IOException {
    JsonNode result = shingo("chaos grid:2x2 --runs 10" + QUICK).json();

    assertThat(result.get("injected")).hasSize(34);
    assertThat(result.at("/injected/0").toString())
        .isEqualTo(
            "{\"seed\":1,\"kind\":\"pause\",\"place\":\"at=[r0c0, r1c0, r1c1]\",\"from_s\":81,\"until_s\":88}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--invariant check.py|2|as in 'exec:python3 check.py'",
        "--invariant exec:no-such-program|2|cannot be started",
        "--invariant 'exec:sleep 600' --invariant-timeout 1|1|had not ended after 1 s",
        "--junit DIR|2|this is a folder",
        "--no-faults --fault kind=crash|2|does not go with",
        "--twin-ratio NaN|2|Give a number from 0"
      })
  void aSlipGetsOneMessage(String flags, int status, String cause) {
    Invocation ended = shingo("chaos grid:1x1 --runs 1 " + flags + QUICK);

    assertThat(ended.status()).isEqualTo(status);
    assertThat(ended.err()).hasLineCount(1).contains(cause);
  }
}
