package shingo.files.failure;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** An exception as text of a bounded length, which can be sent from a node to its harness. */
public final class StackTraces {
  private static final int MAX_MESSAGE_CHARS = 300;
  private static final int MAX_TRACE_CHARS = 16_000;

  private StackTraces() {}

  /** One line: the exception, and its innermost frame that is not the JDK's. */
  public static String summary(Throwable failure) {
    return cut(failure.toString(), MAX_MESSAGE_CHARS).replaceAll("\\p{Cc}+", " ")
        + Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            .findFirst()
            .map(frame -> " at " + frame)
            .orElse("");
  }

  /** The stack trace, with those of the causes. */
  public static String of(Throwable failure) {
    var text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return cut(text.toString().stripTrailing(), MAX_TRACE_CHARS);
  }

  private static String cut(String text, int chars) {
    return text.length() <= chars ? text : text.substring(0, chars) + "...";
  }
}
