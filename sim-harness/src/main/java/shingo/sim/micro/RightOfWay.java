package shingo.sim.micro;

import java.util.Arrays;
import shingo.road.Movement;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * Decides who waits at a stop line: for the light, for a gap, for the junction to clear, or for
 * room.
 */
final class RightOfWay {
  /** Vehicles stop this far before the line. */
  static final double SHORT_M = 0.5;

  /** The margin that a turning driver leaves to oncoming traffic. It is fitted to SUMO's delays. */
  static final double MARGIN_SECONDS = 2.5;

  /** A driver who must yield is ready to stop until this near the line, where the view opens. */
  static final double VIEW_M = 4.5;

  /** How long a turning driver stands before forcing a way. It is fitted to SUMO's drivers. */
  static final double PATIENCE_SECONDS = 70;

  static final double SLOW_MPS = 2;

  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final double stepSeconds;

  // By signal: the bits of the movements that a driver has committed to, in this step and the last.
  private long[] claimed;
  private long[] claimedBefore;

  RightOfWay(FlatNetwork network, VehicleSlots vehicles, double stepSeconds) {
    this.network = network;
    this.vehicles = vehicles;
    this.stepSeconds = stepSeconds;
    claimed = new long[network.map.signals().size()];
    claimedBefore = claimed.clone();
  }

  void nextStep() {
    long[] spare = claimedBefore;
    claimedBefore = claimed;
    claimed = spare;
    Arrays.fill(claimed, 0);
  }

  /**
   * Changes a signal's lights. A turn that has stood at the line for long goes first when its green
   * begins, before the oncoming queue has set off.
   */
  void show(int signal, Lights lights) {
    for (Movement way : network.map.ofSignal(signal)) {
      int movement = network.lanes + way.id();
      boolean wasGreen = network.light[movement].green();
      network.light[movement] = lights.at(way.head());
      int first = vehicles.front[network.fromLane[movement]];
      if (!wasGreen
          && network.light[movement] == Light.PERMITTED
          && first != VehicleSlots.NONE
          && vehicles.next[first] == movement
          && vehicles.endM[first] - vehicles.positionM[first] < 2 * SHORT_M
          && vehicles.standingSteps[first] * stepSeconds > PATIENCE_SECONDS
          && !taken(movement)
          && room(first, movement)) {
        claimed[signal] |= network.bit[movement];
      }
    }
  }

  boolean waits(int slot, int movement, double distanceM) {
    Light light = network.light[movement];
    boolean waits;
    if (!light.green()
        && canStop(
            slot,
            distanceM,
            light == Light.AMBER ? KraussModel.BRAKING_MPS2 : KraussModel.EMERGENCY_MPS2)) {
      waits = true;
    } else if (taken(movement)) {
      waits = canStop(slot, distanceM, KraussModel.EMERGENCY_MPS2);
    } else {
      waits =
          (!room(slot, movement)
                  || (light == Light.PERMITTED
                      && (distanceM > VIEW_M || opposed(slot, movement, distanceM))))
              && canStop(slot, distanceM, KraussModel.BRAKING_MPS2);
    }
    double nextMps = vehicles.speedMps[slot] + vehicles.accelerationMps2[slot] * stepSeconds;
    if (!waits
        && distanceM
            < 2 * SHORT_M + nextMps * (stepSeconds + nextMps / (2 * KraussModel.BRAKING_MPS2))) {
      claimed[network.signal[movement]] |= network.bit[movement];
    }
    return waits;
  }

  private boolean canStop(int slot, double distanceM, double brakingMps2) {
    return vehicles.speedMps[slot] - brakingMps2 * stepSeconds
        <= KraussModel.approachMps(distanceM - SHORT_M / 2, 0, brakingMps2, stepSeconds);
  }

  private boolean taken(int movement) {
    int signal = network.signal[movement];
    return ((vehicles.occupied[signal] | claimed[signal] | claimedBefore[signal])
            & network.foeBits[movement])
        != 0;
  }

  /** Drivers keep the junction clear: they enter only if the queue beyond leaves them a place. */
  private boolean room(int slot, int movement) {
    int lane = network.toLane[movement];
    double neededM = vehicles.lengthM[slot] + KraussModel.MIN_GAP_M;
    if ((vehicles.occupied[network.signal[movement]] & network.sameExitBits[movement]) != 0) {
      for (int feeder : network.entering[lane]) {
        for (int other = vehicles.front[feeder];
            other != VehicleSlots.NONE;
            other = vehicles.behind[other]) {
          neededM += vehicles.lengthM[other] + KraussModel.MIN_GAP_M;
        }
      }
    }
    for (int other = vehicles.back[lane];
        other != VehicleSlots.NONE && vehicles.positionM[other] - vehicles.lengthM[other] < neededM;
        other = vehicles.ahead[other]) {
      if (vehicles.speedMps[other] < SLOW_MPS) {
        return false;
      }
      neededM += vehicles.lengthM[other] + KraussModel.MIN_GAP_M;
    }
    return true;
  }

  private boolean opposed(int slot, int movement, double distanceM) {
    if ((claimedBefore[network.signal[movement]] & network.bit[movement]) != 0) {
      return false;
    }
    double clearSeconds =
        MARGIN_SECONDS
            + KraussModel.seconds(
                distanceM + network.lengthM[movement] + vehicles.lengthM[slot],
                vehicles.speedMps[slot],
                network.limitMps[movement],
                vehicles.accelerationMps2[slot]);
    for (int foe : network.yieldsTo[movement]) {
      if (network.light[foe].green()
          && reachableWithin(foe, network.fromLane[foe], 0, clearSeconds)) {
        return true;
      }
    }
    return false;
  }

  /** Whether somebody on a segment, or before it, can reach a movement within this time. */
  private boolean reachableWithin(int foe, int segment, double beyondM, double seconds) {
    double limitMps = network.limitMps[segment];

    double startM = beyondM + network.lengthM[segment];
    for (int other = vehicles.front[segment];
        other != VehicleSlots.NONE;
        other = vehicles.behind[other]) {
      if (KraussModel.seconds(
              startM - vehicles.positionM[other],
              vehicles.speedMps[other],
              limitMps,
              vehicles.accelerationMps2[other])
          > seconds) {
        return false;
      }
      int movement = beyondM > 0 ? foe : vehicles.next[other];
      boolean takesIt = movement == foe;
      boolean yields = !takesIt && (movement < 0 || !network.light[movement].priority());
      // One who waits for a gap or for room holds up all who are behind.
      if (vehicles.speedMps[other] < SLOW_MPS && (yields || !room(other, movement))) {
        return false;
      }
      if (takesIt) {
        return true;
      }
    }
    if (startM > limitMps * seconds) {
      return false;
    }
    if (segment >= network.lanes) {
      return reachableWithin(foe, network.fromLane[segment], startM, seconds);
    }
    int[] feeders = network.entering[segment];
    return feeders.length == 1
        && !network.signalled[feeders[0]]
        && reachableWithin(foe, feeders[0], startM, seconds);
  }
}
