package shingo.studies.swirl;

/**
 * The share of travel time that one set-up saves against another.
 *
 * @param paper what the paper reports of it, or NaN
 */
record Gain(String label, Measure ours, Measure baseline, double paper) {
  Gain(String label, Measure ours, Measure baseline) {
    this(label, ours, baseline, Double.NaN);
  }
}
