package shingo.sim.micro;

/** Changes lanes, to reach a turn or to get past a queue. Others make room for those who must. */
final class LaneChanges {
  /** A driver moves over for a queue that is this much shorter. */
  private static final double WORTH_M = 15;

  private static final double SLOW_MPS = 2;
  private static final double LOOK_M = 40;

  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final double stepSeconds;

  /** By slot: the vehicle that was last found ahead of it on another lane. It may be stale. */
  private int[] lastLeader = {};

  LaneChanges(FlatNetwork network, VehicleSlots vehicles, double stepSeconds) {
    this.network = network;
    this.vehicles = vehicles;
    this.stepSeconds = stepSeconds;
  }

  /** Called once every vehicle has its wanted speed, which this may lower. */
  void considerAll(boolean mayOvertake) {
    if (lastLeader.length < vehicles.used.length) {
      lastLeader = new int[vehicles.used.length];
    }
    for (int i = 0; i < vehicles.count; i++) {
      consider(vehicles.used[i], mayOvertake);
    }
  }

  private void consider(int slot, boolean mayOvertake) {
    int lane = vehicles.segment[slot];
    if (lane >= network.lanes) {
      return;
    }
    if (vehicles.next[slot] == FlatNetwork.WRONG_LANE) {
      merge(
          slot,
          lane + network.side(lane, vehicles.departure[slot].route(), vehicles.routeIndex[slot]));
    } else if (mayOvertake
        && vehicles.ahead[slot] != VehicleSlots.NONE
        && !overtake(slot, lane + 1)) {
      overtake(slot, lane - 1);
    }
  }

  private void merge(int slot, int lane) {
    int leader = leader(slot, lane);
    int follower = leader == VehicleSlots.NONE ? vehicles.front[lane] : vehicles.behind[leader];
    boolean fits = fits(slot, lane, leader);
    slowFor(slot, leader);
    slowFor(follower, slot);
    if (fits) {
      vehicles.changeLane(slot, lane, leader);
    }
  }

  private boolean overtake(int slot, int lane) {
    int slow = vehicles.ahead[slot];
    if (lane < 0
        || lane >= network.lanes
        || network.road[lane] != network.road[vehicles.segment[slot]]
        || vehicles.speedMps[slow] > SLOW_MPS
        || vehicles.gapM(slot, slow) > LOOK_M
        || network.movement(lane, vehicles.departure[slot].route(), vehicles.routeIndex[slot])
            == FlatNetwork.WRONG_LANE) {
      return false;
    }
    int leader = leader(slot, lane);
    if ((leader != VehicleSlots.NONE
            && vehicles.gapM(slot, leader) < vehicles.gapM(slot, slow) + WORTH_M)
        || !fits(slot, lane, leader)) {
      return false;
    }
    slowFor(slot, leader);
    slowFor(leader == VehicleSlots.NONE ? vehicles.front[lane] : vehicles.behind[leader], slot);
    vehicles.changeLane(slot, lane, leader);
    return true;
  }

  /** In a long queue it is mostly the one of the step before, so the search starts behind that. */
  private int leader(int slot, int lane) {
    int last = lastLeader[slot];
    int behind =
        last != VehicleSlots.NONE && vehicles.segment[last] == lane
            ? vehicles.behind[last]
            : VehicleSlots.NONE;
    int leader =
        behind != VehicleSlots.NONE && vehicles.positionM[behind] < vehicles.positionM[slot]
            ? last
            : vehicles.back[lane];
    while (leader != VehicleSlots.NONE && vehicles.positionM[leader] < vehicles.positionM[slot]) {
      leader = vehicles.ahead[leader];
    }
    lastLeader[slot] = leader;
    return leader;
  }

  private boolean fits(int slot, int lane, int leader) {
    int follower = leader == VehicleSlots.NONE ? vehicles.front[lane] : vehicles.behind[leader];
    double rearM = vehicles.positionM[slot] - vehicles.lengthM[slot];
    if (rearM < 0
        || (leader == VehicleSlots.NONE
            ? vehicles.leaving(lane) != VehicleSlots.NONE
                && network.lengthM[lane] - vehicles.positionM[slot] < LOOK_M
            : !safe(slot, leader))) {
      return false;
    }
    if (follower != VehicleSlots.NONE) {
      return safe(follower, slot);
    }
    // Somebody may be about to come out of the junction behind, at the speed limit.
    return KraussModel.followingMps(rearM, vehicles.speedMps[slot]) >= network.limitMps[lane]
        || nobodyEnters(lane);
  }

  private boolean nobodyEnters(int lane) {
    for (int feeder : network.entering[lane]) {
      if (vehicles.front[feeder] != VehicleSlots.NONE) {
        return false;
      }
    }
    return true;
  }

  private boolean safe(int follower, int leader) {
    return vehicles.gapM(follower, leader) > KraussModel.MIN_GAP_M / 2
        && behindMps(follower, leader) >= gentlyMps(follower);
  }

  private void slowFor(int follower, int leader) {
    if (follower != VehicleSlots.NONE
        && leader != VehicleSlots.NONE
        && vehicles.gapM(follower, leader) > KraussModel.MIN_GAP_M / 2) {
      vehicles.wantedMps[follower] =
          Math.min(
              vehicles.wantedMps[follower],
              Math.max(behindMps(follower, leader), gentlyMps(follower)));
    }
  }

  private double behindMps(int follower, int leader) {
    return KraussModel.followingMps(vehicles.gapM(follower, leader), vehicles.speedMps[leader]);
  }

  private double gentlyMps(int slot) {
    return vehicles.speedMps[slot] - KraussModel.BRAKING_MPS2 * stepSeconds;
  }
}
