package shingo.studies.jam;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Estimates every vehicle's trajectory from the detector pulses at both ends of a section and from
 * probe vehicles, by way of the {@link VariationalLattice}.
 */
public final class TrajectoryEstimator {
  private TrajectoryEstimator() {}

  /** The pulses are in order of time. */
  public static List<Trajectory> estimate(
      Section section,
      List<DetectorPulse> upstream,
      List<DetectorPulse> downstream,
      List<Trajectory> probes) {
    double[] entering = times(upstream);
    double[] leaving = times(downstream);
    List<VariationalLattice.Known> known =
        usable(upstream, probes).stream()
            .map(
                probe -> new VariationalLattice.Known(nearest(entering, probe.enters()) + 1, probe))
            .toList();
    // The detectors do not count from the same vehicle, and each misses some. Probes tie them
    // together.
    NavigableMap<Integer, Double> shifts = new TreeMap<>();
    for (VariationalLattice.Known probe : known) {
      if (within(leaving, probe.way().leaves())) {
        int place = nearest(leaving, probe.way().leaves());
        shifts.put(place, probe.number() - place);
      }
    }
    if (shifts.isEmpty()) {
      shifts.put(0, freeShift(section, entering, leaving));
    }
    return VariationalLattice.solve(
        section,
        entering,
        IntStream.range(0, leaving.length)
            .mapToObj(place -> new double[] {place + shift(shifts, place), leaving[place]})
            .filter(passing -> passing[0] >= 1)
            .toList(),
        known);
  }

  /** The probes that cross the upstream detector while it counts, which gives each its number. */
  public static List<Trajectory> usable(List<DetectorPulse> upstream, List<Trajectory> probes) {
    double[] entering = times(upstream);
    return probes.stream().filter(probe -> within(entering, probe.enters())).toList();
  }

  private static double[] times(List<DetectorPulse> pulses) {
    return pulses.stream().mapToDouble(DetectorPulse::seconds).toArray();
  }

  private static boolean within(double[] times, double time) {
    return times.length > 0 && time >= times[0] - 1 && time <= times[times.length - 1] + 1;
  }

  /** How many are before a time. */
  private static int before(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return found < 0 ? -found - 1 : found;
  }

  private static int nearest(double[] times, double time) {
    int after = Math.min(times.length - 1, before(times, time));
    return after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
  }

  private static double shift(NavigableMap<Integer, Double> shifts, int place) {
    Map.Entry<Integer, Double> low =
        Objects.requireNonNullElse(shifts.floorEntry(place), shifts.firstEntry());
    Map.Entry<Integer, Double> high =
        Objects.requireNonNullElse(shifts.ceilingEntry(place), shifts.lastEntry());
    return low.equals(high)
        ? low.getValue()
        : low.getValue()
            + (high.getValue() - low.getValue())
                * (place - low.getKey())
                / (high.getKey() - low.getKey());
  }

  /** With no probe, the quickest vehicle is taken to have driven freely. */
  private static double freeShift(Section section, double[] entering, double[] leaving) {
    return IntStream.range(0, leaving.length)
        .filter(place -> within(entering, leaving[place] - section.freeSeconds()))
        .map(
            place ->
                before(
                        entering,
                        leaving[place] - section.freeSeconds() + 0.5 / section.capacityPerSecond())
                    - place)
        .min()
        .orElse(1);
  }
}
