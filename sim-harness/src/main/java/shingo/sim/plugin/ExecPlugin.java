package shingo.sim.plugin;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.AgentSettings;
import shingo.files.input.BadInputException;

/** A user's controller that runs in another process. Each run has one, on each of its nodes. */
final class ExecPlugin {
  private ExecPlugin() {}

  /** The name is {@code exec:COMMAND}. Nothing starts until a run opens it. */
  static ControllerKind kind(String name) {
    ExecCommand command = ExecCommand.parse(name);
    return new ControllerKind(
        name,
        ControllerKind.Needs.VEHICLES_AND_MESSAGES,
        (site, settings) -> {
          throw new BadInputException(name + ": such a controller works only in a simulated run.");
        },
        (settings, seed) -> open(name, command, settings, seed));
  }

  private static ControllerKind.Session open(
      String name, ExecCommand command, AgentSettings settings, long seed) {
    var process = new ControllerProcess(name, command);
    var provider = new ExecProvider(name, process);
    var supervisor =
        new Supervisor(
            provider,
            settings,
            seed,
            true,
            stack -> " Check that it flushes its output after each line." + process.lastWords(),
            process::exitComplaint);
    Supplier<List<String>> finish =
        () -> {
          if (!supervisor.retire()) {
            process.kill();
            return List.of();
          }
          return Stream.concat(
                  provider.complaints().stream(),
                  process.finish(settings.plugin().timeoutSeconds()).stream())
              .map(complaint -> "The controller " + name + " " + complaint)
              .toList();
        };
    // On a node there is no result to put a warning in.
    return new ControllerKind.Session(
        supervisor::create,
        () -> finish.get().forEach(text -> System.err.println("shingo: warning: " + text)),
        finish);
  }
}
