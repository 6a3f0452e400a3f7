package shingo.agent.tracking;

import static java.util.Objects.requireNonNull;
import static shingo.proto.Forecast.FRESH_MS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.site.Site;
import shingo.proto.Forecast;
import shingo.road.Movement;
import shingo.road.Road;

/** The latest forecast from each neighbour, and from the agent's own other stop lines. */
public final class NeighbourForecasts {

  /**
   * A vehicle that somebody has told of, with the time at which they did.
   *
   * @param left whether it has left the sender's junction
   * @param freeSeconds how long its way takes on a free road
   */
  record Told(
      int vehicle,
      boolean left,
      Forecast.Coming coming,
      long timeMs,
      ApproachPath way,
      double freeSeconds) {
    Told(Forecast.Coming coming, long timeMs, ApproachPath way) {
      this(
          coming.vehicle(),
          coming.alongM() >= 0,
          coming,
          timeMs,
          way,
          way.freeSeconds(coming.speedMps()));
    }

    double dueSeconds(long nowMs) {
      return (timeMs - nowMs) / 1000.0 + coming.afterSeconds() + freeSeconds;
    }
  }

  /** What one signal has said. */
  private static final class Sender {
    final List<Told> told = new ArrayList<>();

    /** By head, from its latest forecast. */
    final Forecast.@Nullable Outlook[] outlooks;

    long timeMs;

    Sender(int heads) {
      outlooks = new Forecast.Outlook[heads];
    }
  }

  private final Site site;
  private final ApproachPathFinder ways;

  /** In rising order, each with its sender. */
  private final int[] signals;

  private final Sender[] senders;

  /** Whether a neighbour has spoken since its vehicles were last looked through. */
  private boolean news;

  public NeighbourForecasts(Site site, VehicleTracker tracks) {
    this.site = site;
    ways = tracks.ways();
    signals =
        IntStream.concat(IntStream.of(site.id()), Arrays.stream(site.neighbours()))
            .sorted()
            .toArray();
    senders =
        Arrays.stream(signals)
            .mapToObj(signal -> new Sender(site.map().signal(signal).heads()))
            .toArray(Sender[]::new);
  }

  private @Nullable Sender sender(int signal) {
    for (int i = 0; i < signals.length; i++) {
      if (signals[i] == signal) {
        return senders[i];
      }
    }
    return null;
  }

  public void hear(Forecast forecast) {
    Sender sender = requireNonNull(sender(forecast.from()));
    sender.timeMs = forecast.timeMs();

    news |= forecast.from() != site.id();
    Arrays.fill(sender.outlooks, null);
    for (int i = forecast.outlooks().size() - 1; i >= 0; i--) {
      Forecast.Outlook outlook = forecast.outlooks().get(i);
      if (outlook.head() >= 0 && outlook.head() < sender.outlooks.length) {
        sender.outlooks[outlook.head()] = outlook;
      }
    }
    List<Told> told = sender.told;
    // One that has left the sender stays: on a long road, neither end hears it for a while.
    for (int i = told.size() - 1; i >= 0; i--) {
      if (!told.get(i).left()) {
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
      if (told.get(i).vehicle() == one.vehicle()) {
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
        coming.vehicle(),
        new ApproachPath());
  }

  /** The signal that has told of a vehicle on its way to this road's end; else this one. */
  public int toldBy(int vehicle, int road) {
    for (int i = 0; i < senders.length; i++) {
      for (Told one : senders[i].told) {
        if (one.vehicle() == vehicle && site.map().fromRoad(one.way().movement()) == road) {
          return signals[i];
        }
      }
    }
    return site.id();
  }

  /** Whether a vehicle with priority has been told of, and is still on its way. */
  public boolean anyPriority() {
    for (Sender sender : senders) {
      for (int i = 0; i < sender.told.size(); i++) {
        if (sender.told.get(i).coming().hasPriority()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a forecast has just named one of these vehicles, and it is due within so long. */
  public boolean announces(IntPredicate vehicles, double withinSeconds, long nowMs) {
    boolean any = false;
    for (int i = 0; news && i < senders.length; i++) {
      for (Told one : senders[i].told) {
        double dueSeconds = one.dueSeconds(nowMs);
        any |= dueSeconds > 0 && dueSeconds < withinSeconds && vehicles.test(one.vehicle());
      }
    }
    news = false;
    return any;
  }

  /** The vehicles told of that are not yet heard on their way to the same stop line. */
  List<Told> coming(VehicleTracker tracks, long nowMs) {
    news = false;
    int most = 0;
    for (Sender sender : senders) {
      most += sender.told.size();
    }
    List<Told> coming = new ArrayList<>(most);
    for (Sender sender : senders) {
      List<Told> told = sender.told;
      int kept = 0;
      for (int i = 0; i < told.size(); i++) {
        Told one = told.get(i);
        if (stillComing(one, tracks, nowMs)) {
          if (kept < i) {
            told.set(kept, one);
          }
          kept++;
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
    Track track = tracks.get(one.vehicle());
    boolean here =
        track != null
            && track.link != null
            && site.map().fromRoad(track.link.movement())
                == site.map().fromRoad(one.way().movement());

    return !(here
        || one.dueSeconds(nowMs) < (one.left() ? 5 : 0)
        || (!one.left() && nowMs - one.timeMs() > FRESH_MS));
  }

  private Forecast.@Nullable Outlook outlook(Movement movement, long nowMs) {
    Sender sender = sender(movement.signal());
    return sender == null || nowMs - sender.timeMs > FRESH_MS
        ? null
        : sender.outlooks[movement.head()];
  }

  private double ageSeconds(Movement movement, long nowMs) {
    return (nowMs - requireNonNull(sender(movement.signal())).timeMs) / 1000.0;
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
