package shingo.sim.chaos;

import shingo.agent.IntersectionAgent;
import shingo.sim.harness.AgentHost;
import shingo.sim.harness.Guard;

/** What is put to the test. Tests plant faulty parts, to show that the checks can fail. */
public record TrialComponents(AgentHost.AgentFactory agents, Guard.Factory guards) {
  public static final TrialComponents REAL =
      new TrialComponents(IntersectionAgent::new, Guard::real);
}
