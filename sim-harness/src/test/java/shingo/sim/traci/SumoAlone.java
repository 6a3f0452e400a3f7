package shingo.sim.traci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import shingo.road.signal.Signal;
import shingo.sim.scenario.Scenarios;

/** An empty crossroads with programs of a test's own, as Shingo reads it and as SUMO plays it. */
final class SumoAlone {
  /** Signal C has three heads to an approach: right, through and left, from N, E, S and W. */
  private static final Path NET =
      Path.of("src/test/resources/signals/red-turn-gap/map.net.xml").toAbsolutePath();

  private static final Pattern STATE =
      Pattern.compile("<tlsState .* programID=\"([^\"]*)\".* state=\"([^\"]*)\"");

  /** What the signal ran and showed in one second. */
  record Second(String program, String lights) {}

  private final Path config;

  SumoAlone(Path folder, String programs, int beginSeconds) throws IOException {
    Files.writeString(
        folder.resolve("plan.xml"),
        "<additional>%s<timedEvent type='SaveTLSStates' source='C' dest='states.xml'/></additional>"
            .formatted(programs));
    config =
        Files.writeString(
            folder.resolve("run.sumocfg"),
            "<configuration><n v='%s'/><a v='plan.xml'/><b v='%d'/></configuration>"
                .formatted(NET, beginSeconds));
  }

  static void assumeInstalled() {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(path -> Files.isExecutable(Path.of(path, "sumo"))),
        "SUMO is not installed");
  }

  Signal read() {
    return Scenarios.map(config.toString()).signal(0);
  }

  /** Each second from the beginning. */
  List<Second> play(long endSeconds) throws IOException, InterruptedException {
    assumeInstalled();
    Process sumo =
        new ProcessBuilder("sumo", "-c", config.toString(), "-e", "" + endSeconds, "-X", "never")
            .redirectErrorStream(true)
            .start();
    String output = new String(sumo.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(sumo.waitFor()).as(output).isZero();
    return STATE
        .matcher(Files.readString(config.resolveSibling("states.xml")))
        .results()
        .map(state -> new Second(state.group(1), state.group(2)))
        .toList();
  }
}
