package shingo.sim.traci;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.road.emission.EmissionModel;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.ChildProcesses;
import shingo.sim.world.World;

/**
 * The words that start {@code sumo} on a scenario. They change nothing in the user's traffic.
 *
 * <p>The seed is the run's, so that every controller meets the same vehicles. Shingo is the only
 * client. Where there are several runs, each one's label follows the user's own output prefix.
 */
public final class SumoCommand {
  private static final Pattern VERSION = Pattern.compile("(\\d{1,4})[._](\\d{1,4})");
  private static final int HBEFA4_FROM_MINOR = 23;

  /** What {@code sumo --version} begins with, once it has been asked. */
  private static @Nullable String installed;

  private SumoCommand() {}

  /** For SUMO with no client, which must be told to go on while the roads drain. */
  public static List<String> alone(SumoConfig config, long seed) {
    List<String> command = of(config, seed);
    config
        .endMs()
        .ifPresent(
            endMs ->
                command.addAll(
                    List.of("--end", Double.toString((endMs + World.DRAIN_MS) / 1000.0))));
    return command;
  }

  /**
   * A list that the caller may add to. The end stays the file's own, unless the user asks for
   * longer: it bounds the flows that name none, and SUMO runs past it for as long as it has a
   * client.
   */
  static List<String> of(SumoConfig config, long seed) {
    // Validation is off because it would fetch schemas from the web.
    List<String> command =
        new ArrayList<>(
            List.of(
                program("sumo").orElseThrow(SumoCommand::missing).toString(),
                "-c",
                config.file().toAbsolutePath().toString(),
                "--seed",
                Integer.toString((int) seed),
                "--random",
                "false",
                "--no-step-log",
                "--xml-validation",
                "never",
                "--xml-validation.net",
                "never",
                "--xml-validation.routes",
                "never"));
    if (config.cutoffMs().isPresent() && config.cutoffMs().equals(config.endMs())) {
      command.addAll(List.of("--end", Double.toString(config.endMs().getAsLong() / 1000.0)));
    }
    if (!config.outputPrefix().isEmpty()) {
      command.add("--output-prefix=" + config.outputPrefix());
    }
    if (!config.ownRoutes()) {
      command.addAll(List.of("--route-files", config.routes().get(0).toAbsolutePath().toString()));
    }
    return command;
  }

  /** The line with which the installed SUMO tells its version, or nothing. */
  public static synchronized String installedVersion() {
    if (installed == null) {
      installed = program("sumo").map(SumoCommand::versionLine).orElse("");
    }
    return installed;
  }

  /** The emission family that the installed SUMO gives a vehicle type that names none. */
  public static EmissionModel defaultEmissions() {
    Matcher version = VERSION.matcher(installedVersion());
    boolean recent =
        version.find()
            && (Integer.parseInt(version.group(1)) > 1
                || Integer.parseInt(version.group(2)) >= HBEFA4_FROM_MINOR);
    return recent ? EmissionModel.HBEFA4 : EmissionModel.HBEFA3;
  }

  private static String versionLine(Path program) {
    try (var lines =
        ChildProcesses.start(
                new ProcessBuilder(program.toString(), "--version")
                    .redirectError(ProcessBuilder.Redirect.DISCARD),
                Process::destroyForcibly)
            .inputReader(StandardCharsets.UTF_8)) {
      return Objects.requireNonNullElse(lines.readLine(), "");
    } catch (IOException e) {
      // Starting it for a run will fail too, and say why.
      return "";
    }
  }

  /** One of SUMO's programs, if it is installed. */
  public static Optional<Path> program(String name) {
    List<String> folders =
        new ArrayList<>(
            List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)));
    Optional.ofNullable(System.getenv("SUMO_HOME")).ifPresent(home -> folders.add(home + "/bin"));
    return folders.stream()
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(Path.of(folder, name), Path.of(folder, name + ".exe")))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  private static BadInputException missing() {
    return new BadInputException(
        "SUMO is not installed, and a .sumocfg scenario needs it. Install 1.15 or newer"
            + " (Debian: apt-get install sumo), and put `sumo` on the PATH or set SUMO_HOME.");
  }
}
