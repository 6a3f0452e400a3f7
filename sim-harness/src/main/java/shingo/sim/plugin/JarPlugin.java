package shingo.sim.plugin;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import shingo.agent.control.ControllerKind;
import shingo.agent.plugin.PluggedController;
import shingo.agent.site.AgentSettings;
import shingo.sim.process.Abort;
import shingo.spi.ControllerProvider;

/** A user's controller that runs in this JVM. */
final class JarPlugin {
  static {
    Abort.atExitIf(JarPlugin::exitingController);
  }

  private JarPlugin() {}

  /** Outside a run, as in a roadside unit, its seed is 0. */
  public static ControllerKind kind(ControllerProvider provider) {
    return new ControllerKind(
        provider.name(),
        ControllerKind.Needs.VEHICLES_AND_MESSAGES,
        (site, settings) -> supervisor(provider, settings, 0).create(site),
        (settings, seed) ->
            new ControllerKind.Session(supervisor(provider, settings, seed)::create, () -> {}));
  }

  private static Supervisor supervisor(
      ControllerProvider provider, AgentSettings settings, long seed) {
    return new Supervisor(
        provider,
        settings,
        seed,
        false,
        stack -> PluggedController.ownFrame(stack).map(at -> " It was at " + at + ".").orElse(""),
        Optional::empty);
  }

  /** Otherwise the run would end in silence, and with whatever status the controller chose. */
  private static Optional<String> exitingController() {
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      if (thread.getKey() instanceof Supervisor.Worker worker
          && Arrays.stream(thread.getValue())
              .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))) {
        return Optional.of(
            worker.failure("called System.exit")
                + PluggedController.ownFrame(thread.getValue()).map(at -> " at " + at).orElse("")
                + ".");
      }
    }
    return Optional.empty();
  }
}
