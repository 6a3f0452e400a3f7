package shingo.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for how an agent decides, in a run or at the roadside. */
final class AgentOptions {
  @Option(
      names = "--objective",
      paramLabel = "co2|delay",
      description = "What cop minimises (co2).")
  @Nullable String objective;

  @Option(names = "--no-sharing", description = "Agents exchange nothing.")
  boolean noSharing;

  @Option(
      names = "--max-red",
      paramLabel = "S",
      description = "The longest red for anybody who is waiting (120).")
  @Nullable String maxRed;

  @Option(
      names = "--without",
      split = ",",
      paramLabel = "PART",
      description =
          "Switch off parts of cop: gaps, spillback, blocking, headways, expected, fairness, overlaps, pairs, forecasts, outlooks, coordination, order.")
  @Nullable List<String> without;

  @Option(
      names = "--priority",
      split = ",",
      paramLabel = "CLASS",
      description =
          "Who gets priority: emergency, transit, or none (emergency; at the roadside, none).")
  @Nullable List<String> priority;

  @Mixin WaveOptions waves = new WaveOptions();

  @Mixin PluginOptions plugin = new PluginOptions();

  Flags flags() {
    return flags(false);
  }

  Flags flags(boolean ownStagesOnly) {
    List<String> parts =
        !ownStagesOnly
            ? without
            : Stream.concat(without == null ? Stream.of() : without.stream(), Stream.of("overlaps"))
                .distinct()
                .toList();
    return waves
        .addTo(plugin.addTo(new Flags()))
        .add("--objective", "control.objective", objective)
        .add("--no-sharing", "control.sharing", noSharing ? false : null)
        .add("--priority", "control.priority", priority)
        .add("--max-red", "control.max-red-s", maxRed)
        .add("--without", "control.without", parts);
  }

  /** The same options again, for another process or a recording. */
  List<String> arguments() {
    return flags().arguments();
  }
}
