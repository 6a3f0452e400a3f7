package shingo.agent.wave;

import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.prediction.SignalModel;

/**
 * Runs one signal's plan on a wave. The cycle and the wave's start are fixed. Once a cycle, at that
 * start, the splits are fitted to the flows that the agent has estimated.
 */
final class WaveController implements Controller {
  private final SignalModel signal;
  private CoordinatedPlan plan;

  WaveController(SignalModel signal, CoordinatedPlan plan) {
    this.signal = signal;
    this.plan = plan;
  }

  @Override
  public Decision decide(Situation situation) {
    long second = Math.floorDiv(situation.nowMs(), 1000);
    if (situation.evidence().estimated()
        && Math.floorMod(second, plan.cycleSeconds()) == plan.waveSecond()) {
      plan = plan.fitted(signal, situation);
    }
    return Decision.show(plan.stageAt(second));
  }
}
