package shingo.sim.scenario;

/**
 * A scenario in a form from which another process can make it again.
 *
 * @param sumocfg the absolute path of the SUMO scenario, or empty for a grid
 * @param settings every setting, in HOCON
 */
public record PortableScenario(String sumocfg, String settings) {}
