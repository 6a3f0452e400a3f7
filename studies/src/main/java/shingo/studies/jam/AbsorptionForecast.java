package shingo.studies.jam;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Predicts how one shock wave will spread, both without control and if one car slows down ahead of
 * it.
 *
 * @param control that car's slow stretch, unless the wave dies before any car can be reached
 */
public record AbsorptionForecast(
    ShockWave wave, List<Trajectory> without, Optional<Control> control, List<Trajectory> with) {
  /**
   * The nearest car is taken that can stay at this, just above the 50 km/h at which flow breaks
   * down; or else the next to enter.
   */
  private static final double LEAST_MPS = 51 / 3.6;

  /** A car that is this late has met the wave. */
  private static final double MET_SECONDS = 0.5;

  /** One car's slow stretch, in metres from the upstream detector. */
  public record Control(double fromSeconds, double fromM, double untilM, double speedMps) {
    public double untilSeconds() {
      return fromSeconds + (untilM - fromM) / speedMps;
    }
  }

  /** The speed at which a car is so much later at the end of a distance than in free flow. */
  public static double controlMps(Section section, double distanceM, double delaySeconds) {
    return distanceM / (distanceM / section.forwardMps() + delaySeconds);
  }

  /**
   * The entries that bear on a wave: those of a record, up to when the wave would have left the
   * section.
   */
  public static double[] recorded(Section section, ShockWave wave, List<DetectorPulse> upstream) {
    return upstream.stream()
        .mapToDouble(DetectorPulse::seconds)
        .filter(time -> time >= firstEntry(section, wave) && time <= lastEntry(section, wave))
        .toArray();
  }

  /** The same, where after the wave is known vehicles enter at an even rate. */
  public static double[] continued(
      Section section, ShockWave wave, List<DetectorPulse> upstream, double perSecond) {
    return DoubleStream.concat(
            Arrays.stream(recorded(section, wave, upstream))
                .filter(time -> time <= wave.endSeconds()),
            DoubleStream.iterate(
                wave.endSeconds() + 1 / perSecond,
                time -> time <= lastEntry(section, wave),
                time -> time + 1 / perSecond))
        .toArray();
  }

  private static double firstEntry(Section section, ShockWave wave) {
    return wave.endSeconds() - wave.delaySeconds() - section.freeSeconds();
  }

  private static double lastEntry(Section section, ShockWave wave) {
    return wave.endSeconds() + section.lengthM() / section.backwardMps();
  }

  /** As in the paper, the wave is a stop at the downstream end, as long as its delay. */
  public static AbsorptionForecast predict(Section section, ShockWave wave, double[] entering) {
    if (entering.length == 0) {
      return new AbsorptionForecast(wave, List.of(), Optional.empty(), List.of());
    }
    List<double[]> stop =
        List.of(new double[] {1, entering[0] + section.freeSeconds() + wave.delaySeconds()});
    List<Trajectory> without = VariationalLattice.solve(section, entering, stop, List.of());
    for (int car = 0; car < entering.length; car++) {
      Trajectory way = without.get(car);
      boolean outside = way.enters() >= wave.endSeconds();
      Optional<Control> control =
          way.leaves() <= wave.endSeconds()
              ? Optional.empty()
              : control(section, way, outside ? 0 : way.metresAt(wave.endSeconds()))
                  .filter(one -> outside || one.speedMps() >= LEAST_MPS);
      if (control.isPresent()) {
        Control slow = control.get();
        var known =
            new VariationalLattice.Known(
                car + 1,
                Trajectory.sampled(
                    section,
                    new double[] {slow.fromSeconds(), slow.untilSeconds()},
                    new double[] {slow.fromM(), slow.untilM()}));
        return new AbsorptionForecast(
            wave,
            without,
            control,
            VariationalLattice.solve(section, entering, stop, List.of(known)));
      }
    }
    return new AbsorptionForecast(wave, without, Optional.empty(), without);
  }

  /** It is to reach the place where it would meet the wave when it would leave there. */
  private static Optional<Control> control(Section section, Trajectory way, double fromM) {
    double fromSeconds = way.secondsAt(fromM);
    DoubleUnaryOperator late =
        metres -> way.secondsAt(metres) - fromSeconds - (metres - fromM) / section.forwardMps();
    return DoubleStream.iterate(
            fromM + section.stepM(),
            metres -> metres <= section.lengthM(),
            metres -> metres + section.stepM())
        .filter(metres -> late.applyAsDouble(metres) > MET_SECONDS)
        .mapToObj(
            metres ->
                new Control(
                    fromSeconds,
                    fromM,
                    metres,
                    controlMps(section, metres - fromM, late.applyAsDouble(section.lengthM()))))
        .findFirst();
  }

  /** Whether the prediction with control is the better one. */
  public boolean helps() {
    return control.isPresent() && measuredWith().betterThan(measuredWithout());
  }

  /** What is predicted from the time when the wave is known. */
  public TrajectoryMeasures measuredWithout() {
    return TrajectoryMeasures.of(without, wave.endSeconds());
  }

  public TrajectoryMeasures measuredWith() {
    return TrajectoryMeasures.of(with, wave.endSeconds());
  }
}
