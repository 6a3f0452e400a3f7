package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static Summary of(double... values) {
    return of(List.of(), values);
  }

  private static Summary of(List<Outage> outages, double... values) {
    return new Summary(
        Arrays.stream(values)
            .mapToObj(
                value ->
                    new RunResult(
                        "s",
                        "c",
                        1,
                        "m",
                        "",
                        new Figures(figure -> value),
                        OptionalDouble.empty(),
                        List.of(),
                        "h",
                        List.of(),
                        new BitSet(),
                        List.of(),
                        List.of(),
                        new EstimationScore(),
                        List.of(),
                        outages,
                        new int[0]))
            .toList());
  }

  @Test
  void agentsThatAClusterLostAreAWarning() {
    var never = OptionalDouble.empty();
    List<Outage> outages =
        List.of(
            new Outage("a", "node", 5, OptionalDouble.of(9), never),
            new Outage("b", "node", 5, never, never));

    assertThat(of(outages, 1).warnings())
        .anyMatch(
            one ->
                one.text()
                    .startsWith(
                        "The cluster lost 2 agents (see outages), at \"a\", \"b\", and 1 never came back."));
    assertThat(of(1).warnings()).noneMatch(one -> one.text().contains("cluster"));
  }

  @Test
  void theIntervalIsStudents() {
    assertThat(of(9, 10, 11).mean().get(Figure.CO2)).isEqualTo(10);
    assertThat(of(9, 10, 11).interval().orElseThrow().get(Figure.CO2))
        .isCloseTo(4.303 / Math.sqrt(3), within(0.001));
    assertThat(of(9).interval()).isEmpty();
  }
}
