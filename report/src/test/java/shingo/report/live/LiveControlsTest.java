package shingo.report.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.sim.observer.LiveFaults;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

class LiveControlsTest {
  private final Scenario scenario = Scenarios.load("grid:1x3", List.of(), null);
  private final LiveControls controls = new LiveControls(scenario, Pacer.FLAT_OUT);

  private boolean obey(String command) {
    return controls.obey(command.replace('\'', '"'));
  }

  @Test
  void aPausedRunWaitsUntilItIsResumed() {
    obey("{'set': 'paused', 'value': true}");
    CompletableFuture<Void> due = controls.pacer.due(0);
    assertThat(due).isNotDone();
    obey("{'set': 'paused', 'value': false}");
    assertThat(due).isCompleted();
  }

  @Test
  void aSlowRunGoesOnAtOnceWhenItIsLetGo() {
    obey("{'set': 'speed', 'value': 0.1}");
    assertThat(controls.pacer.due(0)).isCompleted();
    CompletableFuture<Void> due = controls.pacer.due(100);
    assertThat(due).isNotDone();
    obey("{'set': 'speed', 'value': 0}");
    assertThat(due).isCompleted();
  }

  @Test
  void aLinkIsCutAndMendedFromEitherEnd() {
    obey("{'set': 'cut', 'signal': 1, 'neighbour': 0, 'value': true}");
    assertThat(controls.liveFaults().cuts()).containsExactly(new LiveFaults.Cut(0, 1));
    obey("{'set': 'cut', 'signal': 0, 'neighbour': 1, 'value': false}");
    assertThat(controls.liveFaults()).isEqualTo(LiveFaults.NONE);
  }

  @Test
  void whatIsDoneIsWrittenDownAtTheSecondInWhichItActs() {
    obey("{'set': 'killed', 'signal': 2, 'value': true}");
    obey("{'set': 'loss', 'value': 0.5}");
    controls.byHand.take(3, controls.liveFaults());
    obey("{'set': 'loss', 'value': 0.2}");
    assertThat(controls.byHand.take(3, controls.liveFaults()).loss()).hasValue(0.5);
    // This is undone before any tick has met it.
    obey("{'set': 'cut', 'signal': 1, 'neighbour': 0, 'value': true}");
    obey("{'set': 'cut', 'signal': 1, 'neighbour': 0, 'value': false}");
    controls.byHand.take(4, controls.liveFaults());
    obey("{'set': 'loss', 'value': 0}");
    controls.byHand.take(9, controls.liveFaults());

    assertThat(controls.byHand.faults())
        .map(fault -> Faults.text(fault, scenario.map()))
        .containsExactly(
            "kind=crash, from-s=3, at=[r0c2]",
            "kind=loss, share=0.5, from-s=3, until-s=4",
            "kind=loss, share=0.2, from-s=4, until-s=9");
  }

  @Test
  void noMoreFaultsAreTakenThanACommandCouldRepeat() {
    for (int second = 0; second < Faults.MAX_FAULTS + 5; second++) {
      obey("{'set': 'loss', 'value': " + (second % 2 == 0 ? 0.5 : 1) + "}");
      controls.byHand.take(second, controls.liveFaults());
    }
    assertThat(controls.byHand.faults()).hasSize(Faults.MAX_FAULTS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[",
        "null",
        "{'set': 'loss', 'value': 1.5}",
        "{'set': 'loss', 'value': '1'}",
        "{'set': 'speed', 'value': 0.01}",
        "{'set': 'killed', 'signal': 3, 'value': true}",
        "{'set': 'cut', 'signal': 0, 'neighbour': 2, 'value': true}"
      })
  void anythingElseIsRefusedAndChangesNothing(String command) {
    LiveControls.State before = controls.state();
    assertThat(obey(command)).isFalse();
    assertThat(controls.state()).isEqualTo(before);
  }
}
