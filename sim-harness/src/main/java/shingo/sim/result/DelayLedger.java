package shingo.sim.result;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.NextSignal;
import shingo.road.RoadMap;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.sim.world.Trip;
import shingo.vehicle.VehicleState;

/** Books each second of lost time to a signal, a lane and a cause. */
public final class DelayLedger {
  /** A signal further ahead than this is not what holds a vehicle up. */
  private static final double REACH_M = 300;

  private static final double STANDING_MPS = 1;

  /** Above this share of the limit, a vehicle is only driving at its own pace. */
  private static final double CRUISING = 0.75;

  private static final long PULLING_AWAY_MS = 6000;

  /** Why time was lost. */
  public enum Cause {
    /** Slow or standing before a red or amber light. */
    RED("red"),
    /** Slow before a green light, with the queue moving. */
    QUEUE("queue leaving"),
    /** Waiting for a gap in which to turn. */
    GAP("waiting for a gap"),
    /** Behind a vehicle that waits for another light, or for a gap. */
    SHARED_LANE("behind another turn"),
    /** Standing at a protected green, for example because its exit is full. */
    BLOCKED("exit or lane blocked"),
    /** Getting up speed after the stop line. */
    PULLING_AWAY("pulling away"),
    /** Waiting to enter the map. */
    ENTRY("waiting to enter"),
    /** Above three quarters of the limit. */
    CRUISING("below the limit"),
    /** Slow, away from any signal. */
    ELSEWHERE("away from signals");

    private final String label;

    Cause(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /**
   * One line of the ledger.
   *
   * @param signal empty for time lost away from any signal
   * @param delaySeconds its part in the mean delay per vehicle
   */
  public record Source(String signal, String lane, Cause cause, double delaySeconds) {}

  private record Key(String signal, String lane, Cause cause) {}

  private record Ahead(
      VehicleState vehicle,
      MapMatcher.Match match,
      @Nullable Movement movement,
      double distanceM) {}

  private record Passed(Movement movement, long timeMs) {}

  private final RoadMap map;
  private final MapMatcher matcher;
  private final Map<Key, Double> seconds = new LinkedHashMap<>();
  private final Map<Integer, Passed> passed = new HashMap<>();

  /** By stop-line lane: since when its first vehicle has stood at a green light. */
  private final Map<Integer, Long> stalledMs = new HashMap<>();

  public DelayLedger(RoadMap map, MapMatcher matcher) {
    this.map = map;
    this.matcher = matcher;
  }

  public void observe(
      long nowMs, double tickSeconds, List<VehicleState> vehicles, Lights[] lights) {
    List<Ahead> all = new ArrayList<>();
    Map<Integer, Ahead> first = new HashMap<>();
    for (VehicleState vehicle : vehicles) {
      MapMatcher.Match match = vehicle.match(matcher);
      if (match != null) {
        Ahead ahead = ahead(vehicle, match);
        all.add(ahead);
        if (match.segment() instanceof Movement movement && movement.signalled()) {
          passed.put(vehicle.vehicle(), new Passed(movement, nowMs));
        } else if (ahead.movement() != null) {
          first.merge(
              ahead.movement().fromLane(), ahead, (a, b) -> a.distanceM() <= b.distanceM() ? a : b);
        }
      }
    }
    passed.values().removeIf(one -> nowMs - one.timeMs() > PULLING_AWAY_MS);
    first.values().removeIf(one -> one.vehicle().speedMps() >= STANDING_MPS);
    stalledMs
        .keySet()
        .removeIf(lane -> !first.containsKey(lane) || !light(first.get(lane), lights).green());
    first.keySet().forEach(lane -> stalledMs.putIfAbsent(lane, nowMs));
    for (Ahead ahead : all) {
      double share = ahead.vehicle().speedMps() / ahead.match().segment().speedMps();
      seconds.merge(
          key(ahead, share, first, lights, nowMs),
          tickSeconds * Math.max(0, 1 - share),
          Double::sum);
    }
  }

  private static Light light(Ahead ahead, Lights[] lights) {
    Movement movement = requireNonNull(ahead.movement());
    return lights[movement.signal()].at(movement.head());
  }

  private Key key(
      Ahead ahead,
      double shareOfLimit,
      Map<Integer, Ahead> standingFirst,
      Lights[] lights,
      long nowMs) {
    Passed last = passed.get(ahead.vehicle().vehicle());
    Movement movement = ahead.movement();
    boolean standing = ahead.vehicle().speedMps() < STANDING_MPS;
    if (shareOfLimit > CRUISING) {
      return new Key("", "", Cause.CRUISING);
    }
    if (last != null && last.timeMs() == nowMs && standing) {
      return at(
          last.movement(),
          last.movement().yieldsTo().length > 0
                  && ahead.match().alongM() <= last.movement().waitingRoomM() + 1
              ? Cause.GAP
              : Cause.BLOCKED);
    }
    if (last != null && !standing) {
      return at(last.movement(), Cause.PULLING_AWAY);
    }
    if (movement == null) {
      return new Key("", map.road(map.roadOf(ahead.match().segment())).name(), Cause.ELSEWHERE);
    }
    if (!light(ahead, lights).green()) {
      return at(movement, Cause.RED);
    }
    Ahead first = standingFirst.get(movement.fromLane());
    if (first != null && !light(first, lights).green()) {
      return at(movement, Cause.SHARED_LANE);
    }
    if (first == null || nowMs - stalledMs.getOrDefault(movement.fromLane(), nowMs) < 3000) {
      return at(movement, Cause.QUEUE);
    }
    if (light(first, lights).priority()) {
      return at(movement, Cause.BLOCKED);
    }
    return at(movement, light(ahead, lights).priority() ? Cause.SHARED_LANE : Cause.GAP);
  }

  private Key at(Movement movement, Cause cause) {
    return new Key(
        map.signal(movement.signal()).name(), map.lane(movement.fromLane()).name(), cause);
  }

  private Ahead ahead(VehicleState vehicle, MapMatcher.Match match) {
    NextSignal next =
        NextSignal.from(
            map, match, vehicle.route(), vehicle.routeIndex(), vehicle.vehicleClass(), REACH_M);
    return next == null
        ? new Ahead(vehicle, match, null, REACH_M)
        : new Ahead(vehicle, match, next.movement(), next.distanceM());
  }

  /** The ledger, largest first. Called once, at the end. */
  public List<Source> sources(List<Trip> trips) {
    for (Trip trip : trips) {
      seconds.merge(
          new Key("", trip.firstRoad() < 0 ? "" : map.road(trip.firstRoad()).name(), Cause.ENTRY),
          trip.entrySeconds(),
          Double::sum);
    }
    return seconds.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .map(
            entry ->
                new Source(
                    entry.getKey().signal(),
                    entry.getKey().lane(),
                    entry.getKey().cause(),
                    entry.getValue() / trips.size()))
        .sorted(Comparator.comparingDouble(Source::delaySeconds).reversed())
        .toList();
  }
}
