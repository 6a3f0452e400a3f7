package shingo.sim.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.agent.jam.Absorption;
import shingo.agent.jam.Estimator;
import shingo.agent.jam.Measures;
import shingo.agent.jam.Section;
import shingo.agent.jam.ShockWave;
import shingo.agent.jam.Trajectory;
import shingo.road.Chance;
import shingo.sim.motorway.Analysis;
import shingo.sim.motorway.ClosedLoop;
import shingo.sim.motorway.Drive;
import shingo.sim.motorway.Motorway;
import shingo.sim.report.JamReport;
import shingo.sim.scenario.Scenarios;
import shingo.sim.view.Picture;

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

  public static Reproduction run(Lab lab) {
    var setUp =
        new Drive.SetUp(
            Drive.SetUp.USUAL_PER_HOUR,
            Math.min(7200, lab.durationSeconds(Drive.SetUp.USUAL_SECONDS)),
            false,
            Scenarios.conditions(List.of()));
    List<ClosedLoop> loops =
        lab.simulator()
            .sideBySide(
                lab.seeds(), (seed, progress) -> ClosedLoop.run(setUp, seed), lab.progress());
    List<Reproduction.Finding> findings =
        new ArrayList<>(
            List.of(
                Reproduction.Finding.of(
                    "RMSE of arrival times, 8 probes (our truth is simulated)",
                    "12.3 s",
                    "%.1f s",
                    rmse(lab, loops, true, 0)),
                Reproduction.Finding.of(
                    "the same with no probes", "-", "%.1f s", rmse(lab, loops, false, 0)),
                Reproduction.Finding.of(
                    "the same with 8 probes, and 2 % of pulses missed",
                    "-", "%.1f s", rmse(lab, loops, true, MISSED_SHARE))));
    List<Analysis.Case> found = new ArrayList<>();

    for (ClosedLoop loop : loops) {
      // Once the inflow has ended, there is no car to control.
      for (ShockWave wave :
          ShockWave.in(SECTION, loop.without().downstream()).stream()
              .filter(one -> one.endSeconds() < setUp.seconds())
              .toList()) {
        found.add(Analysis.of(SECTION, wave, loop.without().upstream()));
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
    findings.addAll(measures("known inflow", PAPER.get(0), found, Analysis.Case::known));
    findings.addAll(measures("inflow at capacity", PAPER.get(1), found, Analysis.Case::atCapacity));
    ClosedLoop first = loops.get(0);
    List<Picture> pictures =
        new ArrayList<>(
            List.of(
                Picture.timeSpace("The simulated truth", SECTION, first.without().trajectories()),
                Picture.timeSpace(
                    "The estimate from pulses and probes",
                    SECTION,
                    Estimator.estimate(
                        SECTION,
                        first.without().upstream(),
                        first.without().downstream(),
                        first.probes(lab.seeds().get(0))))));
    found.stream()
        .findFirst()
        .map(Analysis.Case::atCapacity)
        .ifPresent(
            one ->
                pictures.addAll(
                    List.of(
                        Picture.timeSpace(
                            "The first wave on the lattice, at capacity", SECTION, one.without()),
                        Picture.timeSpace("The same with control", SECTION, one.with()))));
    pictures.add(
        Picture.timeSpace("The simulated lane with control", SECTION, first.with().trajectories()));
    return new Reproduction(
        NAME,
        List.of(),
        List.of(JamReport.driven("Past the paper: the closed loop in the microsimulator", loops)),
        findings,
        null,
        pictures);
  }

  /**
   * Over each vehicle that the upstream detector saw, at each 100 m between the detectors. At them
   * it is given.
   */
  private static double rmse(Lab lab, List<ClosedLoop> loops, boolean probes, double missed) {
    var squares = new DoubleSummaryStatistics();
    for (int run = 0; run < loops.size(); run++) {
      Drive.Result truth = loops.get(run).without();
      long seed = lab.seeds().get(run);
      int[] seen = kept(truth.upstream().size(), missed, seed, 0).toArray();
      List<Trajectory> estimate =
          Estimator.estimate(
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
        .filter(pulse -> Chance.of(seed, pulse, -22, detector) >= missed);
  }

  /**
   * Summed over the waves, each from when it is known. One on which the agent would not act counts
   * as it is.
   */
  private static List<Reproduction.Finding> measures(
      String inflow,
      List<String> paper,
      List<Analysis.Case> waves,
      Function<Analysis.Case, Absorption> chosen) {
    Measures without = Measures.sum(waves, one -> chosen.apply(one).measuredWithout());
    Measures with =
        Measures.sum(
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
                Measures.sum(waves, one -> Measures.of(chosen.apply(one).without())).hardBrakings(),
                Measures.sum(
                        waves,
                        one ->
                            Measures.of(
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
