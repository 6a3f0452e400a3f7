package shingo.cli;

import java.io.PrintWriter;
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
