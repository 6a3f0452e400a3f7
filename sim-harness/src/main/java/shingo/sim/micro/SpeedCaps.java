package shingo.sim.micro;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import shingo.sim.world.SpeedCap;

/** Holds vehicles that follow speed advice below the speed that their drivers would choose. */
final class SpeedCaps {
  private record One(int slot, SpeedCap speedCap) {}

  private final VehicleSlots vehicles;
  private final List<One> steered = new ArrayList<>();
  private long sinceMs;

  SpeedCaps(VehicleSlots vehicles) {
    this.vehicles = vehicles;
  }

  void set(List<SpeedCap> speedCaps, long nowMs) {
    steered.clear();
    sinceMs = nowMs;
    var byVehicle = new Int2ObjectOpenHashMap<SpeedCap>(speedCaps.size());
    speedCaps.forEach(speedCap -> byVehicle.put(speedCap.vehicle(), speedCap));
    for (int i = 0; i < vehicles.count && !speedCaps.isEmpty(); i++) {
      SpeedCap speedCap = byVehicle.get(vehicles.departure[vehicles.used[i]].vehicle());
      if (speedCap != null) {
        steered.add(new One(vehicles.used[i], speedCap));
      }
    }
  }

  /** Lowers the speeds that are wanted for the step that ends at this time. */
  void apply(long endMs) {
    for (One one : steered) {
      // Its slot may have gone to another.
      if (vehicles.departure[one.slot()].vehicle() == one.speedCap().vehicle()) {
        vehicles.wantedMps[one.slot()] =
            Math.min(vehicles.wantedMps[one.slot()], one.speedCap().atMps(endMs - sinceMs));
      }
    }
  }
}
