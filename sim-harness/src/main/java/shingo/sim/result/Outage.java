package shingo.sim.result;

import java.util.OptionalDouble;

/**
 * A signal's loss of its agent. Times are from the start of the run.
 *
 * @param node where the lost agent ran
 * @param backSeconds when the next agent first answered, if one did
 * @param planningSeconds when that agent first asked for a stage, and not for the fixed plan
 */
public record Outage(
    String signal,
    String node,
    double lostSeconds,
    OptionalDouble backSeconds,
    OptionalDouble planningSeconds) {}
