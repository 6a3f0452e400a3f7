package shingo.agent.tracking;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.ACCELERATION_MPS2;
import static shingo.agent.site.TrafficParameters.BRAKING_MPS2;
import static shingo.agent.site.TrafficParameters.CRUISE_SHARE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.road.Movement;

/**
 * The way from a place to the next stop line. {@link ApproachPathFinder} fills it in, and again.
 */
final class ApproachPath {
  private @Nullable Movement movement;
  private double distanceM;
  private double cruiseMps;
  private boolean merges;
  private int @Nullable [] roads;
  private int after;

  /**
   * Makes it another way.
   *
   * @param announced the vehicle's next roads, or null if it announces none
   * @param next the place among them of the first after the movement's exit
   */
  ApproachPath set(
      Movement to,
      double lengthM,
      double meanMps,
      boolean yields,
      int @Nullable [] announced,
      int next) {
    movement = to;
    distanceM = lengthM;
    cruiseMps = meanMps;
    merges = yields;
    roads = announced;
    after = next;
    return this;
  }

  /** The one to be taken at the stop line, from the lane nearest to the vehicle's own. */
  Movement movement() {
    return requireNonNull(movement);
  }

  double distanceM() {
    return distanceM;
  }

  /** The mean speed limit on the way. */
  double cruiseMps() {
    return cruiseMps;
  }

  /** Whether the vehicle must yield to another road first. */
  boolean merges() {
    return merges;
  }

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
    double slowingMps = Math.max(0, topMps - movement().speedMps());
    return (topMps - speedMps) / ACCELERATION_MPS2
        + (leftM - speedingUpM) / topMps
        + slowingMps * slowingMps / (2 * BRAKING_MPS2 * topMps);
  }
}
