package shingo.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.agent.site.WaveSettings;

/** The flags for green waves and swirls. */
final class WaveOptions {
  @Option(
      names = "--corridor",
      paramLabel = "A,B,...",
      description =
          "For green-wave: signals along a corridor. May be repeated (chosen from the map).")
  @Nullable List<String> corridors;

  @Option(
      names = "--loop",
      paramLabel = "A,B,...",
      description = "For green-swirl: signals round a loop. May be repeated (chosen from the map).")
  @Nullable List<String> loops;

  @Option(
      names = "--wave-speed",
      paramLabel = "KMH",
      description = "The speed of waves (the limit).")
  @Nullable String waveSpeed;

  @Option(
      names = "--wave-cycle",
      paramLabel = "S",
      description = "Their cycle (the one that fits best).")
  @Nullable String waveCycle;

  @Option(
      names = "--platoon",
      paramLabel = "N",
      description = "The vehicles that a wave's green must let through (10).")
  @Nullable String platoon;

  /** The same, with these waves and this cycle in place of any that were named. */
  WaveOptions along(WaveSettings named, int cycleSeconds) {
    var options = new WaveOptions();
    options.corridors = named.corridors().stream().map(way -> String.join(",", way)).toList();
    options.loops = named.loops().stream().map(way -> String.join(",", way)).toList();
    options.waveSpeed = waveSpeed;
    options.waveCycle = Integer.toString(cycleSeconds);
    options.platoon = platoon;
    return options;
  }

  Flags addTo(Flags flags) {
    return flags
        .add("--corridor", "control.wave.corridors", corridors)
        .add("--loop", "control.wave.loops", loops)
        .add("--wave-speed", "control.wave.speed-kmh", waveSpeed)
        .add("--wave-cycle", "control.wave.cycle-s", waveCycle)
        .add("--platoon", "control.wave.platoon", platoon);
  }
}
