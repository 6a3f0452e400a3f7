package shingo.sim.scenario;

import java.util.List;
import shingo.agent.site.WaveSettings;
import shingo.agent.wave.CorridorTracer;
import shingo.files.settings.Settings;
import shingo.road.RoadMap;
import shingo.road.route.RoadGraph;

/** Reads and checks the settings of green waves. */
final class WaveSettingsReader {
  private static final String CORRIDORS = "control.wave.corridors";
  private static final String LOOPS = "control.wave.loops";
  private static final int MOST = 200;

  private WaveSettingsReader() {}

  static WaveSettings read(Settings settings) {
    double speedKmh = settings.number("control.wave.speed-kmh", 0, 130);
    if (speedKmh > 0 && speedKmh < 5) {
      throw settings.bad(
          "control.wave.speed-kmh", "is too slow for a wave. Give 5 or more, or 0 for the limit.");
    }
    return new WaveSettings(
        ways(settings, CORRIDORS),
        ways(settings, LOOPS),
        speedKmh == 0 ? Double.POSITIVE_INFINITY : speedKmh / 3.6,
        settings.whole("control.wave.cycle-s", 0, WaveSettings.LONGEST_CYCLE_SECONDS),
        settings.whole("control.wave.platoon", 1, 100),
        settings.number("control.wave.margin-s", 0, 30));
  }

  private static List<List<String>> ways(Settings settings, String key) {
    List<List<String>> ways = settings.wordLists(key);
    if (ways.size() > MOST) {
      throw settings.bad(key, "is past the limit of " + MOST + " waves.");
    }
    return ways;
  }

  /** Refuses a wave that this map has no road for. */
  static void check(Settings settings, RoadMap map) {
    for (String key : List.of(CORRIDORS, LOOPS)) {
      if (!ways(settings, key).isEmpty()) {
        var tracer = new CorridorTracer(new RoadGraph(map));
        ways(settings, key)
            .forEach(
                names ->
                    tracer.trace(
                        names, key.equals(LOOPS), complaint -> settings.bad(key, complaint)));
      }
    }
  }
}
