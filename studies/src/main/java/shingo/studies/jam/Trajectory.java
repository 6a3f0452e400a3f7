package shingo.studies.jam;

import java.util.Arrays;

/** When one vehicle passes each step of a section. It is NaN where that is not known. */
public record Trajectory(double stepM, double[] seconds) {
  /** From samples in order of time. It is known only between the first and the last. */
  public static Trajectory sampled(Section section, double[] seconds, double[] metres) {
    double[] passes = new double[section.steps() + 1];
    Arrays.fill(passes, Double.NaN);
    for (int i = 1; i < seconds.length; i++) {
      for (int step = (int) Math.max(0, Math.ceil(metres[i - 1] / section.stepM() - 1e-6));
          step < passes.length
              && metres[i] > metres[i - 1]
              && step <= metres[i] / section.stepM() + 1e-6;
          step++) {
        if (Double.isNaN(passes[step])) {
          passes[step] =
              seconds[i - 1]
                  + (seconds[i] - seconds[i - 1])
                      * (step * section.stepM() - metres[i - 1])
                      / (metres[i] - metres[i - 1]);
        }
      }
    }
    return new Trajectory(section.stepM(), passes);
  }

  public double enters() {
    return seconds[0];
  }

  public double leaves() {
    return seconds[seconds.length - 1];
  }

  public double secondsAt(double metres) {
    int step = (int) Math.max(0, Math.min(seconds.length - 2, metres / stepM));
    return seconds[step] + (seconds[step + 1] - seconds[step]) * (metres / stepM - step);
  }

  /** Of one that is known throughout, at a time when it is in the section. */
  public double metresAt(double time) {
    int found = Arrays.binarySearch(seconds, time);
    int step = Math.max(0, Math.min(seconds.length - 2, found < 0 ? -found - 2 : found));
    return stepM * (step + (time - seconds[step]) / (seconds[step + 1] - seconds[step]));
  }
}
