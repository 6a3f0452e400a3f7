package shingo.sim.training;

import java.util.Arrays;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.sim.world.World;

/** What is really on the lanes, for rewards and critics. No agent sees any of it. */
final class TrueTraffic {
  /** A signal answers for the CO2 of pulling away from it, over this much of the lane beyond. */
  private static final double PULLING_AWAY_M = 100;

  private static final int NONE = -1;

  // By lane.
  private final int[] signalAhead;
  private final int[] signalBehind;
  private final int[] vehicles;
  private final int[] halted;
  private final double[] waitingSeconds;

  private final double[] signalCo2Grams;
  private long observedMs = Long.MIN_VALUE;

  // By slot: its vehicle, as that was last seen.
  private long[] enteredMs = {};
  private int[] road = {};
  private double[] stoodSoFar = {};
  private double[] stoodOnRoad = {};
  private double[] co2SoFar = {};

  TrueTraffic(RoadMap map) {
    int lanes = map.lanes().size();
    signalAhead = new int[lanes];
    signalBehind = new int[lanes];
    Arrays.fill(signalAhead, NONE);
    Arrays.fill(signalBehind, NONE);
    for (Movement movement : map.movements()) {
      if (movement.signalled()) {
        signalAhead[movement.fromLane()] = movement.signal();
        signalBehind[movement.toLane()] = movement.signal();
      }
    }
    vehicles = new int[lanes];
    halted = new int[lanes];
    waitingSeconds = new double[lanes];
    signalCo2Grams = new double[map.signals().size()];
  }

  /** Called once a second. */
  void observe(World world) {
    Arrays.fill(vehicles, 0);
    Arrays.fill(halted, 0);
    Arrays.fill(waitingSeconds, 0);
    world.onRoad(this::book);
    observedMs = world.nowMs();
  }

  private void book(
      int slot,
      long entered,
      Segment segment,
      double alongM,
      boolean standing,
      double stoodSeconds,
      double co2Grams) {
    if (slot >= enteredMs.length || enteredMs[slot] != entered) {
      meet(slot, entered);
      // One that is back from a teleport has a new slot, and its totals have been booked already.
      boolean back = entered < observedMs;
      stoodSoFar[slot] = back ? stoodSeconds : 0;
      co2SoFar[slot] = back ? co2Grams : 0;
    }
    int signal = NONE;
    if (segment instanceof Lane lane) {
      stoodOnRoad[slot] = road[slot] == lane.road() ? stoodOnRoad[slot] : 0;
      stoodOnRoad[slot] += stoodSeconds - stoodSoFar[slot];
      road[slot] = lane.road();
      vehicles[lane.id()]++;
      halted[lane.id()] += standing ? 1 : 0;
      waitingSeconds[lane.id()] += stoodOnRoad[slot];
      signal = answering(lane, alongM);
    } else if (segment instanceof Movement movement && movement.signalled()) {
      signal = movement.signal();
    }
    if (signal != NONE) {
      signalCo2Grams[signal] += co2Grams - co2SoFar[slot];
    }
    stoodSoFar[slot] = stoodSeconds;
    co2SoFar[slot] = co2Grams;
  }

  /** Of a lane between two signals, the one behind answers for at most half. */
  private int answering(Lane lane, double alongM) {
    int ahead = signalAhead[lane.id()];
    boolean pullsAway =
        signalBehind[lane.id()] != NONE
            && alongM < PULLING_AWAY_M
            && (ahead == NONE || alongM < lane.lengthM() / 2);
    return pullsAway ? signalBehind[lane.id()] : ahead;
  }

  private void meet(int slot, long entered) {
    int slots = enteredMs.length;
    if (slot >= slots) {
      int more = 2 * (slot + 1);
      enteredMs = Arrays.copyOf(enteredMs, more);
      Arrays.fill(enteredMs, slots, more, Long.MIN_VALUE);
      road = Arrays.copyOf(road, more);
      stoodSoFar = Arrays.copyOf(stoodSoFar, more);
      stoodOnRoad = Arrays.copyOf(stoodOnRoad, more);
      co2SoFar = Arrays.copyOf(co2SoFar, more);
    }
    enteredMs[slot] = entered;
    road[slot] = NONE;
  }

  int vehicles(int lane) {
    return vehicles[lane];
  }

  int halted(int lane) {
    return halted[lane];
  }

  /** How long the vehicles on a lane have stood since they came onto its road, in all. */
  double waitingSeconds(int lane) {
    return waitingSeconds[lane];
  }

  /** What has been emitted at a signal since the last call. */
  double takeCo2Grams(int signal) {
    double grams = signalCo2Grams[signal];
    signalCo2Grams[signal] = 0;
    return grams;
  }
}
