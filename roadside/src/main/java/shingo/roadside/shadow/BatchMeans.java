package shingo.roadside.shadow;

/**
 * A mean for each vehicle, and its sampling error by the method of batch means: vehicles that meet
 * the same red are alike, but stretches of a few minutes are nearly independent. The ratio's
 * variance is that of Cochran, "Sampling Techniques", third edition (1977), chapter 6.
 */
final class BatchMeans {
  private static final int LEAST_BATCHES = 3;

  /** Student's t for 95 % in both tails, from 2 degrees of freedom. Beyond these it is near 2. */
  private static final double[] T = {4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26};

  private int batches;
  private double values;
  private double vehicles;
  private double squaredValues;
  private double squaredVehicles;
  private double products;

  void add(double value, double ofVehicles) {
    batches++;
    values += value;
    vehicles += ofVehicles;
    squaredValues += value * value;
    squaredVehicles += ofVehicles * ofVehicles;
    products += value * ofVehicles;
  }

  /** It is NaN with no vehicle. */
  double mean() {
    return vehicles == 0 ? Double.NaN : values / vehicles;
  }

  /** Half of the 95 % interval, or NaN with too few batches. */
  double halfWidth() {
    if (batches < LEAST_BATCHES) {
      return Double.NaN;
    }
    double mean = mean();
    double residuals =
        Math.max(0, squaredValues - 2 * mean * products + mean * mean * squaredVehicles);
    int freedom = batches - 1;
    return (freedom - 2 < T.length ? T[freedom - 2] : 1.96 + 2.7 / freedom)
        * Math.sqrt(residuals * batches / freedom)
        / vehicles;
  }
}
