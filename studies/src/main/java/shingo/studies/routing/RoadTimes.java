package shingo.studies.routing;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import shingo.road.route.RoadGraph;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.vehicle.VehicleState;

/** Measures how long vehicles take on each road, with the junction at its end. */
final class RoadTimes implements RunObserver {
  /** As in SUMO's duaIterate. */
  static final int PERIOD_SECONDS = 900;

  /** The passages of each road. */
  static final class Tally {
    final double[] seconds;
    final int[] vehicles;

    Tally(int roads) {
      seconds = new double[roads];
      vehicles = new int[roads];
    }

    /** NaN for a road that nobody took. */
    double mean(int road) {
      return seconds[road] / vehicles[road];
    }

    private void add(int road, double passage) {
      seconds[road] += passage;
      vehicles[road]++;
    }
  }

  private static final class Place {
    int[] route = {};
    int index;
    int since;
    int seen;
  }

  final Tally all;
  final Tally probes;
  private final Map<Integer, Tally> byPeriod = new HashMap<>();
  private final Int2ObjectOpenHashMap<Place> places = new Int2ObjectOpenHashMap<>();
  private final RoadGraph graph;
  private final IntPredicate probe;
  private int second;

  RoadTimes(RoadGraph graph, IntPredicate probe) {
    this.graph = graph;
    this.probe = probe;
    all = new Tally(graph.map().roads().size());
    probes = new Tally(all.seconds.length);
  }

  /** Of those who came onto their road in this period. */
  Tally period(int period) {
    return byPeriod.computeIfAbsent(period, unused -> new Tally(all.seconds.length));
  }

  @Override
  public boolean wantsInsight(int at) {
    return false;
  }

  @Override
  public void see(TickFrame frame) {
    advanceTo(frame.second());
    for (VehicleState vehicle : frame.vehicles()) {
      see(vehicle.vehicle(), vehicle.route(), vehicle.routeIndex());
    }
  }

  void advanceTo(int atSecond) {
    second = atSecond;
  }

  /** Takes in where one vehicle is on its route. */
  void see(int vehicle, int[] route, int index) {
    Place place = places.computeIfAbsent(vehicle, unused -> new Place());
    if (place.index != index || place.route.length == 0) {
      accumulate(vehicle, place, index);
      place.route = route;
      place.index = index;
      place.since = second;
    }
    place.seen = second;
  }

  /** Roads that were passed between two looks share the time as they would at the limit. */
  private void accumulate(int vehicle, Place place, int untilIndex) {
    int[] roads =
        Arrays.stream(place.route)
            .limit(Math.max(0, untilIndex))
            .skip(Math.max(0, place.index))
            .filter(road -> road >= 0)
            .toArray();
    double left = second - place.since;
    for (int i = roads.length - 1; i >= 0; i--) {
      double passage = i == 0 ? left : Math.min(left, graph.freeSeconds(roads[i]));
      left -= passage;
      all.add(roads[i], passage);
      period(place.since / PERIOD_SECONDS).add(roads[i], passage);
      if (probe.test(vehicle)) {
        probes.add(roads[i], passage);
      }
    }
  }

  /** Counts those who are still on the road, or a jam that never cleared would go unseen. */
  void finish() {
    places.forEach(
        (vehicle, place) -> {
          if (place.seen == second) {
            accumulate(vehicle, place, place.index + 1);
          }
        });
  }
}
