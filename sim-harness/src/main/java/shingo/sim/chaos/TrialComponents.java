package shingo.sim.chaos;

import shingo.agent.IntersectionAgent;
import shingo.sim.harness.Guard;
import shingo.sim.harness.Station;

/** What is put to the test. Tests plant faulty parts, to show that the checks can fail. */
public record Parts(Station.AgentFactory agents, Guard.Factory guards) {
  public static final Parts REAL = new Parts(IntersectionAgent::new, Guard::real);
}
