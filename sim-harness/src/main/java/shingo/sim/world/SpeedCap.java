package shingo.sim.world;

/**
 * A vehicle's wish to go no faster than a speed that changes evenly over the next second. The
 * driver still heeds all else.
 */
public record SpeedCap(int vehicle, double fromMps, double toMps) {
  public double atMps(long elapsedMs) {
    return fromMps + (toMps - fromMps) * Math.min(1, elapsedMs / 1000.0);
  }
}
