package shingo.agent.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import shingo.agent.control.Decision;

/** Changes of lights that repeat after so many seconds, and what the queue model makes of them. */
public record RepeatedCycle(List<Decision.Change> changes, int seconds) {
  /** The last of so many cycles from empty lanes is taken for the long run. */
  private static final int CYCLES = 3;

  /** What each vehicle costs by which the queues still grow in that cycle. */
  private static final double GROWTH_SECONDS = 150;

  /** The program's stages in their order, each asked for so long, and all of that so many times. */
  public static RepeatedCycle ofStages(SignalModel model, int[] stageSeconds, int repeats) {
    List<Decision.Change> changes = new ArrayList<>();
    int stages = stageSeconds.length;
    int seconds = 0;
    for (int i = 0; i < repeats * stages; i++) {
      changes.add(
          new Decision.Change(
              model.changes.between((i + stages - 1) % stages, i % stages), seconds));
      seconds += stageSeconds[i % stages];
    }
    return new RepeatedCycle(changes, seconds);
  }

  /** Its cost in the long run, at the flows that the model has loaded. */
  public double costPerSecond(QueueModel model) {
    return costPerSecond(
        model,
        rollout -> {
          for (int i = 0; i < changes.size(); i++) {
            rollout.run(changes.get(i).change(), end(i) - changes.get(i).atSeconds());
          }
        });
  }

  /** The same of a cycle whose greens may follow the queues. */
  public static double costPerSecond(QueueModel model, Consumer<Rollout> cycle) {
    var rollout = new Rollout(model, Integer.MAX_VALUE);
    double costBefore = 0;
    double queuedBefore = 0;
    int secondsBefore = 0;
    for (int i = 0; i < CYCLES; i++) {
      costBefore = rollout.cost();
      queuedBefore = rollout.queued();
      secondsBefore = rollout.seconds();
      cycle.accept(rollout);
    }
    return (rollout.cost() - costBefore + GROWTH_SECONDS * (rollout.queued() - queuedBefore))
        / (rollout.seconds() - secondsBefore);
  }

  /** By queue: how its departures are spread over the cycle in the long run. */
  public FlowProfile[] departures(QueueModel model) {
    QueueState state = model.start();
    double[][] crossed = new double[model.demand.queues][seconds + 1];
    for (int start = 0; start < CYCLES * seconds; start += seconds) {
      for (int i = 0; i < changes.size(); i++) {
        int askedAt = start + changes.get(i).atSeconds();
        for (int second = changes.get(i).atSeconds(); second < end(i); second++) {
          for (int queue = 0; queue < crossed.length; queue++) {
            crossed[queue][second] = state.uncertain[queue].crossed;
          }
          model.run(
              state, changes.get(i).change(), askedAt, start + second, start + second + 1, null);
        }
      }
    }
    var profiles = new FlowProfile[crossed.length];
    for (int queue = 0; queue < crossed.length; queue++) {
      double[] by = crossed[queue];
      by[seconds] = state.uncertain[queue].crossed;
      profiles[queue] = FlowProfile.of(bin -> Math.max(0, at(by, bin + 1) - at(by, bin)));
    }
    return profiles;
  }

  private double at(double[] bySecond, int bin) {
    double place = bin * (double) seconds / FlowProfile.BINS;
    int second = Math.min(seconds - 1, (int) place);
    return bySecond[second] + (place - second) * (bySecond[second + 1] - bySecond[second]);
  }

  private int end(int change) {
    return change + 1 < changes.size() ? changes.get(change + 1).atSeconds() : seconds;
  }
}
