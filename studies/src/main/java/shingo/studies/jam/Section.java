package shingo.studies.jam;

/**
 * One lane between two detectors, with its triangular fundamental diagram.
 *
 * @param forwardMps the speed of free traffic
 * @param backwardMps the speed at which a wave runs upstream
 */
public record Section(
    double lengthM, double forwardMps, double backwardMps, double capacityPerSecond) {
  /** That of Shinkai et al. */
  public static final Section USUAL = new Section(1000, 72 / 3.6, 19 / 3.6, 2200 / 3600.0);

  /** The steps along it, of a lattice whose step in time is about a second. */
  public int steps() {
    return (int) Math.max(1, Math.round(lengthM / forwardMps + lengthM / backwardMps));
  }

  public double stepM() {
    return lengthM / steps();
  }

  double stepSeconds() {
    return stepM() / forwardMps + stepM() / backwardMps;
  }

  public double freeSeconds() {
    return lengthM / forwardMps;
  }
}
