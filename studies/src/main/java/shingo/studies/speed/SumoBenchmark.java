package shingo.studies.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import shingo.agent.control.ControllerKind;
import shingo.files.input.RunFailedException;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.ChildProcesses;
import shingo.sim.process.JavaCommand;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.SumoExport;
import shingo.sim.traci.SumoCommand;

/** Times {@code sumo} alone and then a run of each controller, one process after the other. */
public final class SumoBenchmark {
  private static final long SEED = 1;

  /** The median time of one controller's process. */
  public record Entrant(String controller, double wallSeconds, long vehicleUpdates) {}

  /** The times of one race, with SUMO's under the scenario's own plan. */
  public record Times(String scenario, int repeats, double sumoSeconds, List<Entrant> entrants) {}

  private record Timed(double seconds, String output) {}

  private final TempFolder temp;
  private final int repeats;

  private SumoBenchmark(TempFolder temp, int repeats) {
    this.temp = temp;
    this.repeats = repeats;
  }

  /**
   * Holds a race.
   *
   * @param run the main class and the words that make it run the scenario
   * @param started told the name of each process as it starts
   */
  public static Times of(
      Scenario scenario,
      List<String> run,
      List<ControllerKind> controllers,
      int repeats,
      Consumer<String> started) {
    try (var temp =
        new TempFolder(
            scenario.source() instanceof Scenario.InSumo
                ? Map.of()
                : SumoExport.files(scenario, SEED))) {
      return new SumoBenchmark(temp, repeats).hold(scenario, run, controllers, started);
    } catch (IOException e) {
      throw new RunFailedException("the benchmark failed (" + e.getMessage() + ").", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the benchmark was interrupted.", e);
    }
  }

  private Times hold(
      Scenario scenario,
      List<String> run,
      List<ControllerKind> controllers,
      Consumer<String> started)
      throws IOException, InterruptedException {
    List<String> sumo = SumoCommand.alone(config(scenario), SEED);
    started.accept("sumo");
    double sumoSeconds = median("sumo", sumo).seconds();
    List<Entrant> entrants = new ArrayList<>();
    for (ControllerKind kind : controllers) {
      String controller = kind.name();
      List<String> command =
          JavaCommand.of(ManagementFactory.getRuntimeMXBean().getInputArguments(), run);
      command.addAll(List.of("--controller", controller, "--seed", "" + SEED, "--json"));
      started.accept(controller);
      Timed timed = median(controller, command);
      JsonNode result = new ObjectMapper().readTree(timed.output());
      entrants.add(
          new Entrant(controller, timed.seconds(), result.path("vehicle_updates").asLong()));
    }
    return new Times(scenario.name(), repeats, sumoSeconds, entrants);
  }

  private SumoConfig config(Scenario scenario) {
    return scenario.source() instanceof Scenario.InSumo inSumo
        ? inSumo.config()
        : SumoConfig.read(temp.file("scenario.sumocfg"));
  }

  /** Of an even number, the slower of the middle two. */
  private Timed median(String name, List<String> command) throws IOException, InterruptedException {
    List<Timed> all = new ArrayList<>();
    while (all.size() < repeats) {
      all.add(time(name, command));
    }
    all.sort((one, other) -> Double.compare(one.seconds(), other.seconds()));
    return all.get(repeats / 2);
  }

  private Timed time(String name, List<String> command) throws IOException, InterruptedException {
    Path out = temp.file("out");
    Path err = temp.file("err");
    long startNanos = System.nanoTime();
    Process process =
        ChildProcesses.start(
            new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile()),
            // Gently, so that a Shingo can end its own SUMO.
            Process::destroy);
    int status = process.waitFor();
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    if (status != 0) {
      ChildProcesses.failIfStopping();
      throw new RunFailedException(name + " ended with status " + status + ": " + text(err));
    }
    return new Timed(seconds, text(out));
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).strip();
  }
}
