package shingo.road.signal;

/**
 * A set of heads green together.
 *
 * @param minimumMs the least time for which the map shows it
 * @param plannedMs how long the map's own plan shows it in a cycle
 */
public record Stage(Lights lights, long minimumMs, long plannedMs) {}
