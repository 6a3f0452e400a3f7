package shingo.spi;

import java.util.List;

/** One lane-to-lane link across a signal's junction. Roads and lanes have the map's names. */
public interface Movement {
  String fromRoad();

  String fromLane();

  String toRoad();

  String toLane();

  /** {@code straight}, {@code left}, {@code right} or {@code back}. */
  String turn();

  /** The speed limit on the lane that it leaves from. */
  double speedLimitMps();

  /** The centre line of the lane that it leaves from. The last point is on the stop line. */
  List<Point> approach();
}
