package shingo.studies.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.Controllers;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;
import shingo.studies.routing.RoutableDemand;
import shingo.studies.routing.RouteSettings;
import shingo.studies.routing.Routing;

/** Xu et al.'s table of signal method by routing method, on a grid in the manner of Manhattan. */
public final class GreenSwirlPaper {
  public static final String NAME = "green-swirl";

  private static final List<String> CONTROLLERS =
      List.of("fixed", "green-wave", "green-swirl", "cop");

  /** A run of cop takes as long as ten of a fixed plan, so its routes learn from fewer. */
  private static final int COP_ROUNDS_ONE_IN = 10;

  /** A map, its demand, and the rounds to learn from. */
  public record Size(
      int streets, int avenues, int spacingM, int trips, int durationSeconds, int rounds) {
    /** That of examples/manhattan.conf. */
    public static final Size SMALL = new Size(40, 6, 200, 3000, 300, RouteSettings.USUAL_ROUNDS);

    /** 4 by 20 km, with 30 trips starting a second. */
    public static final Size FULL = new Size(50, 10, 400, 20_000, 667, 1000);

    public Size inRounds(int others) {
      return new Size(streets, avenues, spacingM, trips, durationSeconds, others);
    }
  }

  private record Job(String controller, RouteSettings settings, long seed) {}

  private GreenSwirlPaper() {}

  public static Reproduction run(ExperimentContext context, Size size) {
    Scenario scenario = scenario(context, size);
    List<Job> jobs = new ArrayList<>();
    for (long seed : context.seeds()) {
      for (String controller : CONTROLLERS) {
        int rounds =
            controller.equals("cop")
                ? (size.rounds() + COP_ROUNDS_ONE_IN - 1) / COP_ROUNDS_ONE_IN
                : size.rounds();
        for (RouteSettings.Method method : RouteSettings.Method.values()) {
          jobs.add(new Job(controller, RouteSettings.of(method, rounds, 1), seed));
        }
      }
      jobs.add(
          new Job(
              "green-swirl",
              RouteSettings.of(RouteSettings.Method.GREEN_DRIVE, size.rounds(), 0.5),
              seed));
    }
    List<RunResult> runs =
        context
            .simulator()
            .sideBySide(
                jobs,
                (job, progress) ->
                    Routing.find(
                            context.simulator(),
                            RoutableDemand.of(scenario, job.seed()),
                            Controllers.named(job.controller()),
                            job.settings(),
                            progress)
                        .best(),
                context.progress());
    Function<Predicate<RouteSettings>, List<Summary>> under =
        chosen ->
            Summary.byController(
                IntStream.range(0, jobs.size())
                    .filter(i -> chosen.test(jobs.get(i).settings()))
                    .mapToObj(runs::get)
                    .toList());
    List<Reproduction.Case> cases =
        Arrays.stream(RouteSettings.Method.values())
            .map(
                method ->
                    new Reproduction.Case(
                        method.label(),
                        under.apply(
                            settings -> settings.method() == method && settings.following() == 1)))
            .toList();
    var half =
        new Reproduction.Case("half follow", under.apply(settings -> settings.following() < 1));
    String title =
        String.format(
            Locale.ROOT,
            "%d trips on %d avenues and %d streets",
            size.trips(),
            size.avenues(),
            size.streets());
    return new Reproduction(
        NAME,
        List.of(new Reproduction.Experiment(title, cases)),
        List.of(sheet(title, cases)),
        findings(cases, half),
        null);
  }

  /**
   * Nested loops that turn with the kerb, and the same avenues in the same directions as corridors.
   */
  static Scenario scenario(ExperimentContext context, Size size) {
    List<List<String>> loops = new ArrayList<>();
    List<List<String>> corridors = new ArrayList<>();
    int last = size.streets() - 1;
    for (int west = 0; west < size.avenues() / 2; west++) {
      int east = size.avenues() - 1 - west;
      loops.add(
          List.of(
              at(last - 2 * west, west),
              at(2 * west, west),
              at(2 * west, east),
              at(last - 2 * west, east)));
      corridors.add(List.of(at(last, west), at(0, west)));
      corridors.add(List.of(at(0, east), at(last, east)));
    }
    Map<String, Object> settings =
        new HashMap<>(
            Map.of(
                "step-s",
                1,
                "grid.spacing-m",
                size.spacingM(),
                "grid.lanes",
                2,
                "grid.row-lanes",
                1,
                "grid.row-ways",
                List.of("east", "west"),
                "grid.speed-kmh",
                60,
                "grid.driving-side",
                "right",
                "signals.all-red-s",
                2,
                "signals.row-share",
                0.35));
    settings.putAll(
        Map.of(
            "control.wave.loops",
            loops,
            "control.wave.corridors",
            corridors,
            "demand.trips",
            size.trips(),
            "demand.duration-s",
            size.durationSeconds(),
            "demand.drain-s",
            12 * size.durationSeconds(),
            "demand.fleet.diesel",
            0,
            "demand.fleet.bus",
            0));
    return context.scenario("grid:" + size.streets() + "x" + size.avenues(), settings);
  }

  private static String at(int row, int column) {
    return "r" + row + "c" + column;
  }

  private static Sheet sheet(String title, List<Reproduction.Case> cases) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("signals"), cases.stream().map(Reproduction.Case::label)).toList());
    for (String controller : CONTROLLERS) {
      rows.add(
          Stream.concat(
                  Stream.of(controller),
                  cases.stream()
                      .map(
                          one ->
                              Figure.TRAVEL_TIME.format(one.mean(controller, Figure.TRAVEL_TIME))
                                  + (one.mean(controller, Figure.UNFINISHED) > 0
                                      ? " ("
                                          + Figure.UNFINISHED.format(
                                              one.mean(controller, Figure.UNFINISHED))
                                          + " unfinished)"
                                      : "")))
              .toList());
    }
    return new Sheet(title + ": travel time (s), by signals and routes", rows);
  }

  private static List<Reproduction.Finding> findings(
      List<Reproduction.Case> cases, Reproduction.Case half) {
    Reproduction.Case shortest = cases.get(0);
    Reproduction.Case dua = cases.get(1);
    Reproduction.Case drive = cases.get(2);
    return List.of(
        saving(
            "swirl against wave, on shortest routes",
            "10 %",
            shortest,
            "green-swirl",
            shortest,
            "green-wave"),
        saving(
            "swirl against wave, under green-drive",
            "25 %",
            drive,
            "green-swirl",
            drive,
            "green-wave"),
        saving("green-drive against dua, under fixed", "10 %", drive, "fixed", dua, "fixed"),
        saving(
            "green-drive against dua, under the swirl",
            "29 %",
            drive,
            "green-swirl",
            dua,
            "green-swirl"),
        saving(
            "the same, when half of the drivers follow",
            "0 %",
            half,
            "green-swirl",
            dua,
            "green-swirl"),
        saving(
            "cop on shortest routes against swirl and green-drive",
            "-",
            shortest,
            "cop",
            drive,
            "green-swirl"));
  }

  private static Reproduction.Finding saving(
      String question,
      String paper,
      Reproduction.Case one,
      String controller,
      Reproduction.Case base,
      String baseline) {
    return Reproduction.Finding.of(
        "time saved: " + question,
        paper,
        "%.1f %%",
        100
            * (1
                - one.mean(controller, Figure.TRAVEL_TIME)
                    / base.mean(baseline, Figure.TRAVEL_TIME)));
  }
}
