package shingo.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;

/** The flags for a user's own controller. */
final class PluginOptions {
  static final String PARAMS = "control.params.";
  static final String KEY = "\\w[\\w.-]*";

  @Option(
      names = "--param",
      paramLabel = "KEY=VALUE",
      description = "A parameter for your own controller. Repeat it for more.")
  List<String> params = new ArrayList<>();

  @Option(
      names = "--controller-timeout",
      paramLabel = "S",
      description = "How long your own controller may take over one answer (10).")
  @Nullable String timeout;

  Flags addTo(Flags flags) {
    Set<String> keys = new HashSet<>();
    for (String param : params) {
      String[] sides = param.split("=", 2);
      if (sides.length < 2 || !sides[0].matches(KEY)) {
        throw new BadInputException(
            "--param is "
                + param
                + ". Give KEY=VALUE, with a key of letters, digits, _, - and dots.");
      }
      if (!keys.add(sides[0])) {
        throw new BadInputException("--param sets " + sides[0] + " twice. Leave one out.");
      }
      flags.add("--param=" + sides[0], PARAMS + sides[0], sides[1]);
    }
    return flags.add("--controller-timeout", "control.timeout-s", timeout);
  }
}
