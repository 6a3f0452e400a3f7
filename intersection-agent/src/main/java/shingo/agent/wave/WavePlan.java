package shingo.agent.wave;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.agent.baseline.FixedController;
import shingo.agent.control.Controller;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.agent.site.WaveSettings;
import shingo.road.RoadMap;
import shingo.road.route.RoadGraph;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;

/**
 * The plans of all signals that are on a wave. The others keep the map's own.
 *
 * @param named the waves, as a setting gives them
 */
public record WavePlan(
    WaveSettings named,
    int cycleSeconds,
    List<Fit> waves,
    Map<Integer, CoordinatedPlan> timetables) {
  /** Up to so many are chosen from the map when none is named. */
  private static final int UNNAMED_LOOPS = 3;

  private static final int UNNAMED_CORRIDORS = 20;

  private static final int HEADWAY_SECONDS = 2;
  private static final int START_UP_SECONDS = 4;

  /**
   * The cycle is sought within this share of the map's own, and a second of difference costs so
   * much misfit.
   */
  private static final double CYCLE_RANGE = 1 / 3.0;

  private static final double PER_SECOND_CHANGED = 0.1;

  private record Key(WaveSettings settings, boolean swirl) {}

  /** All agents of a process would work out the same. */
  private static final Map<RoadMap, Map<Key, WavePlan>> MADE = new WeakHashMap<>();

  /**
   * How one wave came out.
   *
   * @param drivingSeconds at its design speed, without the waits
   * @param waits by signal: how long its first car stands there, where the wave could not be made
   *     to fit
   */
  public record Fit(Wave wave, double lengthM, double drivingSeconds, Map<Integer, Double> waits) {}

  /** One signal's controller under {@code green-swirl}, or else {@code green-wave}. */
  public static Controller controller(Site site, AgentSettings settings, boolean swirl) {
    CoordinatedPlan timetable = of(site.map(), settings.waves(), swirl).timetables().get(site.id());
    return timetable == null
        ? new FixedController(0)
        : new WaveController(new SignalModel(site, settings), timetable);
  }

  /** The same, with each signal's plan changed. The function is given the signal too. */
  public WavePlan with(BiFunction<Integer, CoordinatedPlan, CoordinatedPlan> change) {
    Map<Integer, CoordinatedPlan> changed = new TreeMap<>(timetables);
    changed.replaceAll(change);
    return new WavePlan(named, cycleSeconds, waves, changed);
  }

  /** The lights of each signal that is on a wave, as a fixed plan, by the signal's name. */
  public Map<String, Program> programs(RoadMap map) {
    Map<String, Program> programs = new LinkedHashMap<>();
    timetables.forEach(
        (signal, plan) ->
            programs.put(
                map.signal(signal).name(), plan.program(new SignalRules(map.signal(signal)))));
    return programs;
  }

  /**
   * A swirl takes the loops, and a wave the corridors. A map without a loop gets corridors for
   * both.
   */
  public static WavePlan of(RoadMap map, WaveSettings settings, boolean swirl) {
    synchronized (MADE) {
      return MADE.computeIfAbsent(map, unused -> new HashMap<>())
          .computeIfAbsent(
              new Key(settings, swirl), unused -> make(new RoadGraph(map), settings, swirl));
    }
  }

  private static WavePlan make(RoadGraph graph, WaveSettings settings, boolean closed) {
    List<List<String>> given = closed ? settings.loops() : settings.corridors();
    List<List<String>> ways =
        given.isEmpty() && !individuallyTimed(graph.map())
            ? WaveFinder.byCapacity(graph, closed, closed ? UNNAMED_LOOPS : UNNAMED_CORRIDORS)
            : given;
    if (ways.isEmpty()) {
      return closed ? make(graph, settings, false) : new WavePlan(settings, 0, List.of(), Map.of());
    }
    var tracer = new CorridorTracer(graph);
    return timed(
        graph.map(),
        settings.along(ways, closed),
        ways.stream()
            .map(names -> tracer.trace(names, closed, IllegalArgumentException::new))
            .toList());
  }

  /**
   * Whether most signals differ in their cycles or offsets. Somebody has then timed them for flows
   * that the map does not tell, and a wave that ignores those flows would undo that work.
   */
  private static boolean individuallyTimed(RoadMap map) {
    return map.signals().stream()
        .map(Signal::program)
        .collect(
            Collectors.groupingBy(
                program -> List.of(program.cycleMs(), program.offsetMs()), Collectors.counting()))
        .values()
        .stream()
        .noneMatch(alike -> 2 * alike >= map.signals().size());
  }

  /** Why this plan has no wave, if it has none. */
  public Optional<String> whyNone(RoadMap map) {
    return !waves.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Shingo found no wave, so the map keeps its own plan. "
                + (individuallyTimed(map)
                    ? "Its signals are timed one by one, for flows that the map does not tell. Name a wave, or try `shingo waves --find`."
                    : "It has no two signals in a row."));
  }

  private static WavePlan timed(RoadMap map, WaveSettings settings, List<Wave> waves) {
    List<List<Wave.Pass>> passes = waves.stream().map(wave -> wave.passes(map, settings)).toList();
    Map<Integer, List<Integer>> heads =
        passes.stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    Wave.Pass::signal,
                    TreeMap::new,
                    Collectors.mapping(pass -> pass.movement().head(), Collectors.toList())));
    List<SignalRules> rules = SignalRules.of(heads.keySet().stream().map(map::signal).toList());
    int greenSeconds = HEADWAY_SECONDS * settings.platoon() + START_UP_SECONDS;
    IntFunction<Map<Integer, Split>> splits =
        cycle ->
            rules.stream()
                .collect(
                    Collectors.toMap(
                        one -> one.signal().id(),
                        one ->
                            new Split(
                                one,
                                requireNonNull(heads.get(one.signal().id())),
                                greenSeconds,
                                cycle)));
    Collection<Split> bare = splits.apply(0).values();
    int own =
        (int)
            Math.round(
                rules.stream()
                        .mapToLong(one -> one.signal().program().cycleMs())
                        .average()
                        .orElseThrow()
                    / 1000);
    boolean given = settings.cycleSeconds() > 0;
    int least =
        Math.max(
            given ? settings.cycleSeconds() : (int) (own * (1 - CYCLE_RANGE)),
            bare.stream()
                .mapToInt(split -> given ? split.leastSeconds : split.wantedSeconds)
                .max()
                .orElseThrow());
    int most = given ? least : (int) (Math.max(own, least) * (1 + CYCLE_RANGE));
    WavePlan best = null;
    double leastCost = Double.POSITIVE_INFINITY;
    for (int cycle = least; cycle <= most; cycle++) {
      var offsets = new Offsets(splits.apply(cycle), cycle);
      IntStream.range(0, waves.size()).forEach(i -> offsets.add(waves.get(i), passes.get(i)));
      double cost = offsets.misfit + PER_SECOND_CHANGED * Math.abs(cycle - own);
      if (cost < leastCost) {
        leastCost = cost;
        best = new WavePlan(settings, cycle, offsets.fits, offsets.timetables());
      }
    }
    return requireNonNull(best);
  }
}
