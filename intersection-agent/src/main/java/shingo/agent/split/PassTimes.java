package shingo.agent.split;

import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.control.StageTransition;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;

/** When each arrival will cross under a plan, if it meets only its own queue and its light. */
final class PassTimes {
  private static final double LATEST_SECONDS = 60;

  private PassTimes() {}

  /** In the order of {@link Decision#passSeconds}. */
  static double[] of(Situation situation, List<Decision.Change> plan) {
    int count = 0;
    for (Situation.Approach queue : situation.queues()) {
      count += queue.arrivals().size();
    }
    double[] seconds = new double[count];
    int place = 0;
    for (Situation.Approach queue : situation.queues()) {
      double free = 0;
      for (Arrival arrival : queue.arrivals()) {
        double pass =
            green(
                plan,
                arrival.link().head(),
                Math.max(free, arrival.dueSeconds()),
                queue.startUpSeconds());
        seconds[place++] = pass < LATEST_SECONDS ? pass : Double.NaN;
        free = pass + arrival.share() * queue.headwaySeconds();
      }
    }
    return seconds;
  }

  private static double green(List<Decision.Change> plan, int head, double from, double startUp) {
    for (int i = 0; i < plan.size(); i++) {
      StageTransition change = plan.get(i).change();
      double pass =
          Math.max(from, plan.get(i).atSeconds() + Math.max(0, change.opens()[head] + startUp));
      if (change.serves()[head] && (i + 1 == plan.size() || pass <= plan.get(i + 1).atSeconds())) {
        return pass;
      }
    }
    return LATEST_SECONDS;
  }
}
