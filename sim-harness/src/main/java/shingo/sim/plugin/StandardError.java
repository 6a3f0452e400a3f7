package shingo.sim.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;

/**
 * What a controller's program writes on standard error. It is passed on after each answer. If the
 * program fails instead, the end of it becomes part of the run's one message.
 */
final class StandardError {
  private static final int MAX_HELD_CHARS = 1 << 16;
  private static final long ENDING_MS = 1000;

  private final StringBuilder held = new StringBuilder();
  private final Thread reader;

  StandardError(InputStream stream) {
    reader = new Thread(() -> read(stream), "controller-stderr");
    reader.setDaemon(true);
    reader.start();
  }

  private void read(InputStream stream) {
    char[] chunk = new char[4096];
    try (Reader text = new InputStreamReader(stream, StandardCharsets.UTF_8)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        hold(chunk, count);
      }
    } catch (IOException e) {
      // The program has been killed.
    }
  }

  private synchronized void hold(char[] chunk, int count) {
    if (held.length() > MAX_HELD_CHARS) {
      passOn();
    }
    held.append(chunk, 0, count);
  }

  synchronized void passOn() {
    if (!held.isEmpty()) {
      System.err.print(held);
      held.setLength(0);
    }
  }

  /** Waits a moment for the rest of what a program wrote before it ended. */
  void awaitEnd() {
    try {
      reader.join(ENDING_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A sentence with a space before it, or nothing. */
  synchronized String lastWords() {
    String words = LastLines.of(held.toString());
    held.setLength(0);
    return words;
  }
}
