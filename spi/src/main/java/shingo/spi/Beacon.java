package shingo.spi;

import java.util.List;
import java.util.Optional;

/**
 * What a vehicle has said of itself, exactly as the radio delivered it. It may be late, repeated or
 * damaged, and the vehicle may be driving away from the signal.
 */
public interface Beacon {
  /** The vehicle's id, which may change during a trip. */
  int vehicle();

  /** When it was sent, on the clock of {@link View#nowSeconds}. */
  double timeSeconds();

  /**
   * The declared class, such as {@code petrol}, {@code electric}, {@code bus} or {@code tram}. More
   * may come.
   */
  String kind();

  double lengthM();

  double speedMps();

  /** The middle of the front bumper, in WGS-84. */
  double latDeg();

  double lonDeg();

  /** The same place on the map. */
  Point position();

  /** Clockwise from true north. */
  double headingDeg();

  /** The road that it takes at each coming junction, if it announces its turns. */
  Optional<List<String>> nextRoads();

  /** What it asks of the signals ahead: {@code none}, {@code transit} or {@code emergency}. */
  String priority();

  /** The people on board, or 0 if that is not known. */
  int passengers();

  /** Whether it stands at a scheduled stop. */
  boolean atStop();
}
