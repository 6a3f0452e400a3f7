package shingo.sim.plugin;

/** The end of what a user's program has written, for a message. A traceback keeps its lines. */
public final class LastLines {
  private static final int SHOWN_CHARS = 4000;

  private LastLines() {}

  /** A sentence with a space before it, or nothing. Several lines follow under the sentence. */
  public static String of(String written) {
    // Python underlines the failing expression, which means nothing where the lines are joined.
    String text = written.replaceAll("\\R", "\n").replaceAll("(?m)^[ ~^]*\\n", "").strip();
    int cut = text.length() - SHOWN_CHARS;
    if (cut > 0) {
      int lineEnd = text.indexOf('\n', cut);
      text = "..." + text.substring(lineEnd < 0 ? cut : lineEnd);
    }
    return text.isEmpty() ? "" : " It last wrote:" + (text.contains("\n") ? "\n" : " ") + text;
  }
}
