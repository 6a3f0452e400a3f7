package shingo.agent.perception;

import shingo.agent.site.Site;
import shingo.road.signal.Program;

/**
 * Watches whether probes wait much longer than they would under the map's own plan. The plan's wait
 * is Webster's (Road Research Technical Paper 39, 1958), for the estimated flows. An agent that is
 * doing worse has misjudged something that it cannot hear, and lets the plan run for a while.
 */
final class PlanComparison {
  private static final double MEMORY_PROBES = 30;
  private static final double LEAST_PROBES = 12;

  /** A few probes' waits scatter widely, so only a clear loss counts. */
  private static final double MARGIN = 1.5;

  private static final double MARGIN_SECONDS = 10;
  private static final long ON_PLAN_MS = 300_000;

  /** What an overloaded lane is taken to cost under the plan. */
  private static final double LONGEST_SECONDS = 200;

  private final double cycleSeconds;
  private final double[] greenShares;
  private double probes;
  private double waitedSeconds;
  private double plannedSeconds;
  private long untilMs = Long.MIN_VALUE;

  PlanComparison(Site site) {
    Program program = site.rules().signal().program();
    cycleSeconds = program.cycleMs() / 1000.0;
    greenShares = new double[site.rules().heads()];
    for (Program.Step step : program.steps()) {
      for (int head = 0; head < greenShares.length; head++) {
        // A permitted turn can use about half of its green.
        double usable = step.lights().at(head).priority() ? 1 : step.lights().green(head) ? 0.5 : 0;
        greenShares[head] += usable * step.durationMs() / program.cycleMs();
      }
    }
  }

  /** A probe has crossed after standing so long, on a lane with this flow. */
  void passed(long nowMs, int head, double waited, double lanePerSecond) {
    if (behindPlan(nowMs)) {
      return;
    }
    double kept = 1 - 1 / MEMORY_PROBES;
    probes = probes * kept + 1;
    waitedSeconds = waitedSeconds * kept + waited;
    plannedSeconds = plannedSeconds * kept + websterSeconds(greenShares[head], lanePerSecond);
    if (probes >= LEAST_PROBES
        && waitedSeconds > MARGIN * plannedSeconds + MARGIN_SECONDS * probes) {
      untilMs = nowMs + ON_PLAN_MS;
      probes = 0;
      waitedSeconds = 0;
      plannedSeconds = 0;
    }
  }

  private double websterSeconds(double green, double perSecond) {
    double capacity = green * DemandEstimator.SATURATION_PER_SECOND;
    if (perSecond >= capacity) {
      return LONGEST_SECONDS;
    }
    double saturation = perSecond / capacity;
    double uniform = cycleSeconds * (1 - green) * (1 - green) / (2 * (1 - green * saturation));
    return Math.min(LONGEST_SECONDS, uniform + saturation / (2 * capacity * (1 - saturation)));
  }

  boolean behindPlan(long nowMs) {
    return nowMs < untilMs;
  }
}
