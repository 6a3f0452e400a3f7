package shingo.studies.swirl;

import java.util.List;
import shingo.agent.wave.WavePlan;
import shingo.sim.scenario.Scenario;

/** Times loops for a scenario's demand. The module that retimes maps provides this. */
public interface LoopTimer {
  /** Each loop is given by its signals. */
  WavePlan time(Scenario scenario, List<List<String>> loops, long seed);
}
