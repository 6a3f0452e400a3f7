package shingo.vehicle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shingo.proto.driving.DrivingMessage;
import shingo.road.NextSignal;
import shingo.road.route.RoadGraph;

/**
 * A probe vehicle's part in learning signal timing. It broadcasts its stops and starts to the
 * vehicles near it, and reports each passage to a base station. It never observes a light.
 */
public final class SignalObserver {
  private static final double STANDING_MPS = 0.5;

  /** From here on a signal is what holds a vehicle up, unless it has stopped before. */
  private static final double NEAR_M = 120;

  /** A vehicle that is gone from within this of the line has crossed it. */
  private static final double CROSSING_M = 30;

  /**
   * A fix can be this far out, so a vehicle that seems less far past a line may yet stop for it.
   */
  private static final double DOUBT_M = 15;

  private static final int MOST_SIGNALS = 8;
  private static final int MOST_ROADS = 16;
  private static final long SHORTEST_CYCLE_MS = 10_000;
  private static final long LONGEST_CYCLE_MS = 600_000;

  /** Where its messages go. */
  public interface Radio {
    void toVehicles(DrivingMessage.News news);

    void toStation(int signal, DrivingMessage message);
  }

  private final VehicleAgent vehicle;
  private final Navigator navigator;
  private final RoadGraph graph;

  /** By signal and road. The signal that was first heard of is the first to go. */
  private final Map<Integer, Map<Integer, DrivingMessage.Head>> heads = new LinkedHashMap<>();

  private @Nullable NextSignal next;
  private long lastMs;
  private double lastMps;
  private long dueMs;
  private long lineMs;
  private OptionalLong stopMs = OptionalLong.empty();
  private OptionalLong startMs = OptionalLong.empty();
  private int ahead;

  public SignalObserver(VehicleAgent vehicle, Navigator navigator, RoadGraph graph) {
    this.vehicle = vehicle;
    this.navigator = navigator;
    this.graph = graph;
  }

  /** Called once a second. */
  public void tick(VehicleState reading, long nowMs, Radio radio) {
    vehicle.moveOn(nowMs);
    NextSignal now = locate(reading, nowMs);
    boolean fresh = next == null || now == null || road(now) != road(next);
    if (fresh) {
      if (next != null && next.distanceM() < CROSSING_M) {
        crossed(next, nowMs, radio);
      }
      stopMs = OptionalLong.empty();
      startMs = OptionalLong.empty();
      ahead = 0;
    }
    if (now != null) {
      if (fresh || (stopMs.isEmpty() && now.distanceM() > NEAR_M)) {
        dueMs = nowMs + Math.round(1000 * now.distanceM() / navigator.limitMps(now));
      }
      if (stopMs.isEmpty() && reading.speedMps() < STANDING_MPS && lastMps >= STANDING_MPS) {
        stopped(now, nowMs, radio);
      } else if (stopMs.isPresent() && startMs.isEmpty() && reading.speedMps() >= STANDING_MPS) {
        started(now, nowMs, radio);
      }
    }
    next = now;
    lastMs = nowMs;
    lastMps = reading.speedMps();
  }

  /**
   * The signal that it is at or before. Where the fix is in doubt, the speedometer decides: a
   * standing vehicle stays where it was, and one that seems to leave a line must drive clear of it.
   */
  private @Nullable NextSignal locate(VehicleState reading, long nowMs) {
    NextSignal last = next;
    if (last == null) {
      return navigator.next(vehicle, reading);
    }
    if (Math.max(lastMps, reading.speedMps()) < STANDING_MPS) {
      return last;
    }
    if (last.distanceM() >= 0) {
      lineMs = Math.min(nowMs, lastMs + Math.round(1000 * last.distanceM() / Math.max(1, lastMps)));
    }
    NextSignal seen = navigator.next(vehicle, reading);
    double leftM = last.distanceM() - (lastMps + reading.speedMps()) / 2 * (nowMs - lastMs) / 1000;
    return (seen == null || road(seen) != road(last)) && leftM > -DOUBT_M
        ? new NextSignal(last.movement(), leftM, last.inLane())
        : seen;
  }

  private int road(NextSignal at) {
    return navigator.map.fromRoad(at.movement());
  }

  /** Only the first of a queue tells of the lights, and not one who may be waiting for a gap. */
  private boolean revealsLights(NextSignal at) {
    return ahead == 0 && !graph.across(at.movement());
  }

  private Map<Integer, DrivingMessage.Head> known(int signal) {
    if (!heads.containsKey(signal) && heads.size() == MOST_SIGNALS) {
      heads.remove(heads.keySet().iterator().next());
    }
    return heads.computeIfAbsent(signal, unused -> new TreeMap<>());
  }

  private void stopped(NextSignal at, long nowMs, Radio radio) {
    stopMs = OptionalLong.of(nowMs);
    ahead = (int) Math.max(0, at.distanceM() / StopLineCrossing.SPACING_M + 0.25);
    DrivingMessage.Head before = known(at.movement().signal()).get(road(at));
    if (revealsLights(at) && before != null) {
      learn(at.movement().signal(), new DrivingMessage.Head(road(at), before.startMs(), stopMs));
      broadcast(at, radio);
    }
  }

  /**
   * As published: the cycle is the time since the last start, and the green lasted until somebody
   * stopped.
   */
  private void started(NextSignal at, long nowMs, Radio radio) {
    startMs = OptionalLong.of(nowMs);
    if (!revealsLights(at)) {
      return;
    }
    DrivingMessage.Head before = known(at.movement().signal()).get(road(at));
    if (before != null
        && nowMs - before.startMs() >= SHORTEST_CYCLE_MS
        && nowMs - before.startMs() <= LONGEST_CYCLE_MS) {
      long greenMs = before.stopMs().orElse(stopMs.orElseThrow()) - before.startMs();
      radio.toStation(
          at.movement().signal(),
          new DrivingMessage.Cycle(
              road(at), nowMs, (int) Math.max(0, greenMs), (double) (nowMs - before.startMs())));
    }
    learn(at.movement().signal(), new DrivingMessage.Head(road(at), nowMs, OptionalLong.empty()));
    broadcast(at, radio);
  }

  private void crossed(NextSignal at, long nowMs, Radio radio) {
    if (stopMs.isPresent() && startMs.isEmpty()) {
      started(at, nowMs, radio);
    }
    long passMs = Math.max(lineMs, startMs.orElse(lineMs));
    radio.toStation(
        at.movement().signal(),
        new DrivingMessage.Passage(
            road(at), graph.across(at.movement()), dueMs, passMs, startMs, ahead));
    broadcast(at, radio);
  }

  private void broadcast(NextSignal at, Radio radio) {
    Map<Integer, DrivingMessage.Head> known = known(at.movement().signal());
    if (!known.isEmpty()) {
      radio.toVehicles(
          new DrivingMessage.News(at.movement().signal(), List.copyOf(known.values())));
    }
  }

  public void hear(DrivingMessage.News news) {
    news.heads().stream()
        .filter(head -> head.startMs() <= lastMs + 1000)
        .forEach(head -> learn(news.signal(), head));
  }

  /** Keeps the latest start, and the first stop after it. */
  private void learn(int signal, DrivingMessage.Head head) {
    Map<Integer, DrivingMessage.Head> known = known(signal);
    DrivingMessage.Head before = known.get(head.road());
    if (before == null
        ? known.size() < MOST_ROADS
        : head.startMs() > before.startMs()
            || (head.startMs() == before.startMs()
                && head.stopMs().orElse(Long.MAX_VALUE) < before.stopMs().orElse(Long.MAX_VALUE))) {
      known.put(head.road(), head);
    }
  }
}
