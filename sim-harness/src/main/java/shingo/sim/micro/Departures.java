package shingo.sim.micro;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;
import shingo.road.grid.Grid;

/** Draws a Poisson stream for each entry, and merges the streams. */
final class Departures implements Iterator<Departure> {
  private record Source(int road, double peakPerMs, SplittableRandom random, double nextMs) {}

  private final GridDemand demand;
  private final RoadMap map;
  private final PriorityQueue<Source> sources =
      new PriorityQueue<>(
          Comparator.comparingDouble(Source::nextMs).thenComparingInt(Source::road));
  private int count;

  Departures(GridDemand demand, Grid grid, long seed) {
    this.demand = demand;
    map = grid.map();
    for (Grid.Entry entry : grid.entries()) {
      double perHour =
          demand.flowPerHour() * 2 * (entry.onRow() ? demand.rowShare() : 1 - demand.rowShare());
      if (perHour > 0) {
        schedule(
            new Source(
                entry.road(),
                perHour * demand.peakFactor() / 3.6e6,
                new SplittableRandom(StatelessRandom.bits(seed, entry.road(), 0, 0)),
                0));
      }
    }
  }

  /** Draws at the peak rate, and thins the draws to the rate of the moment. */
  private void schedule(Source source) {
    double timeMs = source.nextMs();
    do {
      timeMs -= StrictMath.log(1 - source.random().nextDouble()) / source.peakPerMs();
    } while (timeMs < demand.durationMs()
        && source.random().nextDouble() * demand.peakFactor() >= demand.factor(timeMs));
    if (timeMs < demand.durationMs()) {
      sources.add(new Source(source.road(), source.peakPerMs(), source.random(), timeMs));
    }
  }

  @Override
  public boolean hasNext() {
    return !sources.isEmpty();
  }

  @Override
  public Departure next() {
    Source source = sources.remove();
    VehicleClass vehicleClass = demand.vehicleClass(source.random().nextDouble());
    var departure =
        new Departure(
            count++, (long) source.nextMs(), vehicleClass, route(source.road(), source.random()));
    schedule(source);
    return departure;
  }

  /**
   * A turn that a one-way street forbids becomes straight on. So does any turn onto a road already
   * driven.
   */
  private int[] route(int entry, SplittableRandom random) {
    var route = new IntArrayList();
    var driven = new IntOpenHashSet();
    for (int road = entry; road >= 0; ) {
      route.add(road);
      driven.add(road);
      double drawn = random.nextDouble();
      Turn wanted = Turn.STRAIGHT;
      if (drawn < demand.leftShare() + demand.rightShare()) {
        wanted = drawn < demand.leftShare() ? Turn.LEFT : Turn.RIGHT;
      }
      int turned = after(road, wanted);
      road = turned >= 0 && !driven.contains(turned) ? turned : after(road, Turn.STRAIGHT);
    }
    return route.toIntArray();
  }

  private int after(int road, Turn turn) {
    for (Movement movement : map.leavingRoad(road)) {
      if (movement.turn() == turn) {
        return map.toRoad(movement);
      }
    }
    return -1;
  }
}
