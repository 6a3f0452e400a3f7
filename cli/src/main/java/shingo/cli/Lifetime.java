package shingo.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.files.input.RunFailedException;

/** How long a server runs: until its time is up or it is told to stop, and then it ends cleanly. */
final class Lifetime {
  private static final long CLEAN_UP_SECONDS = 30;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Stop after this long (run until stopped).")
  @Nullable Integer seconds;

  private final CountDownLatch stop = new CountDownLatch(1);
  private volatile @Nullable RunFailedException failure;

  /** A server's whole run. It calls {@link #await} once it is up. */
  interface Work {
    void run() throws IOException, InterruptedException;
  }

  int serve(Work work) throws IOException, InterruptedException {
    if (seconds != null) {
      FlagChecks.within("--seconds", seconds, 1, Integer.MAX_VALUE);
    }
    var done = new CompletableFuture<Integer>();
    // To be stopped by a signal is a server's normal end, so the status is the work's own.
    var hook =
        new Thread(
            () -> {
              stop.countDown();
              Runtime.getRuntime()
                  .halt(
                      done.completeOnTimeout(Main.FAILED, CLEAN_UP_SECONDS, TimeUnit.SECONDS)
                          .join());
            });
    Runtime.getRuntime().addShutdownHook(hook);
    // A server that has lost a thread must not look alive: whoever supervises it starts another.
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, cause) -> {
          failure =
              new RunFailedException(
                  "the thread \""
                      + thread.getName()
                      + "\" failed with "
                      + cause
                      + ". Please report this, with the command.",
                  cause);
          stop.countDown();
        });
    try {
      work.run();
      done.complete(Main.DONE);
      return Main.DONE;
    } finally {
      done.complete(Main.FAILED);
      Thread.setDefaultUncaughtExceptionHandler(before);
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException stopping) {
        // The hook is running, and ends the process.
      }
    }
  }

  void await() throws InterruptedException {
    boolean unused = stop.await(seconds == null ? Long.MAX_VALUE : seconds, TimeUnit.SECONDS);
    RunFailedException failed = failure;
    if (failed != null) {
      throw failed;
    }
  }

  /** Ends the wait of {@link #await}, from any thread. */
  void stop() {
    stop.countDown();
  }

  /** Also stops when standard input ends, as it does when the parent process has gone. */
  void followParent() {
    var reader =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // As good as the end of it.
              }
              stop.countDown();
            });
    reader.setDaemon(true);
    reader.start();
  }
}
