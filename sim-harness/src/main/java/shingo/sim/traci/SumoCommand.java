package shingo.sim.traci;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import shingo.road.input.BadInputException;
import shingo.road.sumo.SumoConfig;
import shingo.sim.world.World;

/** The words that start {@code sumo} on a scenario, for as long as a run of it may last. */
public final class SumoCommand {
  private SumoCommand() {}

  /** A list that the caller may add to. */
  public static List<String> of(SumoConfig config, long seed) {
    // Validation is off because it would fetch schemas from the web. Collisions are only counted,
    // as in the built-in world.
    List<String> command =
        new ArrayList<>(
            List.of(
                program().toString(),
                "-c",
                config.file().toAbsolutePath().toString(),
                "--seed",
                Integer.toString((int) seed),
                "--no-step-log",
                "--no-warnings",
                "--collision.action",
                "warn",
                "--xml-validation",
                "never",
                "--xml-validation.net",
                "never",
                "--xml-validation.routes",
                "never"));
    config
        .endMs()
        .ifPresent(
            endMs ->
                command.addAll(
                    List.of("--end", Double.toString((endMs + World.DRAIN_MS) / 1000.0))));
    if (!config.ownRoutes()) {
      command.addAll(List.of("--route-files", config.routes().get(0).toAbsolutePath().toString()));
    }
    return command;
  }

  private static Path program() {
    List<String> folders =
        new ArrayList<>(
            List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)));
    Optional.ofNullable(System.getenv("SUMO_HOME")).ifPresent(home -> folders.add(home + "/bin"));
    return folders.stream()
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(Path.of(folder, "sumo"), Path.of(folder, "sumo.exe")))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "SUMO is not installed, and a .sumocfg scenario needs it. Install 1.15 or newer"
                        + " (Debian: apt-get install sumo), and put `sumo` on the PATH or set SUMO_HOME."));
  }
}
