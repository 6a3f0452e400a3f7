package shingo.sim.process;

import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Ends this process when the program that started it has gone, even by {@code kill -9}. That
 * program asks for it by giving its own id in a system property, as the Python package does.
 */
public final class ParentProcess {
  private static final String PROPERTY = "shingo.parent";
  private static final long LOOK_EVERY_MS = 250;

  private ParentProcess() {}

  @SuppressWarnings("FutureReturnValueIgnored")
  public static void watch() {
    Long parent = Long.getLong(PROPERTY);
    if (parent != null) {
      Executors.newSingleThreadScheduledExecutor(ParentProcess::daemon)
          .scheduleWithFixedDelay(
              () -> exitWithout(parent), 0, LOOK_EVERY_MS, TimeUnit.MILLISECONDS);
    }
  }

  private static Thread daemon(Runnable work) {
    var thread = new Thread(work, "watching-parent");
    thread.setDaemon(true);
    return thread;
  }

  /** A dead process that nobody has waited for still counts as alive, but it has no children. */
  private static void exitWithout(long parent) {
    Optional<ProcessHandle> above = ProcessHandle.current().parent();
    while (above.isPresent() && above.get().pid() != parent) {
      above = above.get().parent();
    }
    if (above.isEmpty()) {
      System.exit(1);
    }
  }
}
