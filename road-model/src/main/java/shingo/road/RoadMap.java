package shingo.road;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.Signal;

/** Roads, lanes, movements and signals, frozen once built and safe to share between threads. */
public final class RoadMap {
  private final List<Road> roads;
  private final List<Lane> lanes;
  private final List<Movement> movements;
  private final List<Signal> signals;
  private final Projection projection;
  private final List<List<Movement>> leavingLane;
  private final List<List<Movement>> enteringLane;
  private final List<List<Movement>> leavingRoad;
  private final List<List<Movement>> ofSignal;

  public RoadMap(
      List<Road> roads,
      List<Lane> lanes,
      List<Movement> movements,
      List<Signal> signals,
      Projection projection) {
    this.roads = List.copyOf(roads);
    this.lanes = List.copyOf(lanes);
    this.movements = List.copyOf(movements);
    this.signals = List.copyOf(signals);
    this.projection = projection;
    leavingLane = group(lanes.size(), Movement::fromLane);
    enteringLane = group(lanes.size(), Movement::toLane);
    leavingRoad = group(roads.size(), this::fromRoad);
    ofSignal = group(signals.size(), Movement::signal);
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

  public Projection projection() {
    return projection;
  }

  public Road road(int id) {
    return roads.get(id);
  }

  public Lane lane(int id) {
    return lanes.get(id);
  }

  public Movement movement(int id) {
    return movements.get(id);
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

  public int fromRoad(Movement movement) {
    return lanes.get(movement.fromLane()).road();
  }

  public int toRoad(Movement movement) {
    return lanes.get(movement.toLane()).road();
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
    for (Movement movement : leavingRoad(lane(lane).road())) {
      if (toRoad(movement) == toRoad) {
        // A vehicle that is on a lane closed to its class evidently may use it.
        boolean open =
            !lane(lane).admits(vehicleClass)
                || (lane(movement.fromLane()).admits(vehicleClass)
                    && lane(movement.toLane()).admits(vehicleClass));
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
