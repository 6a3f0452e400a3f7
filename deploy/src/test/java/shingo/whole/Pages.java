package shingo.whole;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import shingo.cli.InProcess;

/** Gives the tests of one JVM one browser, and makes each report that they open only once. */
final class Pages implements BeforeEachCallback, AfterEachCallback {
  /** A signal's name in {@link #sumo} that would be markup or a formula, were it not kept text. */
  static final String HOSTILE_NAME = "=</script><img src=x onerror=alert(1)>{{data}}";

  /** A report's folder, and its JSON. */
  record Made(Path folder, JsonNode json) {}

  private static final class Shared implements AutoCloseable {
    final Browser browser = new Browser();
    final Map<String, Made> reports = new HashMap<>();
    final Path folder = Files.createTempDirectory("shingo-pages");

    Shared() throws IOException {}

    @Override
    public void close() throws IOException {
      browser.close();
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private Shared shared;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
    shared = store.get(Shared.class, Shared.class);
    if (shared == null) {
      shared = new Shared();
      store.put(Shared.class, shared);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (shared != null) {
      shared.browser.reset();
    }
  }

  Browser browser() {
    return shared.browser;
  }

  /** Opens the report of a command. */
  Made open(String line) throws IOException {
    Made made = shared.reports.get(line);
    if (made == null) {
      Path out = Files.createTempDirectory(shared.folder, "out");
      made = new Made(out, new InProcess(shared.folder, line + " --json --out " + out).json());
      shared.reports.put(line, made);
    }
    shared.browser.open(made.folder());
    return made;
  }

  /** Four controllers on three signals, of which the last has no agent. */
  Made comparison() throws IOException {
    return open(
        "compare grid:1x3 --duration 200 --seeds 1,2 --controllers cop,actuated,max-pressure,fixed --equipped 0.8 --loss 0.2 --fault kind=crash,at=[r0c2]");
  }

  /** Two sweeps of three controllers. */
  Made family() throws IOException {
    return open(
        "compare grid:1x1 --duration 80 --flow 300 --seeds 1,2 --controllers cop,actuated,fixed --sweep loss=0,0.5,1 --sweep equipped=0.5,1");
  }

  /** A run in SUMO, with one signal's name hostile and the other's as long as real ones are. */
  Made sumo() throws IOException {
    Programs.needed("sumo");
    Path net = shared.folder.resolve("scenario.net.xml");
    if (!Files.exists(net)) {
      new InProcess(shared.folder, "export grid:1x2 --duration 100 --to DIR").succeeded();
      Files.writeString(
          net,
          Files.readString(net)
              .replaceAll(
                  "(<tlLogic id|tl)=\"r0c0\"", "$1=\"" + HOSTILE_NAME.replace("<", "&lt;") + "\"")
              .replaceAll(
                  "(<tlLogic id|tl)=\"r0c1\"",
                  "$1=\"GS_cluster_2415878664_254486231_359566_359576\""));
      Path routes = shared.folder.resolve("scenario.rou.xml");
      Files.writeString(
          routes, Files.readString(routes).replace("<vehicle id=\"", "<vehicle id=\"=1+"));
    }
    return open("run DIR/scenario.sumocfg");
  }
}
