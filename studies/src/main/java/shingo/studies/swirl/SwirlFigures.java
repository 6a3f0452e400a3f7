package shingo.studies.swirl;

import static shingo.studies.routing.RouteSettings.Method.DUA;
import static shingo.studies.routing.RouteSettings.Method.GREEN_DRIVE;
import static shingo.studies.routing.RouteSettings.Method.SHORTEST;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import shingo.sim.result.Figure;
import shingo.studies.routing.RouteSettings;
import shingo.studies.routing.SumoTools;

/** The paper's figures 13 to 17, by their numbers there, and the table that SUMO confirms. */
final class SwirlFigures {
  static final List<Signals> PUBLISHED = List.of(Signals.SYNCHRONIZED, Signals.WAVE, Signals.SWIRL);

  private static final String SECONDS = Figure.TRAVEL_TIME.label();

  /** A measure for each of a plot's points. */
  record Line(String name, List<Measure> measures) {}

  record Plot(String title, String xLabel, String yLabel, List<String> points, List<Line> lines) {}

  /** A way of routing, and the round of it that counts. */
  private record Routes(String name, RouteSettings.Method method, Function<SetUp, Measure> kept) {}

  private static final Routes SHORTEST_PATH = new Routes("shortest path", SHORTEST, Measure::best);
  private static final Routes DUA_LAST = new Routes("assignment, last", DUA, Measure::last);
  private static final Routes DUA_BEST = new Routes("assignment, best", DUA, Measure::best);
  private static final Routes DRIVE = new Routes("GreenDrive", GREEN_DRIVE, Measure::best);
  private static final List<Routes> ROUTES = List.of(SHORTEST_PATH, DUA_LAST, DUA_BEST, DRIVE);

  private final IslandSize size;

  SwirlFigures(IslandSize size) {
    this.size = size;
  }

  private Measure measure(Signals signals, Routes routes, int trips) {
    return routes.kept().apply(SetUp.of(size, signals, routes.method()).withTrips(trips));
  }

  /** It is run on the routes that GreenDrive found under synchronized signals. */
  private Measure cop(Routes routes) {
    return routes.equals(DRIVE)
        ? Measure.under(
            "cop", SetUp.of(size, Signals.SYNCHRONIZED, GREEN_DRIVE), Figure.TRAVEL_TIME)
        : (runs, seed) -> Double.NaN;
  }

  /** Signals by routes, at the highest load. */
  Plot table() {
    List<Line> lines = new ArrayList<>();
    for (Signals signals :
        Stream.concat(PUBLISHED.stream(), Stream.of(Signals.FOUND_SWIRL)).toList()) {
      lines.add(
          new Line(
              signals.label,
              ROUTES.stream().map(routes -> measure(signals, routes, size.trips())).toList()));
    }
    lines.add(new Line("cop, with 10 % of radios", ROUTES.stream().map(this::cop).toList()));
    return new Plot(
        size.trips() + " trips",
        "signals",
        SECONDS,
        ROUTES.stream().map(Routes::name).toList(),
        lines);
  }

  /** The routes that were found in the built-in world, as SUMO drives them. */
  Plot inSumo(SumoTools sumo, long seed) {
    return onSeed("In SUMO", seed, setUp -> Measure.inSumo(sumo, setUp));
  }

  /** The same in the built-in world. */
  Plot builtIn(long seed) {
    return onSeed("In the built-in world", seed, Measure::best);
  }

  private Plot onSeed(String where, long seed, Function<SetUp, Measure> measure) {
    List<Routes> routes = List.of(SHORTEST_PATH, DUA_BEST, DRIVE);
    return new Plot(
        where + ", on seed " + seed,
        "signals",
        SECONDS,
        routes.stream().map(Routes::name).toList(),
        Stream.concat(PUBLISHED.stream(), Stream.of(Signals.FOUND_SWIRL))
            .map(
                signals ->
                    new Line(
                        signals.label,
                        routes.stream()
                            .map(one -> SetUp.of(size, signals, one.method()))
                            .map(setUp -> measure.apply(setUp).onSeed(seed))
                            .toList()))
            .toList());
  }

  /** Figures 14 and 15. */
  List<Plot> byLoad() {
    List<Plot> plots = new ArrayList<>();
    for (Routes routes : List.of(SHORTEST_PATH, DUA_LAST, DRIVE)) {
      List<Line> lines =
          PUBLISHED.stream().map(signals -> line(signals.label, signals, routes)).toList();
      plots.add(byLoad("Figure 14: signals, under " + routes.name(), lines));
    }
    for (Signals signals : PUBLISHED) {
      plots.add(
          byLoad(
              "Figure 15: routes, under " + signals.label,
              ROUTES.stream().map(routes -> line(routes.name(), signals, routes)).toList()));
    }
    return plots;
  }

  private Line line(String name, Signals signals, Routes routes) {
    return new Line(
        name, size.loads().stream().map(trips -> measure(signals, routes, trips)).toList());
  }

  private Plot byLoad(String title, List<Line> lines) {
    return new Plot(
        title, "trips", SECONDS, size.loads().stream().map(Object::toString).toList(), lines);
  }

  /** Figures 13, 15 (c), 16 and 17, under the swirl at the highest load. */
  List<Plot> variants() {
    RouteSettings usual = RouteSettings.of(GREEN_DRIVE, size.rounds());
    List<SetUp> each =
        Stream.of(SHORTEST, DUA, GREEN_DRIVE)
            .map(method -> SetUp.of(size, Signals.SWIRL, method))
            .toList();
    List<String> names = Stream.of(SHORTEST_PATH, DUA_BEST, DRIVE).map(Routes::name).toList();
    return List.of(
        variant(
            "Figure 13: routes to choose from",
            "k",
            List.of("1", "3"),
            Stream.of(usual, usual.choosingAmong(3))),
        variant(
            "Figure 15 (c): drivers who follow",
            "share (%)",
            List.of("25", "50", "75", "100"),
            Stream.of(0.25, 0.5, 0.75, 1.0).map(usual::followedBy)),
        variant(
            "Figure 16: roads with sensors",
            "share",
            List.of("30 %", "30 %, and 1 % of probes", "70 %", "100 %"),
            Stream.of(
                usual.measuredBy(0.3, 0),
                usual.measuredBy(0.3, 0.01),
                usual.measuredBy(0.7, 0),
                usual)),
        new Plot(
            "Figure 17 (a)",
            "routes",
            "distance (m)",
            names,
            List.of(
                new Line(
                    Signals.SWIRL.label,
                    each.stream()
                        .<Measure>map(setUp -> (runs, seed) -> runs.lengthM(setUp, seed))
                        .toList()))),
        new Plot(
            "Figure 17 (b), with CO2 for fuel",
            "routes",
            Figure.CO2.label(),
            names,
            List.of(
                new Line(
                    Signals.SWIRL.label,
                    each.stream()
                        .map(setUp -> Measure.under("fixed", setUp, Figure.CO2))
                        .toList()))));
  }

  private Plot variant(
      String title, String xLabel, List<String> points, Stream<RouteSettings> settings) {
    SetUp drive = SetUp.of(size, Signals.SWIRL, GREEN_DRIVE);
    Measure dua = measure(Signals.SWIRL, DUA_LAST, size.trips());
    return new Plot(
        title,
        xLabel,
        SECONDS,
        points,
        List.of(
            new Line(DRIVE.name(), settings.map(drive::with).map(Measure::best).toList()),
            new Line(DUA_LAST.name(), points.stream().map(point -> dua).toList())));
  }
}
