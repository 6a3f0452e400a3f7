package shingo.studies.swirl;

import java.util.Collections;
import java.util.List;
import shingo.sim.result.Figure;
import shingo.studies.routing.SumoTools;

/** One number of the experiment, for any seed. It makes the runs that it needs. */
interface Measure {
  double of(IslandRuns runs, long seed);

  /** The mean travel time of the best round. */
  static Measure best(SetUp setUp) {
    return (runs, seed) -> runs.search(setUp, seed).bestSeconds();
  }

  static Measure last(SetUp setUp) {
    return round(setUp, setUp.routing().runs());
  }

  /** They count from 1. */
  static Measure round(SetUp setUp, int round) {
    return (runs, seed) -> runs.search(setUp, seed).travelSeconds().get(round - 1);
  }

  /** Of a whole run on the best routes. */
  static Measure under(String controller, SetUp setUp, Figure figure) {
    return (runs, seed) -> runs.run(controller, setUp, seed).figures().get(figure);
  }

  static Measure inSumo(SumoTools sumo, SetUp setUp) {
    return (runs, seed) -> runs.secondsInSumo(sumo, setUp, seed);
  }

  static Measure duaIterateBest(SumoTools sumo, SetUp setUp) {
    return (runs, seed) -> Collections.min(runs.duaIterate(sumo, setUp, seed));
  }

  static Measure duaIterateLast(SumoTools sumo, SetUp setUp) {
    return (runs, seed) -> {
      List<Double> rounds = runs.duaIterate(sumo, setUp, seed);
      return rounds.get(rounds.size() - 1);
    };
  }

  /** The same, whatever seed is asked for. */
  default Measure onSeed(long only) {
    return (runs, seed) -> of(runs, only);
  }
}
