package shingo.vehicle;

import shingo.proto.driving.DrivingMessage;

/**
 * When a vehicle crosses a stop line whose green comes round regularly. Times are in seconds.
 *
 * @param queuePerSecond how many join its lane's queue in a second of red
 */
public record StopLineCrossing(DrivingMessage.Cycle cycle, double queuePerSecond) {
  /** From one vehicle's front to the next one's, in a standing queue. */
  static final double SPACING_M = 7;

  private static final double HEADWAY_SECONDS = 2;

  /** Those whom it finds waiting, if it is due at this time. */
  double ahead(double dueSeconds) {
    return queuePerSecond * cycle.phaseMs(1000 * dueSeconds - cycle.greenMs()) / 1000;
  }

  /** After the red, and after the queue has left. */
  public double passSeconds(double dueSeconds) {
    double phaseSeconds = cycle.phaseMs(1000 * dueSeconds) / 1000;
    double greenSeconds = cycle.greenMs() / 1000.0;
    double opens =
        dueSeconds - phaseSeconds + (phaseSeconds > greenSeconds ? cycle.cycleMs() / 1000 : 0);
    double queueSeconds = HEADWAY_SECONDS * ahead(dueSeconds);
    return Math.max(
        dueSeconds,
        opens
            + queueSeconds
            + (queueSeconds > greenSeconds ? cycle.cycleMs() / 1000 - greenSeconds : 0));
  }
}
