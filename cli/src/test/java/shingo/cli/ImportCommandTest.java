package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.sumo.SumoConfig;
import shingo.testing.Slow;

/** Engineers' files through netconvert and SUMO. */
class ImportCommandTest {
  private static final String UTDF = "../examples/main-street/UTDF.csv";
  private static final String COUNTS = "../examples/main-street/counts.csv";

  private SumoFolder folder;

  @BeforeEach
  void start(@TempDir Path path) throws IOException {
    folder = SumoFolder.in(path);
  }

  private RoadMap imported(String files) throws IOException {
    folder.shingo("import " + files + " --to DIR/town --json").json();
    return SumoConfig.read(folder.path().resolve("town/scenario.sumocfg")).readMap();
  }

  private static Road road(RoadMap map, String name) {
    return map.roads().stream().filter(road -> road.name().equals(name)).findFirst().orElseThrow();
  }

  @Test
  void lanesBaysAndSpeedsAreBuilt() throws IOException {
    RoadMap map = imported(UTDF);
    Road approach = road(map, "10_1");
    assertThat(road(map, "10_1.1").laneCount()).isEqualTo(2);
    assertThat(
            IntStream.range(0, approach.laneCount())
                .mapToObj(
                    lane ->
                        map.leavingLane(approach.firstLane() + lane).stream()
                            .map(Movement::turn)
                            .toList()))
        .containsExactly(
            List.of(Turn.RIGHT, Turn.STRAIGHT), List.of(Turn.STRAIGHT), List.of(Turn.LEFT));
    // The bay has 200 ft, and the limit is 35 mph.
    assertThat(map.lane(approach.firstLane()).lengthM()).isCloseTo(61, within(8.0));
    assertThat(map.lane(approach.firstLane()).speedMps()).isCloseTo(15.65, within(0.01));
  }

  @Test
  void sumoShowsTheFilesCycleAndOffsets() throws Exception {
    RoadMap map = imported(UTDF);
    Files.writeString(
        folder.path().resolve("log.add.xml"),
        "<additional><timedEvent type='SaveTLSSwitchStates' source='2' dest='lights.xml'/></additional>");
    folder.sumo("-c town/scenario.sumocfg -a town/signals.add.xml,log.add.xml --end 300");
    int through =
        map.leavingRoad(road(map, "1_2").id()).stream()
            .filter(one -> one.turn() == Turn.STRAIGHT)
            .findFirst()
            .orElseThrow()
            .head();
    List<Map<String, String>> states = folder.elements("lights.xml", "tlsState");
    IntPredicate green = i -> states.get(i).get("state").charAt(through) == 'G';
    assertThat(
            IntStream.range(1, states.size())
                .filter(i -> green.test(i) && !green.test(i - 1))
                .mapToObj(i -> states.get(i).get("time")))
        .containsExactly("60.00", "160.00", "260.00");
  }

  @Test
  @Slow
  void aRunMakesTheCountedTurnsAndTheReportSaysSo() throws IOException {
    JsonNode result =
        folder
            .shingo(
                "run "
                    + UTDF
                    + " "
                    + COUNTS
                    + " --period 7:00-7:30 --controller fixed --json --out DIR/out")
            .json();
    JsonNode movements = result.at("/volumes/movements");
    assertThat(movements).hasSize(30).allMatch(one -> one.get("geh").asDouble() < 5);
    // (141 + 173) vehicles in half an hour.
    assertThat(movements.findValues("given_veh_h")).anyMatch(volume -> volume.asDouble() == 628);
    assertThat(result.get("inputs").findValuesAsText("file")).containsExactly(UTDF, COUNTS);
    assertThat(Files.readString(folder.path().resolve("out/report.html")))
        .contains("30 of 30 movements match");
  }

  @Test
  void trafficStartsAndEndsBetweenSignalsWhoseCountsDisagree() throws Exception {
    String text = Files.readString(Path.of(UTDF));
    Files.writeString(folder.path().resolve("odd.csv"), text.replace(",860,", ",400,"));
    imported("DIR/odd.csv");
    List<String> routes =
        folder.elements("town/scenario.rou.xml", "route").stream()
            .map(route -> route.get("edges"))
            .toList();
    Map.of("10_1 1_2.1", 760, "1_2 4_3", 400, "4_3 3_30", 740)
        .forEach(
            (turn, volume) ->
                assertThat(
                        routes.stream().filter(route -> (" " + route).contains(" " + turn)).count())
                    .isCloseTo(volume, within(6L)));
  }

  @Test
  @Slow
  void actuatedSignalsServeEverybodyAndCopIsSafeOnThem() throws IOException {
    JsonNode both =
        folder
            .shingo("compare " + UTDF + " --actuated --duration 300 --seeds 1 --json")
            .json()
            .get("controllers");
    assertThat(both.findValues("teleports")).allMatch(count -> count.asInt() == 0);
    assertThat(both.at("/cop/delay_s").asDouble()).isLessThan(both.at("/fixed/delay_s").asDouble());
    assertThat(folder.shingo("check " + UTDF + " --actuated").out()).contains("Signal 2, NEMA");
  }

  @Test
  void checkPrintsTheRingsAndKeepsEachMinimumGreen() throws IOException {
    imported(UTDF);
    assertThat(folder.shingo("check DIR/town/scenario.sumocfg").out())
        .containsPattern("ring 1 +\\|\\| 1 WBL: 15 s \\| 2 \\(EBL\\) EBT EBR: 50 s +\\|\\| 4 ")
        .contains("an offset of 60 s to the later start of green of phase 2 or 6");
    JsonNode signal = folder.shingo("check " + UTDF + " --json").json().at("/signals/2");
    assertThat(signal.get("heads").findValues("min_green_s"))
        .extracting(JsonNode::asInt)
        .containsExactly(12, 12, 6, 12, 6, 6);
    assertThat(signal.at("/rings/phases/1/walk_s").asInt()).isEqualTo(5);
  }

  @Test
  void aSignalWithNoTimingAndAJunctionWithNoLanesStillRun() throws IOException {
    String text = Files.readString(Path.of(UTDF));
    Files.writeString(
        folder.path().resolve("bare.csv"),
        text.replaceAll(
                "(?m)^(Start|MaxGreen),1,.*|^(Dest Node|Volume),2,.*|^Lanes,2,0,1,0,0.*", "")
            .replace("\n2,0,1100", "\n2,3,1100"));
    JsonNode result =
        folder.shingo("run DIR/bare.csv --controller fixed --duration 200 --json").json();
    assertThat(result.get("by_signal").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("1", "3");
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("warnings").toString()).contains("has no timing");
  }

  @Test
  void cityFlowsFilesRunWithAmbersAndAWordOnTravelTimes() throws IOException {
    String files =
        "../timing/src/test/resources/flow.json ../timing/src/test/resources/roadnet.json";
    assertThat(imported(files).signal(0).program().steps())
        .extracting(step -> step.lights() + " " + step.durationMs() / 1000)
        .containsExactly("GGrg 25", "yyrg 3", "rrrg 2", "rrGg 15", "rryg 3", "rrrg 2");
    JsonNode result = folder.shingo("run " + files + " --json").json();
    assertThat(result.get("vehicles").asInt()).isEqualTo(11);
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("warnings").toString()).contains("not comparable");
  }

  @Test
  void aCityFlowPhaseOfThroughTrafficThatIsAlwaysGreenIsKept() throws IOException {
    var mapper = new ObjectMapper();
    JsonNode network =
        mapper.readTree(Path.of("../timing/src/test/resources/roadnet.json").toFile());
    ((ObjectNode) network.findParent("lightphases"))
        .set(
            "lightphases",
            mapper.readTree(
                """
                [{"time": 30, "availableRoadLinks": [0, 3]}, {"time": 20, "availableRoadLinks": [0, 1, 3]}]
                """));
    mapper.writeValue(folder.path().resolve("roadnet.json").toFile(), network);
    assertThat(
            imported("../timing/src/test/resources/flow.json DIR/roadnet.json")
                .signal(0)
                .program()
                .cycleMs())
        .isEqualTo(50_000);
  }

  @ParameterizedTest
  @CsvSource({"grand-avenue.csv, 19, node 11", "bullhead.csv, 8, NBT at node 39"})
  void realExportsImport(String name, int signals, String doubted) throws IOException {
    Path file = Path.of("../../shared/utdf", name);
    assumeTrue(Files.exists(file), file + " is not there");
    JsonNode result = folder.shingo("import " + file + " --to DIR/town --json").json();
    assertThat(result.get("signals").asInt()).isEqualTo(signals);
    assertThat(result.get("warnings").toString()).contains(doubted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "import " + COUNTS + " --to DIR/town | counts.csv: this is not a scenario",
        "import " + UTDF + " --signals 1,77 --to DIR/town | --signals names 77",
        "import " + UTDF + " --period 7-8 --to DIR/town | --period needs a count sheet",
        "run grid:1x1 --signals 1 | goes with a UTDF file"
      })
  void aSlipIsRefusedAndNothingIsWritten(String line, String message) {
    Invocation ran = folder.shingo(line);
    assertThat(ran.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(ran.err()).contains(message);
    assertThat(folder.path().resolve("town")).doesNotExist();
  }
}
