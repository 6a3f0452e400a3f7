package shingo.studies.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;

/**
 * The three experiments of Togashi, Umedu and Higashino: map and flow, uneven demand, and cycle.
 */
public final class EmissionCopPaper {
  public static final String NAME = "emission-cop";

  private static final List<String> CONTROLLERS = List.of("cop-cycle", "cop", "fixed", "alternate");

  /** The place of the paper's usual set-up, 3x3 at 150 an hour, among all and in its experiment. */
  private static final int SHOWN = 1;

  private record SetUp(String label, String grid, String setting, double value) {}

  private EmissionCopPaper() {}

  public static Reproduction run(ExperimentContext context) {
    Map<String, List<SetUp>> experiments = new LinkedHashMap<>();
    for (String grid : List.of("grid:3x3", "grid:2x5")) {
      experiments.put(
          "Flow on " + grid,
          IntStream.of(100, 150, 200, 250)
              .mapToObj(flow -> new SetUp(flow + " an hour", grid, "demand.flow", flow))
              .toList());
    }
    experiments.put(
        "Main to side demand on grid:2x5",
        IntStream.rangeClosed(5, 9)
            .mapToObj(
                main ->
                    new SetUp(
                        main + ":" + (10 - main), "grid:2x5", "demand.row-share", main / 10.0))
            .toList());
    experiments.put(
        "Cycle on grid:2x5",
        IntStream.rangeClosed(6, 12)
            .mapToObj(tens -> new SetUp(tens * 10 + " s", "grid:2x5", "signals.cycle-s", tens * 10))
            .toList());
    List<RunSpec> specs = new ArrayList<>();
    List<SetUp> every = experiments.values().stream().flatMap(List::stream).toList();
    for (int place = 0; place < every.size(); place++) {
      SetUp setUp = every.get(place);
      List<RunSpec> own =
          context.specs(
              context.scenario(setUp.grid(), Map.of(setUp.setting(), setUp.value())), CONTROLLERS);
      specs.addAll(place == SHOWN ? context.recorder().firstSeed(own) : own);
    }
    Iterator<RunResult> runs = context.simulator().runAll(specs, context.progress()).iterator();
    List<Reproduction.Experiment> results = new ArrayList<>();
    experiments.forEach(
        (title, setUps) ->
            results.add(
                new Reproduction.Experiment(
                    title,
                    setUps.stream()
                        .map(
                            setUp ->
                                new Reproduction.Case(
                                    setUp.label(),
                                    Summary.byController(
                                        Stream.generate(runs::next)
                                            .limit(
                                                (long) CONTROLLERS.size() * context.seeds().size())
                                            .toList())))
                        .toList())));
    return new Reproduction(
        NAME, results, List.of(), findings(results), results.get(0).cases().get(SHOWN));
  }

  private static List<Reproduction.Finding> findings(List<Reproduction.Experiment> results) {
    List<Reproduction.Case> square = results.get(0).cases();
    List<Reproduction.Case> oblong = results.get(1).cases();
    List<Reproduction.Case> both = Stream.concat(square.stream(), oblong.stream()).toList();
    List<Reproduction.Case> uneven = results.get(2).cases();
    return List.of(
        new Reproduction.Finding(
            "cop-cycle emits less than both fixed plans", "yes", cases(both, Figure.CO2)),
        new Reproduction.Finding("its trips are no longer", "yes", cases(both, Figure.TRAVEL_TIME)),
        new Reproduction.Finding(
            "its CO2 saving on 3x3 and on 2x5",
            "larger on 2x5",
            percent(square) + " and " + percent(oblong)),
        new Reproduction.Finding(
            "its CO2 saving at 5:5 and at 9:1",
            "larger at 9:1",
            percent(uneven.subList(0, 1))
                + " and "
                + percent(uneven.subList(uneven.size() - 1, uneven.size()))),
        new Reproduction.Finding(
            "its best cycle",
            "80 s",
            Collections.min(
                    results.get(3).cases(),
                    Comparator.comparingDouble(one -> one.mean("cop-cycle", Figure.CO2)))
                .label()));
  }

  /** What the published method saves against the better of the two fixed plans. */
  private static double saving(Reproduction.Case one, Figure figure) {
    return 1
        - one.mean("cop-cycle", figure)
            / Math.min(one.mean("fixed", figure), one.mean("alternate", figure));
  }

  private static String cases(List<Reproduction.Case> cases, Figure figure) {
    return "in "
        + cases.stream().filter(one -> saving(one, figure) >= 0).count()
        + " of "
        + cases.size()
        + " cases";
  }

  private static String percent(List<Reproduction.Case> cases) {
    return String.format(
        Locale.ROOT,
        "%.1f %%",
        100 * cases.stream().mapToDouble(one -> saving(one, Figure.CO2)).average().orElse(0));
  }
}
