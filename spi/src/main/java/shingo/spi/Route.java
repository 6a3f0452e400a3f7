package shingo.spi;

import java.util.List;

/** The shortest way from a road that leaves one signal to a road that ends at another. */
public interface Route {
  /**
   * The names of its roads, in driving order. The first is a {@link Movement#toRoad} of the
   * upstream signal, and the last is a {@link Movement#fromRoad} of the downstream signal.
   */
  List<String> roads();

  /** From the start of the first road to the stop line. */
  double lengthM();

  /** The time that this takes at the speed limits. */
  double travelSeconds();
}
