package shingo.sim.link;

/**
 * The share of packets that a radio delivers, by distance and by the load on the channel.
 *
 * <p>The curves are our fit to points of two analytical models, for 190 bytes at 10 Hz on a
 * straight road: M. Sepulcre and others, "Analytical Models of the Performance of IEEE 802.11p
 * Vehicle to Vehicle Communications", arXiv 2104.07923, and M. Gonzalez-Martín and others,
 * "Analytical Models of the Performance of C-V2X Mode 4 Vehicular Communications", arXiv
 * 1807.06508. RadioModelTest has the points. Those of 802.11p are for a sensing threshold of -85
 * dBm and 3 dB of shadowing. Nothing shields a signal, and no point lies beyond 300 m.
 *
 * <p>The load at a signal is the number of radios within 300 m of it, taken as the density of a
 * straight road of 600 m. A simulated vehicle's one beacon a second has the chance of a single
 * packet, on a channel that is loaded by all ten. Each packet's outcome follows from the seed.
 */
public enum RadioModel {
  IDEAL(Double.POSITIVE_INFINITY, 1, 0, 0, 1),

  /** IEEE 802.11p at 23 dBm. */
  DSRC(280, 1, 0, 0.054, 1.6),

  /** LTE-V2X mode 4. The points do not fix its half distance, so that is an assumption. */
  C_V2X(500, 1.37, 0.0133, 0.0039, 2.6);

  /** The radios within this distance of a signal make up the load there. */
  static final double LOAD_RADIUS_M = 300;

  /** How sharply the signal fades round the half distance. */
  private static final double FADING_EXPONENT = 8.5;

  private final double halfM;
  private final double loadExponent;
  private final double nearCollisions;
  private final double farCollisions;
  private final double distanceExponent;

  RadioModel(
      double halfM,
      double loadExponent,
      double nearCollisions,
      double farCollisions,
      double distanceExponent) {
    this.halfM = halfM;
    this.loadExponent = loadExponent;
    this.nearCollisions = nearCollisions;
    this.farCollisions = farCollisions;
    this.distanceExponent = distanceExponent;
  }

  /** The chance that a packet is strong enough to be received, and collides with no other. */
  public double deliveredShare(double distanceM, double vehiclesPerKm) {
    double sensed = 1 / (1 + StrictMath.pow(distanceM / halfM, FADING_EXPONENT));
    double collisions =
        StrictMath.pow(vehiclesPerKm / 100, loadExponent)
            * (nearCollisions + farCollisions * StrictMath.pow(distanceM / 100, distanceExponent));
    return sensed * StrictMath.exp(-collisions);
  }
}
