package shingo.agent.control;

import shingo.agent.guard.Heads;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/**
 * How the guard will carry out one change of stage. Times are seconds from the request.
 *
 * @param serves by head: whether traffic may pass once the change is through
 * @param opens by head: from when traffic may pass; at most 0 if it may already
 * @param closes by head: when its green ends
 * @param priorityFrom by head: from when it need not yield
 * @param shownSeconds when the last head has its new light
 * @param doneSeconds the earliest time to ask for another stage: the new greens have had their
 *     minimum
 */
public record StageTransition(
    int stage,
    boolean[] serves,
    double[] opens,
    double[] closes,
    double[] priorityFrom,
    int shownSeconds,
    int doneSeconds) {
  public static final double NEVER = 1e6;

  private static final int LONGEST_SECONDS = 600;

  /** Whether it opens a head, or gives it priority. */
  public boolean improves(int head) {
    return serves[head]
        && (opens[head] >= 0 || (priorityFrom[head] >= 0 && priorityFrom[head] < NEVER));
  }

  /**
   * Whether this stage is shown, and another may be asked for now: a quick {@code doneSeconds ==
   * 0}.
   */
  public static boolean done(SignalRules rules, Heads now, long nowMs, int stage) {
    Lights wanted = rules.showable().get(stage).lights();
    if (!now.restsAt(wanted)) {
      return now.shows(wanted) && of(rules, now, nowMs, stage).doneSeconds() == 0;
    }
    for (int head = 0; head < rules.heads(); head++) {
      if (wanted.green(head) && now.mayEndMs(head) > nowMs) {
        return false;
      }
    }
    return true;
  }

  /** Runs the guard's own rules forward on a copy of the heads. */
  public static StageTransition of(SignalRules rules, Heads now, long nowMs, int stage) {
    Lights wanted = rules.showable().get(stage).lights();
    Heads heads = now.copy();
    double[] opens = new double[rules.heads()];
    double[] closes = new double[opens.length];
    double[] priorityFrom = new double[opens.length];
    for (int head = 0; head < opens.length; head++) {
      opens[head] =
          heads.at(head).passable()
              ? Math.max(-NEVER, (heads.greenSinceMs(head) - nowMs) / 1000.0)
              : NEVER;
      closes[head] = NEVER;
      priorityFrom[head] =
          heads.at(head).priority() && wanted.at(head) != Light.PERMITTED ? -NEVER : NEVER;
    }
    int second = 0;
    for (; second < LONGEST_SECONDS; second++) {
      heads.advance(nowMs + second * 1000L, wanted);
      for (int head = 0; head < opens.length; head++) {
        if (heads.at(head).passable()) {
          opens[head] = Math.min(opens[head], second);
        } else if (wanted.at(head).passable()) {
          // As when an arrow ends with amber, and a yielding green follows.
          opens[head] = NEVER;
          priorityFrom[head] = NEVER;
        } else {
          closes[head] = Math.min(closes[head], second);
        }
        if (heads.at(head).priority()) {
          priorityFrom[head] = Math.min(priorityFrom[head], second);
        }
      }
      if (heads.shows(wanted)) {
        break;
      }
    }
    long doneMs = now.shows(wanted) ? 0 : (second + 1) * 1000L;
    boolean[] serves = new boolean[opens.length];
    for (int head = 0; head < opens.length; head++) {
      serves[head] = wanted.at(head).passable();
      if (wanted.green(head)) {
        doneMs = Math.max(doneMs, heads.mayEndMs(head) - nowMs);
      }
    }
    return new StageTransition(
        stage, serves, opens, closes, priorityFrom, second, (int) ((doneMs + 999) / 1000));
  }
}
