package shingo.sim.micro;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Clears gridlocks by SUMO's rule. The first vehicle of a lane that has stood for too long is taken
 * off the road. It passes along its route at the pace of a jam, and comes back where there is room.
 */
final class Teleports {
  /** As SUMO's least speed for this. */
  private static final double PASSING_MPS = 1;

  /** A vehicle that is off the road, with the account of its trip so far. */
  static final class Lifted {
    final Departure who;
    final long enteredMs;
    final double co2Grams;
    final int stops;
    final int stoodSteps;
    private final double lostBeforeSeconds;
    private final long liftedMs;

    /** The place in its route of the road that it tries to come back on, and until when. */
    private int index;

    private long untilMs;

    private Lifted(VehicleSlots vehicles, int slot, long nowMs) {
      who = vehicles.departure[slot];
      enteredMs = vehicles.enteredMs[slot];
      co2Grams = vehicles.co2Grams[slot];
      stops = vehicles.stops[slot];
      stoodSteps = vehicles.stoodSteps[slot];
      lostBeforeSeconds = vehicles.lostSeconds[slot];
      index = vehicles.routeIndex[slot];
      liftedMs = nowMs;
    }

    double lostSeconds(long nowMs) {
      return lostBeforeSeconds + (nowMs - liftedMs) / 1000.0;
    }
  }

  final List<Lifted> underWay = new ArrayList<>();
  int count;
  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final Entries entries;
  private final long patienceSteps;

  /** With a patience of 0, nobody is moved. */
  Teleports(FlatNetwork network, VehicleSlots vehicles, Entries entries, long patienceSteps) {
    this.network = network;
    this.vehicles = vehicles;
    this.entries = entries;
    this.patienceSteps = patienceSteps;
  }

  /** Tells of those who pass the end of their route. */
  void advance(long nowMs, Consumer<Lifted> arrived) {
    if (patienceSteps == 0) {
      return;
    }
    for (int lane = 0; lane < network.lanes; lane++) {
      int slot = vehicles.front[lane];
      if (slot != VehicleSlots.NONE && vehicles.standingSteps[slot] > patienceSteps) {
        underWay.add(new Lifted(vehicles, slot, nowMs));
        vehicles.remove(slot);
        count++;
      }
    }
    underWay.removeIf(one -> ends(one, nowMs, arrived));
  }

  private boolean ends(Lifted one, long nowMs, Consumer<Lifted> arrived) {
    int[] route = one.who.route();
    if (nowMs >= one.untilMs) {
      if (++one.index == route.length) {
        arrived.accept(one);
        return true;
      }
      double lengthM = network.lengthM[network.map.road(route[one.index]).firstLane()];
      one.untilMs = nowMs + Math.round(1000 * lengthM / PASSING_MPS);
    }
    int slot = entries.enter(one.who, one.index, one.enteredMs);
    if (slot == VehicleSlots.NONE) {
      return false;
    }
    vehicles.lostSeconds[slot] = one.lostSeconds(nowMs);
    vehicles.co2Grams[slot] = one.co2Grams;
    vehicles.stops[slot] = one.stops;
    vehicles.stoodSteps[slot] = one.stoodSteps;
    return true;
  }
}
