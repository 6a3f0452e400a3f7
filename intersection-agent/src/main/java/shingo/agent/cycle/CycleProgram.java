package shingo.agent.cycle;

import java.util.Arrays;

/** Sen and Head's dynamic program: shares a span of seconds among stages in a fixed order. */
final class CycleProgram {
  /** The cost of showing a stage from one second for a time, and then clearing. */
  interface StageCost {
    double of(int stage, int startSeconds, int greenSeconds);
  }

  private CycleProgram() {}

  /**
   * The cheapest greens that, with their clearances, fill the span exactly.
   *
   * @param spanSeconds at least the sum of the minimum greens and the clearances
   */
  static int[] solve(
      int spanSeconds, int[] minGreenSeconds, int[] clearanceSeconds, StageCost cost) {
    int stages = minGreenSeconds.length;
    double[][] value = new double[stages + 1][spanSeconds + 1];
    int[][] green = new int[stages + 1][spanSeconds + 1];
    for (double[] row : value) {
      Arrays.fill(row, Double.POSITIVE_INFINITY);
    }
    value[0][0] = 0;
    for (int i = 1; i <= stages; i++) {
      for (int end = i == stages ? spanSeconds : 0; end <= spanSeconds; end++) {
        for (int g = minGreenSeconds[i - 1]; g <= end - clearanceSeconds[i - 1]; g++) {
          int start = end - g - clearanceSeconds[i - 1];
          double total = value[i - 1][start];
          if (total < value[i][end]) {
            total += cost.of(i - 1, start, g);
          }
          if (total < value[i][end]) {
            value[i][end] = total;
            green[i][end] = g;
          }
        }
      }
    }
    int[] greens = new int[stages];
    int end = spanSeconds;
    for (int i = stages; i > 0; i--) {
      greens[i - 1] = green[i][end];
      end -= green[i][end] + clearanceSeconds[i - 1];
    }
    return greens;
  }
}
