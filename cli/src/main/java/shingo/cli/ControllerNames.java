package shingo.cli;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.sim.plugin.ControllerCatalogue;

/**
 * The names of Shingo's own controllers, for help texts, and the reading of {@code --controllers}.
 */
final class ControllerNames implements Iterable<String> {
  private static final Pattern LABELLED = Pattern.compile("(?s)([^=:]*)=(.*)");
  private static final Pattern LABEL = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.+-]{0,39}");

  static List<ControllerKind> kinds(List<String> names) {
    List<ControllerKind> kinds = names.stream().map(ControllerNames::kind).toList();
    OutputOptions.distinct("--controllers", kinds.stream().map(ControllerKind::label).toList());
    return kinds;
  }

  /** Reads {@code NAME} or {@code LABEL=NAME}. A node is only ever sent the name. */
  static ControllerKind kind(String text) {
    Matcher parts = LABELLED.matcher(text);
    if (!parts.matches()) {
      return ControllerCatalogue.named(text);
    }
    ControllerKind kind = ControllerCatalogue.named(parts.group(2));
    String label = parts.group(1);
    if (!label.equals(kind.name())) {
      checkLabel(label, text);
    }
    return kind.labelled(label);
  }

  /** The message begins with {@code text}, which is where the user wrote the label. */
  static void checkLabel(String label, String text) {
    if (!LABEL.matcher(label).matches()) {
      throw new BadInputException(
          text
              + ": a label has up to 40 letters, digits and the signs _ . + -, and begins with a letter or a digit.");
    }
    // A report explains these names, and takes "fixed" for the baseline.
    if (Controllers.ALL.stream().anyMatch(own -> own.name().equals(label))) {
      throw new BadInputException(
          text + ": " + label + " is one of Shingo's controllers. Choose another label.");
    }
  }

  @Override
  public Iterator<String> iterator() {
    return Controllers.ALL.stream().map(ControllerKind::name).iterator();
  }
}
