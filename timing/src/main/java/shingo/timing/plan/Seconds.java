package shingo.timing.plan;

import java.util.Arrays;

/** Sums in the whole seconds that a cabinet is given. */
final class Seconds {
  private Seconds() {}

  static int atLeast(long ms) {
    return (int) ((ms + 999) / 1000);
  }

  /** Gives each part its least, and shares the rest as the parts now share what they have spare. */
  static int[] shared(int total, int[] least, long[] presentMs) {
    double[] spare = new double[least.length];
    Arrays.setAll(spare, part -> Math.max(1, presentMs[part] - 1000L * least[part]));
    double scale = (total - Arrays.stream(least).sum()) / Arrays.stream(spare).sum();
    int[] seconds = new int[least.length];
    double before = 0;
    for (int part = 0; part < seconds.length; part++) {
      double after = before + scale * spare[part];
      seconds[part] = least[part] + (int) (Math.round(after) - Math.round(before));
      before = after;
    }
    return seconds;
  }
}
