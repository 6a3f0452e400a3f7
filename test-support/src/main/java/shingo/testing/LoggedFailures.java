package shingo.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file to which Shingo appends every failure of an agent. The build names one for each
 * JVM of tests in {@code SHINGO_FAILURE_LOG}, which the processes that a test starts inherit.
 */
public final class LoggedFailures {
  private static final int SHOWN_CHARS = 4000;
  private static final @Nullable String FILE = System.getenv("SHINGO_FAILURE_LOG");

  private LoggedFailures() {}

  /** Forgets what an earlier build has left, if that was stopped in the middle of a test. */
  static void clear() {
    String unused = take();
  }

  /**
   * Takes the failures since the last check. Outside the build there is no file, and no check.
   *
   * @throws AssertionError if there are any and none was expected, or the other way round
   */
  public static void check(boolean expected) {
    String failures = take();
    if (!expected && !failures.isEmpty()) {
      throw new AssertionError(
          "An agent failed, and the test is not marked @AgentFails.\n"
              + failures.substring(0, Math.min(SHOWN_CHARS, failures.length())));
    }
    if (expected && failures.isEmpty() && FILE != null) {
      throw new AssertionError("The test is marked @AgentFails, and no agent failed.");
    }
  }

  private static String take() {
    if (FILE == null || !Files.exists(Path.of(FILE))) {
      return "";
    }
    try {
      byte[] bytes = Files.readAllBytes(Path.of(FILE));
      Files.delete(Path.of(FILE));
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
