package shingo.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;

/** A server's log. Each entry is one line, which starts with the time in UTC. */
record TimedLog(PrintWriter err) implements Consumer<String> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Override
  public void accept(String text) {
    err.println(TIME.format(Instant.now()) + " " + text.replaceAll("\\p{Cc}+", " "));
  }
}
