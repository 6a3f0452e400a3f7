package shingo.timing.demand;

import java.util.Map;

/**
 * Turning volumes for one stretch of the day.
 *
 * @param vehiclesPerHour a road that is the start of none of these turns has not been counted
 */
public record TurningCounts(long beginMs, long endMs, Map<RoadTurn, Double> vehiclesPerHour) {
  /** From one road onto another, by their names. */
  public record RoadTurn(String from, String to) {}
}
