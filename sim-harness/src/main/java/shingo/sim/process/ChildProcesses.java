package shingo.sim.process;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import shingo.files.input.RunFailedException;

/**
 * Starts programs that cannot tell when Shingo has gone, and ends them when it exits or is told to
 * stop. A SUMO whose client never comes would wait for ever.
 *
 * <p>Starting and ending share one lock. So a stop that comes while a program is starting waits for
 * it, and none starts afterwards.
 */
public final class ChildProcesses {
  private static final Map<Process, Consumer<Process>> STARTED = new HashMap<>();
  private static boolean stopping;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(ChildProcesses::endAll, "ending-children"));
    } catch (IllegalStateException tooLate) {
      stopping = true;
    }
  }

  private ChildProcesses() {}

  /** Starts a program, which {@code end} is applied to if it still runs when Shingo stops. */
  public static synchronized Process start(ProcessBuilder builder, Consumer<Process> end)
      throws IOException {
    failIfStopping();
    STARTED.keySet().removeIf(process -> !process.isAlive());
    Process process = builder.start();
    STARTED.put(process, end);
    return process;
  }

  /** Ends a program at once, with all that it has started. */
  public static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Call this before blaming a program for its end, which may have been Shingo's own doing. */
  public static synchronized void failIfStopping() {
    if (stopping) {
      throw new RunFailedException("the run was interrupted.");
    }
  }

  private static synchronized void endAll() {
    stopping = true;
    STARTED.forEach((process, end) -> end.accept(process));
  }
}
