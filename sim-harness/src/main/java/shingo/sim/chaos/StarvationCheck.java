package shingo.sim.chaos;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.vehicle.VehicleState;

/**
 * Watches the true vehicles, with a radio or without, for one that is kept at a red light. The
 * limit is the maximum red and then the fixed plan's own longest red, since an agent may fall back
 * on that plan at the last moment.
 */
final class StarvationCheck {
  private static final double STANDING_MPS = 0.1;
  private static final double AT_LINE_M = 10;

  /** A head that has been kept from somebody for this long. */
  record Starved(int signal, int head, long seconds) {}

  private record Head(int signal, int head) {}

  private final RoadMap map;
  private final MapMatcher matcher;
  private final long maxRedMs;
  private Map<Head, Long> waitingSinceMs = new HashMap<>();

  StarvationCheck(RoadMap map, MapMatcher matcher, double maxRedSeconds) {
    this.map = map;
    this.matcher = matcher;
    maxRedMs = Math.round(maxRedSeconds * 1000);
  }

  Optional<Starved> observe(
      long nowMs,
      List<VehicleState> vehicles,
      IntFunction<int[]> called,
      IntFunction<Lights> lights) {
    Map<Head, Long> waiting = new HashMap<>();
    for (VehicleState vehicle : vehicles) {
      Movement movement = vehicle.speedMps() < STANDING_MPS ? awaited(vehicle) : null;
      if (movement != null && movement.signalled()) {
        waiting.put(new Head(movement.signal(), movement.head()), nowMs);
      }
    }
    for (int signal = 0; signal < map.signals().size(); signal++) {
      for (int head : called.apply(signal)) {
        waiting.put(new Head(signal, head), nowMs);
      }
    }
    waiting.keySet().removeIf(one -> lights.apply(one.signal()).at(one.head()).passable());
    waiting.replaceAll(waitingSinceMs::getOrDefault);
    waitingSinceMs = waiting;
    return waiting.entrySet().stream()
        .filter(entry -> nowMs - entry.getValue() > maxRedMs)
        .filter(entry -> nowMs - entry.getValue() - maxRedMs > plannedRedMs(entry.getKey()))
        .map(
            entry ->
                new Starved(
                    entry.getKey().signal(),
                    entry.getKey().head(),
                    (nowMs - entry.getValue()) / 1000))
        .findFirst();
  }

  private @Nullable Movement awaited(VehicleState vehicle) {
    MapMatcher.Match match = vehicle.match(matcher);
    int next = vehicle.routeIndex() + 1;
    return match != null
            && match.segment() instanceof Lane lane
            && lane.lengthM() - match.alongM() < AT_LINE_M
            && next < vehicle.route().length
        ? map.between(lane.id(), vehicle.route()[next], vehicle.vehicleClass())
        : null;
  }

  /** Without end for a head that the map itself never opens. */
  private long plannedRedMs(Head one) {
    Program program = map.signal(one.signal()).program();
    long[] redMs = new long[program.steps().size()];
    Arrays.setAll(
        redMs, step -> program.runMs(one.head(), step, (Light light) -> !light.passable()));
    long longestMs = Arrays.stream(redMs).max().orElse(0);
    return longestMs == program.cycleMs() ? Long.MAX_VALUE : longestMs;
  }
}
