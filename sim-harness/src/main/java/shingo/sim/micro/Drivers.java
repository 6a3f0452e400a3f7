package shingo.sim.micro;

/** Chooses each vehicle's speed for the next step, from what lies ahead on its route. */
final class Drivers {
  /**
   * Those who must get to the kerb wait this far back, so that they never block those who must get
   * away from it.
   */
  static final double STAGGER_M = 20;

  private static final double FAR_M = 1e9;
  private static final double CREEP_MPS = 0.1;

  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final RightOfWay rightOfWay;
  private final Collisions collisions;
  private final double stepSeconds;

  /** The slots of those who see the end of their segment, or must change lanes. */
  private int[] alert = {};

  Drivers(
      FlatNetwork network,
      VehicleSlots vehicles,
      RightOfWay rightOfWay,
      Collisions collisions,
      double stepSeconds) {
    this.network = network;
    this.vehicles = vehicles;
    this.rightOfWay = rightOfWay;
    this.collisions = collisions;
    this.stepSeconds = stepSeconds;
  }

  /** Sets every vehicle's wanted speed. */
  void choose() {
    if (alert.length < vehicles.used.length) {
      alert = new int[vehicles.used.length];
    }
    follow();
    int[] used = vehicles.used;
    int count = 0;
    for (int i = 0; i < vehicles.count; i++) {
      int looks = alert[i];
      alert[count] = used[i];
      count += looks;
    }
    for (int i = 0; i < count; i++) {
      vehicles.wantedMps[alert[i]] = lookAhead(alert[i]);
    }
  }

  private double freeMps(int slot) {
    return Math.min(
        vehicles.limitMps[slot],
        vehicles.speedMps[slot] + vehicles.accelerationMps2[slot] * stepSeconds);
  }

  /**
   * Sets the speeds that the limit and the vehicle ahead allow, and marks with 1 in {@link #alert}
   * those who have more to heed. It does so by arithmetic: the processor cannot foresee a branch on
   * one vehicle from the last.
   */
  private void follow() {
    VehicleSlots all = vehicles;
    for (int i = 0; i < all.count; i++) {
      int slot = all.used[i];
      double freeMps = freeMps(slot);
      int ahead = all.ahead[slot];
      int leader = ahead & ~(ahead >> 31);
      double gapM = all.gapM(slot, leader) + (ahead >>> 31) * FAR_M;
      if (gapM < 0) {
        collisions.moved(slot);
      }
      double wantedMps = Math.min(freeMps, KraussModel.followingMps(gapM, all.speedMps[leader]));
      all.wantedMps[slot] = wantedMps;
      // Nothing further on matters to one who stands in a queue.
      int queues = KraussModel.negative(wantedMps + all.speedMps[slot] - CREEP_MPS);
      int sees =
          KraussModel.negative(all.endM[slot] - all.positionM[slot] - KraussModel.sightM(freeMps));
      alert[i] = (sees & ~queues) | (all.next[slot] - FlatNetwork.END) >>> 31;
    }
  }

  private double lookAhead(int slot) {
    int segment = vehicles.segment[slot];
    double wantedMps = vehicles.wantedMps[slot];
    double sightM = KraussModel.sightM(freeMps(slot));

    int index = vehicles.routeIndex[slot];
    int next = vehicles.next[slot];
    double distanceM = vehicles.endM[slot] - vehicles.positionM[slot];
    while (next != FlatNetwork.END && (distanceM < sightM || next == FlatNetwork.WRONG_LANE)) {
      int leader = vehicles.leaving(segment);
      if (leader != VehicleSlots.NONE) {
        wantedMps = Math.min(wantedMps, behind(leader, distanceM + vehicles.beyondM(segment)));
      }
      if (next == FlatNetwork.WRONG_LANE) {
        int side = network.side(segment, vehicles.departure[slot].route(), index);
        return Math.min(wantedMps, stopping(distanceM - (side < 0 ? STAGGER_M : 0)));
      }
      if (network.signalled[next] && rightOfWay.waits(slot, next, distanceM)) {
        return Math.min(wantedMps, stopping(distanceM));
      }
      wantedMps =
          Math.min(
              wantedMps,
              KraussModel.approachMps(
                  distanceM, network.limitMps[next], KraussModel.BRAKING_MPS2, stepSeconds));
      leader = vehicles.back[next];
      if (leader != VehicleSlots.NONE) {
        wantedMps = Math.min(wantedMps, behind(leader, distanceM + vehicles.positionM[leader]));
      }
      distanceM += network.lengthM[next];
      segment = next;
      if (segment >= network.lanes) {
        next = network.toLane[segment];
      } else if (index++ == vehicles.routeIndex[slot]) {
        next = vehicles.onward[slot];
      } else {
        next = network.movement(segment, vehicles.departure[slot].route(), index);
      }
    }
    return wantedMps;
  }

  private double behind(int leader, double toFrontM) {
    return KraussModel.followingMps(toFrontM - vehicles.lengthM[leader], vehicles.speedMps[leader]);
  }

  private double stopping(double distanceM) {
    return KraussModel.approachMps(
        distanceM - RightOfWay.SHORT_M, 0, KraussModel.BRAKING_MPS2, stepSeconds);
  }
}
