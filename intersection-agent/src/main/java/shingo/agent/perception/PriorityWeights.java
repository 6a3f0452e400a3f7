package shingo.agent.perception;

import shingo.agent.site.AgentSettings;
import shingo.proto.Beacon;

/** Decides for how many cars a vehicle counts, from what it asks for and the operator allows. */
final class PriorityWeights {
  /** An emergency vehicle outweighs any queue that it could meet. */
  static final double EMERGENCY_WEIGHT = 1000;

  /** A request that has lasted this long at one stop line has expired. */
  private static final double LONGEST_SECONDS = 90;

  /** The people in a car, by which a bus's passengers are turned into cars. */
  private static final double PEOPLE_PER_CAR = 1.3;

  private static final int MOST_PASSENGERS = 130;

  private final AgentSettings.Priority allowed;

  PriorityWeights(AgentSettings.Priority allowed) {
    this.allowed = allowed;
  }

  /** The weight of a vehicle that is heard, or 0 if it has no priority. */
  double weight(Track track) {
    Beacon beacon = track.beacon;
    return track.requestSeconds > LONGEST_SECONDS || beacon.atStop()
        ? 0
        : weight(beacon.priority(), beacon.passengers());
  }

  /** The weight of a vehicle whose request a neighbour has passed on. */
  double weight(Beacon.Priority request, int passengers) {
    return switch (request) {
      case NONE -> 0;
      case EMERGENCY -> allowed.emergency() ? EMERGENCY_WEIGHT : 0;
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
