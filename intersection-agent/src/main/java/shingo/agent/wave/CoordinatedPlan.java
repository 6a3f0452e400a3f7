package shingo.agent.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.guard.Heads;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * One signal's plan on a wave.
 *
 * @param offsetSeconds when its first stage is asked for
 * @param seconds by stage: for how long
 */
public record CoordinatedPlan(int offsetSeconds, int[] seconds) implements Controller {
  public int cycleSeconds() {
    return Arrays.stream(seconds).sum();
  }

  @Override
  public Decision decide(Situation situation) {
    return Decision.show(stageAt(Math.floorDiv(situation.nowMs(), 1000)));
  }

  private int stageAt(long second) {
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
