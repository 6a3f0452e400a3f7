package shingo.report.page;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;

/** Finds the ways that lead straight on through a map's signals. */
public final class Corridors {
  private static final int MAX_CORRIDORS = 200;

  /** How much road is kept before the first signal, and after the last. */
  private static final double LEAD_M = 150;

  /**
   * One way, in one direction.
   *
   * @param startsM where each road starts along it
   */
  public record Corridor(int[] roads, int[] startsM, int lengthM, List<Stop> stops) {}

  /** A stop line, and how far along it is. */
  public record Stop(int signal, int head, int atM) {}

  private final RoadMap map;
  private final BitSet passed = new BitSet();

  private Corridors(RoadMap map) {
    this.map = map;
  }

  /** Those with the most signals come first. */
  public static List<Corridor> of(RoadMap map) {
    var corridors = new Corridors(map);
    BitSet continuing = new BitSet();
    map.roads()
        .forEach(
            road -> corridors.straight(road.id()).ifPresent(on -> continuing.set(map.toRoad(on))));
    List<Corridor> found = new ArrayList<>();
    // Roads that continue another come last: those that are left by then lie on rings.
    for (Road road :
        map.roads().stream()
            .sorted(Comparator.comparing(road -> continuing.get(road.id())))
            .toList()) {
      if (!corridors.passed.get(road.id())) {
        corridors
            .trimmed(corridors.follow(road.id()))
            .map(corridors::measured)
            .ifPresent(found::add);
      }
    }
    return found.stream()
        .sorted(
            Comparator.comparingLong(
                one -> -one.stops().stream().map(Stop::signal).distinct().count()))
        .limit(MAX_CORRIDORS)
        .toList();
  }

  private Optional<Movement> straight(int road) {
    return map.leavingRoad(road).stream()
        .filter(
            movement ->
                movement.turn() == Turn.STRAIGHT
                    && map.lane(movement.fromLane()).admits(VehicleClass.PETROL)
                    && map.lane(movement.toLane()).admits(VehicleClass.PETROL))
        .max(Comparator.comparingInt(movement -> map.road(map.toRoad(movement)).laneCount()));
  }

  private List<Movement> follow(int first) {
    List<Movement> way = new ArrayList<>();
    Set<Integer> roads = new HashSet<>(List.of(first));
    for (Optional<Movement> next = straight(first);
        next.isPresent() && roads.add(map.toRoad(next.get()));
        next = straight(map.toRoad(next.get()))) {
      way.add(next.get());
    }
    roads.forEach(passed::set);
    return way;
  }

  private Optional<List<Movement>> trimmed(List<Movement> way) {
    int[] signalled = IntStream.range(0, way.size()).filter(i -> way.get(i).signalled()).toArray();
    if (signalled.length == 0) {
      return Optional.empty();
    }
    int first = signalled[0];
    for (double leadM = lengthM(way.get(first).fromLane()); first > 0 && leadM < LEAD_M; ) {
      leadM += lengthM(way.get(--first).fromLane());
    }
    int last = signalled[signalled.length - 1];
    for (double leadM = lengthM(way.get(last).toLane());
        last + 1 < way.size() && leadM < LEAD_M; ) {
      leadM += lengthM(way.get(++last).toLane());
    }
    return Optional.of(way.subList(first, last + 1));
  }

  private double lengthM(int lane) {
    return map.lane(lane).shape().lengthM();
  }

  private Corridor measured(List<Movement> way) {
    int[] roads = new int[way.size() + 1];
    int[] startsM = new int[roads.length];
    List<Stop> stops = new ArrayList<>();
    roads[0] = map.fromRoad(way.get(0));
    double atM = 0;
    for (int i = 0; i < way.size(); i++) {
      Movement movement = way.get(i);
      atM += lengthM(map.road(roads[i]).firstLane());
      if (movement.signalled()) {
        stops.add(new Stop(movement.signal(), movement.head(), (int) Math.round(atM)));
      }
      atM += movement.shape().lengthM();
      roads[i + 1] = map.toRoad(movement);
      startsM[i + 1] = (int) Math.round(atM);
    }
    return new Corridor(
        roads, startsM, (int) Math.round(atM + lengthM(way.get(way.size() - 1).toLane())), stops);
  }
}
