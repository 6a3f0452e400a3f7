package shingo.studies.routing;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.files.input.RunFailedException;
import shingo.road.sumo.TripStatistics;
import shingo.sim.process.ChildProcesses;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.SumoExport;
import shingo.sim.traci.SumoCommand;

/** Runs SUMO and its {@code duaIterate.py} by themselves on a grid, until everybody has arrived. */
public final class SumoTools {
  private static final String SCRIPT = "tools/assign/duaIterate.py";
  private static final String STATISTICS = "statistics.xml";
  private static final int SHOWN_LINES = 5;

  private final Path sumo;
  private final Path python;
  private final Path home;

  private SumoTools(Path sumo, Path python, Path home) {
    this.sumo = sumo;
    this.python = python;
    this.home = home;
  }

  /** None if SUMO, its tools or Python are missing. */
  public static Optional<SumoTools> installed() {
    return SumoCommand.program("sumo")
        .flatMap(
            sumo ->
                SumoCommand.program("python3")
                    .flatMap(python -> home(sumo).map(home -> new SumoTools(sumo, python, home))));
  }

  private static Optional<Path> home(Path sumo) {
    return Stream.concat(
            Stream.ofNullable(System.getenv("SUMO_HOME")).map(Path::of),
            Stream.of("../share/sumo", "..").map(sumo::resolveSibling))
        .filter(folder -> Files.isRegularFile(folder.resolve(SCRIPT)))
        .findFirst();
  }

  /** The mean of one run. */
  public double travelSeconds(Scenario grid, long seed) {
    try (var temp = new TempFolder(SumoExport.files(grid, seed))) {
      Path statistics = temp.file(STATISTICS);
      List<String> command =
          new ArrayList<>(List.of(sumo.toString(), "-c", "scenario.sumocfg", "--end", "-1"));
      command.addAll(sumoOptions(""));
      run("sumo", command, temp);
      return TripStatistics.travelSeconds(statistics);
    }
  }

  /** The mean of each round of assignment, with duaIterate's own defaults. */
  public List<Double> duaIterate(Scenario grid, long seed, int rounds) {
    try (var temp = new TempFolder(SumoExport.files(grid, seed))) {
      Path folder = requireNonNull(temp.file(STATISTICS).getParent());
      List<String> command =
          new ArrayList<>(
              List.of(
                  python.toString(),
                  home.resolve(SCRIPT).toString(),
                  "--net-file=scenario.net.xml",
                  "--routes=scenario.rou.xml",
                  "--last-step=" + rounds,
                  "--disable-summary",
                  "--disable-tripinfos",
                  "duarouter--xml-validation",
                  "never"));
      command.addAll(sumoOptions("sumo"));
      try {
        run("duaIterate.py", command, temp);
        return IntStream.range(0, rounds)
            .mapToObj(round -> folder.resolve(numbered(round)).resolve(STATISTICS))
            .map(TripStatistics::travelSeconds)
            .toList();
      } finally {
        empty(folder);
      }
    }
  }

  private static String numbered(int round) {
    return "0".repeat(Math.max(0, 3 - Integer.toString(round).length())) + round;
  }

  /** Validation is off because it would fetch schemas from the web. */
  private static List<String> sumoOptions(String prefix) {
    return List.of(
        prefix + "--statistic-output",
        STATISTICS,
        prefix + "--duration-log.statistics",
        "true",
        prefix + "--xml-validation",
        "never");
  }

  private void run(String name, List<String> command, TempFolder temp) {
    Path log = temp.file("log");
    var builder =
        new ProcessBuilder(command)
            .directory(requireNonNull(log.getParent()).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("SUMO_HOME", home.toString());
    try {
      Process process =
          ChildProcesses.start(
              builder,
              stopped -> {
                ChildProcesses.kill(stopped);
                empty(builder.directory().toPath());
              });
      try {
        if (process.waitFor() != 0) {
          ChildProcesses.failIfStopping();
          List<String> lines =
              new String(Files.readAllBytes(log), StandardCharsets.UTF_8).lines().toList();
          throw new RunFailedException(
              name
                  + " failed: "
                  + String.join(
                      " ", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size())));
        }
      } finally {
        ChildProcesses.kill(process);
      }
    } catch (IOException e) {
      throw new RunFailedException(name + " could not be run (" + e.getMessage() + ").", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the run was interrupted.", e);
    }
  }

  /** The script names its own files, so the temporary folder does not know them. */
  private static void empty(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException e) {
      // What is left is in the system's temporary folder, and the result stands.
    }
  }
}
