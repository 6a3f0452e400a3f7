package shingo.sim.harness;

import shingo.agent.control.ControllerKind;
import shingo.sim.scenario.Scenario;

/**
 * One run to make.
 *
 * @param explain whether to record where the delay sits
 */
public record RunSpec(Scenario scenario, ControllerKind controller, long seed, boolean explain) {}
