package shingo.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.RoadMap;
import shingo.road.signal.OwnControl;
import shingo.road.signal.SignalRules;
import shingo.road.sumo.MapWarnings;

/** The limits that are read from each kind of signal program. */
class SignalLimitsTest {
  private static final Path CASES = Path.of("src/test/resources/signals").toAbsolutePath();
  private static final String TWO_STAGES =
      """
      <phase duration="20" state="Gr"/><phase duration="3" state="yr"/>
      <phase duration="20" state="rG"/><phase duration="3" state="ry"/>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    // case, head, foe, stages, amber, intergreen, minimum green
    "shuttle,0,1,Gr rG,3,18,5",
    "nema-clearance,1,4,GGgrrrGGgrrr rrrGGgrrrGGg,3,5,5",
    "amber-after-red,0,1,rG Gr,4,6,5",
    "min-dur,0,1,rG Gr,3,5,20",
    "next-phase,0,1,rG Gr,3,5,5",
    "early-cut-off,0,1,GrG rGr,3,4,5",
    "short-turn-step,1,5,GGGgrrrrGGGgrrrr rrrrGGGgrrrrGGGg,3,3,5",
    "no-amber,0,1,rG Gr,3,3,5"
  })
  void eachProgramGivesItsOwnLimits(
      String name, int head, int foe, String stages, int amber, int intergreen, int minimum) {
    var rules = new SignalRules(map(name).signal(0));

    assertThat(
            rules.stages().stream()
                .map(stage -> stage.lights().letters())
                .collect(Collectors.joining(" ")))
        .isEqualTo(stages);
    assertThat(rules.amberMs(head)).isEqualTo(1000L * amber);
    assertThat(rules.intergreenMs(head, foe)).isEqualTo(1000L * intergreen);
    assertThat(rules.minGreenMs(head)).isEqualTo(1000L * minimum);
    assertThat(rules.showable())
        .noneMatch(stage -> stage.lights().green(head) && stage.lights().green(foe));
  }

  @Test
  void aPlanWithNoAmberIsWarnedOf() {
    assertThat(MapWarnings.of(map("no-amber"))).singleElement().asString().contains("amber");
    assertThat(MapWarnings.of(map("waut"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "type='sotl_phase',,type sotl_phase",
    "type='NEMA',,NEMA phase",
    "type='actuated',<condition id='a' value='z:D0 > 3'/>,switching conditions"
  })
  void aProgramThatCannotBeReadIsLeftAlone(String type, String more, String reason)
      throws IOException {
    RoadMap map =
        with(
            "<tlLogic id='C' programID='p' %s>%s%s</tlLogic>"
                .formatted(type, TWO_STAGES, more == null ? "" : more));

    assertThat(map.signal(0).control().controllable(0)).isFalse();
    assertThat(MapWarnings.of(map)).singleElement().asString().contains("left alone", reason);
  }

  @Test
  void aRedThatServesNobodyOnTheMapIsKept() throws IOException {
    RoadMap map =
        with(
            "<tlLogic id='C' programID='p'>%s</tlLogic>"
                .formatted(TWO_STAGES.replace("rG", "rr").replace("ry", "rr")));

    assertThat(MapWarnings.of(map)).singleElement().asString().contains("left alone", "one stage");
  }

  @Test
  void aHeadThatIsDarkForAStageLeavesTheSignalAlone() throws IOException {
    RoadMap map =
        with(
            "<tlLogic id='C' programID='p'>%s</tlLogic>".formatted(TWO_STAGES.replace("rG", "oG")));

    assertThat(MapWarnings.of(map)).singleElement().asString().contains("left alone", "head off");
  }

  @Test
  void aScheduleGivesTheStrictestLimitsAndTheHoursOfAnotherProgramAreLeftAlone()
      throws IOException {
    RoadMap map =
        with(
            """
            <tlLogic id="C" programID="slow" offset="begin">%s</tlLogic>
            <WAUT id="w" refTime="0" startProg="0" period="86400">
              <wautSwitch time="1000" to="slow"/><wautSwitch time="2000" to="off"/>
              <wautSwitch time="3000" to="0"/>
            </WAUT>
            <wautJunction wautID="w" junctionID="C"/>
            """
                .formatted(TWO_STAGES.replace("\"3\"", "\"5\"")));
    OwnControl control = map.signal(0).control();

    assertThat(new SignalRules(map.signal(0)).amberMs(0)).isEqualTo(5000);
    assertThat(control.alike().get("slow").offsetMs()).isEqualTo(17_000);
    assertThat(control.controllable(1_999_000)).isTrue();
    assertThat(control.controllable(2_000_000)).isFalse();
    assertThat(control.schedule().dueAt(86_400_000 + 1_500_000)).isEqualTo("slow");
  }

  @Test
  void everyBranchOfAnActuatedProgramGivesAStage() throws IOException {
    RoadMap map =
        with(
            """
            <tlLogic id="C" type="actuated" programID="p">
              <phase duration="9" state="yy"/>
              <phase duration="20" state="Gr" next="2 5"/><phase duration="3" state="yr"/>
              <phase duration="20" state="rG"/><phase duration="3" state="ry" next="1"/>
              <phase duration="20" state="Gg" next="6"/><phase duration="4" state="Gy" next="1"/>
            </tlLogic>
            """);

    assertThat(map.signal(0).program().steps())
        .extracting(step -> step.lights().letters())
        .containsExactly("Gr", "yr", "rG", "ry", "Gr", "Gg", "Gy");
  }

  private static RoadMap map(String name) {
    return Scenarios.map(CASES.resolve(name).resolve("run.sumocfg").toString());
  }

  private RoadMap with(String programs) throws IOException {
    Files.copy(CASES.resolve("waut/map.net.xml"), folder.resolve("map.net.xml"));
    Files.writeString(folder.resolve("plan.xml"), "<additional>" + programs + "</additional>");
    return Scenarios.map(
        Files.writeString(
                folder.resolve("run.sumocfg"),
                "<c><n v='map.net.xml'/><a v='plan.xml'/><b v='17'/></c>")
            .toString());
  }
}
