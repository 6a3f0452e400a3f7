package shingo.agent.perception;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.proto.Forecast;
import shingo.road.Movement;
import shingo.road.Road;

/** The latest forecast from each neighbour, and from the agent's own other stop lines. */
final class NeighbourForecasts {
  /** A forecast that is not renewed counts for this long. */
  private static final long FRESH_MS = 5000;

  /** A vehicle that somebody has told of, with the time at which they did. */
  record Told(Forecast.Coming coming, long timeMs, ApproachPath way) {
    double dueSeconds(long nowMs) {
      return (timeMs - nowMs) / 1000.0 + coming.afterSeconds() + way.freeSeconds(coming.speedMps());
    }
  }

  /** What one signal has said. */
  private static final class Sender {
    final int signal;
    final List<Told> told = new ArrayList<>();
    @Nullable Forecast latest;

    Sender(int signal) {
      this.signal = signal;
    }
  }

  private final Site site;
  private final ApproachPathFinder ways;
  private final Sender[] senders;

  NeighbourForecasts(Site site, ApproachPathFinder ways) {
    this.site = site;
    this.ways = ways;
    senders =
        IntStream.concat(IntStream.of(site.id()), Arrays.stream(site.neighbours()))
            .sorted()
            .mapToObj(Sender::new)
            .toArray(Sender[]::new);
  }

  private @Nullable Sender sender(int signal) {
    for (Sender sender : senders) {
      if (sender.signal == signal) {
        return sender;
      }
    }
    return null;
  }

  void hear(Forecast forecast) {
    Sender sender = requireNonNull(sender(forecast.from()));
    sender.latest = forecast;
    List<Told> told = sender.told;
    // One that has left the sender stays: on a long road, neither end hears it for a while.
    for (int i = told.size() - 1; i >= 0; i--) {
      if (told.get(i).coming().alongM() < 0) {
        told.remove(i);
      }
    }
    for (int i = 0; i < Math.min(forecast.coming().size(), VehicleTracker.MAX_TRACKS); i++) {
      Forecast.Coming coming = forecast.coming().get(i);
      ApproachPath way = way(coming);
      if (way != null
          && way.movement().signal() == site.id()
          && told.size() < VehicleTracker.MAX_TRACKS) {
        put(told, new Told(coming, forecast.timeMs(), way));
      }
    }
  }

  private static void put(List<Told> told, Told one) {
    for (int i = 0; i < told.size(); i++) {
      if (told.get(i).coming().vehicle() == one.coming().vehicle()) {
        told.set(i, one);
        return;
      }
    }
    told.add(one);
  }

  private @Nullable ApproachPath way(Forecast.Coming coming) {
    if (coming.road() < 0 || coming.road() >= site.map().roads().size() || coming.speedMps() < 0) {
      return null;
    }
    Road road = site.map().road(coming.road());
    return ways.find(
        site.map().lane(road.firstLane() + road.laneCount() - 1),
        coming.alongM(),
        coming.nextRoads(),
        VehicleKinds.read(coming.kind()),
        coming.vehicle());
  }

  /** The signal that has told of a vehicle on its way to this road's end; else this one. */
  int toldBy(int vehicle, int road) {
    for (Sender sender : senders) {
      for (Told one : sender.told) {
        if (one.coming().vehicle() == vehicle
            && site.map().fromRoad(one.way().movement()) == road) {
          return sender.signal;
        }
      }
    }
    return site.id();
  }

  /** The vehicles told of that are not yet heard on their way to the same stop line. */
  List<Told> coming(VehicleTracker tracks, long nowMs) {
    List<Told> coming = new ArrayList<>();
    for (Sender sender : senders) {
      List<Told> told = sender.told;
      int kept = 0;
      for (int i = 0; i < told.size(); i++) {
        Told one = told.get(i);
        if (stillComing(one, tracks, nowMs)) {
          told.set(kept++, one);
          coming.add(one);
        }
      }
      while (told.size() > kept) {
        told.remove(told.size() - 1);
      }
    }
    return coming;
  }

  private boolean stillComing(Told one, VehicleTracker tracks, long nowMs) {
    Track track = tracks.get(one.coming().vehicle());
    boolean here =
        track != null
            && track.link != null
            && site.map().fromRoad(track.link.movement())
                == site.map().fromRoad(one.way().movement());
    boolean left = one.coming().alongM() >= 0;
    return !(here
        || one.dueSeconds(nowMs) < (left ? 5 : 0)
        || (!left && nowMs - one.timeMs() > FRESH_MS));
  }

  private @Nullable Forecast latest(Movement movement) {
    Sender sender = sender(movement.signal());
    return sender == null ? null : sender.latest;
  }

  private Forecast.@Nullable Outlook outlook(Movement movement, long nowMs) {
    Forecast forecast = latest(movement);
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
    return (nowMs - requireNonNull(latest(movement)).timeMs()) / 1000.0;
  }

  /** When the queue for a neighbour's movement starts to move, or NaN if it has not said. */
  double movesSeconds(Movement movement, long nowMs) {
    Forecast.Outlook outlook = outlook(movement, nowMs);
    return outlook == null ? Double.NaN : outlook.movesSeconds() - ageSeconds(movement, nowMs);
  }

  /** What a vehicle will meet at the end of this way, if that signal has said. */
  Arrival.@Nullable Onward onward(@Nullable ApproachPath way, double speedMps, long nowMs) {
    Forecast.Outlook outlook = way == null ? null : outlook(way.movement(), nowMs);
    if (way == null || outlook == null || outlook.waitSeconds().length == 0) {
      return null;
    }
    return new Arrival.Onward(
        outlook.waitSeconds(), way.freeSeconds(speedMps) + ageSeconds(way.movement(), nowMs));
  }
}
