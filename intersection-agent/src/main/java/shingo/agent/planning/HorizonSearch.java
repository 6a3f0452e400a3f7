package shingo.agent.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Changeover;
import shingo.agent.control.Decision;
import shingo.agent.perception.Arrival;

/**
 * The dynamic program. It keeps the best label for each second and stage. From a label it either
 * holds the stage for a second, or changes to any other through its intergreen and minimum green.
 */
final class HorizonSearch {
  private static final int HORIZON_SECONDS = 48;

  /**
   * What a change of stage has to save. It keeps an idle signal still, and plans from dithering.
   */
  private static final double CHANGE_COST = 0.5;

  /** Of equal plans, the one that changes later wins: more will be known by then. */
  private static final double PER_SECOND_LATER = 0.005;

  /** Labels are a second apart up to here, then two, and four from three times as far. */
  private static final int FINE_SECONDS = 12;

  private static final class Label {
    State state;
    double score;
    int second;
    @Nullable Label parent;
    @Nullable Changeover change;

    Label(State state) {
      this.state = state;
    }
  }

  private final Demand demand;
  private final QueueModel model;
  private final Backlog backlog;
  private final Changeover[][] changes;
  private final Label[][] labels;
  private final Label start;
  private State scratch;
  private final List<Label> path = new ArrayList<>();

  HorizonSearch(Demand demand, QueueModel model, Backlog backlog, Changeover[][] changes) {
    this.demand = demand;
    this.model = model;
    this.backlog = backlog;
    this.changes = changes;
    labels = new Label[HORIZON_SECONDS + 1][changes.length];
    for (Label[] row : labels) {
      Arrays.setAll(row, stage -> new Label(new State(demand)));
    }
    start = new Label(new State(demand));
    scratch = new State(demand);
  }

  /** The best plan that begins with one of these changes. */
  List<Decision.Change> best(List<Changeover> openings) {
    for (Label[] row : labels) {
      for (Label label : row) {
        label.score = Double.POSITIVE_INFINITY;
      }
    }
    start.state.start(demand);
    for (Changeover opening : openings) {
      extend(start, opening, opening.doneSeconds() > 0 && openings.size() > 1);
    }
    for (int second = 1; second < HORIZON_SECONDS; second++) {
      for (int stage = 0; stage < changes.length; stage++) {
        if (labels[second][stage].score < Double.POSITIVE_INFINITY) {
          branch(labels[second][stage], stage);
        }
      }
    }
    Label best = labels[HORIZON_SECONDS][0];
    for (Label label : labels[HORIZON_SECONDS]) {
      best = label.score < best.score ? label : best;
    }
    path.clear();
    for (Label label = best; label.parent != null; label = label.parent) {
      path.add(label);
    }
    Collections.reverse(path);
    List<Decision.Change> plan = new ArrayList<>();
    for (Label label : path) {
      int stage = requireNonNull(label.change).stage();
      if (plan.isEmpty() || plan.get(plan.size() - 1).stage() != stage) {
        plan.add(new Decision.Change(stage, requireNonNull(label.parent).second));
      }
    }
    return plan;
  }

  private void branch(Label label, int stage) {
    extend(label, changes[stage][stage], false);
    for (int later = 1; later < changes.length; later++) {
      Changeover change = changes[stage][(stage + later) % changes.length];
      if (demand.worthShowing(change.stage())
          && backlog.useful(label.state, change, label.second)) {
        extend(label, change, true);
      }
    }
  }

  /** Rounds up to a second that has labels. They thin out further ahead, where less is certain. */
  private static int labelled(int second) {
    int step = second <= FINE_SECONDS ? 1 : second <= 3 * FINE_SECONDS ? 2 : 4;
    return (second + step - 1) / step * step;
  }

  private void extend(Label from, Changeover change, boolean changing) {
    int end = labelled(from.second + Math.max(1, change.doneSeconds()));
    Label to = labels[Math.min(end, HORIZON_SECONDS)][change.stage()];
    scratch.copy(demand, from.state);
    model.run(scratch, change, from.second, from.second, end, null);
    scratch.cost += changing ? CHANGE_COST - PER_SECOND_LATER * from.second : 0;
    if (scratch.cost >= to.score) {
      return;
    }
    double score =
        scratch.cost + backlog.cost(scratch, change.stage(), end, to.score - scratch.cost);
    if (score < to.score) {
      State spare = to.state;
      to.state = scratch;
      scratch = spare;
      to.score = score;
      to.second = end;
      to.parent = from;
      to.change = change;
    }
  }

  /** When each arrival crosses under the last plan. Those who do not within it are left out. */
  IdentityHashMap<Arrival, Double> passSeconds() {
    double[] seconds = new double[demand.count];
    Arrays.fill(seconds, Double.NaN);
    scratch.start(demand);
    for (Label label : path) {
      int from = requireNonNull(label.parent).second;
      model.run(scratch, requireNonNull(label.change), from, from, label.second, seconds);
    }
    IdentityHashMap<Arrival, Double> passSeconds = new IdentityHashMap<>();
    for (int i = 0; i < seconds.length; i++) {
      Arrival arrival = demand.arrival[i];
      if (arrival != null && !Double.isNaN(seconds[i])) {
        passSeconds.put(arrival, seconds[i]);
      }
    }
    return passSeconds;
  }
}
