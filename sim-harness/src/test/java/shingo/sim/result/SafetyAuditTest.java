package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

class SafetyAuditTest {
  private static final Signal SIGNAL =
      new Signal(
          0,
          "s",
          List.of(),
          new Program(
              Stream.of("Gr 30", "yr 3", "rr 2", "rG 30", "ry 3", "rr 2")
                  .map(
                      step ->
                          new Program.Step(
                              new Lights(step.substring(0, 2)),
                              Long.parseLong(step.substring(3)) * 1000,
                              0))
                  .toList(),
              0),
          new boolean[][] {{false, true}, {true, false}},
          new int[] {0, 1},
          List.of());

  @ParameterizedTest
  @CsvSource({
    "sound,Gr@0 yr@10 rr@13 rG@15 ry@20 rr@23,0",
    "conflict,Gr@0 GG@10,1",
    "no amber,Gr@0 rr@10,1",
    "short amber,Gr@0 yr@10 rr@12,1",
    "short intergreen,Gr@0 yr@10 rr@13 rG@14,1",
    "short green,rr@0 Gr@10 yr@14,1"
  })
  void eachKindOfUnsafeLightIsCounted(String kind, String shown, int violations) {
    var audit = new SafetyAudit(SIGNAL);
    for (String change : shown.split(" ", -1)) {
      audit.observe(Long.parseLong(change.substring(3)) * 1000, new Lights(change.substring(0, 2)));
    }
    assertThat(audit.violations()).as(kind).isEqualTo(violations);
  }
}
