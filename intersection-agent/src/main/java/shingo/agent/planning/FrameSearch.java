package shingo.agent.planning;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.control.Frame;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.Demand;
import shingo.agent.prediction.Departures;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.QueuedArrival;
import shingo.agent.prediction.Rollout;
import shingo.agent.prediction.SignalModel;

/**
 * The search inside a common cycle. It tries ending the present green early, stretching it, and
 * skipping the stages after it, and each time goes back to the {@link Frame} from there. It takes
 * what costs least in the queue model, with the frame's prices added.
 *
 * <p>This is a rollout with the frame as its base policy (Bertsekas, Tsitsiklis and Wu, "Rollout
 * algorithms for combinatorial optimization", Journal of Heuristics 3, 1997). The dynamic program
 * looks less than a cycle ahead, and so cannot see what it costs to get back in step.
 */
final class FrameSearch {
  private static final int[] EARLY_ENDS = {0, 2, 5, 10};
  private static final int[] STRETCHES = {2, 5};

  /** A green ends at most this long after the frame has it. */
  private static final int LATEST_SECONDS = 8;

  /** What each vehicle costs that still queues at the horizon: about a third of a cycle. */
  private static final double LEFT_OVER_SECONDS = 20;

  /** A stage may be skipped if less than this much of a vehicle is expected to wait for it. */
  private static final double UNWANTED_VEHICLES = 0.3;

  private final SignalModel setting;
  private final StageTransitions changes;
  private final CommittedSlots slots = new CommittedSlots();

  /** The frame's turn that is being shown. It may be ahead of the frame, or behind. */
  private long turn;

  private List<Decision.Change> best = List.of();
  private double least;

  FrameSearch(SignalModel setting) {
    this.setting = setting;
    changes = setting.changes;
  }

  Decision decide(Situation situation, Frame frame, boolean resumed) {
    if (!resumed || Math.abs(turn - frame.turn()) > frame.stages()) {
      turn = frame.turn();
    }

    QueueModel model = QueueModel.fitting(setting);
    model.demand.load(setting, situation, slots, Double.POSITIVE_INFINITY);
    StageTransition hold = opening(situation, frame);
    int due = Math.max(hold.doneSeconds(), frame.endSeconds(turn));
    best = plan(frame, hold, due, 0, false);
    if (hold.doneSeconds() == 0 && situation.evidence().estimated()) {
      search(model, frame, hold, due);
    }
    if (best.size() > 1 && best.get(1).atSeconds() == 0) {
      do {
        turn++;
      } while (frame.stage(turn) != best.get(1).stage());
      best = new ArrayList<>(best.subList(1, best.size()));
      best.set(0, new Decision.Change(opening(situation, frame), 0));
    }
    double[] passSeconds = Departures.of(model, situation, best, frame.seconds()).passSeconds();
    slots.update(situation, passSeconds);
    return Decision.planned(best, passSeconds);
  }

  private StageTransition opening(Situation situation, Frame frame) {
    int present = frame.stage(turn);
    return changes.settled(situation.heads(), situation.nowMs(), present)
        ? changes.between(present, present)
        : StageTransition.of(setting.site.rules(), situation.heads(), situation.nowMs(), present);
  }

  private void search(QueueModel model, Frame frame, StageTransition hold, int due) {
    least = cost(model, frame, best);
    // It never gets a whole round of stages ahead of the frame.
    int mostSkipped = 0;
    while (mostSkipped < Math.min(frame.stages() - 1, frame.turn() + frame.stages() - 1 - turn)
        && unwanted(model.demand, frame, turn + 1 + mostSkipped)) {
      mostSkipped++;
    }
    for (int skipped = 1; skipped <= mostSkipped; skipped++) {
      attempt(model, frame, plan(frame, hold, due, skipped, false));
    }
    List<Integer> ends = new ArrayList<>();
    for (int end : EARLY_ENDS) {
      if (end < due && turn < frame.turn() + frame.stages() - 1) {
        ends.add(end);
        attempt(model, frame, plan(frame, hold, end, 0, true));
      }
    }
    for (int stretch : STRETCHES) {
      if (due + stretch <= frame.endSeconds(turn) + LATEST_SECONDS) {
        ends.add(due + stretch);
      }
    }
    for (int end : ends) {
      for (int skipped = 0; skipped <= Math.min(mostSkipped, frame.stages() - 2); skipped++) {
        attempt(model, frame, plan(frame, hold, end, skipped, false));
      }
    }
  }

  /**
   * Whether nobody is likely to be waiting for a turn. The model alone would skip more, since it
   * does not see that a platoon which leaves early only waits at the next signal.
   */
  private boolean unwanted(Demand demand, Frame frame, long ofTurn) {
    double[] waiting = new double[setting.site.rules().heads()];
    demand.addExpected(waiting, 0);
    for (int i = 0; i < demand.count; i++) {
      QueuedArrival one = demand.arrivals[i];
      waiting[one.head] += one.due < frame.endSeconds(ofTurn) ? one.share : 0;
    }
    StageTransition change = changes.between(frame.stage(ofTurn - 1), frame.stage(ofTurn));
    double sum = 0;
    for (int head = 0; head < waiting.length; head++) {
      sum += change.improves(head) ? waiting[head] : 0;
    }
    return sum < UNWANTED_VEHICLES;
  }

  private void attempt(QueueModel model, Frame frame, List<Decision.Change> plan) {
    double cost = cost(model, frame, plan);
    if (cost < least) {
      least = cost;
      best = plan;
    }
  }

  /**
   * Ends the present stage, skips so many, and then follows the frame.
   *
   * @param handedOn whether the time that is saved goes to the main stage, and not to the next
   */
  private List<Decision.Change> plan(
      Frame frame, StageTransition hold, int end, int skipped, boolean handedOn) {
    List<Decision.Change> plan = new ArrayList<>();
    plan.add(new Decision.Change(hold, 0));
    int showing = frame.stage(turn);
    boolean early = handedOn;
    int clock = end;
    for (long next = turn + 1 + skipped; clock < frame.seconds(); next++) {
      StageTransition change = changes.between(showing, frame.stage(next));
      if (change.stage() != showing) {
        plan.add(new Decision.Change(change, clock));
      }
      showing = change.stage();
      early &= showing != frame.mainStage();
      int ends = frame.endSeconds(next) - (early ? frame.endSeconds(next - 1) - clock : 0);
      clock = Math.max(clock + Math.max(1, change.doneSeconds()), ends);
    }
    return plan;
  }

  private static double cost(QueueModel model, Frame frame, List<Decision.Change> plan) {
    var rollout = new Rollout(model, frame.seconds());
    double price = 0;
    for (int i = 0; i < plan.size(); i++) {
      int from = plan.get(i).atSeconds();
      int to = i + 1 < plan.size() ? plan.get(i + 1).atSeconds() : frame.seconds();
      rollout.run(plan.get(i).change(), to - from);
      price += frame.price(plan.get(i).change(), from, to);
    }
    return rollout.cost() + price + LEFT_OVER_SECONDS * rollout.queued();
  }
}
