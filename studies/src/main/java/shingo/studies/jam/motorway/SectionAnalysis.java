package shingo.studies.jam.motorway;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.studies.jam.AbsorptionForecast;
import shingo.studies.jam.DetectorPulse;
import shingo.studies.jam.Section;
import shingo.studies.jam.ShockWave;
import shingo.studies.jam.Trajectory;
import shingo.studies.jam.TrajectoryEstimator;

/**
 * The analysis of one section's record: the estimated trajectories, and a forecast for each wave
 * under the recorded inflow and under an inflow at capacity.
 *
 * @param timed whether the downstream pulses have lengths, without which no wave is found
 */
public record SectionAnalysis(
    Section section, List<Trajectory> trajectories, int probes, boolean timed, List<Case> waves) {
  private static final long MOST_NODES = 20_000_000;

  /** One wave, with the inflow that was recorded and with one at capacity. */
  public record Case(AbsorptionForecast known, AbsorptionForecast atCapacity) {
    /** Control is taken only if it helps under both. */
    public boolean acts() {
      return known.helps() && atCapacity.helps();
    }
  }

  public static SectionAnalysis of(
      Section section,
      List<DetectorPulse> upstream,
      List<DetectorPulse> downstream,
      List<Trajectory> probes) {
    if ((long) (upstream.size() + probes.size()) * section.steps() > MOST_NODES) {
      throw new BadInputException(
          "so many vehicles on so long a section pass the limit of "
              + MOST_NODES / section.steps()
              + " for this length. Split the files.");
    }
    return new SectionAnalysis(
        section,
        TrajectoryEstimator.estimate(section, upstream, downstream, probes),
        probes.size(),
        downstream.stream().anyMatch(pulse -> !Double.isNaN(pulse.coveredSeconds())),
        ShockWave.in(section, downstream).stream()
            .map(wave -> of(section, wave, upstream))
            .toList());
  }

  public static Case of(Section section, ShockWave wave, List<DetectorPulse> upstream) {
    return new Case(
        AbsorptionForecast.predict(
            section, wave, AbsorptionForecast.recorded(section, wave, upstream)),
        AbsorptionForecast.predict(
            section,
            wave,
            AbsorptionForecast.continued(section, wave, upstream, section.capacityPerSecond())));
  }

  /** Reads the files, and refuses those that cannot be of one section at one time. */
  public static SectionAnalysis read(
      Section section, Path upstreamFile, Path downstreamFile, @Nullable Path probeFile) {
    List<DetectorPulse> upstream = LaneFiles.pulses(upstreamFile);
    List<DetectorPulse> downstream = LaneFiles.pulses(downstreamFile);
    if (upstream.equals(downstream)) {
      throw new BadInputException(
          downstreamFile,
          "it has the same pulses as " + upstreamFile + ". Give each detector's own file.");
    }
    double from = upstream.get(0).seconds();
    double until = upstream.get(upstream.size() - 1).seconds();
    if (downstream.get(0).seconds() > until + 10 * section.freeSeconds()
        || downstream.get(downstream.size() - 1).seconds() < from) {
      throw new BadInputException(
          downstreamFile,
          "its times do not meet those of "
              + upstreamFile
              + ". Give both on one clock, with dates in both or in neither.");
    }
    if (upstream.size() > 20 + 1.5 * section.capacityPerSecond() * (until - from)) {
      throw new BadInputException(
          upstreamFile,
          "it has far more vehicles than one lane's --capacity lets through. Give the pulses of one lane, timed in seconds.");
    }
    List<Trajectory> probes =
        probeFile == null
            ? List.of()
            : TrajectoryEstimator.usable(upstream, LaneFiles.probes(probeFile, section));
    if (probeFile != null && probes.isEmpty()) {
      throw new BadInputException(
          probeFile,
          "no probe crosses the upstream detector while it counts. Measure positions from that detector, downstream, and times on its clock.");
    }
    return of(section, upstream, downstream, probes);
  }
}
