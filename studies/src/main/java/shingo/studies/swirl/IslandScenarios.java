package shingo.studies.swirl;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import shingo.agent.site.WaveSettings;
import shingo.agent.wave.WavePlan;
import shingo.road.RoadMap;
import shingo.road.grid.Island;
import shingo.road.signal.Program;
import shingo.sim.micro.Departure;
import shingo.sim.scenario.Scenario;

/** The island at each load and under each plan, as the paper sets them up. */
final class IslandScenarios {
  private static final int TRIPS_PER_SECOND = 30;

  /** Of every plan. It is near SUMO's usual 90 s, and the two long loops close at it. */
  static final int CYCLE_SECONDS = 96;

  /**
   * The paper leaves the platoon open. With this one, a wave has 56 s of green. Of 10, 22, 26 and
   * 30, it gave the shortest trips under the wave and the swirl alike, on seeds 4 and 5.
   */
  private static final int PLATOON = 26;

  private record Draw(int trips, long seed) {}

  private final IslandSize size;
  private final BiFunction<String, Map<String, Object>, Scenario> load;
  private final Island island;
  private final RoadMap map;
  private final Map<Draw, Scenario> drawn = new HashMap<>();
  private final Map<Signals, Map<String, Program>> programs = new EnumMap<>(Signals.class);

  /** The function loads a grid with some settings. */
  IslandScenarios(IslandSize size, BiFunction<String, Map<String, Object>, Scenario> load) {
    this.size = size;
    this.load = load;
    island = new Island(size.streets(), size.avenues());
    map = scenario(size.trips()).map();
  }

  private Scenario scenario(int trips) {
    Map<String, Object> settings =
        new HashMap<>(
            Map.of(
                "radio.equipped",
                0.1,
                "radio.intent",
                false,
                "radio.position-error-m",
                3,
                "control.without",
                List.of("overlaps")));
    settings.putAll(
        Map.of(
            "step-s",
            1,
            "grid.island",
            true,
            "grid.spacing-m",
            size.spacingM(),
            "grid.lanes",
            2,
            "grid.speed-kmh",
            60,
            "grid.driving-side",
            "right",
            "signals.all-red-s",
            2,
            "signals.cycle-s",
            CYCLE_SECONDS));
    settings.putAll(
        Map.of(
            "demand.trips", trips,
            "demand.duration-s", (trips + TRIPS_PER_SECOND - 1) / TRIPS_PER_SECOND,
            "demand.drain-s", 50_000,
            "demand.teleport-s", 300,
            "demand.fleet.diesel", 0,
            "demand.fleet.bus", 0));
    return load.apply("grid:" + size.streets() + "x" + size.avenues(), settings);
  }

  List<List<String>> avenues() {
    return island.avenues(map);
  }

  List<List<String>> loops() {
    return island.loops(map);
  }

  /** Under synchronized signals. A tenth of the vehicles have a radio, of today's kind. */
  synchronized Scenario withTrips(int trips, long seed) {
    return drawn.computeIfAbsent(
        new Draw(trips, seed),
        unused -> {
          Scenario scenario = scenario(trips);
          var grid = (Scenario.OnGrid) scenario.source();
          List<Departure> departures = new ArrayList<>();
          grid.departures().apply(seed).forEachRemaining(departures::add);
          return scenario.with(grid.with(departures));
        });
  }

  /** Those of the signals on its waves, for a plan that does not depend on the demand. */
  synchronized Map<String, Program> programs(Signals signals) {
    int even = WaveSettings.USUAL.platoon();
    return programs.computeIfAbsent(
        signals,
        unused ->
            switch (signals) {
              case WAVE -> programs(avenues(), false, PLATOON);
              case EVEN_WAVE -> programs(avenues(), false, even);
              case CROSSING_WAVES -> programs(island.arterials(map), false, PLATOON);
              case SWIRL -> programs(loops(), true, PLATOON);
              case EVEN_SWIRL -> programs(loops(), true, even);
              case SYNCHRONIZED -> Map.of();
              case TIMED_WAVE, TIMED_SWIRL, FOUND_SWIRL ->
                  throw new IllegalArgumentException(signals + " depends on the demand");
            });
  }

  private Map<String, Program> programs(List<List<String>> ways, boolean closed, int platoon) {
    var settings =
        new WaveSettings(ways, ways, Double.POSITIVE_INFINITY, CYCLE_SECONDS, platoon, 0);
    return WavePlan.of(map, settings, closed).programs(map);
  }
}
