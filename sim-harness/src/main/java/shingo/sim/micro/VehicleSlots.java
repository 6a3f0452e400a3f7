package shingo.sim.micro;

import java.util.Arrays;
import shingo.road.emission.VehicleClass;

/** The vehicles on the road, by slot, and their order on each segment. Slots are used again. */
final class VehicleSlots {
  static final int NONE = -1;

  private final FlatNetwork network;

  // By segment.
  final int[] front;
  final int[] back;
  private final int[] lastOut;
  private final double[] lastOutOdometerM;

  /** By signal: the bits of the movements that somebody is on. */
  final long[] occupied;

  /** Slots from here on have never been used. */
  private int slots;

  /** The first {@link #count} are the slots in use, in rising order. */
  int[] used = {};

  int count;
  private int firstFree = NONE;

  // By slot. A free slot is on no segment.
  Departure[] departure = {};
  int[] segment = {};
  int[] ahead = {};
  int[] behind = {};
  int[] routeIndex = {};

  /** The index that an observer was last told of, or {@link #NONE}. */
  int[] toldIndex = {};

  /** The segment that it takes next, or why there is none. */
  int[] next = {};

  /** The same, for the first lane that it comes to. */
  int[] onward = {};

  // Of its segment, so that a step reads a vehicle's values in order.
  double[] endM = {};
  double[] limitMps = {};

  VehicleClass[] vehicleClass = {};

  double[] positionM = {};
  double[] speedMps = {};
  double[] wantedMps = {};
  double[] lengthM = {};
  double[] accelerationMps2 = {};

  /** Never reset, so that a slot's new vehicle is far from wherever the last one left a tail. */
  double[] odometerM = {};

  long[] enteredMs = {};
  double[] lostSeconds = {};
  int[] stoodSteps = {};

  /** Since it last moved. */
  int[] standingSteps = {};

  double[] co2Grams = {};
  int[] stops = {};

  VehicleSlots(FlatNetwork network) {
    this.network = network;
    front = new int[network.segments];
    Arrays.fill(front, NONE);
    back = front.clone();
    lastOut = front.clone();
    lastOutOdometerM = new double[front.length];
    occupied = new long[network.map.signals().size()];
  }

  /**
   * Puts a vehicle at the start of a lane of the road at this index of its route. Gives its slot.
   */
  int add(Departure who, int index, int lane, double fromMps, long nowMs) {
    int slot = firstFree == NONE ? slots++ : firstFree;
    if (slot == segment.length) {
      // Arrays whose size is a power of two would contend for the same lines of the cache.
      grow(slot + slot / 2 + 72);
    }
    firstFree = slot == firstFree ? behind[slot] : NONE;
    int place = -Arrays.binarySearch(used, 0, count, slot) - 1;
    System.arraycopy(used, place, used, place + 1, count++ - place);
    used[place] = slot;
    departure[slot] = who;
    vehicleClass[slot] = who.vehicleClass();
    routeIndex[slot] = index;
    toldIndex[slot] = NONE;
    lengthM[slot] = KraussModel.lengthM(who.vehicleClass());
    accelerationMps2[slot] = KraussModel.accelerationMps2(who.vehicleClass());
    positionM[slot] = lengthM[slot];
    speedMps[slot] = fromMps;
    odometerM[slot] += 1000;

    enteredMs[slot] = nowMs;
    lostSeconds[slot] = 0;
    stoodSteps[slot] = 0;
    standingSteps[slot] = 0;
    co2Grams[slot] = 0;
    stops[slot] = 0;
    insert(slot, lane, back[lane]);
    return slot;
  }

  void remove(int slot) {
    unlink(slot);
    segment[slot] = NONE;
    behind[slot] = firstFree;
    firstFree = slot;
    int place = Arrays.binarySearch(used, 0, count, slot);
    System.arraycopy(used, place + 1, used, place, --count - place);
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
    if (slot != NONE && beyondM(from) >= lengthM[slot] + KraussModel.PARTED_M) {
      // It only gets further away, so it need not be looked at again.
      lastOut[from] = NONE;
    }
    return lastOut[from];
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
    occupied[network.signal[onto]] |= network.bit[onto];
    endM[slot] = network.lengthM[onto];
    limitMps[slot] = network.limitMps[onto];
    int[] route = departure[slot].route();
    boolean onLane = onto < network.lanes;
    next[slot] = onLane ? network.movement(onto, route, routeIndex[slot]) : network.toLane[onto];
    if (next[slot] >= 0) {
      int lane = onLane ? network.toLane[next[slot]] : next[slot];
      onward[slot] = network.movement(lane, route, routeIndex[slot] + 1);
    }
  }

  private void unlink(int slot) {
    int from = segment[slot];
    join(from, ahead[slot], behind[slot]);
    if (front[from] == NONE) {
      occupied[network.signal[from]] &= ~network.bit[from];
    }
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
    toldIndex = Arrays.copyOf(toldIndex, size);
    next = Arrays.copyOf(next, size);
    positionM = Arrays.copyOf(positionM, size);
    speedMps = Arrays.copyOf(speedMps, size);
    wantedMps = Arrays.copyOf(wantedMps, size);
    lengthM = Arrays.copyOf(lengthM, size);
    accelerationMps2 = Arrays.copyOf(accelerationMps2, size);
    odometerM = Arrays.copyOf(odometerM, size);

    enteredMs = Arrays.copyOf(enteredMs, size);
    lostSeconds = Arrays.copyOf(lostSeconds, size);
    stoodSteps = Arrays.copyOf(stoodSteps, size);
    standingSteps = Arrays.copyOf(standingSteps, size);
    used = Arrays.copyOf(used, size);
    onward = Arrays.copyOf(onward, size);
    endM = Arrays.copyOf(endM, size);
    limitMps = Arrays.copyOf(limitMps, size);
    vehicleClass = Arrays.copyOf(vehicleClass, size);

    co2Grams = Arrays.copyOf(co2Grams, size);
    stops = Arrays.copyOf(stops, size);
  }
}
