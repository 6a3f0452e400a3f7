package shingo.agent.baseline;

import java.util.function.Predicate;
import shingo.agent.control.Arrival;
import shingo.agent.control.NextStageController;
import shingo.agent.control.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.signal.Light;

/**
 * Takes the stages in order, skips those with no call, and ends a green at a gap in its traffic.
 */
public final class ActuatedController extends NextStageController {
  private static final double GAP_SECONDS = 3;
  private static final double CALL_SECONDS = 6;
  private static final double MAX_GREEN_SECONDS = 50;

  /** As in a cabinet, the maximum green runs from the first conflicting call. */
  private double uncalledSeconds;

  public ActuatedController(Site site, AgentSettings settings) {
    super(site, settings);
  }

  @Override
  protected int choose(Situation situation, int present, double greenSeconds) {
    int next = nextCalled(situation, present);
    uncalledSeconds = next == present ? greenSeconds : Math.min(uncalledSeconds, greenSeconds);
    boolean flowing =
        first(
            situation,
            arrival ->
                arrival.dueSeconds() <= GAP_SECONDS
                    && (light(present, arrival.link()).priority()
                        || (light(present, arrival.link()).green() && arrival.speedMps() > 1)));
    return flowing && greenSeconds - uncalledSeconds < MAX_GREEN_SECONDS ? present : next;
  }

  private int nextCalled(Situation situation, int present) {
    for (int later = 1; later < site.stages().size(); later++) {
      int stage = (present + later) % site.stages().size();
      if (called(situation, stage)
          || first(
              situation,
              arrival -> arrival.dueSeconds() <= CALL_SECONDS && gains(present, stage, arrival))) {
        return stage;
      }
    }
    return present;
  }

  private boolean gains(int present, int stage, Arrival arrival) {
    Light now = light(present, arrival.link());
    Light then = light(stage, arrival.link());
    return now.green()
        ? then.priority() && !now.priority() && arrival.speedMps() < 1
        : then.green();
  }

  /** Whether the first vehicle of some queue passes the test. */
  private static boolean first(Situation situation, Predicate<Arrival> test) {
    return situation.queues().stream()
        .anyMatch(
            queue ->
                queue.arrivals().stream()
                    .filter(arrival -> arrival.present() && arrival.share() > 0.5)
                    .findFirst()
                    .filter(test)
                    .isPresent());
  }
}
