package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.testing.Slow;

/** A result says what it rests on, and claims no more than it has shown. */
class EvidenceTest {
  @TempDir Path folder;

  @Test
  void aReportsFolderHoldsWhatItTakesToCheckAndRepeatTheHeadline() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("my town.conf"),
            "grid { rows = 1, columns = 2 }, demand { duration-s = 200, fleet.bus = 0.2 }");
    var out = new StringWriter();

    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(new StringWriter()),
            "run",
            scenario.toString(),
            "--equipped",
            "0.4",
            "--no-intent",
            "--out=" + folder.resolve("out"));

    assertThat(status).isZero();
    assertThat(out.toString()).contains("vehicles with a radio: 40 %*", "announced turns: no;");
    JsonNode result = new ObjectMapper().readTree(folder.resolve("out/result.json").toFile());
    assertThat(result.at("/settings/radio.equipped").toString()).isEqualTo("0.4");
    assertThat(result.at("/settings/grid.columns").asInt()).isEqualTo(2);
    assertThat(result.get("command").asText())
        .isEqualTo("shingo run 'my town.conf' --equipped 0.4 --no-intent --out=out");
    assertThat(result.at("/inputs/0/sha256").asText())
        .isEqualTo(
            HexFormat.of()
                .formatHex(
                    MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(scenario))));
    assertThat(result.at("/change/co2_g/percent").asDouble())
        .isCloseTo(
            100 * (result.get("co2_g").asDouble() / result.at("/baseline/co2_g").asDouble() - 1),
            within(0.01));
    assertThat(
            result.at("/by_class/car/vehicles").asInt()
                + result.at("/by_class/bus/vehicles").asInt())
        .isEqualTo(result.get("vehicles").asInt());
    assertThat(result.get("walk_delay_s").isNull()).isTrue();
    assertThat(Files.readAllLines(folder.resolve("out/signals.csv"))).hasSize(1 + 2 * 2);
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertThat(files)
          .hasSize(6)
          .allSatisfy(file -> assertThat(file).content().doesNotContain(folder.toString()));
    }
  }

  @Test
  @Slow
  void aChangeWithinItsIntervalIsNoDifference() {
    // With no radios, both controllers leave the lights to the map's own plan.
    Invocation run =
        Invocation.of(folder, "compare grid:1x1 --duration 300 --equipped 0 --out DIR");

    assertThat(run.out())
        .contains("no difference was shown in CO2 (", "no difference was shown in delay (")
        .doesNotContain("% less", "% more", "-0.0");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("cop: no difference from the fixed plan was shown in CO₂, delay or stops");
  }

  @Test
  void whoLosesFollowsFromTheTrips() throws IOException {
    JsonNode byVehicle =
        Invocation.of(
                folder, "run grid:1x2 --duration 200 --flow 300 --equipped 0.5 --json --out DIR")
            .json()
            .get("by_vehicle");
    Map<String, Double> before =
        trips("baseline-trips.csv")
            .collect(Collectors.toMap(row -> row[3], row -> Double.parseDouble(row[8])));

    for (String group : List.of("all", "with_radio", "without_radio")) {
      double[] changes =
          trips("trips.csv")
              .filter(row -> group.equals("all") || row[13].equals("" + group.equals("with_radio")))
              .mapToDouble(row -> Double.parseDouble(row[8]) - before.get(row[3]))
              .sorted()
              .toArray();
      JsonNode spread = byVehicle.get(group);
      assertThat(spread.get("vehicles").asInt()).isEqualTo(changes.length).isGreaterThan(20);
      assertThat(spread.get("slower").asLong())
          .isEqualTo(Arrays.stream(changes).filter(one -> one > 0.05).count())
          .isPositive();
      assertThat(spread.get("faster").asLong())
          .isEqualTo(Arrays.stream(changes).filter(one -> one < -0.05).count());
      assertThat(spread.get("p50_s").asDouble())
          .isCloseTo(changes[(changes.length - 1) / 2], within(0.02));
      assertThat(spread.get("max_s").asDouble())
          .isCloseTo(changes[changes.length - 1], within(0.02));
    }
  }

  private Stream<String[]> trips(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream().skip(1).map(row -> row.split(",", -1));
  }

  @Test
  void injectedHasTheFaultsThatActedAndNoOthers() throws IOException {
    JsonNode result =
        Invocation.of(
                folder,
                "run grid:1x2 --duration 30 --seed 4 --json --fault kind=crash,at=[r0c1],from-s=5,until-s=9"
                    + " --fault kind=pause,from-s=5000 --fault kind=crash,from-s=3.2,until-s=3.8"
                    + " --fault kind=loss,share=0.25,between=[r0c0,r0c1]")
            .json();

    assertThat(result.get("injected"))
        .map(fault -> fault.toString().replace("\"", ""))
        .containsExactly(
            "{seed:4,kind:crash,place:at=[r0c1],from_s:5,until_s:9}",
            "{seed:4,kind:loss,place:between=[r0c0, r0c1],from_s:0,until_s:null,on:backhaul,direction:both,share:0.25,loss:0.25}");
  }

  @Test
  void aSweepsCaveatsNameTheValuesThatCausedThemAndOneSeedGetsItsOwn() {
    Invocation sweep =
        Invocation.of(
            folder, "compare grid:1x1 --duration 300 --seeds 1 --sweep loss=0,0.2,1 --out DIR");

    // The fixed plan's three runs are the same, which says nothing of seeds.
    assertThat(sweep.err())
        .startsWith(
            "shingo: warning: Under cop, at radio.loss = 1: The signals ran the map's own plan for most")
        .hasLineCount(1);
    assertThat(sweep.out()).contains("only one seed");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "only one seed",
            "own plan for 100.0\u00a0% of the time at radio.loss = 1. At 2 other points");
  }

  @Test
  void aSweepSaysWhereTheGainEnds() throws IOException {
    JsonNode result =
        Invocation.of(
                folder, "compare grid:1x1 --duration 600 --sweep loss=0.1,1,0 --json --out DIR")
            .json();

    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "less CO₂ and less delay at radio.loss = 0 and 0.1; no difference was shown at 1",
            "\"answer\":null");
    assertThat(folder.resolve("report.html")).content().doesNotContain("only one seed");
    assertThat(result.at("/settings/radio.loss").toString()).isEqualTo("[0.1,1,0]");
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
    assertThat(rows).hasSize(1 + 3 * 2 * 3);
    int delay = List.of(rows.get(0).split(",", -1)).indexOf("delay_s");
    assertThat(
            rows.stream()
                .filter(row -> row.startsWith("1,radio.loss,0.1,cop,"))
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[delay]))
                .average()
                .orElseThrow())
        .isCloseTo(result.at("/sweep/0/controllers/cop/delay_s").asDouble(), within(0.002));
  }
}
