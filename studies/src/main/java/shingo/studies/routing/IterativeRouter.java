package shingo.sim.route;

import java.util.List;

/** A way of routing that learns from runs. */
interface Guide {
  /** A route for each journey, for the next run. */
  List<int[]> routes();

  /** Takes what that run showed. */
  void learn(RoadTimes times);
}
