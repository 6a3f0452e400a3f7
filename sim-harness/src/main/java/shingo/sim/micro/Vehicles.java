package shingo.sim.micro;

import java.util.Arrays;

/** The vehicles on the road, by slot, and their order on each segment. Slots are used again. */
final class Vehicles {
  static final int NONE = -1;

  private final Network network;

  // By segment.
  final int[] front;
  final int[] back;
  private final int[] lastOut;
  private final double[] lastOutOdometerM;

  /** Slots from here on have never been used. */
  int slots;

  int count;
  private int firstFree = NONE;

  // By slot. A free slot is on no segment.
  Departure[] departure = {};
  int[] segment = {};
  int[] ahead = {};
  int[] behind = {};
  int[] routeIndex = {};

  /** The segment that it takes next, or why there is none. */
  int[] next = {};

  double[] positionM = {};
  double[] speedMps = {};
  double[] wantedMps = {};
  double[] lengthM = {};
  double[] accelerationMps2 = {};

  /** Never reset, so that a slot's new vehicle is far from wherever the last one left a tail. */
  double[] odometerM = {};

  /** Whether it waits at a green light for room on its exit. */
  boolean[] crowdedOut = {};

  long[] enteredMs = {};
  double[] lostSeconds = {};
  double[] stoodSeconds = {};
  double[] co2Grams = {};
  int[] stops = {};

  Vehicles(Network network) {
    this.network = network;
    front = new int[network.segments];
    Arrays.fill(front, NONE);
    back = front.clone();
    lastOut = front.clone();
    lastOutOdometerM = new double[front.length];
  }

  void add(Departure who, int lane, double fromMps, long nowMs) {
    int slot = firstFree == NONE ? slots++ : firstFree;
    if (slot == segment.length) {
      grow(Math.max(64, 2 * slot));
    }
    firstFree = slot == firstFree ? behind[slot] : NONE;
    count++;
    departure[slot] = who;
    routeIndex[slot] = 0;
    lengthM[slot] = Driving.lengthM(who.vehicleClass());
    accelerationMps2[slot] = Driving.accelerationMps2(who.vehicleClass());
    positionM[slot] = lengthM[slot];
    speedMps[slot] = fromMps;
    odometerM[slot] += 1000;
    crowdedOut[slot] = false;
    enteredMs[slot] = nowMs;
    lostSeconds[slot] = 0;
    stoodSeconds[slot] = 0;
    co2Grams[slot] = 0;
    stops[slot] = 0;
    insert(slot, lane, back[lane]);
  }

  void remove(int slot) {
    unlink(slot);
    segment[slot] = NONE;
    behind[slot] = firstFree;
    firstFree = slot;
    count--;
  }

  /** Moves a vehicle that has passed the end of its segment onto the next. */
  void moveOn(int slot) {
    int from = segment[slot];
    positionM[slot] -= network.lengthM[from];
    lastOut[from] = slot;
    lastOutOdometerM[from] = odometerM[slot] - positionM[slot];
    routeIndex[slot] += from < network.lanes ? 0 : 1;
    unlink(slot);
    insert(slot, next[slot], back[next[slot]]);
  }

  void changeLane(int slot, int lane, int leader) {
    unlink(slot);
    insert(slot, lane, leader);
  }

  /** The vehicle that has left a segment but whose tail is still at its end, or {@link #NONE}. */
  int leaving(int from) {
    int slot = lastOut[from];
    return slot != NONE && beyondM(from) < lengthM[slot] ? slot : NONE;
  }

  /** How far the last vehicle to leave a segment has gone since. */
  double beyondM(int from) {
    return odometerM[lastOut[from]] - lastOutOdometerM[from];
  }

  /** The free road between a vehicle and one ahead on the same road. */
  double gapM(int slot, int leader) {
    return positionM[leader] - lengthM[leader] - positionM[slot];
  }

  private void insert(int slot, int onto, int leader) {
    int follower = leader == NONE ? front[onto] : behind[leader];
    segment[slot] = onto;
    join(onto, leader, slot);
    join(onto, slot, follower);
    next[slot] =
        onto < network.lanes
            ? network.movement(onto, departure[slot].route(), routeIndex[slot])
            : network.toLane[onto];
  }

  private void unlink(int slot) {
    join(segment[slot], ahead[slot], behind[slot]);
  }

  private void join(int on, int leader, int follower) {
    if (leader == NONE) {
      front[on] = follower;
    } else {
      behind[leader] = follower;
    }
    if (follower == NONE) {
      back[on] = leader;
    } else {
      ahead[follower] = leader;
    }
  }

  private void grow(int size) {
    departure = Arrays.copyOf(departure, size);
    segment = Arrays.copyOf(segment, size);
    ahead = Arrays.copyOf(ahead, size);
    behind = Arrays.copyOf(behind, size);
    routeIndex = Arrays.copyOf(routeIndex, size);
    next = Arrays.copyOf(next, size);
    positionM = Arrays.copyOf(positionM, size);
    speedMps = Arrays.copyOf(speedMps, size);
    wantedMps = Arrays.copyOf(wantedMps, size);
    lengthM = Arrays.copyOf(lengthM, size);
    accelerationMps2 = Arrays.copyOf(accelerationMps2, size);
    odometerM = Arrays.copyOf(odometerM, size);
    crowdedOut = Arrays.copyOf(crowdedOut, size);
    enteredMs = Arrays.copyOf(enteredMs, size);
    lostSeconds = Arrays.copyOf(lostSeconds, size);
    stoodSeconds = Arrays.copyOf(stoodSeconds, size);
    co2Grams = Arrays.copyOf(co2Grams, size);
    stops = Arrays.copyOf(stops, size);
  }
}
