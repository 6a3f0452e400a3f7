package shingo.sim.plugin;

import shingo.agent.control.ControllerKind;
import shingo.agent.site.AgentSettings;
import shingo.road.input.BadInputException;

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
    var supervisor =
        new Supervisor(
            new ExecProvider(name, process),
            settings,
            seed,
            true,
            stack -> " Check that it flushes its output after each line." + process.lastWords());
    return new ControllerKind.Session(
        supervisor::create,
        () -> {
          if (supervisor.retire()) {
            process.finish(settings.plugin().timeoutSeconds());
          } else {
            process.kill();
          }
        });
  }
}
