package shingo.sim.process;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends the process with one line when memory runs out. That shows in three ways: the error is
 * thrown, a library catches it and prints it, or the collector runs without pause and frees just
 * enough to put the error off.
 */
public final class OutOfMemory {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** The heap is exhausted if it stays this full, and the collector this busy, for this long. */
  private static final double FULL_SHARE = 0.9;

  private static final double BUSY_SHARE = 0.6;
  private static final long STALL_MS = 3000;

  private static final int RESERVE_BYTES = 1 << 19;
  private static final int MAX_CAUSES = 20;
  private static final long HEAP_MB = Runtime.getRuntime().maxMemory() >> 20;

  private static final byte[] LINE =
      Abort.line(
          "out of memory, with a heap of "
              + HEAP_MB
              + " MB. Give Java more, as in JAVA_OPTS=-Xmx"
              + Math.max(1, (2 * HEAP_MB + 1023) / 1024)
              + "g, or make the run smaller.");

  /**
   * The JVM clears this before it throws the error. That is a sign of it, and leaves room to act.
   */
  private static final SoftReference<byte[]> RESERVE = new SoftReference<>(new byte[RESERVE_BYTES]);

  private OutOfMemory() {}

  /** For the main method of a process. */
  public static void watch() {
    Abort.prepare();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, cause) -> {
          endIfCauseOf(cause);
          System.err.print("Exception in thread \"" + thread.getName() + "\" ");
          cause.printStackTrace();
        });
    System.setErr(new PrintStream(new Intercepted(System.err), true, StandardCharsets.UTF_8));
    var watcher = new Thread(OutOfMemory::watchCollector, "memory-watch");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Ends the process if this failure comes of a lack of memory. */
  public static void endIfCauseOf(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        Abort.now(LINE);
      }
    }
  }

  private static void watchCollector() {
    while (true) {
      LockSupport.parkNanos(POLL_NANOS);
      if (full() && stalls()) {
        Abort.now(LINE);
      }
    }
  }

  /** Using the reserve also keeps the JVM from clearing it for its age. */
  private static boolean full() {
    byte[] unused = RESERVE.get();
    Runtime heap = Runtime.getRuntime();
    return heap.totalMemory() - heap.freeMemory() > FULL_SHARE * heap.maxMemory();
  }

  private static boolean stalls() {
    long collectedMs = collectedMs();
    long startNanos = System.nanoTime();
    while (full()) {
      long passedMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
      if (passedMs >= STALL_MS) {
        return collectedMs() - collectedMs > BUSY_SHARE * passedMs;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return false;
  }

  private static long collectedMs() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  /**
   * Standard error. Akka and Netty catch the error on their own threads and print its trace, and
   * offer no way to stop them. Akka begins with words of its own, and then exits with status 255.
   */
  private static final class Intercepted extends FilterOutputStream {
    Intercepted(OutputStream out) {
      super(out);
    }

    private static boolean announcesTheError(byte[] bytes, int offset, int length) {
      try {
        var text = new String(bytes, offset, length, StandardCharsets.UTF_8);
        return text.startsWith("Uncaught error from thread") || text.contains("OutOfMemoryError");
      } catch (OutOfMemoryError again) {
        return true;
      }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (RESERVE.get() == null && announcesTheError(bytes, offset, length)) {
        Abort.now(LINE);
      }
      out.write(bytes, offset, length);
    }
  }
}
