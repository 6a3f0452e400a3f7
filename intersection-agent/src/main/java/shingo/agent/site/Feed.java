package shingo.agent.site;

import static shingo.agent.site.TrafficParameters.CRUISE_SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;

/**
 * A way from one signal's exit to another's stop line that much of the exit's traffic takes, as far
 * as the street map can tell.
 *
 * @param from the signal upstream, whose exit it begins on
 * @param road the road at whose end the stop line is
 * @param share the share of the exit's traffic that is taken to come there
 * @param seconds the travel time from stop line to stop line
 */
public record Feed(
    int from, int exit, int signal, int road, double share, double seconds, double lengthM) {
  private static final double LEAST_SHARE = 0.15;
  private static final double LONGEST_SECONDS = 90;
  private static final int MOST_RING_SIGNALS = 6;

  /** The time to cross the first junction, and to pick up speed. */
  public static final double LEAVING_SECONDS = 4;

  /** The feeds that begin on this exit of a signal. */
  public static List<Feed> from(RoadMap map, int signal, int exit) {
    List<Feed> feeds = new ArrayList<>();
    follow(map, new Feed(signal, exit, Movement.UNSIGNALLED, exit, 1, LEAVING_SECONDS, 0), feeds);
    return feeds;
  }

  /** The feeds that end at a signal, from its neighbours and from its own other stop lines. */
  public static List<Feed> into(Site site) {
    RoadMap map = site.map();
    return IntStream.concat(IntStream.of(site.id()), Arrays.stream(site.neighbours()))
        .boxed()
        .flatMap(signal -> outOf(map, signal).stream())
        .filter(feed -> feed.signal() == site.id())
        .toList();
  }

  /** Whether traffic can come back to this feed's start round a block, and so lock. */
  public boolean onRing(RoadMap map) {
    Set<Integer> seen = new HashSet<>(Set.of(signal));
    List<Integer> reached = List.of(signal);
    for (int hops = 1; hops < MOST_RING_SIGNALS && from != signal; hops++) {
      List<Integer> next = new ArrayList<>();
      for (int at : reached) {
        for (Feed feed : outOf(map, at)) {
          if (feed.signal == from && hops > 1) {
            return true;
          }
          if (feed.signal != from && seen.add(feed.signal)) {
            next.add(feed.signal);
          }
        }
      }
      reached = next;
    }
    return false;
  }

  /** The feeds that begin at a signal. */
  public static List<Feed> outOf(RoadMap map, int signal) {
    return map.ofSignal(signal).stream()
        .map(map::toRoad)
        .distinct()
        .flatMap(exit -> from(map, signal, exit).stream())
        .toList();
  }

  private static void follow(RoadMap map, Feed before, List<Feed> feeds) {
    int road = before.road();
    double share = before.share();
    Lane lane = map.lane(map.road(road).firstLane() + map.road(road).laneCount() - 1);
    double lengthM = before.lengthM() + lane.lengthM();
    double seconds =
        before.seconds() + Math.max(1, lane.lengthM()) / (CRUISE_SHARE * lane.speedMps());
    Map<Integer, Movement> turns = new LinkedHashMap<>();
    map.leavingRoad(road).forEach(movement -> turns.putIfAbsent(map.toRoad(movement), movement));
    int signal =
        turns.values().stream()
            .map(Movement::signal)
            .max(Comparator.naturalOrder())
            .orElse(Movement.UNSIGNALLED);
    if (share < LEAST_SHARE || seconds > LONGEST_SECONDS) {
      return;
    }
    if (signal != Movement.UNSIGNALLED) {
      feeds.add(new Feed(before.from(), before.exit(), signal, road, share, seconds, lengthM));
      return;
    }
    double total = turns.values().stream().mapToDouble(Feed::usage).sum();
    turns.forEach(
        (next, movement) ->
            follow(
                map,
                new Feed(
                    before.from(),
                    before.exit(),
                    signal,
                    next,
                    share * usage(movement) / Math.max(total, 0.1),
                    seconds + movement.lengthM() / (CRUISE_SHARE * movement.speedMps()),
                    lengthM),
                feeds));
  }

  private static double usage(Movement movement) {
    return switch (movement.turn()) {
      case STRAIGHT -> 1;
      case LEFT, RIGHT -> 0.1;
      case BACK -> 0.005;
    };
  }
}
