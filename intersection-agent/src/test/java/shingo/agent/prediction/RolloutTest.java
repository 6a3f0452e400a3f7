package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.model;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.standing;
import static shingo.agent.Crossroads.unheard;
import static shingo.agent.Crossroads.waiting;

import java.util.Map;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;

class RolloutTest {
  private static final StageTransition HOLD = MODEL.changes.between(ROWS, ROWS);
  private static final StageTransition TO_COLUMNS = MODEL.changes.between(ROWS, COLUMNS);

  private static Rollout rollout(Situation situation) {
    return new Rollout(model(situation), 60);
  }

  @Test
  void aStageLastsForItsIntergreenItsQueueAndTheMargin() {
    Rollout rollout =
        discounted(
            situation(
                Map.of(SOUTHBOUND, unheard(0, 4)),
                waiting(SOUTHBOUND, 1),
                arriving(SOUTHBOUND, 50)));

    assertThat(rollout.stageSeconds(TO_COLUMNS, 3)).as("6 + 1 + 5 × 2 + 3").isBetween(20, 21);
    assertThat(rollout.stageSeconds(TO_COLUMNS, -30)).as("the minimum green").isEqualTo(11);
  }

  @Test
  void aQueueGathersAtRedUntilTheEnd() {
    Rollout rollout = rollout(situation(Map.of(SOUTHBOUND, unheard(0.1, 2))));
    rollout.run(HOLD, 40);
    assertThat(rollout.over()).isFalse();
    rollout.run(HOLD, 40);

    assertThat(rollout.seconds()).isEqualTo(60);
    assertThat(rollout.queued()).isCloseTo(2 + 6, within(0.01));
  }

  @Test
  void aCarThatIsNeverServedIsChargedUpToTheEnd() {
    Rollout rollout = rollout(situation(standing(SOUTHBOUND)));
    rollout.run(HOLD, 60);

    assertThat(rollout.cost()).isCloseTo(60 + MODEL.costs.impatience() * 60 * 60 / 2, within(0.01));
  }

  @Test
  void aHorizonDiscountsKnownAndUncertainVehiclesAlike() {
    double known = discountedCost(situation(standing(SOUTHBOUND)));

    assertThat(known).as("a third of 60 s, and some impatience").isBetween(20.0, 27.0);
    assertThat(discountedCost(situation(Map.of(SOUTHBOUND, unheard(0, 1)))))
        .isCloseTo(known, withinPercentage(10));
  }

  private static Rollout discounted(Situation situation) {
    QueueModel model = QueueModel.fitting(MODEL);
    model.demand.load(MODEL, situation, new CommittedSlots(), 60);
    return new Rollout(model, 60);
  }

  private static double discountedCost(Situation situation) {
    Rollout rollout = discounted(situation);
    rollout.run(HOLD, 60);
    return rollout.cost();
  }
}
