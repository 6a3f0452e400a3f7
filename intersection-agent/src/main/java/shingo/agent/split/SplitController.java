package shingo.agent.split;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.agent.perception.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;

/**
 * Keeps a cycle of the plan's own stages, and moves its greens by small steps towards less expected
 * delay.
 *
 * <p>The idea is SCOOT's (Hunt, Robertson, Bretherton and Winton, TRRL report LR 1014, 1981). We
 * depart from it in three ways. There is no common cycle, since each signal times itself to the
 * platoons that its neighbours announce. The coming cycle has greens of its own, which answer to
 * the present queues, beside the steady greens of all later cycles. And a stage that nobody is
 * likely to need is skipped.
 */
public final class SplitController implements Controller {
  private static final int SKIPPED = -1;
  private static final int NO_STAGE = -1;
  private static final int LONGEST_SECONDS = 90;
  private static final int[] STEPS = {-2, 2, 7};
  private static final int[] HOLDS = {2, 5, 12};

  /** How far ahead the plan is told to neighbours and vehicles. */
  private static final int TOLD_SECONDS = 60;

  private final Site site;
  private final int stages;
  private final StageTransitions changes;
  private final MaxRed maxRed;
  private final FluidModel model;

  /** By stage: its green beyond the minimum in the coming cycle, or {@link #SKIPPED}. */
  private final int[] coming;

  /** The same for every later cycle. */
  private final int[] steady;

  private int present = NO_STAGE;

  /** How long the present stage is to run on beyond its minimum. */
  private int heldSeconds;

  private StageTransition hold;
  private long lastMs;
  private double best;
  private int turn;

  public SplitController(Site site, AgentSettings settings) {
    this.site = site;
    stages = site.stages().size();
    changes = new StageTransitions(site.rules());
    maxRed = new MaxRed(site, settings);
    model = new FluidModel(site);
    steady =
        site.stages().stream()
            .mapToInt(
                stage ->
                    (int)
                        Math.max(
                            0,
                            Math.min(
                                LONGEST_SECONDS, (stage.plannedMs() - stage.minimumMs()) / 1000)))
            .toArray();
    coming = steady.clone();
    hold = changes.between(0, 0);
  }

  @Override
  public Decision decide(Situation situation) {
    long nowMs = situation.nowMs();
    if (present == NO_STAGE || nowMs - lastMs > 2000) {
      present = nearest(situation.heads().lights());
      heldSeconds = 0;
    }
    lastMs = nowMs;
    model.load(situation);
    hold = transition(situation);
    best = cost();
    adjust();
    if (hold.doneSeconds() == 0) {
      int overdue = maxRed.overdue(situation);
      boolean forced =
          overdue != MaxRed.NONE && !site.stages().get(present).lights().green(overdue);
      if (forced || ends()) {
        int next = forced ? maxRed.overrule(situation, present) : following();
        enter(next);
        hold = transition(situation);
      } else {
        heldSeconds = Math.max(0, heldSeconds - 1);
      }
    }
    List<Decision.Change> plan = plan();
    return Decision.planned(plan, PassTimes.of(situation, plan));
  }

  private int nearest(Lights shown) {
    int nearest = 0;
    int most = Integer.MIN_VALUE;
    for (int stage = 0; stage < stages; stage++) {
      int alike = 0;
      for (int head = 0; head < shown.size(); head++) {
        alike += shown.at(head) == site.stages().get(stage).lights().at(head) ? 1 : 0;
      }
      if (alike > most) {
        nearest = stage;
        most = alike;
      }
    }
    return nearest;
  }

  private StageTransition transition(Situation situation) {
    return changes.settled(situation.heads(), situation.nowMs(), present)
        ? changes.between(present, present)
        : StageTransition.of(site.rules(), situation.heads(), situation.nowMs(), present);
  }

  /** Tries small steps on one green, of the coming cycle or of the steady one, each in its turn. */
  private void adjust() {
    turn = (turn + 1) % (2 * stages);
    improve(turn % 2 == 0 ? coming : steady, turn / 2);
  }

  private void improve(int[] greens, int stage) {
    int from = greens[stage];
    if (from == SKIPPED) {
      attempt(greens, stage, 0);
      attempt(greens, stage, 6);
      return;
    }
    attempt(greens, stage, SKIPPED);
    for (int step : STEPS) {
      attempt(greens, stage, Math.max(0, Math.min(LONGEST_SECONDS, from + step)));
    }
  }

  private void attempt(int[] greens, int stage, int seconds) {
    int before = greens[stage];
    if (seconds != before) {
      greens[stage] = seconds;
      double cost = cost();
      if (cost < best) {
        best = cost;
      } else {
        greens[stage] = before;
      }
    }
  }

  /**
   * Whether to end the present stage now. Before it does, each stage to come is looked at again.
   */
  private boolean ends() {
    chooseHold();
    if (heldSeconds == 0) {
      for (int ahead = 1; ahead < stages; ahead++) {
        improve(coming, (present + ahead) % stages);
      }
      chooseHold();
    }
    return heldSeconds == 0 && following() != present;
  }

  private void chooseHold() {
    int chosen = heldSeconds;
    int planned = heldSeconds;
    for (int i = -1; i < HOLDS.length; i++) {
      heldSeconds = i < 0 ? 0 : HOLDS[i];
      double cost = heldSeconds == planned ? best : cost();
      if (cost < best) {
        best = cost;
        chosen = heldSeconds;
      }
    }
    heldSeconds = chosen;
  }

  private int following() {
    for (int ahead = 1; ahead < stages; ahead++) {
      if (coming[(present + ahead) % stages] != SKIPPED) {
        return (present + ahead) % stages;
      }
    }
    return present;
  }

  /** Each stage up to this one moves to the end of the coming cycle, with its steady green. */
  private void enter(int next) {
    heldSeconds = Math.max(0, coming[next]);
    do {
      present = (present + 1) % stages;
      coming[present] = steady[present];
    } while (present != next);
  }

  private double cost() {
    model.start();
    model.run(hold, hold.doneSeconds() + heldSeconds);
    int showing = present;
    for (int ahead = 1, idle = 0; !model.over(); ahead++) {
      int stage = (present + ahead) % stages;
      int green = (ahead <= stages ? coming : steady)[stage];
      if (green != SKIPPED && (stage != showing || green > 0)) {
        StageTransition change = changes.between(showing, stage);
        model.run(change, change.doneSeconds() + green);
        showing = stage;
        idle = 0;
      } else if (++idle > 2 * stages) {
        model.run(changes.between(showing, showing), FluidModel.HORIZON_SECONDS);
      }
    }
    return model.cost();
  }

  private List<Decision.Change> plan() {
    List<Decision.Change> plan = new ArrayList<>(List.of(new Decision.Change(hold, 0)));
    int second = Math.max(1, hold.doneSeconds() + heldSeconds);
    int showing = present;
    for (int ahead = 1; ahead <= 3 * stages && second < TOLD_SECONDS; ahead++) {
      int stage = (present + ahead) % stages;
      int green = (ahead <= stages ? coming : steady)[stage];
      if (green != SKIPPED) {
        StageTransition change = changes.between(showing, stage);
        if (stage != showing) {
          plan.add(new Decision.Change(change, second));
        }
        second += change.doneSeconds() + green;
        showing = stage;
      }
    }
    return plan;
  }
}
