package shingo.agent.tracking;

import static shingo.agent.site.TrafficParameters.ACCELERATION_MPS2;
import static shingo.agent.site.TrafficParameters.BRAKING_MPS2;
import static shingo.agent.site.TrafficParameters.CRUISE_SHARE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.road.Movement;

/**
 * The way from a place to the next stop line.
 *
 * @param movement the one to be taken there, from the lane nearest to the vehicle's own
 * @param cruiseMps the mean speed limit on the way
 * @param merges whether the vehicle must yield to another road first
 * @param roads the announced roads, or null if none are announced
 * @param after the place among them of the first after the movement's exit
 */
record ApproachPath(
    Movement movement,
    double distanceM,
    double cruiseMps,
    boolean merges,
    int @Nullable [] roads,
    int after) {

  /** The announced roads after the movement's exit, or null if none are announced. */
  int @Nullable [] roadsAfter() {
    return roads == null ? null : Arrays.copyOfRange(roads, after, roads.length);
  }

  /** The time to the stop line on a free road, from this speed. */
  double freeSeconds(double speedMps) {
    double topMps = Math.max(speedMps, CRUISE_SHARE * cruiseMps);
    double speedingUpM = (topMps * topMps - speedMps * speedMps) / (2 * ACCELERATION_MPS2);
    double leftM = Math.max(0, distanceM);
    if (leftM < speedingUpM) {
      return (Math.sqrt(speedMps * speedMps + 2 * ACCELERATION_MPS2 * leftM) - speedMps)
          / ACCELERATION_MPS2;
    }
    double slowingMps = Math.max(0, topMps - movement.speedMps());
    return (topMps - speedMps) / ACCELERATION_MPS2
        + (leftM - speedingUpM) / topMps
        + slowingMps * slowingMps / (2 * BRAKING_MPS2 * topMps);
  }
}
