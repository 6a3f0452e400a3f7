package shingo.studies.routing;

import java.util.List;

/** A routing method that improves its routes from the road times measured in each run. */
interface IterativeRouter {
  /** A route for each journey, for the next run. */
  List<int[]> routes();

  /** Takes what that run showed. */
  void learn(RoadTimes times);
}
