package shingo.agent.planning;

import static java.util.Objects.requireNonNull;
import static shingo.agent.control.Decision.HORIZON_SECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Decision;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.agent.prediction.CostToGo;
import shingo.agent.prediction.Demand;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.QueueState;

/**
 * The dynamic program. It keeps the best label for each second and shortlisted stage. From a label
 * it either holds the stage for a second, or changes to another through its intergreen and minimum
 * green.
 */
final class HorizonSearch {
  /**
   * What a change of stage has to save. It keeps an idle signal still, and plans from dithering.
   */
  private static final double CHANGE_COST = 0.5;

  /** Of equal plans, the one that changes later wins: more will be known by then. */
  private static final double PER_SECOND_LATER = 0.005;

  /** Labels are a second apart up to here, then two, and four from three times as far. */
  private static final int FINE_SECONDS = 12;

  /** The same where some vehicles are not heard, since a flow has no single second to be met. */
  private static final int UNHEARD_FINE_SECONDS = 4;

  private static final double ROUNDING = 1e-9;

  private static final class Label {
    QueueState state;

    /** The cost so far and that still to come, or NaN until a rival makes it worth working out. */
    double score;

    int second;

    /** By place on the shortlist: the changes tried since somebody last crossed. */
    long tried;

    @Nullable Label parent;
    @Nullable StageTransition change;

    Label(QueueState state) {
      this.state = state;
    }
  }

  private static final ThreadLocal<@Nullable HorizonSearch> OF_THREAD = new ThreadLocal<>();

  private final Demand demand;
  private final QueueModel model;
  private final CostToGo costToGo;

  private final Label[][] labels;
  private final Label start;
  private QueueState scratch;
  private int fineSeconds;

  /** This thread's, for its model and for shortlists of up to so many places. */
  @SuppressWarnings("ReferenceEquality")
  static HorizonSearch fitting(QueueModel model, int places) {
    HorizonSearch own = OF_THREAD.get();
    if (own == null || own.model != model || own.labels[0].length < places) {
      own = new HorizonSearch(model, Math.max(places, own == null ? 0 : own.labels[0].length));
      OF_THREAD.set(own);
    }
    return own;
  }

  private HorizonSearch(QueueModel model, int places) {
    this.model = model;
    demand = model.demand;
    costToGo = new CostToGo(demand);
    labels = new Label[HORIZON_SECONDS + 1][places];
    for (Label[] row : labels) {
      Arrays.setAll(row, stage -> new Label(new QueueState(demand)));
    }
    start = new Label(new QueueState(demand));
    scratch = new QueueState(demand);
  }

  /**
   * The best plan that begins with one of these changes.
   *
   * @param openings by place on the shortlist; null for a stage that may not be asked for now
   */
  List<Decision.Change> best(
      StageShortlist shortlist, @Nullable StageTransition[] openings, int present) {
    fineSeconds = demand.allHeard ? FINE_SECONDS : UNHEARD_FINE_SECONDS;
    for (int second = 1; second <= HORIZON_SECONDS; second = labelled(second + 1)) {
      for (int place = 0; place < shortlist.count; place++) {
        labels[second][place].parent = null;
      }
    }
    start.state.start(demand);
    for (int place = 0; place < shortlist.count; place++) {
      StageTransition opening = openings[place];
      if (opening != null) {
        extend(start, place, opening, opening.stage() != present, 0);
      }
    }
    for (int second = 1; second < HORIZON_SECONDS; second = labelled(second + 1)) {
      for (int place = 0; place < shortlist.count; place++) {
        if (labels[second][place].parent != null) {
          branch(labels[second][place], shortlist, place);
        }
      }
    }
    Label best = null;
    for (int place = 0; place < shortlist.count; place++) {
      Label label = labels[HORIZON_SECONDS][place];
      if (label.parent != null && (best == null || score(label) < score(best))) {
        best = label;
      }
    }
    return plan(requireNonNull(best));
  }

  private static List<Decision.Change> plan(Label last) {
    List<Decision.Change> plan = new ArrayList<>();
    for (Label label = last; label.parent != null; label = label.parent) {
      StageTransition change = requireNonNull(label.change);
      StageTransition before = label.parent.change;
      if (before == null || before.stage() != change.stage()) {
        plan.add(new Decision.Change(change, label.parent.second));
      }
    }
    Collections.reverse(plan);
    return plan;
  }

  /**
   * A change that was tried is not tried again later until somebody has crossed: it is no better.
   */
  private void branch(Label label, StageShortlist shortlist, int place) {
    StageTransitions changes = demand.setting.changes;
    int stage = shortlist.stages[place];
    long tried = label.tried;
    for (int other = 0; other < shortlist.count; other++) {
      if (other != place && (tried & (1L << other)) == 0) {
        StageTransition change = changes.between(stage, shortlist.stages[other]);
        if (costToGo.useful(label.state, change, label.second)) {
          tried |= 1L << other;
          extend(label, other, change, true, 0);
        }
      }
    }
    extend(label, place, changes.between(stage, stage), false, tried);
  }

  /** Rounds up to a second that has labels. They thin out further ahead, where less is certain. */
  private int labelled(int second) {
    int step = second <= fineSeconds ? 1 : second <= 3 * fineSeconds ? 2 : 4;
    return (second + step - 1) / step * step;
  }

  private double score(Label label) {
    if (Double.isNaN(label.score)) {
      label.score =
          label.state.cost
              + costToGo.cost(
                  label.state,
                  requireNonNull(label.change).stage(),
                  label.second,
                  Double.POSITIVE_INFINITY);
    }
    return label.score;
  }

  private void extend(Label from, int place, StageTransition change, boolean changing, long tried) {
    int end = labelled(from.second + Math.max(1, change.doneSeconds()));
    Label to = labels[Math.min(end, HORIZON_SECONDS)][place];
    scratch.copy(demand, from.state);
    model.run(scratch, change, from.second, from.second, end, null);
    boolean crossed = (int) (4 * scratch.crossed) != (int) (4 * from.state.crossed);
    scratch.cost +=
        changing ? CHANGE_COST + demand.capacityCost(change) - PER_SECOND_LATER * from.second : 0;
    double score = Double.NaN;
    if (to.parent != null && ranksByCost(to, end)) {
      if (scratch.cost >= to.state.cost) {
        return;
      }
    } else if (to.parent != null) {
      double rival = score(to);
      if (scratch.cost >= rival) {
        return;
      }
      score = scratch.cost + costToGo.cost(scratch, change.stage(), end, rival - scratch.cost);
      if (score >= rival) {
        return;
      }
    }
    QueueState spare = to.state;
    to.state = scratch;
    scratch = spare;
    to.score = score;
    to.second = end;
    to.tried = crossed ? 0 : tried;
    to.parent = from;
    to.change = change;
  }

  /**
   * Whether a label has as much still to come as the state in {@link #scratch}, so that neither
   * need be estimated. Costs that differ only by rounding are left to their scores, which may be
   * equal.
   */
  private boolean ranksByCost(Label rival, int second) {
    double apart = Math.abs(scratch.cost - rival.state.cost);
    return rival.second == second
        && (apart == 0 || apart > ROUNDING)
        && scratch.sameQueues(demand, rival.state, second);
  }
}
