package shingo.sim.micro;

import java.util.HashSet;
import java.util.Set;

/**
 * Counts collisions from the positions of the vehicles alone, independently of the driver model
 * that should prevent them.
 */
final class Collisions {
  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final Set<Long> pairs = new HashSet<>();

  Collisions(FlatNetwork network, VehicleSlots vehicles) {
    this.network = network;
    this.vehicles = vehicles;
  }

  int count() {
    return pairs.size();
  }

  /** Checks a vehicle that has just come onto its segment against those on conflicting ones. */
  void entered(int slot) {
    if (vehicles.segment[slot] >= network.lanes) {
      for (int foe : network.foes[vehicles.segment[slot]]) {
        add(slot, vehicles.front[foe]);
      }
    }
  }

  /** Checks a vehicle against the one ahead of it. */
  void moved(int slot) {
    if (vehicles.ahead[slot] != VehicleSlots.NONE
        && vehicles.gapM(slot, vehicles.ahead[slot]) < 0) {
      add(slot, vehicles.ahead[slot]);
    }
  }

  private void add(int slot, int other) {
    if (other != VehicleSlots.NONE) {
      pairs.add(
          ((long) vehicles.departure[slot].vehicle() << 32) | vehicles.departure[other].vehicle());
    }
  }
}
