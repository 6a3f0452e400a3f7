package shingo.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.road.sumo.MapWarnings;

class ShortStageWarningTest {
  private static final Path CASES = Path.of("src/test/resources/signals").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Gr=30 yr=3 rG=0.1 ry=3,rG for 0.1 s",
    "Gr=30 yr=3 rG=3.9 ry=3,rG for 3.9 s",
    "Gr=30 yr=3 rG=3 ry=3 Gr=30 yr=3 rG=2 ry=3,rG for 3 s",
    "Gr=1 yr=3 rG=2 ry=3,'Gr for 1 s, rG for 2 s'"
  })
  void aStageUnderFourSecondsIsNamed(String steps, String named) throws IOException {
    assertThat(warningsOfSteps(steps)).singleElement().asString().contains("signal \"C\"", named);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Gr=30 yr=3 rr=0.5 rG=4 ry=3 rr=1",
        "rG=2 ry=3 Gr=30 yr=3 rG=2",
        "Gr=2 Gg=30 Gy=3 Gr=1 yr=3 rG=20 ry=3",
        "Gr=3 rr=0.5 Gr=0.5 rr=0.5 Gr=0.5 yr=3 rG=20 ry=3",
        "Gr=30 or=0.5 Gr=0.5 or=0.5 Gr=0.5 yr=3 rG=20 ro=1 rG=1 ry=3"
      })
  void leadsClearancesAndBlinksAreNoShortStages(String steps) throws IOException {
    assertThat(warningsOfSteps(steps)).isEmpty();
  }

  @Test
  void aBlinkThatIsWrittenAsRedIsNoMissingAmber() throws IOException {
    assertThat(warningsOfSteps("Gr=30 rr=1 Gr=1 rr=1 yr=3 rG=20 ry=3")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Gr=30 or=8 yr=3 rG=20 ry=3", "Gg=30 yo=3 ro=5 rr=1 rG=20 ry=3"})
  void aHeadThatIsDarkForLongerThanABlinkLeavesItsSignalAlone(String steps) throws IOException {
    assertThat(warningsOfSteps(steps)).singleElement().asString().contains("switches a head off");
  }

  @Test
  void aNemaProgramIsJudgedByItsPhasesAndNotByHowLongTwoOfThemOverlap() throws IOException {
    String plan =
        Files.readString(CASES.resolve("red-turn-gap/plan.add.xml")).replace("GGg", "GGr");
    String left = "name=\"1\" minDur=\"5\" maxDur=\"20\"";

    assertThat(warnings("red-turn-gap", plan.replace(left, "name='1' minDur='2' maxDur='26'")))
        .isEmpty();
    assertThat(warnings("red-turn-gap", plan.replace(left, "name='1' minDur='2' maxDur='3'")))
        .singleElement()
        .asString()
        .contains("srrsrGsrrsrr for 3 s");
  }

  private List<String> warningsOfSteps(String steps) throws IOException {
    return warnings(
        "waut",
        Stream.of(steps.split(" ", -1))
            .map(step -> "<phase state='%s'/>".formatted(step.replace("=", "' duration='")))
            .collect(
                Collectors.joining(
                    "", "<additional><tlLogic id='C' programID='p'>", "</tlLogic></additional>")));
  }

  private List<String> warnings(String map, String plan) throws IOException {
    Files.writeString(folder.resolve("plan.xml"), plan);
    Path config =
        Files.writeString(
            folder.resolve("run.sumocfg"),
            "<c><n v='%s'/><a v='plan.xml'/></c>".formatted(CASES.resolve(map + "/map.net.xml")));
    return MapWarnings.of(Scenarios.map(config.toString()));
  }
}
