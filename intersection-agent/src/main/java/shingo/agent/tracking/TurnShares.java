package shingo.agent.tracking;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import shingo.agent.site.TrafficParameters;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.emission.VehicleClass;

/** Learns from tracks which way vehicles go at each junction in radio range. */
final class TurnShares {
  /** Counts are halved at this total, so that shares follow the time of day. */
  private static final double MEMORY = 200;

  /** How many vehicles the guess for straight on is worth. */
  private static final double PRIOR_VEHICLES = 2;

  private final RoadMap map;

  /** By road: a count for each movement that leaves it. Only roads in range get an entry. */
  private final Int2ObjectOpenHashMap<double[]> counts = new Int2ObjectOpenHashMap<>();

  /** The running sum of the shares of a draw. */
  private double[] upTo = {};

  TurnShares(RoadMap map) {
    this.map = map;
  }

  /** Counts a vehicle that has gone from a lane onto another road. */
  void count(int lane, int toRoad, VehicleClass vehicleClass) {
    Movement taken = map.between(lane, toRoad, vehicleClass);
    if (taken != null) {
      List<Movement> options = map.leavingRoad(map.lane(lane).road());
      double[] seen = counts.get(map.lane(lane).road());
      if (seen == null) {
        seen = new double[options.size()];
        counts.put(map.lane(lane).road(), seen);
      }
      seen[place(options, taken)]++;
      double total = 0;
      for (double one : seen) {
        total += one;
      }
      for (int i = 0; total > MEMORY && i < seen.length; i++) {
        seen[i] /= 2;
      }
    }
  }

  private static int place(List<Movement> options, Movement taken) {
    int place = 0;
    while (options.get(place).id() != taken.id()) {
      place++;
    }
    return place;
  }

  /** How much of its road's traffic leaves from a lane, as a weight. */
  double usage(Lane lane, VehicleClass vehicleClass) {
    List<Movement> options = map.leavingRoad(lane.road());
    double[] seen = counts.get(lane.road());
    double sum = 0;
    for (int i = 0; i < options.size(); i++) {
      if (options.get(i).fromLane() == lane.id() && map.admits(options.get(i), vehicleClass)) {
        sum += weight(options.get(i), seen == null ? 0 : seen[i]);
      }
    }
    return sum;
  }

  private static double weight(Movement option, double seen) {
    return PRIOR_VEHICLES * TrafficParameters.usage(option.turn()) + seen;
  }

  /** Draws the next road by the shares, from this lane alone or from any lane of its road. */
  int pick(Lane lane, boolean inLane, VehicleClass vehicleClass, int draw) {
    List<Movement> options = map.leavingRoad(lane.road());
    double[] seen = counts.get(lane.road());
    boolean bound = inLane && !map.leavingLane(lane.id()).isEmpty();
    // A tram follows its track, and a car does not turn onto a cycleway.
    boolean anyOpen = false;
    for (int i = 0; i < options.size(); i++) {
      Movement option = options.get(i);
      anyOpen |= (!bound || option.fromLane() == lane.id()) && map.admits(option, vehicleClass);
    }
    if (upTo.length < options.size()) {
      upTo = new double[options.size()];
    }
    double total = 0;
    for (int i = 0; i < options.size(); i++) {
      Movement option = options.get(i);
      if ((!bound || option.fromLane() == lane.id())
          && (!anyOpen || map.admits(option, vehicleClass))) {
        total += weight(option, seen == null ? 0 : seen[i]);
      }
      upTo[i] = total;
    }
    double drawn = total * StatelessRandom.of(draw, lane.road(), 0, 0);
    for (int i = 0; i < options.size(); i++) {
      if (drawn < upTo[i]) {
        return map.toRoad(options.get(i));
      }
    }
    return MapMatcher.NO_ROAD;
  }
}
