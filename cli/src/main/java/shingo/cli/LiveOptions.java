package shingo.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.report.live.LiveView;

/** Whether a browser may watch, and where. */
final class LiveOptions {
  @Option(names = "--live", description = "Show it in a browser as it happens, on this machine.")
  boolean live;

  @Option(
      names = "--live-port",
      paramLabel = "N",
      description = "The port of that page (any that is free).")
  @Nullable Integer port;

  /** A live run's words, without its flags for watching and with these faults after its own. */
  static List<String> withFaultsInstead(List<String> arguments, List<String> faults) {
    int flagsEnd = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
    List<String> words = new ArrayList<>();
    for (Iterator<String> given = arguments.subList(0, flagsEnd).iterator(); given.hasNext(); ) {
      String word = given.next();
      if (word.matches("--live-(port|speed)")) {
        given.next();
      } else if (!word.matches("--live(-port|-speed)?(=.*)?")) {
        words.add(word);
      }
    }
    faults.forEach(fault -> words.addAll(List.of("--fault", fault)));
    words.addAll(arguments.subList(flagsEnd, arguments.size()));
    return words;
  }

  /** Opens the view on its port, and says where it is. Null without {@code --live}. */
  @Nullable LiveView open(IntFunction<LiveView> onPort, PrintWriter err) {
    FlagChecks.needs(port != null, "--live-port", live, "--live");
    if (!live) {
      return null;
    }
    LiveView view =
        onPort.apply(port == null ? 0 : FlagChecks.within("--live-port", port, 0, 65_535));
    err.println("Watch it at " + view.url());
    err.flush();
    return view;
  }
}
