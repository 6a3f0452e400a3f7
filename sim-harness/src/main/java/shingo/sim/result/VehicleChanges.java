package shingo.sim.result;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.objects.Object2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import shingo.sim.world.Trip;

/**
 * How much longer each vehicle's trip took than that of the same vehicle and seed under a baseline.
 * A mean gain can hide that many vehicles lose.
 */
public record VehicleChanges(Spread all, Spread withRadio, Spread withoutRadio) {
  /** The changes of some vehicles, over all seeds. Counts are means over the runs. */
  public static final class Spread {
    private final double[] risingSeconds;
    private final int runs;

    private Spread(DoubleStream seconds, int runs) {
      risingSeconds = seconds.sorted().toArray();
      this.runs = runs;
    }

    public boolean isEmpty() {
      return risingSeconds.length == 0;
    }

    public double vehicles() {
      return risingSeconds.length / (double) runs;
    }

    public double slower() {
      return Arrays.stream(risingSeconds).filter(change -> change > 0).count() / (double) runs;
    }

    public double faster() {
      return Arrays.stream(risingSeconds).filter(change -> change < 0).count() / (double) runs;
    }

    /** NaN if there are no vehicles. */
    public double meanSeconds() {
      return Arrays.stream(risingSeconds).average().orElse(Double.NaN);
    }

    /** By nearest rank, so 0 gives the largest gain and 100 the largest loss. NaN for nobody. */
    public double percentileSeconds(int percent) {
      int rank = (int) Math.ceil(percent * (double) risingSeconds.length / 100);
      return isEmpty() ? Double.NaN : risingSeconds[Math.max(0, rank - 1)];
    }
  }

  /** The two have the same seeds, in the same order. A vehicle that one lacks is left out. */
  public static VehicleChanges of(Summary summary, Summary baseline) {
    var with = new DoubleArrayList();
    var without = new DoubleArrayList();
    int runs = Math.min(summary.runs().size(), baseline.runs().size());
    for (int seed = 0; seed < runs; seed++) {
      var before = new Object2DoubleOpenHashMap<String>();
      baseline
          .runs()
          .get(seed)
          .trips()
          .forEach(trip -> before.put(trip.vehicle(), trip.travelSeconds()));
      RunResult run = summary.runs().get(seed);
      List<Trip> trips = run.trips();
      for (int place = 0; place < trips.size(); place++) {
        Trip trip = trips.get(place);
        if (before.containsKey(trip.vehicle())) {
          // Times are whole milliseconds, so equal trips must not differ by a rounding error.
          long changeMs =
              Math.round(1000 * (trip.travelSeconds() - before.getDouble(trip.vehicle())));
          (run.radios().get(place) ? with : without).add(changeMs / 1000.0);
        }
      }
    }
    return new VehicleChanges(
        new Spread(DoubleStream.concat(with.doubleStream(), without.doubleStream()), runs),
        new Spread(with.doubleStream(), runs),
        new Spread(without.doubleStream(), runs));
  }
}
