package shingo.sim.micro;

/** Chooses each vehicle's speed for the next step, from what lies ahead on its route. */
final class Drivers {
  /**
   * Those who must get to the kerb wait this far back, so that they never block those who must get
   * away from it.
   */
  private static final double STAGGER_M = 20;

  private final Network network;
  private final Vehicles vehicles;
  private final RightOfWay rightOfWay;
  private final double stepSeconds;

  Drivers(Network network, Vehicles vehicles, RightOfWay rightOfWay, double stepSeconds) {
    this.network = network;
    this.vehicles = vehicles;
    this.rightOfWay = rightOfWay;
    this.stepSeconds = stepSeconds;
  }

  double wantedMps(int slot) {
    int segment = vehicles.segment[slot];
    double wantedMps =
        Math.min(
            network.limitMps[segment],
            vehicles.speedMps[slot] + vehicles.accelerationMps2[slot] * stepSeconds);
    double sightM =
        wantedMps * (wantedMps / (2 * Driving.BRAKING_MPS2) + Driving.REACTION_SECONDS) + 16;
    int leader = vehicles.ahead[slot];
    if (leader != Vehicles.NONE) {
      wantedMps =
          Math.min(
              wantedMps,
              Driving.followingMps(vehicles.gapM(slot, leader), vehicles.speedMps[leader]));
    }
    int[] route = vehicles.departure[slot].route();
    int index = vehicles.routeIndex[slot];
    int next = vehicles.next[slot];
    double distanceM = network.lengthM[segment] - vehicles.positionM[slot];
    vehicles.crowdedOut[slot] = false;
    while (next != Network.END && (distanceM < sightM || next == Network.WRONG_LANE)) {
      leader = vehicles.leaving(segment);
      if (leader != Vehicles.NONE) {
        wantedMps = Math.min(wantedMps, behind(leader, distanceM + vehicles.beyondM(segment)));
      }
      if (next == Network.WRONG_LANE) {
        return Math.min(
            wantedMps,
            stopping(distanceM - (network.side(segment, route, index) < 0 ? STAGGER_M : 0)));
      }
      if (network.signalled[next] && rightOfWay.waits(slot, next, distanceM)) {
        return Math.min(wantedMps, stopping(distanceM));
      }
      wantedMps =
          Math.min(
              wantedMps,
              Driving.approachMps(
                  distanceM, network.limitMps[next], Driving.BRAKING_MPS2, stepSeconds));
      leader = vehicles.back[next];
      if (leader != Vehicles.NONE) {
        wantedMps = Math.min(wantedMps, behind(leader, distanceM + vehicles.positionM[leader]));
      }
      distanceM += network.lengthM[next];
      segment = next;
      next =
          segment < network.lanes
              ? network.movement(segment, route, ++index)
              : network.toLane[segment];
    }
    return wantedMps;
  }

  private double behind(int leader, double toFrontM) {
    return Driving.followingMps(toFrontM - vehicles.lengthM[leader], vehicles.speedMps[leader]);
  }

  private double stopping(double distanceM) {
    return Driving.approachMps(
        distanceM - RightOfWay.SHORT_M, 0, Driving.BRAKING_MPS2, stepSeconds);
  }
}
