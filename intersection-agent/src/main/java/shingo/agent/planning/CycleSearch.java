package shingo.agent.planning;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.Rollout;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/**
 * The search by the cycle, for a congested junction. It keeps the plan's own stages in their order,
 * and moves their greens by small steps towards less expected cost.
 *
 * <p>The idea is SCOOT's (Hunt, Robertson, Bretherton and Winton, TRRL report LR 1014, 1981). We
 * depart from it in three ways. There is no common cycle, since each signal times itself to the
 * platoons that its neighbours announce. The coming cycle has greens of its own, which answer to
 * the present queues, beside the {@link SteadyCycle} that follows. And a stage that nobody is
 * likely to need is skipped.
 */
final class CycleSearch {
  private static final int HORIZON_SECONDS = 140;
  private static final CommittedSlots NO_SLOTS = new CommittedSlots();
  private static final int NO_STAGE = -1;

  /** The further seconds of the present stage that are tried. */
  private static final int[] HOLDS = {0, 2, 5, 12};

  /** A green of the coming cycle may be this much shorter than its queues need. */
  private static final int LEAST_MARGIN_SECONDS = -12;

  /** The steady cycle takes a step in one decision of so many, and in every one at first. */
  private static final int STEADY_EVERY = 6;

  private static final int FIRST_DECISIONS = 20;

  /** How far ahead the plan is told to neighbours and vehicles. */
  private static final int TOLD_SECONDS = 60;

  private final Site site;
  private final int stages;
  private final StageTransitions changes;
  private final MaxRed maxRed;
  private final SignalModel setting;
  private final SteadyCycle steady;
  private final GreenMargins coming;
  private int present = NO_STAGE;

  /** How long the present stage is to run on beyond its minimum. */
  private int heldSeconds;

  private StageTransition hold;

  private long decisions;

  /** The cost of the plan as it stands. */
  private double best;

  CycleSearch(SignalModel setting, AgentSettings settings, SteadyCycle steady) {
    this.setting = setting;
    this.steady = steady;
    site = setting.site;
    stages = site.stages().size();
    changes = setting.changes;
    maxRed = new MaxRed(site, settings);

    coming = new GreenMargins(stages, LEAST_MARGIN_SECONDS);
    hold = changes.between(0, 0);
  }

  Decision decide(Situation situation, boolean resumed) {
    if (present == NO_STAGE || !resumed) {
      present = site.nearestStage(situation.heads().lights());
      heldSeconds = 0;
    }

    hold = transition(situation);
    if (++decisions % STEADY_EVERY == 0 || decisions < FIRST_DECISIONS) {
      steady.improve(situation, 1);
    }
    QueueModel.fitting(setting).demand.load(setting, situation, NO_SLOTS, HORIZON_SECONDS);
    List<Decision.Change> plan = new ArrayList<>();
    best = cost(plan);
    double before = best;
    if (decisions % 2 == 0) {
      best = coming.improve((int) (decisions / 2 % stages), best, this::cost);
    }
    boolean entered = hold.doneSeconds() == 0 && endOrHold(situation);
    if (entered || best < before) {
      plan.clear();
      cost(plan);
    }
    heldSeconds = Math.max(0, heldSeconds - (hold.doneSeconds() == 0 ? 1 : 0));
    return Decision.planned(plan, new double[0]);
  }

  private StageTransition transition(Situation situation) {
    return changes.settled(situation.heads(), situation.nowMs(), present)
        ? changes.between(present, present)
        : StageTransition.of(site.rules(), situation.heads(), situation.nowMs(), present);
  }

  /** Ends the present stage if it is due to, and tells whether it did. */
  private boolean endOrHold(Situation situation) {
    int overdue = maxRed.overdue(situation);
    if (overdue != MaxRed.NONE && !site.stages().get(present).lights().green(overdue)) {
      enter(maxRed.overrule(situation, present), situation);
      return true;
    }
    chooseHold();
    if (heldSeconds == 0) {
      for (int ahead = 1; ahead < stages; ahead++) {
        best = coming.improve((present + ahead) % stages, best, this::cost);
      }
      chooseHold();
    }
    int next = following();
    if (next == present) {
      // To skip every other stage is to go on with the steady cycle.
      for (int ahead = 1; ahead < stages; ahead++) {
        coming.copy((present + ahead) % stages, steady.margins());
      }
      next = following();
    }
    if (heldSeconds > 0 || next == present) {
      return false;
    }
    enter(next, situation);
    return true;
  }

  private void chooseHold() {
    int planned = heldSeconds;
    int chosen = planned;
    for (int seconds : HOLDS) {
      heldSeconds = seconds;
      double cost = seconds == planned ? best : cost();
      if (cost < best) {
        best = cost;
        chosen = seconds;
      }
    }
    heldSeconds = chosen;
  }

  private int following() {
    for (int ahead = 1; ahead < stages; ahead++) {
      if (!coming.skips((present + ahead) % stages)) {
        return (present + ahead) % stages;
      }
    }
    return present;
  }

  /** Each stage up to this one moves to the end of the coming cycle, with its steady margin. */
  private void enter(int next, Situation situation) {
    StageTransition change = changes.between(present, next);
    heldSeconds =
        rollout().stageSeconds(change, coming.skips(next) ? 0 : coming.seconds(next))
            - change.doneSeconds();
    do {
      present = (present + 1) % stages;
      coming.copy(present, steady.margins());
    } while (present != next);
    hold = transition(situation);
  }

  private Rollout rollout() {
    return new Rollout(QueueModel.fitting(setting), HORIZON_SECONDS);
  }

  private double cost() {
    return cost(null);
  }

  /**
   * Runs the model through the present stage, the coming cycle and the steady ones.
   *
   * @param plan if given, gets the changes that are near enough to be told
   */
  private double cost(@Nullable List<Decision.Change> plan) {
    Rollout model = rollout();
    model.run(hold, hold.doneSeconds() + heldSeconds);
    if (plan != null) {
      plan.add(new Decision.Change(hold, 0));
    }
    int showing = present;
    for (int ahead = 1, idle = 0; !model.over(); ahead++) {
      int stage = (present + ahead) % stages;
      GreenMargins margins = ahead <= stages ? coming : steady.margins();
      if (!margins.skips(stage) && stage != showing) {
        StageTransition change = changes.between(showing, stage);
        if (plan != null && model.seconds() < TOLD_SECONDS) {
          plan.add(new Decision.Change(change, Math.max(1, model.seconds())));
        }
        model.run(change, model.stageSeconds(change, margins.seconds(stage)));
        showing = stage;
        idle = 0;
      } else if (++idle > 2 * stages) {
        model.run(changes.between(showing, showing), HORIZON_SECONDS);
      }
    }
    return model.cost();
  }
}
