package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import shingo.road.RoadMap;
import shingo.sim.world.World;

/**
 * How well each signal has served its traffic, over any stretch of a run. Delay is booked while it
 * is suffered and not when the vehicle leaves, so a queue that is never served counts in full.
 */
final class ServiceLog {
  /** A stretch begins and ends at a multiple of this. */
  static final int STEP_SECONDS = 10;

  /**
   * What happened at one signal, or at several.
   *
   * @param vehicles those that came onto an approach
   */
  record Service(double lostSeconds, int vehicles, int overruled) {
    static final Service NONE = new Service(0, 0, 0);

    double delaySeconds() {
      return lostSeconds / Math.max(1, vehicles);
    }

    Service plus(Service other) {
      return new Service(
          lostSeconds + other.lostSeconds, vehicles + other.vehicles, overruled + other.overruled);
    }

    Service minus(Service other) {
      return new Service(
          lostSeconds - other.lostSeconds, vehicles - other.vehicles, overruled - other.overruled);
    }
  }

  /** A vehicle as it was last seen. */
  private static final class Seen {
    long enteredMs = Long.MIN_VALUE;
    int signal;
    double lostSeconds;
  }

  private static final int NO_SIGNAL = -1;

  private final RoadMap map;
  private final IntUnaryOperator overruled;
  private final double[] lostSeconds;
  private final int[] vehicles;
  private final List<Seen> slots = new ArrayList<>();

  /** By step, and then by signal: the totals since the run began. */
  private final List<Service[]> totals = new ArrayList<>();

  ServiceLog(RoadMap map, IntUnaryOperator overruled) {
    this.map = map;
    this.overruled = overruled;
    lostSeconds = new double[map.signals().size()];
    vehicles = new int[lostSeconds.length];
    totals.add(total());
  }

  /** Takes in the tick that has brought the world to this second of the run. */
  void observe(World world, long second) {
    world.approaching(
        (slot, enteredMs, movement, distanceM, queueM, lost, stops) ->
            see(
                slot,
                enteredMs,
                movement == World.Approaching.NONE
                    ? NO_SIGNAL
                    : map.movements().get(movement).signal(),
                lost));
    if (second >= (long) totals.size() * STEP_SECONDS) {
      totals.add(total());
    }
  }

  private void see(int slot, long enteredMs, int signal, double lost) {
    while (slots.size() <= slot) {
      slots.add(new Seen());
    }
    Seen seen = slots.get(slot);
    boolean known = seen.enteredMs == enteredMs;
    if (signal != NO_SIGNAL) {
      lostSeconds[signal] += lost - (known ? seen.lostSeconds : 0);
      vehicles[signal] += known && seen.signal == signal ? 0 : 1;
    }
    seen.enteredMs = enteredMs;
    seen.signal = signal;
    seen.lostSeconds = lost;
  }

  private Service[] total() {
    var total = new Service[vehicles.length];
    Arrays.setAll(
        total,
        signal -> new Service(lostSeconds[signal], vehicles[signal], overruled.applyAsInt(signal)));
    return total;
  }

  /** Nothing happens after the run's end. */
  Service at(int signal, long fromSecond, long untilSecond) {
    return totalAt(untilSecond)[signal].minus(totalAt(fromSecond)[signal]);
  }

  Service everywhere(long fromSecond, long untilSecond) {
    Service sum = Service.NONE;
    for (int signal = 0; signal < vehicles.length; signal++) {
      sum = sum.plus(at(signal, fromSecond, untilSecond));
    }
    return sum;
  }

  private Service[] totalAt(long second) {
    return totals.get((int) Math.min(totals.size() - 1, second / STEP_SECONDS));
  }
}
