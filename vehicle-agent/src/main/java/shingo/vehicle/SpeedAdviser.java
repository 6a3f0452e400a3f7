package shingo.vehicle;

import shingo.proto.SignalTiming;
import shingo.road.NextSignal;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;

/**
 * Turns a vehicle's crossing slot at its next signal into an advised speed. One instance serves
 * many vehicles.
 *
 * <p>Timing that is more than 2.5 s old is ignored. The constants were tuned on {@code grid:2x5}
 * under {@code cop}, and the rule of slowing only in the last lane was chosen on ingolstadt7.
 */
public final class SpeedAdviser {
  /** A lane this long has room for one who slows as it comes off the junction before. */
  private static final double ROOMY_M = 100;

  /** A queue's tail starts before its slot, by about this for each vehicle ahead. */
  private static final double PER_VEHICLE_SECONDS = 1.2;

  /** A driver brakes for a red or a queue from this near, which takes this long to drive. */
  private static final double SHY_M = 5;

  private static final double SHY_SECONDS = 1.5;

  private final Navigator navigator;
  private final EmissionModel emissions;

  public SpeedAdviser(RoadMap map, EmissionModel emissions) {
    this.emissions = emissions;
    navigator = new Navigator(map);
  }

  /** The most that it should drive at in a second from now, or infinity if it has no advice. */
  public double speedMps(VehicleAgent vehicle, VehicleState reading, long nowMs) {
    NextSignal next = navigator.next(vehicle, reading);
    SignalTiming timing =
        next == null ? null : vehicle.timing(next.movement().signal()).orElse(null);
    if (next == null
        || timing == null
        || timing.timeMs() > nowMs
        || timing.timeMs() < nowMs - SignalTiming.FRESH_MS) {
      return GlosaProfile.FREE;
    }
    var glide =
        new GlosaProfile(
            emissions, reading.vehicleClass(), reading.speedMps(), navigator.limitMps(next));
    double mostMps = glide.turningMps(next.distanceM(), next.movement().speedMps());
    for (SignalTiming.Slot slot : timing.slots()) {
      if (slot.vehicle() == vehicle.id() && mayGlide(next)) {
        mostMps =
            Math.min(
                mostMps,
                glide.nextMps(
                    next.distanceM() - StopLineCrossing.SPACING_M * slot.ahead() - SHY_M,
                    (timing.timeMs() - nowMs + slot.passMs()) / 1000.0
                        - PER_VEHICLE_SECONDS * slot.ahead()
                        - SHY_SECONDS));
      }
    }
    return mostMps;
  }

  /**
   * Further back, a slow car would block a junction, or the lane that others need to get to theirs.
   */
  private boolean mayGlide(NextSignal next) {
    double laneM = navigator.map.lane(next.movement().fromLane()).lengthM();
    return next.inLane() && (next.distanceM() <= laneM || laneM >= ROOMY_M);
  }
}
