package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/** One head, whose lights are written as in "G:30 y:3". */
class SequenceAuditTest {
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "arrow", "g:30 G:8 y:3 r:30",
          "dropped", "G:8 g:30 y:3 r:30",
          "regreens", "g:30 y:3 G:8 y:3 r:30",
          "flashing", "u:2 G:30 o:1 G:1 y:3 r:30");

  @ParameterizedTest
  @CsvSource({
    "sound,arrow,r:9 g:9 G:5 y:3 g:9 y:3 r:1 G:9,0",
    "dropped arrow,arrow,r:9 G:9 g:9,1",
    "as the program drops it,dropped,r:9 G:9 g:9,0",
    "short arrow,arrow,r:9 g:9 G:2 y:3 r:9,1",
    "short amber of an arrow,arrow,r:9 G:9 y:1 g:9,1",
    "amber to green,arrow,r:9 G:9 y:3 G:9,1",
    "amber to a yielding green,arrow,r:9 g:9 y:3 g:9,1",
    "as the program has it,regreens,r:9 g:9 y:3 G:9,0",
    "not as the program has it,regreens,r:9 G:9 y:3 G:9,1",
    "sound flashing,flashing,r:9 u:3 G:9 o:2 G:1 y:3 r:9,0",
    "held dark,flashing,r:9 G:9 o:3 G:1,1",
    "held dark to the end,flashing,r:9 G:9 o:32,1",
    "held red and amber,flashing,r:9 u:4 G:9,1"
  })
  void eachWrongSequenceIsCountedOnce(String kind, String program, String shown, int violations) {
    SafetyAudit audit = audit(program);
    long nowMs = 0;
    for (Program.Step step : steps(shown)) {
      for (long endMs = nowMs + step.durationMs(); nowMs < endMs; nowMs += 1000) {
        audit.observe(nowMs, step.lights());
      }
    }

    assertThat(audit.violations()).as(kind).isEqualTo(violations);
  }

  @Test
  void anAmberOfTheOwnProgramThatShingoTurnsGreenIsCounted() {
    SafetyAudit audit = audit("arrow");
    audit.observeOwnProgram(0, new Lights("G"));
    audit.observeOwnProgram(9000, new Lights("y"));

    audit.observe(12_000, new Lights("G"));

    assertThat(audit.violations()).isOne();
  }

  private static SafetyAudit audit(String program) {
    return new SafetyAudit(
        new Signal(
            0,
            "s",
            List.of(),
            new Program(steps(PROGRAMS.get(program)), 0),
            new boolean[1][1],
            new int[1],
            List.of()));
  }

  private static List<Program.Step> steps(String written) {
    return Stream.of(written.split(" ", -1))
        .map(
            step ->
                new Program.Step(
                    new Lights(step.substring(0, 1)), 1000 * Long.parseLong(step.substring(2)), 0))
        .toList();
  }
}
