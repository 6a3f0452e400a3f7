package shingo.studies.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.report.page.Picture;
import shingo.road.StatelessRandom;
import shingo.sim.scenario.Scenarios;
import shingo.studies.jam.AbsorptionForecast;
import shingo.studies.jam.Section;
import shingo.studies.jam.ShockWave;
import shingo.studies.jam.Trajectory;
import shingo.studies.jam.TrajectoryEstimator;
import shingo.studies.jam.TrajectoryMeasures;
import shingo.studies.jam.motorway.ClosedLoop;
import shingo.studies.jam.motorway.JamReport;
import shingo.studies.jam.motorway.Motorway;
import shingo.studies.jam.motorway.MotorwayRun;
import shingo.studies.jam.motorway.SectionAnalysis;
import shingo.studies.jam.motorway.TimeSpaceDiagram;

/**
 * Shinkai et al.'s estimate and their trial of control, on a simulated lane in place of their
 * filmed one.
 */
public final class JamPaper {
  public static final String NAME = "jam-absorption";

  private static final Section SECTION = Motorway.SECTION;
  private static final double MISSED_SHARE = 0.02;

  /** For the known inflow, and for one at capacity: time, area and hard braking. */
  private static final List<List<String>> PAPER =
      List.of(
          List.of("+34 / -16 / -27 %", "+37 / -15 / -23 %", "-88 %"),
          List.of("+121 / -48 / -49 %", "+105 / -53 / -52 %", "-92 %"));

  private JamPaper() {}

  public static Reproduction run(ExperimentContext context) {
    var setUp =
        new MotorwayRun.SetUp(
            MotorwayRun.SetUp.USUAL_PER_HOUR,
            Math.min(7200, context.durationSeconds(MotorwayRun.SetUp.USUAL_SECONDS)),
            false,
            Scenarios.conditions(List.of()));
    List<ClosedLoop> loops =
        context
            .simulator()
            .sideBySide(
                context.seeds(),
                (seed, progress) -> ClosedLoop.run(setUp, seed),
                context.progress());
    List<Reproduction.Finding> findings =
        new ArrayList<>(
            List.of(
                Reproduction.Finding.of(
                    "RMSE of arrival times, 8 probes (our truth is simulated)",
                    "12.3 s",
                    "%.1f s",
                    rmse(context, loops, true, 0)),
                Reproduction.Finding.of(
                    "the same with no probes", "-", "%.1f s", rmse(context, loops, false, 0)),
                Reproduction.Finding.of(
                    "the same with 8 probes, and 2 % of pulses missed",
                    "-", "%.1f s", rmse(context, loops, true, MISSED_SHARE))));
    List<SectionAnalysis.Case> found = new ArrayList<>();

    for (ClosedLoop loop : loops) {
      // Once the inflow has ended, there is no car to control.
      for (ShockWave wave :
          ShockWave.in(SECTION, loop.without().downstream()).stream()
              .filter(one -> one.endSeconds() < setUp.seconds())
              .toList()) {
        found.add(SectionAnalysis.of(SECTION, wave, loop.without().upstream()));
      }
    }
    findings.add(
        Reproduction.Finding.of(
            "mean delay of the " + found.size() + " waves found",
            "7.8 s",
            "%.1f s",
            found.stream()
                .mapToDouble(one -> one.known().wave().delaySeconds())
                .average()
                .orElse(0)));
    findings.add(
        Reproduction.Finding.of(
            "their mean control speed",
            "50 km/h",
            "%.0f km/h",
            found.stream()
                .flatMap(one -> one.known().control().stream())
                .mapToDouble(control -> 3.6 * control.speedMps())
                .average()
                .orElse(0)));
    findings.addAll(measures("known inflow", PAPER.get(0), found, SectionAnalysis.Case::known));
    findings.addAll(
        measures("inflow at capacity", PAPER.get(1), found, SectionAnalysis.Case::atCapacity));
    ClosedLoop first = loops.get(0);
    List<Picture> pictures =
        new ArrayList<>(
            List.of(
                TimeSpaceDiagram.of("The simulated truth", SECTION, first.without().trajectories()),
                TimeSpaceDiagram.of(
                    "The estimate from pulses and probes",
                    SECTION,
                    TrajectoryEstimator.estimate(
                        SECTION,
                        first.without().upstream(),
                        first.without().downstream(),
                        first.probes(context.seeds().get(0))))));
    found.stream()
        .findFirst()
        .map(SectionAnalysis.Case::atCapacity)
        .ifPresent(
            one ->
                pictures.addAll(
                    List.of(
                        TimeSpaceDiagram.of(
                            "The first wave on the lattice, at capacity", SECTION, one.without()),
                        TimeSpaceDiagram.of("The same with control", SECTION, one.with()))));
    pictures.add(
        TimeSpaceDiagram.of(
            "The simulated lane with control", SECTION, first.with().trajectories()));
    return new Reproduction(
        NAME,
        List.of(),
        List.of(
            JamReport.closedLoopSheet(
                "Past the paper: the closed loop in the microsimulator", loops)),
        findings,
        null,
        pictures);
  }

  /**
   * Over each vehicle that the upstream detector saw, at each 100 m between the detectors. At them
   * it is given.
   */
  private static double rmse(
      ExperimentContext context, List<ClosedLoop> loops, boolean probes, double missed) {
    var squares = new DoubleSummaryStatistics();
    for (int run = 0; run < loops.size(); run++) {
      MotorwayRun.Result truth = loops.get(run).without();
      long seed = context.seeds().get(run);
      int[] seen = kept(truth.upstream().size(), missed, seed, 0).toArray();
      List<Trajectory> estimate =
          TrajectoryEstimator.estimate(
              SECTION,
              Arrays.stream(seen).mapToObj(truth.upstream()::get).toList(),
              kept(truth.downstream().size(), missed, seed, 1)
                  .mapToObj(truth.downstream()::get)
                  .toList(),
              probes ? loops.get(run).probes(seed) : List.of());
      for (int vehicle = 0; vehicle < seen.length; vehicle++) {
        for (int metres = 100; metres < SECTION.lengthM(); metres += 100) {
          squares.accept(
              Math.pow(
                  estimate.get(vehicle).secondsAt(metres)
                      - truth.trajectories().get(seen[vehicle]).secondsAt(metres),
                  2));
        }
      }
    }
    return Math.sqrt(squares.getAverage());
  }

  private static IntStream kept(int count, double missed, long seed, int detector) {
    return IntStream.range(0, count)
        .filter(pulse -> StatelessRandom.of(seed, pulse, -22, detector) >= missed);
  }

  /**
   * Summed over the waves, each from when it is known. One on which the agent would not act counts
   * as it is.
   */
  private static List<Reproduction.Finding> measures(
      String inflow,
      List<String> paper,
      List<SectionAnalysis.Case> waves,
      Function<SectionAnalysis.Case, AbsorptionForecast> chosen) {
    TrajectoryMeasures without =
        TrajectoryMeasures.sum(waves, one -> chosen.apply(one).measuredWithout());
    TrajectoryMeasures with =
        TrajectoryMeasures.sum(
            waves,
            one ->
                one.acts()
                    ? chosen.apply(one).measuredWith()
                    : chosen.apply(one).measuredWithout());
    return List.of(
        new Reproduction.Finding(
            inflow + ": time at 60 / 50 / 40 km/h or less",
            paper.get(0),
            changes(without.slowSeconds(), with.slowSeconds())),
        new Reproduction.Finding(
            inflow + ": area at those speeds",
            paper.get(1),
            changes(without.slowArea(), with.slowArea())),
        Reproduction.Finding.of(
            inflow + ": hard braking",
            paper.get(2),
            "%+.0f %%",
            percent(without.hardBrakings(), with.hardBrakings())),
        Reproduction.Finding.of(
            inflow + ": with that before the wave is known",
            "-",
            "%+.0f %%",
            percent(
                TrajectoryMeasures.sum(
                        waves, one -> TrajectoryMeasures.of(chosen.apply(one).without()))
                    .hardBrakings(),
                TrajectoryMeasures.sum(
                        waves,
                        one ->
                            TrajectoryMeasures.of(
                                one.acts()
                                    ? chosen.apply(one).with()
                                    : chosen.apply(one).without()))
                    .hardBrakings())));
  }

  private static String changes(double[] without, double[] with) {
    return IntStream.range(0, with.length)
        .mapToObj(i -> String.format(Locale.ROOT, "%+.0f", percent(without[i], with[i])))
        .collect(Collectors.joining(" / ", "", " %"));
  }

  private static double percent(double without, double with) {
    return without == 0 ? 0 : 100 * (with / without - 1);
  }
}
