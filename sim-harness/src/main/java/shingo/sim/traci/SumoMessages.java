package shingo.sim.traci;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import shingo.sim.world.Warning;

/** Reads SUMO's standard error: it keeps the first error, and counts the warnings by kind. */
final class SumoMessages {
  private static final int ERROR_LINES = 6;
  private static final int MAX_KINDS = 30;
  private static final int MAX_CHARS = 400;
  private static final String WARNING = "Warning: ";

  /** The names and numbers by which two warnings of one kind differ. */
  private static final Pattern PARTICULARS = Pattern.compile("'[^']*'|-?\\d[\\d.:]*");

  private final String folder;
  private final List<String> errors = new ArrayList<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();

  /** Paths in warnings are given from the configuration's folder, since results are passed on. */
  SumoMessages(Path config) {
    folder = config.toAbsolutePath().getParent() + File.separator;
  }

  synchronized void read(String line) {
    if (line.startsWith(WARNING)) {
      warn(line.substring(WARNING.length()).replace(folder, "").replaceAll("\\p{Cc}", " ").strip());
    } else if ((line.startsWith("Error") || !errors.isEmpty())
        && !line.isBlank()
        && !line.startsWith("Quitting")
        // The client is told of such an error itself, and SUMO carries on.
        && !line.contains("Answered with error to command")
        && errors.size() < ERROR_LINES) {
      errors.add(line.replaceFirst("^Error: ", "").strip());
    }
  }

  private void warn(String whole) {
    String text = whole.length() > MAX_CHARS ? whole.substring(0, MAX_CHARS) + "..." : whole;
    String kind = PARTICULARS.matcher(text).replaceAll("");
    var warning =
        warnings.size() < MAX_KINDS || warnings.containsKey(kind)
            ? new Warning(kind, "SUMO: " + text, 1)
            : new Warning(
                "others", "SUMO gave warnings of further kinds. Run it alone to see them.", 1);
    warnings.merge(warning.kind(), warning, Warning::plus);
  }

  /** Empty if there was none. */
  synchronized String error() {
    return String.join(" ", errors);
  }

  synchronized List<Warning> warnings() {
    return List.copyOf(warnings.values());
  }
}
