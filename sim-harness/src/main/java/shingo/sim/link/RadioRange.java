package shingo.sim.link;

import java.util.Arrays;
import java.util.function.IntConsumer;
import shingo.road.RoadMap;
import shingo.road.SpatialGrid;
import shingo.road.geometry.Point;
import shingo.road.signal.Signal;

/** Finds the signals whose radios reach a place. Safe between threads. */
public final class RadioRange {
  private final double rangeM;
  private final SpatialGrid cells;

  /** By signal: east and north of each of its radios. */
  private final double[][] radios;

  public RadioRange(RoadMap map, double rangeM) {
    this.rangeM = rangeM;
    cells = new SpatialGrid(rangeM / 2);
    radios = new double[map.signals().size()][];
    for (Signal signal : map.signals()) {
      radios[signal.id()] =
          signal.junctions().stream()
              .flatMapToDouble(at -> Arrays.stream(new double[] {at.x(), at.y()}))
              .toArray();
      for (Point junction : signal.junctions()) {
        cells.add(signal.id(), junction.x(), junction.y(), rangeM);
      }
    }
  }

  /** The signals that may reach a place, in rising order. Callers do not change the array. */
  public int[] near(double x, double y) {
    return cells.near(x, y);
  }

  /** The distance from a signal's nearest radio, or NaN if the place is out of its reach. */
  public double reachedM(int signal, double x, double y) {
    double[] own = radios[signal];
    double least = Double.MAX_VALUE;
    for (int i = 0; i < own.length; i += 2) {
      double square = (own[i] - x) * (own[i] - x) + (own[i + 1] - y) * (own[i + 1] - y);
      least = square < least ? square : least;
    }
    double distanceM = Math.sqrt(least);
    return distanceM <= rangeM ? distanceM : Double.NaN;
  }

  public void forEachReached(double x, double y, IntConsumer action) {
    for (int signal : near(x, y)) {
      if (!Double.isNaN(reachedM(signal, x, y))) {
        action.accept(signal);
      }
    }
  }
}
