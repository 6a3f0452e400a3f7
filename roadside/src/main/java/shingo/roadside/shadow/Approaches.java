package shingo.roadside.shadow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;

/** For each stop-line lane, the way that leads up to it. */
final class Approaches {
  /** A vehicle's radio is heard from about this far. */
  private static final double LONGEST_M = 300;

  /** A place on a way, in the map's coordinates. */
  record Place(Point point, double headingDeg) {}

  /**
   * A lane or a movement on some way.
   *
   * @param road the one that has the stop line
   * @param startM from its start to that line
   */
  record Stretch(int road, double startM) {}

  private final Site site;

  /** By queue, from the stop line backwards. */
  private final List<List<Segment>> ways = new ArrayList<>();

  private final IdentityHashMap<Segment, Stretch> stretches = new IdentityHashMap<>();

  Approaches(Site site) {
    this.site = site;
    RoadMap map = site.map();
    for (Lane queue : site.queues()) {
      List<Segment> way = new ArrayList<>();
      double startM = 0;
      for (Segment next = queue;
          next != null && startM < LONGEST_M;
          next =
              next instanceof Lane lane ? entering(lane) : map.lane(((Movement) next).fromLane())) {
        way.add(next);
        startM += next.lengthM();
        for (Segment beside : next instanceof Lane lane ? lanesBeside(lane) : List.of(next)) {
          stretches.putIfAbsent(beside, new Stretch(queue.road(), startM));
        }
      }
      ways.add(way);
    }
  }

  private List<Lane> lanesBeside(Lane lane) {
    Road road = site.map().road(lane.road());
    return site.map().lanes().subList(road.firstLane(), road.firstLane() + road.laneCount());
  }

  /** The way ends at the signal before. A pocket is entered by way of the lane beside it. */
  private @Nullable Movement entering(Lane lane) {
    return Stream.concat(Stream.of(lane), lanesBeside(lane).stream())
        .flatMap(one -> site.map().enteringLane(one.id()).stream())
        .filter(movement -> movement.turn() != Turn.BACK)
        .min(Comparator.comparing(movement -> movement.turn() != Turn.STRAIGHT))
        .filter(movement -> !movement.signalled())
        .orElse(null);
  }

  @Nullable Stretch stretch(Segment segment) {
    return stretches.get(segment);
  }

  double lengthM(int queue) {
    return Math.min(LONGEST_M, ways.get(queue).stream().mapToDouble(Segment::lengthM).sum());
  }

  /** The place this far before a link's stop line. A negative distance lies beyond the line. */
  Place place(Site.Link link, double toLineM) {
    Movement movement = link.movement();
    if (toLineM < 0) {
      return -toLineM < movement.lengthM()
          ? on(movement, -toLineM)
          : on(site.map().lane(movement.toLane()), -toLineM - movement.lengthM());
    }
    List<Segment> way = ways.get(link.queue());
    int at = 0;
    double startM = way.get(0).lengthM();
    while (startM < toLineM && at + 1 < way.size()) {
      startM += way.get(++at).lengthM();
    }
    return on(way.get(at), startM - toLineM);
  }

  private static Place on(Segment segment, double drivenM) {
    Polyline shape = segment.shape();
    double alongM =
        Math.max(0, Math.min(1, drivenM / Math.max(0.1, segment.lengthM()))) * shape.lengthM();
    return new Place(shape.at(alongM), shape.headingDeg(shape.pieceAt(alongM)));
  }
}
