package shingo.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** Ctrl-C or SIGTERM. While this is open the process waits, so that a command can report first. */
final class Interruption implements AutoCloseable {
  private static final long REPORT_MINUTES = 5;

  /** Ctrl-C reaches SUMO and a user's controller too, and their end may be noticed sooner. */
  private static final long SIGNAL_LAG_MS = 300;

  private final CompletableFuture<Void> asked = new CompletableFuture<>();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final Thread hook =
      new Thread(
          () -> {
            asked.complete(null);
            closed.completeOnTimeout(null, REPORT_MINUTES, TimeUnit.MINUTES).join();
          },
          "reporting-first");

  Interruption() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      asked.complete(null);
    }
  }

  boolean happened() {
    return asked.isDone();
  }

  /** Waits for some work or for the interruption. Any other failure of the work is thrown. */
  void await(CompletableFuture<?> work) {
    try {
      CompletableFuture.anyOf(work, asked).join();
    } catch (CompletionException e) {
      asked.copy().completeOnTimeout(null, SIGNAL_LAG_MS, TimeUnit.MILLISECONDS).join();
      if (!happened()) {
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
  }

  @Override
  public void close() {
    closed.complete(null);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The hook has run, and the process ends with the signal's status.
    }
  }
}
