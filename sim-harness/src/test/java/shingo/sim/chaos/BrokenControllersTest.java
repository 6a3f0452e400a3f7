package shingo.sim.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.files.settings.Flag;
import shingo.sim.chaos.ChaosFindings.Failure;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/** Controllers that stay alive and safe, and are wrong, are caught within the usual limits. */
@Slow
class BrokenControllersTest {
  private static final ControllerKind SOUND = Controllers.named("actuated");
  private static final ChaosSettings USUAL =
      new ChaosSettings(60, false, Set.of(), Limits.USUAL, null);

  /** The first fault is harmless, and the second is longer and wider than it need be. */
  private static final Scenario PAUSED =
      scenario(
          3600,
          "kind=duplicate, on=radio, share=0.2, from-s=60, until-s=61, at=[r0c0]",
          "kind=pause, from-s=60, until-s=80");

  private static Scenario scenario(int durationSeconds, String... faults) {
    return Scenarios.load(
        "grid:1x2",
        List.of(
            new Flag("test", "step-s", 0.5),
            new Flag("test", "demand.duration-s", durationSeconds),
            Faults.flag(null, List.of(faults))),
        null);
  }

  private static Subject broken(UnaryOperator<Controller> bug, ChaosSettings settings) {
    return new Subject(
        new ControllerKind(
            "broken",
            SOUND.needs(),
            (site, agents) -> bug.apply(SOUND.factory().apply(site, agents))),
        TrialComponents.REAL,
        settings);
  }

  /** Sound until it has missed some seconds, and then this for good. */
  private static Subject afterAGap(Function<Situation, Decision> wrong, ChaosSettings settings) {
    return broken(
        sound ->
            new Controller() {
              private long lastMs;
              private boolean struck;

              @Override
              public Decision decide(Situation now) {
                struck |= now.nowMs() - lastMs >= 6000;
                lastMs = now.nowMs();
                return struck ? wrong.apply(now) : sound.decide(now);
              }
            },
        settings);
  }

  private static List<Check> checks(Failure failure) {
    return failure.violations().stream().map(Violation::check).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "actuated", "max-pressure", "cop"})
  void soundControllersPassWithDrawnEquipmentAndTheirRunsEndEarly(String name) {
    var drawn =
        new ChaosSettings(60, false, EnumSet.allOf(Equipment.Part.class), Limits.USUAL, null);
    ChaosFindings findings =
        new Subject(Controllers.named(name), TrialComponents.REAL, drawn).run(scenario(3600), 1, 3);

    assertThat(findings.failed()).isEmpty();
    assertThat(findings.runs()).allMatch(run -> run.passed().contains(Check.TWIN));
    assertThat(findings.runs()).anyMatch(run -> run.counts().seconds() <= 330);
  }

  @Test
  void oneThatAlwaysAsksForTheFirstStageNeedsNoFault() {
    Failure failure =
        broken(sound -> now -> Decision.show(0), USUAL).run(PAUSED, 1, 1).failed().get(0);

    assertThat(checks(failure)).contains(Check.OVERRULED);
    assertThat(failure.faults()).isEmpty();
  }

  @Test
  void oneThatFreezesAfterAGapIsShrunkToTheGapAtOneSignal() {
    Subject subject = afterAGap(now -> Decision.show(0), USUAL);
    Failure failure = subject.caught(PAUSED, 1, Check.TWIN);

    assertThat(checks(failure)).containsExactly(Check.TWIN, Check.OVERRULED);
    assertThat(Subject.faults(PAUSED, failure))
        .containsExactly("kind=pause, from-s=60, until-s=70, at=[r0c0]");
    assertThat(subject.replay(PAUSED, failure)).isEqualTo(failure.violations());
    assertThat(broken(sound -> sound, USUAL).replay(PAUSED, failure)).isEmpty();
  }

  /** Its guard never has to step in, so only the twin tells. */
  @Test
  void oneThatGivesUpForTheOwnPlanAfterAGapIsCaught() {
    Failure failure = afterAGap(now -> Decision.fixedPlan(0), USUAL).caught(PAUSED, 1, Check.TWIN);

    assertThat(checks(failure)).containsExactly(Check.TWIN);
    assertThat(Subject.faults(PAUSED, failure)).singleElement().asString().contains("pause");
  }

  @Test
  void oneThatKeepsEachGreenFarTooLongIsWorseThanTheOwnPlan() {
    Failure failure =
        broken(sound -> now -> Decision.show((int) (now.nowMs() / 100_000 % 2)), USUAL)
            .caught(PAUSED, 1, Check.OWN_PLAN);

    assertThat(checks(failure)).containsExactly(Check.OWN_PLAN);
    assertThat(failure.faults()).isEmpty();
  }

  @Test
  void oneThatIsWrongOnlyWithDetectorsIsReachedByTheDraws() {
    UnaryOperator<Controller> bug =
        sound -> now -> now.evidence().detectors() ? Decision.show(0) : sound.decide(now);
    var drawn = new ChaosSettings(60, false, Set.of(Equipment.Part.DETECTORS), Limits.USUAL, null);
    ChaosFindings findings = broken(bug, drawn).run(scenario(3600), 1, 4);

    assertThat(findings.runs())
        .allMatch(run -> run.violations().isEmpty() != run.equipment().detectors());
    assertThat(findings.failed()).hasSizeBetween(1, 3).allMatch(one -> one.faults().isEmpty());
  }

  @Test
  void widerLimitsLetABrokenOnePass() {
    var wide = new ChaosSettings(60, false, Set.of(), new Limits(960, 10, 10, 3, 2), null);

    assertThat(afterAGap(now -> Decision.show(0), wide).run(PAUSED, 1, 1).failed()).isEmpty();
  }

  @Test
  void aRunWhoseTrafficEndsTooSoonSaysThatItWasNotJudged() {
    ChaosFindings findings =
        afterAGap(now -> Decision.show(0), USUAL)
            .run(scenario(120, "kind=pause, from-s=60, until-s=80"), 1, 1);

    assertThat(findings.runs().get(0).verdict(Check.TWIN)).isEqualTo("skipped");
    assertThat(findings.warnings()).anyMatch(one -> one.text().contains("ended too soon"));
  }

  @Test
  void underAFaultThatNeverHealsTheTwinIsStillJudged() {
    ChaosFindings findings =
        broken(sound -> now -> Decision.show(0), USUAL)
            .run(scenario(600, "kind=loss, share=0.1"), 1, 1);

    assertThat(findings.runs().get(0).verdict(Check.TWIN)).isEqualTo("skipped");
    assertThat(findings.runs().get(0).verdict(Check.OVERRULED)).isEqualTo("failed");
  }
}
