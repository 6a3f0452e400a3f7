package shingo.sim.traci;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.road.signal.ProgramSchedule;

/** Which program a schedule (WAUT) makes due, held to what SUMO runs. */
class SchedulesTest {
  private static final int SECONDS = 300;
  private static final String PROGRAMS =
      Stream.of("start", "a", "b", "c").map(SchedulesTest::program).collect(Collectors.joining());

  @TempDir Path folder;

  /** The switches are to a, b and c. Each expected line was seen in SUMO 1.15. */
  @ParameterizedTest
  @CsvSource({
    // refTime, period, begin, switches, programs
    "0,100,50,10 40 70,50=b 70=c 110=a 140=b 170=c 210=a 240=b 270=c 310=a 340=b",
    "0,100,80,10 40 70,80=c",
    "0,100,150,10 40 70,150=c",
    "50,100,0,10 40 70,0=b 20=c 160=a 190=b",
    "50,100,30,10 40 70,30=start 60=a 90=b",
    "-20,100,0,10 40 70,0=a 20=b 50=c 90=a 120=b 150=c 190=a 220=b 250=c 290=a",
    "0,100,0,10 40 100,0=start 10=a 40=b",
    "0,0,0,40 10 70,0=a 10=b 70=c",
    "0,0,0,10 10 70,0=start 10=a"
  })
  void theSwitchesAreThoseThatSumoMakes(
      int refTime, int period, int begin, String switches, String programs) throws IOException {
    var sumo = new SumoAlone(folder, PROGRAMS + waut(refTime, period, switches), begin);

    assertThat(changes(due(sumo, begin), begin)).isEqualTo(programs);
  }

  static IntStream seeds() {
    return IntStream.range(0, 10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aDrawnScheduleIsReadAsSumoRunsIt(int seed) throws Exception {
    var random = new Random(7919L * seed);
    IntStream times = random.ints(1 + random.nextInt(3), 0, 12).map(tens -> 10 * tens);
    String waut =
        waut(
            10 * random.nextInt(6),
            random.nextInt(4) == 0 ? 0 : 120,
            (random.nextInt(4) == 0 ? times : times.sorted())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" ")));
    // SUMO's releases differ on a switch at the very beginning, so there is none.
    int begin = 5 + 10 * random.nextInt(random.nextBoolean() ? 4 : 20);

    assertReadAsSumoRunsIt(PROGRAMS + waut, begin);
  }

  @Test
  void aProgramLoadedAfterTheScheduleRunsUntilItsNextSwitch() throws Exception {
    assertReadAsSumoRunsIt(PROGRAMS + waut(0, 100, "10 40 70") + program("late"), 15);
  }

  private void assertReadAsSumoRunsIt(String programs, int begin) throws Exception {
    var sumo = new SumoAlone(folder, programs, begin);
    List<String> run = sumo.play(begin + SECONDS).stream().map(SumoAlone.Second::program).toList();

    assertThat(changes(due(sumo, begin), begin)).as(programs).isEqualTo(changes(run, begin));
  }

  private static List<String> due(SumoAlone sumo, int begin) {
    ProgramSchedule schedule = sumo.read().control().schedule();
    return IntStream.range(begin, begin + SECONDS)
        .mapToObj(second -> schedule.dueAt(1000L * second))
        .toList();
  }

  private static String changes(List<String> programs, int begin) {
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < programs.size(); i++) {
      if (i == 0 || !programs.get(i).equals(programs.get(i - 1))) {
        changes.add((begin + i) + "=" + programs.get(i));
      }
    }
    return String.join(" ", changes);
  }

  private static String program(String name) {
    return """
        <tlLogic id="C" type="static" programID="%s">
          <phase duration="20" state="GGgrrrGGgrrr"/><phase duration="3" state="yyyrrryyyrrr"/>
          <phase duration="20" state="rrrGGgrrrGGg"/><phase duration="3" state="rrryyyrrryyy"/>
        </tlLogic>
        """
        .formatted(name);
  }

  private static String waut(int refTime, int period, String switches) {
    String[] times = switches.split(" ", -1);
    return """
        <WAUT id="w" refTime="%d" period="%d" startProg="start">%s</WAUT>
        <wautJunction wautID="w" junctionID="C"/>
        """
        .formatted(
            refTime,
            period,
            IntStream.range(0, times.length)
                .mapToObj(i -> "<wautSwitch time='%s' to='%c'/>".formatted(times[i], 'a' + i))
                .collect(Collectors.joining()));
  }
}
