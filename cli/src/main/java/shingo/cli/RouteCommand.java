package shingo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.report.OutputFile;
import shingo.road.route.RoadGraph;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.studies.routing.RoutableDemand;
import shingo.studies.routing.RouteReport;
import shingo.studies.routing.RouteSettings;
import shingo.studies.routing.Routing;

/** {@code shingo route} finds better routes for a scenario's vehicles. */
@CommandLine.Command(
    name = "route",
    description =
        "Find routes that spread a scenario's traffic, and write them for `run --routes` and SUMO.",
    footer = "  shingo route examples/island.conf --to routes.rou.xml")
final class RouteCommand implements Callable<Integer> {
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--to",
      paramLabel = "FILE",
      description = "Where the routes go (routes.rou.xml).")
  Path to = Path.of("routes.rou.xml");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "green-drive, dua or shortest (green-drive).")
  String method = "green-drive";

  @Mixin ControllerOption controller = new ControllerOption("fixed");

  @Option(names = "--rounds", paramLabel = "N", description = "Runs to learn from (30).")
  int rounds = RouteSettings.USUAL_ROUNDS;

  @Option(
      names = "--follow",
      paramLabel = "F",
      description = "The share of drivers who follow; the others go the shortest way (1).")
  double follow = 1;

  @Option(
      names = "--published",
      description =
          "GreenDrive: correct a few roads slowly, as the paper does. It needs many rounds.")
  boolean published;

  @Option(
      names = "--gamma",
      paramLabel = "F",
      description =
          "As --published, with the share of an estimate that a round keeps (0.99, or more past 300 rounds).")
  @Nullable Double gamma;

  @Option(
      names = "--roads",
      paramLabel = "Z",
      description =
          "As --published, with the number of congested roads that a round corrects (25).")
  @Nullable Integer roads;

  @Option(
      names = "--choices",
      paramLabel = "K",
      description = "GreenDrive: each takes one of so many quick, different routes (1).")
  int choices = 1;

  @Option(
      names = "--sensors",
      paramLabel = "F",
      description = "GreenDrive: the share of roads that are measured (1).")
  double sensors = 1;

  @Option(
      names = "--probes",
      paramLabel = "F",
      description = "GreenDrive: the share of cars that report on the others (0).")
  double probes;

  @Option(
      names = "--across",
      paramLabel = "S",
      description = "GreenDrive: the penalty for a turn across traffic (20).")
  double across = RoadGraph.Penalties.USUAL.acrossSeconds();

  @Option(
      names = "--kerbside",
      paramLabel = "S",
      description = "GreenDrive: the penalty for any other turn (10).")
  double kerbside = RoadGraph.Penalties.USUAL.kerbsideSeconds();

  @Option(names = "--seed", paramLabel = "N", description = "Picks the vehicles, as in `run` (1).")
  long seed = 1;

  @Mixin ConditionOptions conditions = new ConditionOptions();

  @Mixin OutputOptions output = new OutputOptions();

  private RouteSettings.@Nullable Published publishedUpdate() {
    if (!published && gamma == null && roads == null) {
      return null;
    }
    var usual = RouteSettings.Published.forRounds(rounds);
    return new RouteSettings.Published(
        gamma == null ? usual.gamma() : FlagChecks.within("--gamma", gamma, 0, 1),
        roads == null ? usual.roads() : FlagChecks.within("--roads", roads, 1, 1_000_000));
  }

  @Override
  public Integer call() {
    var settings =
        new RouteSettings(
            FlagChecks.choice("--method", method, RouteSettings.Method.values()),
            FlagChecks.within("--rounds", rounds, 1, 10_000),
            publishedUpdate(),
            FlagChecks.within("--choices", choices, 1, 10),
            FlagChecks.within("--follow", follow, 0, 1),
            FlagChecks.within("--sensors", sensors, 0, 1),
            FlagChecks.within("--probes", probes, 0, 1),
            new RoadGraph.Penalties(
                FlagChecks.within("--across", across, 0, 3600),
                FlagChecks.within("--kerbside", kerbside, 0, 3600)));
    ControllerKind kind = controller.kind();
    Scenario loaded = scenario.load(conditions.flags(), null);
    OutputFile file = scenario.output(to, loaded);
    RoutableDemand routable = RoutableDemand.of(loaded, seed);
    return output.perform(
        (simulator, progress) -> {
          Routing routing = Routing.find(simulator, routable, kind, settings, progress);
          file.write(routable.file(routing.routes()));
          RunResult own = simulator.run(new RunSpec(loaded, kind, seed, false), share -> {});
          var report = new RouteReport(routing, own, to);
          return new OutputOptions.Output(
              report.json(), report.text(), report::page, List.of(routing.best()));
        });
  }
}
