package shingo.roadside.radio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.proto.Beacon;
import shingo.roadside.counters.Counter;

/**
 * The newest beacon of each vehicle, in fixed memory. New ids have a quota, so that endless fresh
 * ones cannot push out the vehicles that are known. One thread puts, and another takes.
 */
final class VehicleTable {
  static final int MAX_VEHICLES = 2048;
  static final int MAX_NEW_EACH_SECOND = 512;

  private static final long KNOWN_MS = 3000;

  private final Map<Integer, ReceivedBeacon> known = new HashMap<>();
  private Map<Integer, ReceivedBeacon> heard = new LinkedHashMap<>();
  private long second;
  private int newcomers;

  /** Says how the beacon counts. */
  synchronized Counter put(ReceivedBeacon received, long nowMs) {
    // By the clock and not by the tick, or an agent that is late would turn real newcomers away.
    if (Math.floorDiv(nowMs, 1000) != second) {
      second = Math.floorDiv(nowMs, 1000);
      newcomers = 0;
    }
    int vehicle = received.beacon().vehicle();
    ReceivedBeacon last = heard.get(vehicle);
    if (last == null) {
      last = known.get(vehicle);
      if (heard.size() >= MAX_VEHICLES || (last == null && newcomers >= MAX_NEW_EACH_SECOND)) {
        return Counter.SHED;
      }
      newcomers += last == null ? 1 : 0;
    }
    if (last != null && last.beacon().timeMs() > received.beacon().timeMs()) {
      return Counter.STALE;
    }
    heard.put(vehicle, received);
    return Counter.BEACONS;
  }

  List<Beacon> take(long tickMs) {
    Map<Integer, ReceivedBeacon> taken;
    Map<Integer, ReceivedBeacon> earlier;
    synchronized (this) {
      taken = heard;
      earlier = new HashMap<>(known);
      heard = new LinkedHashMap<>();
      known.putAll(taken);
      known.values().removeIf(received -> Math.abs(tickMs - received.beacon().timeMs()) > KNOWN_MS);
    }
    List<Beacon> beacons = new ArrayList<>();
    taken.forEach(
        (vehicle, received) -> {
          Beacon beacon = received.completed(earlier.get(vehicle), tickMs);
          if (beacon != null && Math.abs(tickMs - received.beacon().timeMs()) <= KNOWN_MS) {
            beacons.add(beacon);
          }
        });
    return beacons;
  }
}
