package shingo.road;

import shingo.road.geometry.Polyline;

/** Anything that a vehicle can be on. */
public sealed interface Segment permits Lane, Movement {
  Polyline shape();

  /** The length driven, which a map may set apart from the length of the shape. */
  double lengthM();

  double speedMps();
}
