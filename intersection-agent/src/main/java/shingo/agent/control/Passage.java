package shingo.agent.control;

/**
 * A probe that has crossed a stop line.
 *
 * @param road the road at whose end the line is
 * @param dueSeconds when it would have crossed on a free road, by the agent's clock
 */
public record Passage(int vehicle, int road, double dueSeconds) {}
