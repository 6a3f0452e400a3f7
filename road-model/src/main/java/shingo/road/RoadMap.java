package shingo.road;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Projection;
import shingo.road.signal.Signal;

/** Roads, lanes, movements and signals, frozen once built and safe to share between threads. */
public final class RoadMap {
  private final List<Road> roads;
  private final List<Lane> lanes;
  private final List<Movement> movements;
  private final List<Signal> signals;
  private final Projection projection;
  private final List<String> railSignals;
  private final List<List<Movement>> leavingLane;
  private final List<List<Movement>> enteringLane;
  private final List<List<Movement>> leavingRoad;
  private final List<List<Movement>> ofSignal;

  // The same in flat arrays, for what is asked of every beacon.
  private final Lane[] laneById;
  private final Movement[] movementById;
  private final int[] roadOfLane;
  private final Lane.Access[] accessOfLane;
  private final int[] placeInSignal;

  /** The turns off road r are those from firstTurn[r] to before firstTurn[r + 1]. */
  private final int[] firstTurn;

  private final int[] turnMovement;
  private final int[] turnRoad;

  public RoadMap(
      List<Road> roads,
      List<Lane> lanes,
      List<Movement> movements,
      List<Signal> signals,
      Projection projection) {
    this(roads, lanes, movements, signals, projection, List.of());
  }

  public RoadMap(
      List<Road> roads,
      List<Lane> lanes,
      List<Movement> movements,
      List<Signal> signals,
      Projection projection,
      List<String> railSignals) {
    this.railSignals = List.copyOf(railSignals);
    this.roads = List.copyOf(roads);
    this.lanes = List.copyOf(lanes);
    this.movements = List.copyOf(movements);
    this.signals = List.copyOf(signals);
    this.projection = projection;
    laneById = lanes.toArray(Lane[]::new);
    movementById = movements.toArray(Movement[]::new);
    // Few lanes differ in who may use them, so equal values are shared and stay in the cache.
    Map<Lane.Access, Lane.Access> kinds = new HashMap<>();
    accessOfLane =
        lanes.stream()
            .map(lane -> kinds.computeIfAbsent(lane.access(), same -> same))
            .toArray(Lane.Access[]::new);
    roadOfLane = lanes.stream().mapToInt(Lane::road).toArray();
    leavingLane = group(lanes.size(), Movement::fromLane);
    enteringLane = group(lanes.size(), Movement::toLane);
    leavingRoad = group(roads.size(), this::fromRoad);
    ofSignal = group(signals.size(), Movement::signal);
    placeInSignal = new int[movements.size()];
    for (List<Movement> own : ofSignal) {
      for (int place = 0; place < own.size(); place++) {
        placeInSignal[own.get(place).id()] = place;
      }
    }
    firstTurn = new int[roads.size() + 1];
    for (int road = 0; road < roads.size(); road++) {
      firstTurn[road + 1] = firstTurn[road] + leavingRoad(road).size();
    }
    turnMovement = leavingRoad.stream().flatMap(List::stream).mapToInt(Movement::id).toArray();
    turnRoad = Arrays.stream(turnMovement).map(id -> toRoad(movement(id))).toArray();
  }

  private List<List<Movement>> group(int groups, ToIntFunction<Movement> key) {
    List<List<Movement>> grouped = new ArrayList<>();
    for (int i = 0; i < groups; i++) {
      grouped.add(new ArrayList<>());
    }
    for (Movement movement : movements) {
      int group = key.applyAsInt(movement);
      if (group >= 0) {
        grouped.get(group).add(movement);
      }
    }
    return grouped.stream().map(List::copyOf).toList();
  }

  /** The same streets, with these signals in place of its own. */
  public RoadMap with(List<Signal> others) {
    return new RoadMap(roads, lanes, movements, others, projection, railSignals);
  }

  public List<Road> roads() {
    return roads;
  }

  public List<Lane> lanes() {
    return lanes;
  }

  public List<Movement> movements() {
    return movements;
  }

  public List<Signal> signals() {
    return signals;
  }

  /** The names of the rail signals and level crossings, which have no program to read. */
  public List<String> railSignals() {
    return railSignals;
  }

  public Projection projection() {
    return projection;
  }

  public Road road(int id) {
    return roads.get(id);
  }

  public Lane lane(int id) {
    return laneById[id];
  }

  public Movement movement(int id) {
    return movementById[id];
  }

  public Signal signal(int id) {
    return signals.get(id);
  }

  public List<Movement> leavingLane(int lane) {
    return leavingLane.get(lane);
  }

  public List<Movement> enteringLane(int lane) {
    return enteringLane.get(lane);
  }

  public List<Movement> leavingRoad(int road) {
    return leavingRoad.get(road);
  }

  public List<Movement> ofSignal(int signal) {
    return ofSignal.get(signal);
  }

  /** A signalled movement's place in {@link #ofSignal}. */
  public int placeInSignal(Movement movement) {
    return placeInSignal[movement.id()];
  }

  /** Whether some movement leads from one road onto another. */
  public boolean joins(int road, int toRoad) {
    for (int turn = firstTurn[road]; turn < firstTurn[road + 1]; turn++) {
      if (turnRoad[turn] == toRoad) {
        return true;
      }
    }
    return false;
  }

  public int fromRoad(Movement movement) {
    return roadOfLane[movement.fromLane()];
  }

  public int toRoad(Movement movement) {
    return roadOfLane[movement.toLane()];
  }

  /** Whether a lane, or both lanes of a movement, are open to a class. */
  public boolean admits(Segment segment, VehicleClass vehicleClass) {
    return segment instanceof Movement movement
        ? admits(movement.fromLane(), vehicleClass) && admits(movement.toLane(), vehicleClass)
        : admits(((Lane) segment).id(), vehicleClass);
  }

  private boolean admits(int lane, VehicleClass vehicleClass) {
    return accessOfLane[lane].admits(vehicleClass.mode());
  }

  /** The road that a vehicle on this segment is on, or has just left. */
  public int roadOf(Segment segment) {
    return segment instanceof Movement movement ? fromRoad(movement) : ((Lane) segment).road();
  }

  /**
   * The movement between two roads that starts nearest to this lane, or null if none joins them.
   */
  public @Nullable Movement between(int lane, int toRoad, VehicleClass vehicleClass) {
    Movement best = null;
    int bestScore = Integer.MAX_VALUE;
    int road = roadOfLane[lane];
    for (int turn = firstTurn[road]; turn < firstTurn[road + 1]; turn++) {
      if (turnRoad[turn] == toRoad) {
        Movement movement = movement(turnMovement[turn]);
        // A vehicle that is on a lane closed to its class evidently may use it.
        boolean open = !admits(lane, vehicleClass) || admits(movement, vehicleClass);
        int score = Math.abs(movement.fromLane() - lane) + (open ? 0 : 100);
        if (score < bestScore) {
          best = movement;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** How a lane carries on: straight if it can, and never back. Null at a dead end. */
  public @Nullable Movement onward(int lane) {
    Movement best = null;
    for (Movement movement : leavingLane(lane)) {
      if (movement.turn() == Turn.STRAIGHT) {
        return movement;
      }
      if (best == null && movement.turn() != Turn.BACK) {
        best = movement;
      }
    }
    return best;
  }
}
