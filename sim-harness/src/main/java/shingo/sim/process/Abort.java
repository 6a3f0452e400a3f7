package shingo.sim.process;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Ends this process at once with one line and status 1, where the usual way out cannot be trusted.
 * The programs that it started are killed first.
 */
public final class Abort {
  private static final FileOutputStream STANDARD_ERROR = new FileOutputStream(FileDescriptor.err);

  private Abort() {}

  /** The line for a message. It can be made ahead, while there is memory. */
  static byte[] line(String message) {
    return ("shingo: " + message + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
  }

  /** Has the JVM set up its exit, which it otherwise does at the first use, with memory. */
  static void prepare() {
    Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
  }

  /** Never returns. Of several threads that come here, only the first speaks. */
  static synchronized void now(byte[] line) {
    try {
      STANDARD_ERROR.write(line);
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } catch (IOException e) {
      // There is nobody to tell.
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  /** Asks at the JVM's exit whether that is a failure, and if so for the message. */
  public static void atExitIf(Supplier<Optional<String>> failure) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> failure.get().map(Abort::line).ifPresent(Abort::now), "exit-check"));
  }
}
