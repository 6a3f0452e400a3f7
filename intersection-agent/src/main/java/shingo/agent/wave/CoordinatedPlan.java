package shingo.agent.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Situation;
import shingo.agent.guard.Heads;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.prediction.SignalModel;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * One signal's plan on a wave.
 *
 * @param offsetSeconds when its first stage is asked for
 * @param seconds by stage: for how long
 * @param leastSeconds by stage: what its minimum green and its waves need
 * @param waveStage that of its first wave, whose start the offsets rest on
 */
public record CoordinatedPlan(int offsetSeconds, int[] seconds, int[] leastSeconds, int waveStage) {
  private static final int STEP_SECONDS = 2;

  /** The share of the cost that a step must save, for each unit of doubt about the flows. */
  private static final double STEP_GAIN = 0.1;

  public int cycleSeconds() {
    return Arrays.stream(seconds).sum();
  }

  /** With the splits that the queue model finds best for these flows. The wave keeps its start. */
  public CoordinatedPlan fitted(SignalModel signal, Situation traffic) {
    QueueModel model = QueueModel.fitting(signal);
    model.demand.loadSteady(signal, traffic, queue -> 1);
    CoordinatedPlan best = this;
    double least = cost(signal, model);
    while (true) {
      CoordinatedPlan before = best;
      least *= 1 - STEP_GAIN * traffic.flowDoubt();
      for (int from = 0; from < seconds.length; from++) {
        for (int to = 0; to < seconds.length; to++) {
          if (from != to && before.seconds[from] - STEP_SECONDS >= leastSeconds[from]) {
            CoordinatedPlan tried = before.moved(from, to);
            double cost = tried.cost(signal, model);
            best = cost < least ? tried : best;
            least = Math.min(least, cost);
          }
        }
      }
      if (Arrays.equals(best.seconds, before.seconds)) {
        return best;
      }
    }
  }

  private CoordinatedPlan moved(int from, int to) {
    int[] next = seconds.clone();
    next[from] -= STEP_SECONDS;
    next[to] += STEP_SECONDS;
    int offset = waveSecond() - Arrays.stream(next, 0, waveStage).sum();
    return new CoordinatedPlan(
        Math.floorMod(offset, cycleSeconds()), next, leastSeconds, waveStage);
  }

  /** When in each cycle the wave's stage is asked for. */
  int waveSecond() {
    return (offsetSeconds + Arrays.stream(seconds, 0, waveStage).sum()) % cycleSeconds();
  }

  private double cost(SignalModel signal, QueueModel model) {
    return RepeatedCycle.ofStages(signal, seconds, 1).costPerSecond(model);
  }

  int stageAt(long second) {
    int into = Math.floorMod(second - offsetSeconds, cycleSeconds());
    int stage = 0;
    while (into >= seconds[stage]) {
      into -= seconds[stage++];
    }
    return stage;
  }

  /** The lights that a guard shows under it, as a fixed plan. */
  public Program program(SignalRules rules) {
    var heads = new Heads(rules, rules.stages().get(seconds.length - 1).lights());
    List<Program.Step> steps = new ArrayList<>();
    // Two cycles go before, so that the heads' past is this plan's own.
    for (int second = -2 * cycleSeconds(); second < cycleSeconds(); second++) {
      heads.advance(second * 1000L, rules.stages().get(stageAt(second + offsetSeconds)).lights());
      if (second >= 0) {
        boolean same = second > 0 && steps.get(steps.size() - 1).lights().equals(heads.lights());
        steps.add(
            new Program.Step(
                heads.lights(),
                1000 + (same ? steps.remove(steps.size() - 1).durationMs() : 0),
                0));
      }
    }
    return new Program(steps, offsetSeconds * 1000L);
  }
}
