package shingo.roadside.shadow;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Segment;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;

/**
 * Follows the vehicles that are heard, until it is known which way each has crossed the junction.
 */
final class TripFinder {
  private static final int MAX_TRACKS = 4096;
  private static final long LOST_MS = 10_000;

  private static final class Track {
    final Beacon first;
    final int road;
    final double firstToLineM;
    Segment segment;
    long heardMs;

    /** The stop-line lane on which it was last seen. */
    @Nullable Lane lane;

    /** Whether its trip has been given already, with a guess at its turn. */
    boolean given;

    Track(Beacon first, int road, double firstToLineM, Segment segment) {
      this.first = first;
      this.road = road;
      this.firstToLineM = firstToLineM;
      this.segment = segment;
    }
  }

  private final Site site;
  private final Approaches approaches;
  private final Consumer<Trip> trips;
  private final Map<Integer, Track> tracks = new LinkedHashMap<>();

  TripFinder(Site site, Approaches approaches, Consumer<Trip> trips) {
    this.site = site;
    this.approaches = approaches;
    this.trips = trips;
  }

  void hear(Beacon beacon) {
    Projection projection = site.map().projection();
    Point at = projection.toMap(beacon.latDeg(), beacon.lonDeg());
    Track track = tracks.get(beacon.vehicle());
    MapMatcher.Match match =
        site.matcher()
            .match(
                at.x(),
                at.y(),
                beacon.headingDeg() - projection.northDeg(),
                MapMatcher.NO_ROAD,
                track == null ? null : track.segment);
    if (match == null) {
      return;
    }
    Segment segment = match.segment();
    if (track != null
        && segment instanceof Lane lane
        && links(track).anyMatch(link -> site.map().toRoad(link.movement()) == lane.road())) {
      give(track, lane.road());
      tracks.remove(beacon.vehicle());
      track = null;
    }
    Approaches.Stretch stretch = approaches.stretch(segment);
    if (track == null && stretch != null && tracks.size() < MAX_TRACKS) {
      track =
          new Track(
              beacon, stretch.road(), Math.max(0, stretch.startM() - match.alongM()), segment);
      tracks.put(beacon.vehicle(), track);
    }
    if (track != null) {
      track.segment = segment;
      track.heardMs = beacon.timeMs();
      track.lane = segment instanceof Lane lane && lane.road() == track.road ? lane : track.lane;
    }
  }

  /** Gives the trips of those who have been lost, or were first heard before {@code dueMs}. */
  void settle(long dueMs, long nowMs) {
    for (Iterator<Track> all = tracks.values().iterator(); all.hasNext(); ) {
      Track track = all.next();
      boolean lost = nowMs - track.heardMs > LOST_MS;
      if ((lost || track.first.timeMs() <= dueMs) && track.lane != null) {
        give(
            track,
            track.segment instanceof Movement inside
                ? site.map().toRoad(inside)
                : MapMatcher.NO_ROAD);
      }
      if (lost) {
        all.remove();
      }
    }
  }

  private Stream<Site.Link> links(Track track) {
    return site.links().stream().filter(link -> site.map().fromRoad(link.movement()) == track.road);
  }

  private void give(Track track, int toRoad) {
    if (track.given) {
      return;
    }
    track.given = true;
    int lane = track.lane == null ? 0 : track.lane.id();
    links(track)
        .min(
            Comparator.<Site.Link, Boolean>comparing(
                    link -> site.map().toRoad(link.movement()) != toRoad)
                .thenComparingInt(link -> Math.abs(link.movement().fromLane() - lane))
                .thenComparing(link -> link.movement().turn() != Turn.STRAIGHT))
        .ifPresent(
            link -> {
              double aheadSeconds =
                  (track.firstToLineM - approaches.lengthM(link.queue()))
                      / site.queues().get(link.queue()).speedMps();
              trips.accept(
                  new Trip(
                      track.first.timeMs() + Math.round(1000 * aheadSeconds),
                      link,
                      track.first.kind(),
                      track.first.lengthM(),
                      true));
            });
  }
}
