package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.sumo.SumoConfig;
import shingo.testing.Slow;

class RetimeCommandTest {
  private static final String UTDF = "../examples/main-street/UTDF.csv";

  /**
   * Three signals 250 m apart, which takes about 24 s. Their plan is 90 s long, with no offsets.
   */
  private static final String ROAD =
      """
      grid { rows = 1, columns = 3, spacing-m = 250, speed-kmh = 50 }
      demand { flow = 300, row-share = 0.8, duration-s = 600, turns { left = 0, right = 0 } }
      """;

  @TempDir Path path;

  private JsonNode retime(String flags) throws IOException {
    Files.writeString(path.resolve("road.conf"), ROAD);
    return Invocation.of(path, "retime DIR/road.conf --json --to DIR/new" + flags).json();
  }

  /** A column of the timing sheet, for one phase of each signal. */
  private List<Double> sheet(String column, int phase) throws IOException {
    List<String> lines = Files.readAllLines(path.resolve("new/timing.csv"));
    int place = List.of(lines.get(0).split(",", -1)).indexOf(column);
    return lines.stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[3].equals("" + phase))
        .map(cells -> Double.parseDouble(cells[place]))
        .toList();
  }

  private static double delay(JsonNode result, String controller) {
    return result.at("/controllers/" + controller + "/delay_s").asDouble();
  }

  @Test
  void aPoorPlanIsBeatenOnOtherSeedsAndTheSheetAddsUp() throws IOException {
    JsonNode result = retime("");
    assertThat(result.get("retimed").asBoolean()).isTrue();
    assertThat(delay(result, "retimed")).isLessThan(0.5 * delay(result, "fixed"));
    assertThat(result.at("/controllers/cop/ci95/co2_g").isNumber()).isTrue();
    assertThat(sheet("cycle_s", 1)).containsOnly(result.get("cycle_s").asDouble());
    assertThat(sheet("green_s", 1).get(0) + sheet("green_s", 2).get(0) + 12)
        .isEqualTo(result.get("cycle_s").asDouble());
    assertThat(sheet("green_s", 1).get(0)).isGreaterThan(1.5 * sheet("green_s", 2).get(0));
    assertThat(Files.readString(path.resolve("new/report.html")))
        .contains("Timing sheet", "Time and space, before", "Time and space, after")
        .contains("\"green from (s)\"", "[\"up\",\"r0c", "[\"down\",\"r0c");
  }

  /** At a cycle of 85 s the two directions cannot both have their wave. */
  @ParameterizedTest
  @CsvSource({"east, 1", "WB, -1"})
  @Slow
  void theFavouredDirectionGetsItsWave(String direction, int sign) throws IOException {
    retime(" --cycle 85 --favour " + direction);
    List<Double> offsets = sheet("offset_s", 1);
    for (int signal = 1; signal < 3; signal++) {
      assertThat(sign * Math.IEEEremainder(offsets.get(signal) - offsets.get(signal - 1), 85))
          .isBetween(5.0, 32.0);
    }
  }

  @Test
  void aLockedSignalKeepsItsPlanAndTheOthersFitItsCycle() throws IOException {
    assertThat(retime(" --lock r0c1").get("retimed").asBoolean()).isTrue();
    assertThat(sheet("offset_s", 1).get(1)).isZero();
    assertThat(sheet("green_s", 1).get(1)).isEqualTo(39);
    assertThat(sheet("cycle_s", 1)).allMatch(cycle -> 90 % cycle == 0);
  }

  @Test
  void aPlanThatIsNoBetterIsNotTaken() throws IOException {
    JsonNode result = retime(" --cycle 22");
    assertThat(result.get("retimed").asBoolean()).isFalse();
    assertThat(result.get("cycle_s").isNull()).isTrue();
    assertThat(sheet("cycle_s", 1)).containsOnly(90.0);
    assertThat(Files.readString(path.resolve("new/retimed.add.xml"))).doesNotContain("tlLogic");
    assertThat(Files.readString(path.resolve("new/report.html")))
        .contains("so the old one is kept");
  }

  @Test
  @Slow
  void aUtdfFileThatIsRetimedAndImportedAgainGivesTheRetimedPlan() throws IOException {
    SumoFolder folder = SumoFolder.in(path);
    assertThat(
            folder
                .shingo("retime " + UTDF + " --duration 400 --cycle 70 --to DIR/new --json")
                .json()
                .get("retimed")
                .asBoolean())
        .isTrue();
    folder.shingo("import DIR/new/UTDF.csv --to DIR/again --json").json();
    assertThat(programs("again"))
        .isEqualTo(programs("new"))
        .allMatch(program -> program.cycleMs() == 70_000);
    assertThat(folder.shingo("check DIR/new/scenario.sumocfg").out())
        .contains("Rings of signal 3, coordinated: a cycle of 70 s");
    assertThat(folder.shingo("retime DIR/new/UTDF.csv --to DIR/new").err())
        .contains("would be lost");
  }

  /** Both lefts of signal 2 lag, and one has the longer minimum. */
  @Test
  @Slow
  void laggingLeftsGetNoYellowTrapAndEachSeedHasItsOwnVehicles() throws IOException {
    Files.writeString(
        path.resolve("lag.csv"),
        Files.readString(Path.of(UTDF))
            .replaceAll("(?m)^(Start|End|Yield),2,.*", "")
            .replace("BRP,2,111,112,,212,121,122", "BRP,2,112,111,,212,122,121")
            .replace("MinGreen,2,6,12,,6,6", "MinGreen,2,4,12,,6,15")
            .replace("MaxGreen,2,10,44.6,,29.8,10,44.6", "MaxGreen,2,15,39.6,,29.8,15,39.6"));
    JsonNode result =
        SumoFolder.in(path)
            .shingo("retime DIR/lag.csv --duration 400 --cycle 60 --to DIR/new --json")
            .json();
    assertThat(result.get("retimed").asBoolean()).isTrue();
    // There is no room to let both lag for as long, so they lead.
    assertThat(Files.readAllLines(path.resolve("new/timing.csv")))
        .filteredOn(line -> line.startsWith("2,"))
        .extracting(line -> line.split(",", -1)[3])
        .startsWith("1", "2", "5", "6");
    assertThat(result.at("/controllers/fixed/ci95/vehicles").asDouble()).isPositive();
  }

  private List<Program> programs(String folder) {
    return SumoConfig.read(path.resolve(folder + "/scenario.sumocfg")).readMap().signals().stream()
        .map(Signal::program)
        .toList();
  }

  @Test
  @Slow
  void whatAgentsHaveLearnedIsEnoughWithNoCountsAtAll() throws IOException {
    SumoFolder folder = SumoFolder.in(path);
    Files.writeString(path.resolve("road.conf"), ROAD);
    folder.shingo("export DIR/road.conf --to DIR/own --json").json();
    folder.shingo("run DIR/road.conf --equipped 0.3 --memory DIR/learned --json").json();
    Files.writeString(
        path.resolve("own/bare.sumocfg"), "<c><n v='scenario.net.xml'/><e v='400'/></c>");
    assertThat(folder.shingo("retime DIR/own/bare.sumocfg --to DIR/new").err())
        .contains("Give counts, or --memory");
    JsonNode result =
        folder
            .shingo(
                "retime DIR/own/bare.sumocfg --memory DIR/learned --cycle 50 --to DIR/new --json")
            .json();
    assertThat(result.get("retimed").asBoolean()).isTrue();
    assertThat(result.at("/controllers/retimed/warnings").toString())
        .contains("drawn from the memory");
    assertThat(sheet("green_s", 1).get(1)).isGreaterThan(1.5 * sheet("green_s", 2).get(1));
    assertThat(
            folder
                .shingo("run DIR/new/scenario.sumocfg --controller fixed --json")
                .json()
                .get("vehicles")
                .asInt())
        .isPositive();
  }

  @Test
  void aWaveTakesItsSplitsFromTheFlows() throws IOException {
    Files.writeString(path.resolve("road.conf"), ROAD);
    String line =
        "run DIR/road.conf --duration 1200 --controller green-wave --corridor r0c0,r0c2 --json";
    double fitted = Invocation.of(path, line).json().get("delay_s").asDouble();
    assertThat(fitted)
        .isLessThan(
            0.8 * Invocation.of(path, line + " --equipped 0").json().get("delay_s").asDouble());
    Invocation.of(
            path,
            "waves DIR/road.conf --corridor r0c0,r0c2 --wave-cycle 90 --to DIR/wave.add.xml --json")
        .json();
    assertThat(Files.readString(path.resolve("wave.add.xml")))
        .containsPattern("duration=\"[56]\\d\"");
  }
}
