package shingo.road;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;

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

  /** Less than lies between two lanes, since a true position on a closed lane must still win. */
  private static final double CLOSED_LANE_M = 2;

  /**
   * A place on a segment.
   *
   * @param offM how far the position was from the segment's centre line
   */
  public record Match(Segment segment, double alongM, double offM) {}

  /** The likeliest place so far. A caller that follows a vehicle uses the same one again. */
  public static final class Candidate {
    private @Nullable Segment segment;
    private double alongM;
    private double offM;
    private double score;
    private int run;

    private double x;
    private double y;
    private double headingDeg;
    private VehicleClass vehicleClass = VehicleClass.PETROL;
    private int nextRoad;

    /**
     * Starts the search for a vehicle at this position.
     *
     * @param next the road that it says it will take next, or {@link #NO_ROAD}
     */
    public Candidate at(double east, double north, double degrees, VehicleClass ofClass, int next) {
      x = east;
      y = north;
      headingDeg = degrees;
      vehicleClass = ofClass;
      nextRoad = next;
      segment = null;
      score = Double.MAX_VALUE;
      return this;
    }

    /** Null if the position is on no road. */
    public @Nullable Segment segment() {
      return segment;
    }

    public double alongM() {
      return alongM;
    }

    /** How far the position is from the segment's centre line. */
    public double offM() {
      return offM;
    }
  }

  /**
   * From this near to a lane's end, the paths through the junction may be as likely as the lane.
   */
  private static final double LANE_END_M = 10;

  /** A segment is cut into runs of at most so many straight pieces. */
  private static final int RUN_PIECES = 8;

  private static final int BOX_VALUES = 4;

  /** The longest step along a piece between two entries in the cells. */
  private static final double STEP_M = 10;

  private record Run(Segment segment, Polyline shape, int fromPiece, int toPiece) {}

  private final RoadMap map;
  private final Run[] runs;

  /** By run: its west, east, south and north bounds. Most runs are ruled out by these alone. */
  private final double[] boxes;

  /** By lane and then by movement: the first of its runs. Those of the next follow them. */
  private final int[] firstRun;

  private final SpatialGrid cells = new SpatialGrid(CELL_M);

  public MapMatcher(RoadMap map) {
    this.map = map;
    List<Run> cut = new ArrayList<>();
    firstRun = new int[map.lanes().size() + map.movements().size() + 1];
    for (Lane lane : map.lanes()) {
      if (!lane.access().footway()) {
        cut(lane, cut);
      }
      firstRun[place(lane) + 1] = cut.size();
    }
    for (Movement movement : map.movements()) {
      cut(movement, cut);
      firstRun[place(movement) + 1] = cut.size();
    }
    runs = cut.toArray(Run[]::new);
    boxes = new double[BOX_VALUES * runs.length];
    for (int run = 0; run < runs.length; run++) {
      index(run);
    }
  }

  private int place(Segment segment) {
    return segment instanceof Lane lane
        ? lane.id()
        : map.lanes().size() + ((Movement) segment).id();
  }

  private static void cut(Segment segment, List<Run> runs) {
    int pieces = segment.shape().points().size() - 1;
    for (int from = 0; from < pieces; from += RUN_PIECES) {
      runs.add(new Run(segment, segment.shape(), from, Math.min(pieces, from + RUN_PIECES)));
    }
  }

  private void index(int id) {
    Run run = runs[id];
    Polyline shape = run.shape();
    int box = BOX_VALUES * id;
    Arrays.fill(boxes, box, box + 2, shape.x(run.fromPiece()));
    Arrays.fill(boxes, box + 2, box + 4, shape.y(run.fromPiece()));
    for (int point = run.fromPiece() + 1; point <= run.toPiece(); point++) {
      boxes[box] = Math.min(boxes[box], shape.x(point));
      boxes[box + 1] = Math.max(boxes[box + 1], shape.x(point));
      boxes[box + 2] = Math.min(boxes[box + 2], shape.y(point));
      boxes[box + 3] = Math.max(boxes[box + 3], shape.y(point));
    }
    double endM = shape.startM(run.toPiece());
    for (double alongM = shape.startM(run.fromPiece()); alongM < endM; alongM += STEP_M) {
      Point middle = shape.at(Math.min(endM, alongM + STEP_M / 2));
      cells.add(id, middle.x(), middle.y(), MAX_OFF_M + STEP_M / 2);
    }
  }

  /** The same for a vehicle whose class is not known, which is taken for a car. */
  public @Nullable Match match(
      double x, double y, double headingDeg, int nextRoad, @Nullable Segment before) {
    return match(x, y, headingDeg, VehicleClass.PETROL, nextRoad, before);
  }

  /**
   * The likeliest place, or null if the position is on no road.
   *
   * @param nextRoad the road that the vehicle says it will take next, or {@link #NO_ROAD}
   * @param before where the vehicle was last, if known
   */
  public @Nullable Match match(
      double x,
      double y,
      double headingDeg,
      VehicleClass vehicleClass,
      int nextRoad,
      @Nullable Segment before) {
    return match(x, y, headingDeg, vehicleClass, nextRoad, before, before);
  }

  /**
   * The same, with a segment to try first. That never changes the answer, but a good guess rules
   * most other segments out by their bounds.
   */
  public @Nullable Match match(
      double x,
      double y,
      double headingDeg,
      VehicleClass vehicleClass,
      int nextRoad,
      @Nullable Segment before,
      @Nullable Segment guess) {
    var best = new Candidate().at(x, y, headingDeg, vehicleClass, nextRoad);
    if (guess != null) {
      tryRuns(best, before, place(guess), place(guess));
    }
    tryNearby(best, before);
    return best.segment == null ? null : new Match(best.segment, best.alongM, best.offM);
  }

  /**
   * Finds a vehicle's place, and allocates nothing. One that was on a lane is mostly still on that
   * road. Any other road would cost it a jump, so a place here that beats a jump ends the search.
   *
   * @param before where the vehicle was last, if known
   */
  public void match(Candidate best, @Nullable Segment before) {
    if (before instanceof Lane lane) {
      tryRuns(best, before, lane.id(), lane.id());
      if (best.score >= LANE_CHANGE_M) {
        Road road = map.road(lane.road());
        tryRuns(best, before, road.firstLane(), road.firstLane() + road.laneCount() - 1);
      }
      if (best.score < JUMP_M && best.alongM < lane.lengthM() - LANE_END_M) {
        return;
      }
    } else if (before != null) {
      tryRuns(best, before, place(before), place(before));
    }
    tryNearby(best, before);
  }

  private void tryRuns(Candidate best, @Nullable Segment before, int firstPlace, int lastPlace) {
    for (int run = firstRun[firstPlace]; run < firstRun[lastPlace + 1]; run++) {
      tryRun(best, before, run);
    }
  }

  private void tryNearby(Candidate best, @Nullable Segment before) {
    int tried = best.segment == null ? -1 : best.run;
    for (int run : cells.near(best.x, best.y)) {
      if (run != tried) {
        tryRun(best, before, run);
      }
    }
  }

  private void tryRun(Candidate best, @Nullable Segment before, int id) {
    if (outside(id, best.x, best.y, best.score < MAX_OFF_M ? best.score : MAX_OFF_M)) {
      return;
    }
    Run run = runs[id];
    Polyline shape = run.shape();
    for (int piece = run.fromPiece(); piece < run.toPiece(); piece++) {
      double turnedDeg = Math.abs(best.headingDeg - shape.headingDeg(piece));
      turnedDeg = turnedDeg > 180 ? Math.abs(360 - turnedDeg) : turnedDeg;
      if (turnedDeg > MAX_TURNED_DEG || shape.pieceM(piece) == 0) {
        continue;
      }
      double alongM = shape.nearestM(piece, best.x, best.y);
      double offM = shape.distanceM(piece, alongM, best.x, best.y);
      double score = offM + PER_DEGREE_M * turnedDeg;
      if (offM > MAX_OFF_M || score > best.score) {
        continue;
      }
      Segment segment = run.segment();
      score += leadsTo(segment, best.nextRoad) ? 0 : OFF_ROUTE_M;
      score += map.admits(segment, best.vehicleClass) ? 0 : CLOSED_LANE_M;
      score += before == null ? 0 : jumpM(before, segment);
      if (score < best.score || (score == best.score && id < best.run)) {
        best.run = id;
        best.score = score;
        best.segment = segment;
        best.alongM = (shape.startM(piece) + alongM) * segment.lengthM() / shape.lengthM();
        best.offM = offM;
      }
    }
  }

  /** Whether a place is surely further than this from a run, whatever the rounding. */
  private boolean outside(int run, double x, double y, double distanceM) {
    int box = BOX_VALUES * run;
    double reachM = distanceM + 1e-6;
    return x < boxes[box] - reachM
        || x > boxes[box + 1] + reachM
        || y < boxes[box + 2] - reachM
        || y > boxes[box + 3] + reachM;
  }

  private boolean leadsTo(Segment segment, int nextRoad) {
    if (nextRoad == NO_ROAD) {
      return true;
    }
    if (segment instanceof Movement movement) {
      return map.toRoad(movement) == nextRoad;
    }
    return map.joins(map.roadOf(segment), nextRoad);
  }

  private double jumpM(Segment before, Segment now) {
    int from = map.roadOf(before);
    int to = map.roadOf(now);
    if (before instanceof Lane old && now instanceof Lane lane && from == to) {
      return old.id() == lane.id() ? 0 : LANE_CHANGE_M;
    }
    return from == to || map.joins(from, to) ? 0 : JUMP_M;
  }
}
