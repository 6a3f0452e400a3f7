package shingo.agent.cost;

import static shingo.agent.site.TrafficParameters.CREEPING_MPS;
import static shingo.agent.site.TrafficParameters.SPACING_M;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.proto.Forecast;

/**
 * Puts a price on the room between signals, so that queues stand where they block nobody.
 *
 * <p>Only a road on a ring of signals has a price. It rises steeply as the road fills, and takes in
 * part of the price of the roads that it leads to. A vehicle then counts for more if it leaves a
 * dear road, and for less if it enters one. This is the capacity-aware back-pressure of Gregoire,
 * Qian, Frazzoli, de La Fortelle and Wongpiromsarn (IEEE Transactions on Control of Network Systems
 * 2, 2015), used as a weight in a planner. Roads that no signal feeds have no price, so traffic is
 * held at the edge of a jam. In a ring of filling roads the prices feed each other, and close the
 * ring to traffic from outside before it locks.
 */
public final class StoragePrices {
  /** A road that is less full than this has no price. */
  private static final double FREE_FILL = 0.2;

  private static final double FULL_FILL = 0.8;
  private static final double FULL_PRICE = 12;
  private static final double MOST_PRICE = 20;

  /** How much of the price of the roads ahead a filling road takes in. */
  private static final double CARRIED = 0.9;

  /** A road fills and empties in every cycle, so its price follows the fill this slowly. */
  private static final double SMOOTHING_SECONDS = 20;

  /** A price holds this long when messages are lost. */
  private static final long HOLDS_MS = 20_000;

  /** On a shorter road, a few cars at a red light would pass for a jam. */
  private static final double LEAST_M = 60;

  /** The time until a road moves whose own exit is full. */
  private static final double BLOCKED_SECONDS = 45;

  /** A road into this signal that another signal feeds. */
  private static final class Approach {
    final int[] queues;
    final Feed feed;
    final boolean onRing;
    double fill;
    Forecast.Storage storage;

    Approach(Site site, Feed feed) {
      queues =
          IntStream.range(0, site.queues().size())
              .filter(queue -> site.queues().get(queue).road() == feed.road())
              .toArray();
      onRing = feed.onRing(site.map());
      this.feed = feed;
      storage = new Forecast.Storage(feed.road(), 0, 0, false);
    }
  }

  private record Told(Forecast.Storage storage, long timeMs) {}

  private final Site site;
  private final Approach[] approaches;
  private final List<List<Feed>> feedsOfExit;
  private final Map<Integer, Told> told = new HashMap<>();
  private final double[] ofQueue;

  public StoragePrices(Site site, List<Feed> feeds) {
    this.site = site;
    Map<Integer, Feed> byRoad = new TreeMap<>();
    for (Feed feed : feeds) {
      byRoad.merge(feed.road(), feed, (one, other) -> one.share() >= other.share() ? one : other);
    }
    approaches =
        byRoad.values().stream().map(feed -> new Approach(site, feed)).toArray(Approach[]::new);
    feedsOfExit =
        site.exits().stream().map(exit -> Feed.from(site.map(), site.id(), exit.road())).toList();
    ofQueue = new double[site.queues().size()];
  }

  public void hear(Forecast forecast) {
    for (Forecast.Storage storage : forecast.storages()) {
      if (storage.price() >= 0
          && storage.price() <= MOST_PRICE
          && storage.room() >= 0
          && feeds(forecast.from(), storage.road())) {
        told.put(storage.road(), new Told(storage, forecast.timeMs()));
      }
    }
  }

  private boolean feeds(int signal, int road) {
    for (List<Feed> feeds : feedsOfExit) {
      for (Feed feed : feeds) {
        if (feed.signal() == signal && feed.road() == road) {
          return true;
        }
      }
    }
    return false;
  }

  /** The exits as they were heard, with what the signals at their far ends have said of them. */
  public List<Situation.Exit> exits(List<Situation.Exit> heard, long nowMs) {
    told.values()
        .removeIf(
            one -> nowMs - one.timeMs() > (one.storage().blocked() ? Forecast.FRESH_MS : HOLDS_MS));
    if (told.isEmpty()) {
      return heard;
    }
    List<Situation.Exit> exits = new ArrayList<>(heard.size());
    for (int exit = 0; exit < heard.size(); exit++) {
      Situation.Exit own = heard.get(exit);
      double price = 0;
      double room = own.room();
      double clearsSeconds = own.clearsSeconds();
      for (Feed feed : feedsOfExit.get(exit)) {
        Told one = told.get(feed.road());
        if (one != null) {
          price += feed.share() * one.storage().price();
          if (one.storage().blocked() && feed.share() > 0.5) {
            room = Math.min(room, one.storage().room() + 1);
            clearsSeconds = Math.max(clearsSeconds, BLOCKED_SECONDS);
          }
        }
      }
      exits.add(new Situation.Exit(own.standing(), room, clearsSeconds, price));
    }
    return exits;
  }

  public void update(
      List<Situation.Approach> queues,
      List<Situation.Exit> exits,
      double[] flows,
      double tickSeconds) {
    for (Approach approach : approaches) {
      double most = 0;
      double flow = 1e-9;
      double onward = 0;
      double toFull = 0;
      for (int queue : approach.queues) {
        most = Math.max(most, stored(queues.get(queue)));
        for (Site.Link link : site.linksOf(queue)) {
          Situation.Exit exit = exits.get(link.exit());
          flow += flows[link.id()];
          onward += flows[link.id()] * exit.price();
          toFull += exit.room() < 1 ? flows[link.id()] : 0;
        }
      }
      double places = Math.max(LEAST_M, approach.feed.lengthM()) / SPACING_M;
      approach.fill +=
          (Math.min(1, most / places) - approach.fill)
              * Math.min(1, tickSeconds / SMOOTHING_SECONDS);
      // A road that is on no ring cannot lock.
      double price = approach.onRing ? ringPrice(approach.fill, onward / flow) : 0;
      approach.storage =
          new Forecast.Storage(
              approach.feed.road(),
              (float) Math.max(0, places - most),
              price < 0.02 ? 0 : (float) price,
              approach.onRing && most > FULL_FILL * places && toFull > flow / 4);
      for (int queue : approach.queues) {
        ofQueue[queue] = approach.storage.price();
      }
    }
  }

  private static double ringPrice(double fill, double onwardPrice) {
    double over = Math.max(0, (fill - FREE_FILL) / (FULL_FILL - FREE_FILL));
    return Math.min(
        MOST_PRICE,
        FULL_PRICE * over * over + CARRIED * Math.min(1, fill / FREE_FILL) * onwardPrice);
  }

  /** Vehicles that are driving on take up half as much of a road as those that stand. */
  private static double stored(Situation.Approach queue) {
    double vehicles = queue.beyond();
    for (Arrival arrival : queue.arrivals()) {
      if (arrival.present()) {
        vehicles +=
            arrival.share()
                * (arrival.waitedSeconds() > 0 || arrival.speedMps() < CREEPING_MPS ? 1 : 0.5);
      }
    }
    return vehicles;
  }

  /** By queue: the price of its road. */
  public double[] ofQueues() {
    return ofQueue.clone();
  }

  /** What to tell a signal upstream. Nothing is said of a road that is nearly empty. */
  public List<Forecast.Storage> toTell(int signal) {
    List<Forecast.Storage> storages = new ArrayList<>();
    for (Approach approach : approaches) {
      if (approach.feed.from() == signal
          && (approach.fill > FREE_FILL / 2 || approach.storage.price() > 0)) {
        storages.add(approach.storage);
      }
    }
    return storages;
  }
}
