package shingo.sim.plugin;

import java.util.ArrayList;
import java.util.List;
import shingo.spi.Layout;
import shingo.spi.Movement;
import shingo.spi.Point;
import shingo.spi.Vehicle;
import shingo.spi.View;

/**
 * One signal's view as a vector for a learned policy: the stage one-hot, whether the stage may end,
 * each lane's density, and each lane's queue. The order is that of SUMO-RL (L. N. Alegre, 2019).
 *
 * <p>An environment and an {@code exec:} program both get it from here, so a policy is scored on
 * what it was trained on.
 */
public final class Observation {
  /** SUMO's default car, and its gap to the one ahead. */
  private static final double SPACING_M = 7.5;

  /** A lane that ends at one of the signal's stop lines. */
  public record Lane(String name, double lengthM) {
    double capacityVehicles() {
      return Math.max(1, lengthM / SPACING_M);
    }
  }

  private final int stages;
  private final List<Lane> lanes = new ArrayList<>();
  private final int[] laneOfMovement;

  public Observation(Layout layout) {
    stages = layout.stages();
    laneOfMovement = new int[layout.movements()];
    List<String> names = new ArrayList<>();
    for (int each = 0; each < laneOfMovement.length; each++) {
      Movement movement = layout.movement(each);
      if (!names.contains(movement.fromLane())) {
        names.add(movement.fromLane());
        lanes.add(new Lane(movement.fromLane(), lengthM(movement.approach())));
      }
      laneOfMovement[each] = names.indexOf(movement.fromLane());
    }
  }

  private static double lengthM(List<Point> points) {
    double lengthM = 0;
    for (int i = 1; i < points.size(); i++) {
      Point from = points.get(i - 1);
      lengthM += Math.hypot(points.get(i).x() - from.x(), points.get(i).y() - from.y());
    }
    return lengthM;
  }

  /** In the order of their first movements. */
  public List<Lane> lanes() {
    return lanes;
  }

  public int size() {
    return stages + 1 + 2 * lanes.size();
  }

  /** Each number is from 0 to 1. */
  public double[] of(View view) {
    double[] vector = new double[size()];
    if (view.stage() != View.NO_STAGE) {
      vector[view.stage()] = 1;
    }
    vector[stages] = view.mayChange() ? 1 : 0;
    for (Vehicle vehicle : view.vehicles()) {
      int place = laneOfMovement[vehicle.movement()];
      Lane lane = lanes.get(place);
      if (vehicle.distanceM() <= lane.lengthM()) {
        double share = vehicle.share() / lane.capacityVehicles();
        vector[stages + 1 + place] += share;
        vector[stages + 1 + lanes.size() + place] += vehicle.waitedSeconds() > 0 ? share : 0;
      }
    }
    for (int i = stages + 1; i < vector.length; i++) {
      vector[i] = Math.max(0, Math.min(1, vector[i]));
    }
    return vector;
  }
}
