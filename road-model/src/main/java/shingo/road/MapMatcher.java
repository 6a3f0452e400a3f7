package shingo.road;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the segment that a vehicle is on from its position and heading. Safe between threads. */
public final class MapMatcher {
  /** Stands for a next road that is not known. */
  public static final int NO_ROAD = -1;

  private static final double CELL_M = 20;
  private static final double MAX_OFF_M = 12;
  private static final double MAX_TURNED_DEG = 100;

  // What counts against a candidate, as metres of distance from it.
  private static final double PER_DEGREE_M = 0.04;
  private static final double OFF_ROUTE_M = 15;
  private static final double JUMP_M = 3;
  private static final double LANE_CHANGE_M = 0.8;

  /**
   * A place on a segment.
   *
   * @param offM how far the position was from the segment's centre line
   */
  public record Match(Segment segment, double alongM, double offM) {}

  private record Piece(
      Segment segment,
      double x,
      double y,
      double east,
      double north,
      double lengthM,
      double startM,
      double headingDeg) {}

  private final RoadMap map;
  private final Map<Long, List<Piece>> cells = new HashMap<>();

  public MapMatcher(RoadMap map) {
    this.map = map;
    map.lanes().stream()
        .filter(lane -> lane.access() != Lane.Access.PEDESTRIANS)
        .forEach(this::index);
    map.movements().forEach(this::index);
  }

  private void index(Segment segment) {
    Polyline shape = segment.shape();
    for (int i = 0; i + 1 < shape.points().size(); i++) {
      Point from = shape.points().get(i);
      Point to = shape.points().get(i + 1);
      double lengthM = from.distanceM(to.x(), to.y());
      if (lengthM == 0) {
        continue;
      }
      var piece =
          new Piece(
              segment,
              from.x(),
              from.y(),
              (to.x() - from.x()) / lengthM,
              (to.y() - from.y()) / lengthM,
              lengthM,
              shape.startM(i),
              shape.headingDeg(i));
      Set<Long> near = new HashSet<>();
      for (double alongM = 0; alongM < lengthM + CELL_M / 4; alongM += CELL_M / 4) {
        for (int corner = 0; corner < 9; corner++) {
          int across = corner / 3;
          near.add(
              cell(
                  from.x() + alongM * piece.east() + (corner % 3 - 1) * MAX_OFF_M,
                  from.y() + alongM * piece.north() + (across - 1) * MAX_OFF_M));
        }
      }
      near.forEach(key -> cells.computeIfAbsent(key, unused -> new ArrayList<>()).add(piece));
    }
  }

  private static long cell(double x, double y) {
    return (long) Math.floor(x / CELL_M) * 1_000_003L + (long) Math.floor(y / CELL_M);
  }

  /**
   * The likeliest place, or null if the position is on no road.
   *
   * @param nextRoad the road that the vehicle says it will take next, or {@link #NO_ROAD}
   * @param before where the vehicle was last, if known
   */
  public @Nullable Match match(
      double x, double y, double headingDeg, int nextRoad, @Nullable Segment before) {
    Match best = null;
    double bestScore = Double.MAX_VALUE;
    for (Piece piece : cells.getOrDefault(cell(x, y), List.of())) {
      double turnedDeg = Math.abs(headingDeg - piece.headingDeg());
      turnedDeg = turnedDeg > 180 ? Math.abs(360 - turnedDeg) : turnedDeg;
      if (turnedDeg > MAX_TURNED_DEG) {
        continue;
      }
      double east = x - piece.x();
      double north = y - piece.y();
      double alongM =
          Math.max(0, Math.min(piece.lengthM(), east * piece.east() + north * piece.north()));
      east -= alongM * piece.east();
      north -= alongM * piece.north();
      double offM = Math.sqrt(east * east + north * north);
      double score = offM + PER_DEGREE_M * turnedDeg;
      if (offM > MAX_OFF_M || score >= bestScore) {
        continue;
      }
      Segment segment = piece.segment();
      score += leadsTo(segment, nextRoad) ? 0 : OFF_ROUTE_M;
      score += before == null ? 0 : jumpM(before, segment);
      if (score < bestScore) {
        bestScore = score;
        best =
            new Match(
                segment,
                (piece.startM() + alongM) * segment.lengthM() / segment.shape().lengthM(),
                offM);
      }
    }
    return best;
  }

  private boolean leadsTo(Segment segment, int nextRoad) {
    if (nextRoad == NO_ROAD) {
      return true;
    }
    if (segment instanceof Movement movement) {
      return map.toRoad(movement) == nextRoad;
    }
    return joins(map.roadOf(segment), nextRoad);
  }

  private boolean joins(int road, int nextRoad) {
    for (Movement movement : map.leavingRoad(road)) {
      if (map.toRoad(movement) == nextRoad) {
        return true;
      }
    }
    return false;
  }

  private double jumpM(Segment before, Segment now) {
    int from = map.roadOf(before);
    int to = map.roadOf(now);
    if (before instanceof Lane old && now instanceof Lane lane && from == to) {
      return old.id() == lane.id() ? 0 : LANE_CHANGE_M;
    }
    return from == to || joins(from, to) ? 0 : JUMP_M;
  }
}
