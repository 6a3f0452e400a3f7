package shingo.studies.routing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;
import shingo.road.sumo.RouteFile;
import shingo.road.sumo.SumoConfig;
import shingo.sim.micro.Departure;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.SumoExport;

/**
 * A scenario's demand, as journeys that can be given other routes. Routes are in the order of the
 * journeys.
 */
public abstract class RoutableDemand {
  final Scenario scenario;
  final RoadGraph graph;
  final long seed;

  private RoutableDemand(Scenario scenario, long seed) {
    this.scenario = scenario;
    this.seed = seed;
    graph = new RoadGraph(scenario.map());
  }

  public static RoutableDemand of(Scenario scenario, long seed) {
    return scenario.source() instanceof Scenario.OnGrid grid
        ? new OnGrid(scenario, grid, seed)
        : new InSumo(scenario, (Scenario.InSumo) scenario.source(), seed);
  }

  /** The scenario with the vehicles of a route file in place of its own. */
  public static Scenario replaced(Scenario scenario, Path file) {
    var graph = new RoadGraph(scenario.map());
    if (scenario.source() instanceof Scenario.InSumo sumo) {
      if (sumo.address() != null) {
        throw new BadInputException(
            "--routes cannot reach a SUMO that is joined. Give that SUMO --route-files.");
      }
      RouteFile.read(sumo.config().with(file), graph, 1);
      return scenario.with(new Scenario.InSumo(sumo.config().with(file), sumo.map(), null));
    }
    var grid = (Scenario.OnGrid) scenario.source();
    RouteFile routes = RouteFile.read(file, graph, grid.endMs());
    routes.requirePlain();
    List<RouteFile.Entry> entries = routes.entries();
    List<int[]> ways = ways(graph, entries);
    return scenario.with(
        grid.with(
            IntStream.range(0, ways.size())
                .mapToObj(
                    i ->
                        new Departure(
                            i,
                            entries.get(i).journey().departMs(),
                            entries.get(i).vehicleClass(),
                            ways.get(i)))
                .toList()));
  }

  /** The routes that they have, or else the quickest. */
  private static List<int[]> ways(RoadGraph graph, List<RouteFile.Entry> entries) {
    Iterator<int[]> found =
        graph
            .byFreeTime()
            .each(
                entries.stream()
                    .filter(entry -> entry.route().length == 0)
                    .map(RouteFile.Entry::journey)
                    .toList())
            .iterator();
    return entries.stream()
        .map(entry -> entry.route().length == 0 ? found.next() : entry.route())
        .toList();
  }

  public RoadGraph graph() {
    return graph;
  }

  /** Their times are from the start of the run. */
  public abstract List<Journey> journeys();

  /** The routes that the scenario gives them. */
  public abstract List<int[]> routes();

  /** The whole demand with these routes, as SUMO reads it. */
  public abstract String file(List<int[]> routes);

  /** Does something with the scenario under these routes. It may not outlive the call. */
  public abstract <T> T with(List<int[]> routes, Function<Scenario, T> use);

  private static final class OnGrid extends RoutableDemand {
    private final Scenario.OnGrid grid;
    private final List<Departure> departures = new ArrayList<>();

    OnGrid(Scenario scenario, Scenario.OnGrid grid, long seed) {
      super(scenario, seed);
      this.grid = grid;
      grid.departures().apply(seed).forEachRemaining(departures::add);
    }

    @Override
    public List<Journey> journeys() {
      return departures.stream()
          .map(
              who -> new Journey(who.timeMs(), who.route()[0], who.route()[who.route().length - 1]))
          .toList();
    }

    @Override
    public List<int[]> routes() {
      return departures.stream().map(Departure::route).toList();
    }

    private List<Departure> departures(List<int[]> routes) {
      return IntStream.range(0, routes.size())
          .mapToObj(
              i ->
                  new Departure(
                      departures.get(i).vehicle(),
                      departures.get(i).timeMs(),
                      departures.get(i).vehicleClass(),
                      routes.get(i)))
          .toList();
    }

    @Override
    public String file(List<int[]> routes) {
      return SumoExport.routes(scenario.map(), departures(routes).iterator());
    }

    @Override
    public <T> T with(List<int[]> routes, Function<Scenario, T> use) {
      return use.apply(scenario.with(grid.with(departures(routes))));
    }
  }

  private static final class InSumo extends RoutableDemand {
    private final SumoConfig config;
    private final RouteFile file;
    private final List<RouteFile.Entry> free;

    InSumo(Scenario scenario, Scenario.InSumo sumo, long seed) {
      super(scenario, seed);
      config = sumo.config();
      file = RouteFile.read(config, graph, seed);
      free = file.entries().stream().filter(RouteFile.Entry::free).toList();
    }

    @Override
    public List<Journey> journeys() {
      return free.stream()
          .map(RouteFile.Entry::journey)
          .map(
              one ->
                  new Journey(
                      Math.max(0, one.departMs() - config.beginMs()), one.fromRoad(), one.toRoad()))
          .toList();
    }

    @Override
    public List<int[]> routes() {
      return ways(graph, free);
    }

    @Override
    public String file(List<int[]> routes) {
      return file.write(routes);
    }

    @Override
    public <T> T with(List<int[]> routes, Function<Scenario, T> use) {
      try (var temp = new TempFolder(Map.of("routes.rou.xml", file(routes)))) {
        return use.apply(
            scenario.with(
                new Scenario.InSumo(
                    config.with(temp.file("routes.rou.xml")), scenario.map(), null)));
      }
    }
  }
}
