package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.control.ControllerKind.Needs;
import shingo.road.signal.Signal;
import shingo.sim.scenario.Scenarios;
import shingo.sim.world.Warning;

class OverruledWarningTest {
  private static final List<Signal> SIGNALS =
      Scenarios.load("grid:1x7", List.of(), null).map().signals();

  private static List<String> warnings(Needs needs, double periods, int... times) {
    return OverruledWarning.of(
            needs, SIGNALS.subList(0, times.length), signal -> times[signal.id()], periods)
        .stream()
        .map(Warning::text)
        .toList();
  }

  @Test
  void theWarningNamesTheSignalsThatWereOverruledInMostPeriods() {
    assertThat(warnings(Needs.VEHICLES, 10, 6, 5, 9))
        .singleElement()
        .asString()
        .contains("at signals \"r0c0\", \"r0c2\". ");
    assertThat(warnings(Needs.VEHICLES, 10, 9, 9, 9, 9, 9, 9, 9))
        .singleElement()
        .asString()
        .contains("\"r0c4\" and 2 more. ");
  }

  @Test
  void aShortRunNeedsAFewTimes() {
    assertThat(warnings(Needs.VEHICLES, 2, 2)).isEmpty();
    assertThat(warnings(Needs.VEHICLES, 2, 3))
        .singleElement()
        .asString()
        .contains("signal \"r0c0\"");
  }

  @Test
  void aControllerThatDecidesWithoutHearingIsNotBlamed() {
    assertThat(warnings(Needs.NOTHING, 10, 10)).isEmpty();
    assertThat(warnings(Needs.ADVISEES, 10, 10)).isEmpty();
  }
}
