package shingo.agent.cost;

import static shingo.agent.site.TrafficParameters.PEOPLE_PER_CAR;

import shingo.agent.control.Arrival;
import shingo.agent.site.AgentSettings;
import shingo.proto.Beacon;

/** Decides for how many cars a vehicle counts, from what it asks for and the operator allows. */
public final class PriorityWeights {

  /** A request that has lasted this long at one stop line has expired. */
  private static final double LONGEST_SECONDS = 90;

  private static final int MOST_PASSENGERS = 130;

  private final AgentSettings.Priority allowed;

  public PriorityWeights(AgentSettings.Priority allowed) {
    this.allowed = allowed;
  }

  /** The weight of a vehicle that is heard, or 0 if it has no priority. */
  public double weight(Beacon beacon, double requestSeconds) {
    return requestSeconds > LONGEST_SECONDS || beacon.atStop()
        ? 0
        : weight(beacon.priority(), beacon.passengers());
  }

  /** The weight of a vehicle whose request a neighbour has passed on. */
  public double weight(Beacon.Priority request, int passengers) {
    return switch (request) {
      case NONE -> 0;
      case EMERGENCY -> allowed.emergency() ? Arrival.EMERGENCY_WEIGHT : 0;
      case TRANSIT ->
          allowed.transit()
              ? Math.max(
                  1,
                  Math.min(MOST_PASSENGERS, passengers > 0 ? passengers : allowed.passengers())
                      / PEOPLE_PER_CAR)
              : 0;
    };
  }
}
