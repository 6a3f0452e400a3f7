package shingo.agent.perception;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.proto.Forecast;
import shingo.road.Movement;
import shingo.road.Road;

/** The latest forecast from each neighbour, and from the agent's own other stop lines. */
final class Neighbours {
  /** A forecast that is not renewed counts for this long. */
  private static final long FRESH_MS = 5000;

  /** A vehicle that somebody has told of, with the time at which they did. */
  record Told(Forecast.Coming coming, long timeMs, Way way) {
    double dueSeconds(long nowMs) {
      return (timeMs - nowMs) / 1000.0 + coming.afterSeconds() + way.freeSeconds(coming.speedMps());
    }
  }

  private final Site site;
  private final WayFinder ways;
  private final Map<Integer, Forecast> latest = new HashMap<>();
  private final Map<Integer, Map<Integer, Told>> told = new TreeMap<>();

  Neighbours(Site site, WayFinder ways) {
    this.site = site;
    this.ways = ways;
  }

  void hear(Forecast forecast) {
    latest.put(forecast.from(), forecast);
    Map<Integer, Told> vehicles =
        told.computeIfAbsent(forecast.from(), unused -> new LinkedHashMap<>());
    // One that has left the sender stays: on a long road, neither end hears it for a while.
    vehicles.values().removeIf(one -> one.coming().alongM() < 0);
    for (Forecast.Coming coming : forecast.coming()) {
      Way way = way(coming);
      if (way != null
          && way.movement().signal() == site.id()
          && vehicles.size() < Tracks.MAX_TRACKS) {
        vehicles.put(coming.vehicle(), new Told(coming, forecast.timeMs(), way));
      }
    }
  }

  private @Nullable Way way(Forecast.Coming coming) {
    if (coming.road() < 0 || coming.road() >= site.map().roads().size() || coming.speedMps() < 0) {
      return null;
    }
    Road road = site.map().road(coming.road());
    return ways.find(
        site.map().lane(road.firstLane() + road.laneCount() - 1),
        coming.alongM(),
        coming.nextRoads(),
        Kinds.read(coming.kind()),
        coming.vehicle());
  }

  /** The vehicles told of that are not yet heard on their way to the same stop line. */
  List<Told> coming(Tracks tracks, long nowMs) {
    List<Told> coming = new ArrayList<>();
    for (Map<Integer, Told> vehicles : told.values()) {
      vehicles
          .values()
          .removeIf(
              one -> {
                Track track = tracks.get(one.coming().vehicle());
                boolean here =
                    track != null
                        && track.link != null
                        && site.map().fromRoad(track.link.movement())
                            == site.map().fromRoad(one.way().movement());
                boolean left = one.coming().alongM() >= 0;
                return here
                    || one.dueSeconds(nowMs) < (left ? 5 : 0)
                    || (!left && nowMs - one.timeMs() > FRESH_MS);
              });
      coming.addAll(vehicles.values());
    }
    return coming;
  }

  private Forecast.@Nullable Outlook outlook(Movement movement, long nowMs) {
    Forecast forecast = latest.get(movement.signal());
    if (forecast != null && nowMs - forecast.timeMs() <= FRESH_MS) {
      for (Forecast.Outlook outlook : forecast.outlooks()) {
        if (outlook.head() == movement.head()) {
          return outlook;
        }
      }
    }
    return null;
  }

  private double ageSeconds(Movement movement, long nowMs) {
    return (nowMs - requireNonNull(latest.get(movement.signal())).timeMs()) / 1000.0;
  }

  /** When the queue for a neighbour's movement starts to move, or NaN if it has not said. */
  double movesSeconds(Movement movement, long nowMs) {
    Forecast.Outlook outlook = outlook(movement, nowMs);
    return outlook == null ? Double.NaN : outlook.movesSeconds() - ageSeconds(movement, nowMs);
  }

  /** What a vehicle will meet at the end of this way, if that signal has said. */
  Arrival.@Nullable Onward onward(@Nullable Way way, double speedMps, long nowMs) {
    Forecast.Outlook outlook = way == null ? null : outlook(way.movement(), nowMs);
    if (way == null || outlook == null || outlook.waitSeconds().length == 0) {
      return null;
    }
    return new Arrival.Onward(
        outlook.waitSeconds(), way.freeSeconds(speedMps) + ageSeconds(way.movement(), nowMs));
  }
}
