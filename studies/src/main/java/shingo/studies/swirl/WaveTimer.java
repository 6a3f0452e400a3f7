package shingo.studies.swirl;

import java.util.List;
import shingo.agent.wave.WavePlan;
import shingo.sim.scenario.Scenario;

/** Times loops or corridors for a scenario's demand. The module that retimes maps provides this. */
public interface WaveTimer {
  /** Each is given by its signals. */
  WavePlan time(Scenario scenario, List<List<String>> ways, boolean closed, long seed);
}
