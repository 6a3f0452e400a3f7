package shingo.sim.micro;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shingo.road.Road;

/** Lets vehicles onto their first roads as there is room. The others wait, in order. */
final class Entries {
  private final FlatNetwork network;
  private final VehicleSlots vehicles;
  private final Iterator<Departure> departures;
  private final Map<Integer, Deque<Departure>> waiting = new TreeMap<>();
  private @Nullable Departure coming;

  Entries(FlatNetwork network, VehicleSlots vehicles, Iterator<Departure> departures) {
    this.network = network;
    this.vehicles = vehicles;
    this.departures = departures;
    coming = departures.hasNext() ? departures.next() : null;
  }

  boolean empty() {
    return coming == null && waiting.isEmpty();
  }

  List<Departure> waiting() {
    return waiting.values().stream().flatMap(Deque::stream).toList();
  }

  void admit(long nowMs) {
    while (coming != null && coming.timeMs() <= nowMs) {
      waiting.computeIfAbsent(coming.route()[0], unused -> new ArrayDeque<>()).add(coming);
      coming = departures.hasNext() ? departures.next() : null;
    }
    for (Iterator<Deque<Departure>> queues = waiting.values().iterator(); queues.hasNext(); ) {
      Deque<Departure> queue = queues.next();
      if (enter(queue.element(), 0, nowMs) != VehicleSlots.NONE) {
        queue.remove();
      }
      if (queue.isEmpty()) {
        queues.remove();
      }
    }
  }

  /**
   * Takes the emptiest lane that suits the route at this index, as fast as is safe there. Gives the
   * vehicle's slot, or none if there is no room.
   */
  int enter(Departure who, int index, long nowMs) {
    Road road = network.map.road(who.route()[index]);
    int best = VehicleSlots.NONE;
    double bestGapM = KraussModel.MIN_GAP_M;
    for (int lane = road.firstLane(); lane < road.firstLane() + road.laneCount(); lane++) {
      int last = vehicles.back[lane];
      double gapM =
          (last == VehicleSlots.NONE
                  ? network.lengthM[lane]
                  : vehicles.positionM[last] - vehicles.lengthM[last])
              - KraussModel.lengthM(who.vehicleClass());
      if (gapM > bestGapM && network.movement(lane, who.route(), index) != FlatNetwork.WRONG_LANE) {
        best = lane;
        bestGapM = gapM;
      }
    }
    if (best == VehicleSlots.NONE) {
      return VehicleSlots.NONE;
    }
    double leaderMps =
        vehicles.back[best] == VehicleSlots.NONE ? 0 : vehicles.speedMps[vehicles.back[best]];
    double speedMps =
        Math.min(network.limitMps[best], KraussModel.followingMps(bestGapM, leaderMps));
    // Squeezing in slower than the traffic would make the entry itself a bottleneck.
    if (speedMps < 0.95 * leaderMps || cutsIn(best, speedMps)) {
      return VehicleSlots.NONE;
    }
    return vehicles.add(who, index, best, speedMps, nowMs);
  }

  /**
   * Whether somebody from the junction behind would have to brake for one who starts on this lane.
   */
  private boolean cutsIn(int lane, double speedMps) {
    for (int feeder : network.entering[lane]) {
      if (vehicles.front[feeder] != VehicleSlots.NONE) {
        return true;
      }
      for (int other = vehicles.front[network.fromLane[feeder]];
          other != VehicleSlots.NONE;
          other = vehicles.behind[other]) {
        double gapM = vehicles.endM[other] - vehicles.positionM[other] + network.lengthM[feeder];
        if (vehicles.next[other] == feeder
            && vehicles.speedMps[other] > KraussModel.followingMps(gapM, speedMps)) {
          return true;
        }
      }
    }
    return false;
  }
}
