package shingo.timing.utdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.testing.Slow;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;
import shingo.timing.plan.TimingPlan;

/** Whatever the search does to a plan, its limits hold, and it can be written and read again. */
class RetimedPlansTest {
  private static TimingPlan changed(TimingPlan own, Random random) {
    TimingPlan plan = own.withCycle(own.leastCycleSeconds() + random.nextInt(80));
    for (int step = 0; step < 30; step++) {
      List<TimingPlan> next =
          random.nextInt(5) == 0 ? plan.reorderings() : plan.splitSteps(1 + random.nextInt(4));
      plan = next.isEmpty() ? plan : next.get(random.nextInt(next.size()));
    }
    return plan.shifted(1000L * random.nextInt(200));
  }

  @Test
  @Slow
  void everyLimitHoldsAndTheFileGivesThePlanAgain(@TempDir Path folder) throws IOException {
    var random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      var example = new Example(folder);
      String signal = "" + (1 + trial % 3);
      var plan = (RingPlan) changed(example.plan(signal), random);
      for (Phase phase : plan.phases()) {
        Phase.Limits limits = phase.limits();
        assertThat(phase.greenMs())
            .isGreaterThanOrEqualTo(
                Math.max(limits.minGreenMs(), limits.walkMs() + limits.pedClearMs()));
      }
      List<String> before = example.utdf.lines().toList();
      example.utdf = UtdfWriter.write(example.file(), Map.of(signal, plan));
      assertThat(example.plan(signal).program()).isEqualTo(plan.program());
      assertThat(example.plan(signal).offsetMs()).isEqualTo(plan.offsetMs());
      assertThat(example.warnings).allMatch(text -> text.contains("beyond SUMO's actuated"));
      assertThat(example.utdf.lines().filter(line -> !before.contains(line)))
          .allMatch(
              line ->
                  line.matches(
                      "(Cycle Length|Offset|BRP|MaxGreen|Start|End|Yield)," + signal + ",.*"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^(Offset|Control Type|Cycle Length|BRP|Start|End),3,.*\\n",
        "(?s)^\\[Timeplans].*(?=\\[Phases])"
      })
  void rowsThatTheFileLacksAreAdded(String lacking, @TempDir Path folder) throws IOException {
    var example = new Example(folder).edit(lacking, "");
    TimingPlan plan = example.plan("3").withCycle(77).reorderings().get(0).shifted(23_000);
    example.utdf = UtdfWriter.write(example.file(), Map.of("3", (RingPlan) plan));
    assertThat(example.plan("3").program()).isEqualTo(plan.program());
  }

  @Test
  void aPhaseForPedestriansAloneKeepsItsPlace(@TempDir Path folder) throws IOException {
    var example = new Example(folder);
    assertThat(example.plan("3").reorderings()).hasSize(1);
    example.edit("^Phase1,3,.*", "Phase1,3,4,,,,,,,2,,6,6");
    assertThat(example.plan("3").reorderings()).isEmpty();
  }

  @Test
  void aFileKeepsItsSeparatorsItsDecimalMarkAndItsLineEnds(@TempDir Path folder)
      throws IOException {
    var example = new Example(folder);
    example.utdf = example.utdf.replace(',', ';').replace('.', ',').replace("\n", ";;\r\n");
    assertThat(UtdfWriter.write(example.file(), example.notes().plans())).isEqualTo(example.utdf);
    assertThat(UtdfWriter.write(example.file(), Map.of("1", example.plan("1").shifted(2500))))
        .contains("\r\nOffset;1;2,5;;\r\n");
  }
}
