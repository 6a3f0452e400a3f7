package shingo.agent;

import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.control.StageTransition;

/** The seconds from now in which a plan shows each head green. */
final class GreenWindows {
  static final int NEVER = Integer.MAX_VALUE;

  private final int stages;

  /** By head and stage of the plan: the first green second, and the first after the last. */
  private final int[] spans;

  /** The last stage lasts until {@code endSeconds}. */
  GreenWindows(List<Decision.Change> plan, int heads, int endSeconds) {
    stages = plan.size();
    spans = new int[2 * stages * heads];
    for (int i = 0; i < stages; i++) {
      int from = plan.get(i).atSeconds();
      int to = i + 1 < stages ? plan.get(i + 1).atSeconds() : Math.max(from, endSeconds);
      StageTransition change = plan.get(i).change();
      for (int head = 0; head < heads; head++) {
        int span = 2 * (head * stages + i);
        spans[span] = Math.min(to, from + Math.max(0, (int) change.opens()[head]));
        spans[span + 1] = Math.min(to, from + (int) change.closes()[head]);
      }
    }
  }

  /** The first green second from this one on, or {@link #NEVER}. */
  int nextGreen(int head, int from) {
    for (int span = 2 * head * stages; span < 2 * (head + 1) * stages; span += 2) {
      int first = Math.max(from, spans[span]);
      if (first < spans[span + 1]) {
        return first;
      }
    }
    return NEVER;
  }

  /** The first second from this one on that is not green. */
  int nextRed(int head, int from) {
    int second = from;
    for (int span = 2 * head * stages; span < 2 * (head + 1) * stages; span += 2) {
      second = spans[span] <= second && second < spans[span + 1] ? spans[span + 1] : second;
    }
    return second;
  }
}
