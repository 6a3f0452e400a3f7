package shingo.files.failure;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where the stack traces go of the failures that a process survives. It belongs to the process,
 * since a command may make many runs, on many threads, whose results it never shows.
 *
 * <p>With {@code --debug} each different trace is printed once. Every failure of an agent is also
 * appended to the file that {@code SHINGO_FAILURE_LOG} names, if it names one.
 */
public final class FailureLog {
  private static final String VARIABLE = "SHINGO_FAILURE_LOG";
  private static final long MAX_FILE_BYTES = 16L << 20;
  private static final int MAX_PRINTED = 100;

  /** Traces that begin alike are of one bug, whichever thread or run came upon it. */
  private static final int TELLING_LINES = 5;

  private static final Set<List<String>> PRINTED = new HashSet<>();
  private static @Nullable Consumer<String> printer;
  private static boolean warned;

  /** The printing of traces, which ends when this is closed. */
  public interface Printing extends AutoCloseable {
    @Override
    void close();
  }

  private FailureLog() {}

  public static Printing printTo(Consumer<String> other) {
    setPrinter(other);
    return () -> setPrinter(null);
  }

  private static synchronized void setPrinter(@Nullable Consumer<String> other) {
    printer = other;
    PRINTED.clear();
  }

  /** Takes the failure of an agent, which the heading names. */
  public static synchronized void agentFailed(String heading, String stackTrace) {
    print(heading, stackTrace);
    String file = System.getenv(VARIABLE);
    if (file != null && !file.isEmpty()) {
      append(file, entry(heading, stackTrace) + System.lineSeparator());
    }
  }

  /** Takes a trace that would be lost otherwise, such as that of a controller on another node. */
  public static synchronized void print(String heading, String stackTrace) {
    if (printer != null
        && PRINTED.size() < MAX_PRINTED
        && PRINTED.add(stackTrace.lines().limit(TELLING_LINES).toList())) {
      printer.accept(entry(heading, stackTrace));
    }
  }

  /** The text may be a peer's, so it keeps no control character that a terminal would obey. */
  private static String entry(String heading, String stackTrace) {
    return (heading + System.lineSeparator() + stackTrace)
        .replaceAll("[\\p{Cc}&&[^\\t\\r\\n]]", " ");
  }

  /** A log that cannot be written must not end what the failure itself did not. */
  private static void append(String name, String entry) {
    try {
      Path file = Path.of(name);
      if (!Files.exists(file) || Files.size(file) < MAX_FILE_BYTES) {
        Files.write(file, entry.getBytes(StandardCharsets.UTF_8), CREATE, APPEND);
      }
    } catch (IOException | InvalidPathException e) {
      if (!warned) {
        warned = true;
        System.err.println(
            "shingo: warning: " + VARIABLE + " names " + name + ", which cannot be written.");
      }
    }
  }
}
