package shingo.studies.routing;

import java.util.List;

/** A way of routing that learns from runs. */
interface IterativeRouter {
  /** A route for each journey, for the next run. */
  List<int[]> routes();

  /** Takes what that run showed. */
  void learn(RoadTimes times);
}
