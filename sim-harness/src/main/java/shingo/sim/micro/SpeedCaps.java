package shingo.sim.micro;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import shingo.sim.world.Easing;

/** The vehicles that are held below the speed that their drivers would choose. */
final class Steered {
  private record One(int slot, Easing easing) {}

  private final Vehicles vehicles;
  private final List<One> steered = new ArrayList<>();
  private long sinceMs;

  Steered(Vehicles vehicles) {
    this.vehicles = vehicles;
  }

  void set(List<Easing> easings, long nowMs) {
    steered.clear();
    sinceMs = nowMs;
    var byVehicle = new Int2ObjectOpenHashMap<Easing>(easings.size());
    easings.forEach(easing -> byVehicle.put(easing.vehicle(), easing));
    for (int i = 0; i < vehicles.count && !easings.isEmpty(); i++) {
      Easing easing = byVehicle.get(vehicles.departure[vehicles.used[i]].vehicle());
      if (easing != null) {
        steered.add(new One(vehicles.used[i], easing));
      }
    }
  }

  /** Lowers the speeds that are wanted for the step that ends at this time. */
  void apply(long endMs) {
    for (One one : steered) {
      // Its slot may have gone to another.
      if (vehicles.departure[one.slot()].vehicle() == one.easing().vehicle()) {
        vehicles.wantedMps[one.slot()] =
            Math.min(vehicles.wantedMps[one.slot()], one.easing().atMps(endMs - sinceMs));
      }
    }
  }
}
