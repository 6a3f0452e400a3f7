package shingo.agent.guard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;

/**
 * The guard's maximum red. It takes somebody to wait at every head that is not green, unless the
 * agent's detectors or radio show that head to be vacant. It lets a request through for as long as
 * all those heads can still be served in time after it. Otherwise it recalls a stage for the head
 * that has waited longest, and keeps that stage for its planned green, or until its new heads are
 * vacant.
 */
final class MaxRedRecall {
  static final int NONE = -1;

  /** The step in which changes of stage are tried out. */
  private static final long STEP_MS = 1000;

  private final SignalRules rules;
  private final List<Stage> stages;
  private final int ownStages;
  private final long maxRedMs;

  /** The heads that some stage shows green. */
  private final int[] servable;

  /** No change of stage takes longer, up to the end of its minimum greens. */
  private final long changeMs;

  /** By head: when it was last green or vacant. */
  private final long[] waitingSinceMs;

  private final BitSet vacant = new BitSet();
  private Lights lastSeen;
  private int stage = NONE;

  /** The heads for which that stage was recalled. */
  private final BitSet owed = new BitSet();

  private boolean shown;
  private long untilMs;
  private int overruled;

  MaxRedRecall(SignalRules rules, long maxRedMs, Lights lights, long nowMs) {
    this.rules = rules;
    this.maxRedMs = maxRedMs;
    stages = rules.showable();
    ownStages = rules.stages().size();
    lastSeen = lights;
    servable =
        IntStream.range(0, rules.heads())
            .filter(head -> rules.stages().stream().anyMatch(one -> one.lights().green(head)))
            .toArray();
    changeMs = rules.longestChangeMs() + 2 * STEP_MS;
    waitingSinceMs = new long[rules.heads()];
    Arrays.fill(waitingSinceMs, nowMs);
  }

  /** How often it has recalled a stage. */
  int overruled() {
    return overruled;
  }

  /** Whether a stage that it has recalled is coming or being shown. */
  boolean active() {
    return stage != NONE;
  }

  /** The stage that it has recalled and that has yet to be shown, or {@link #NONE}. */
  int pending() {
    return shown ? NONE : stage;
  }

  /** Nobody waits at these heads now. */
  void vacant(int[] heads, long nowMs) {
    vacant.clear();
    for (int head : heads) {
      if (head >= 0 && head < waitingSinceMs.length) {
        vacant.set(head);
        waitingSinceMs[head] = nowMs;
      }
    }
  }

  /** Takes in the lights from this time on. It must be told of every change. */
  @SuppressWarnings("ReferenceEquality")
  void see(Lights lights, long timeMs) {
    if (lights != lastSeen) {
      for (int head : servable) {
        waitingSinceMs[head] = lastSeen.green(head) ? timeMs : waitingSinceMs[head];
      }
      lastSeen = lights;
    }
  }

  /** The own plan has the signal, and serves every head in its own time. */
  void release() {
    stage = NONE;
  }

  /**
   * The stage to show in place of the lights that are asked for, or {@link #NONE}.
   *
   * @param aim those lights, once the agent lets their greens start
   */
  int recall(Heads heads, Lights asked, Lights aim, long nowMs) {
    if (stage != NONE) {
      Lights recalled = stages.get(stage).lights();
      if (!shown) {
        if (!heads.shows(recalled)) {
          return stage;
        }
        shown = true;
        untilMs = nowMs + stages.get(stage).plannedMs();
      }
      boolean needed = owed.stream().anyMatch(head -> !vacant.get(head) && !aim.green(head));
      if (needed && nowMs < untilMs) {
        if (late(heads, recalled, recalled, nowMs)) {
          start(next(waits(heads, nowMs), aim), heads, aim);
        }
        return stage;
      }
      stage = NONE;
    }
    if (late(heads, asked, aim, nowMs)) {
      start(next(waits(heads, nowMs), aim), heads, aim);
    }
    return stage;
  }

  private void start(int recalled, Heads heads, Lights aim) {
    stage = recalled;
    shown = false;
    owed.clear();
    if (recalled != NONE) {
      Lights lights = stages.get(recalled).lights();
      Arrays.stream(servable)
          .filter(head -> lights.green(head) && !heads.at(head).green())
          .forEach(owed::set);
      overruled += owed.stream().allMatch(aim::green) ? 0 : 1;
    }
  }

  /** By head: since when it has waited, or the largest time if it does not wait. */
  private long[] waits(Heads heads, long nowMs) {
    long[] sinceMs = new long[rules.heads()];
    Arrays.fill(sinceMs, Long.MAX_VALUE);
    for (int head : servable) {
      if (!heads.at(head).green() && waitingSinceMs[head] < nowMs) {
        sinceMs[head] = waitingSinceMs[head];
      }
    }
    return sinceMs;
  }

  /**
   * Whether some head would wait too long if the lights followed the request for one more step, and
   * the stages of the longest waits came after that.
   */
  private boolean late(Heads now, Lights asked, Lights aim, long nowMs) {
    long oldestMs = nowMs;
    for (int head : servable) {
      oldestMs = now.at(head).green() ? oldestMs : Math.min(oldestMs, waitingSinceMs[head]);
    }
    if (oldestMs + maxRedMs > nowMs + ownStages * changeMs) {
      return false;
    }
    long[] sinceMs = waits(now, nowMs);
    Heads heads = now.copy();
    heads.advance(nowMs, asked);
    long timeMs = nowMs;
    int next = served(heads, sinceMs) ? NONE : next(sinceMs, aim);
    while (next != NONE) {
      timeMs += STEP_MS;
      for (long oneMs : sinceMs) {
        if (oneMs < timeMs - maxRedMs) {
          return true;
        }
      }
      Lights lights = stages.get(next).lights();
      heads.advance(timeMs, lights);
      next = served(heads, sinceMs) ? NONE : heads.shows(lights) ? next(sinceMs, aim) : next;
    }
    return false;
  }

  /** Ends the waits of the heads that are green, and tells whether none is left. */
  private boolean served(Heads heads, long[] sinceMs) {
    boolean all = true;
    for (int head : servable) {
      sinceMs[head] = heads.at(head).green() ? Long.MAX_VALUE : sinceMs[head];
      all &= sinceMs[head] == Long.MAX_VALUE;
    }
    return all;
  }

  /**
   * Of the stages that serve the longest wait, the one that is asked for, or else the program's own
   * that does most for the heads that wait.
   */
  private int next(long[] sinceMs, Lights aim) {
    int oldest = 0;
    for (int head = 0; head < sinceMs.length; head++) {
      oldest = sinceMs[head] < sinceMs[oldest] ? head : oldest;
    }
    int best = NONE;
    int bestWorth = -1;
    for (int one = 0; one < stages.size() && sinceMs[oldest] != Long.MAX_VALUE; one++) {
      Lights lights = stages.get(one).lights();
      int worth =
          lights.equals(aim) ? Integer.MAX_VALUE : one < ownStages ? worth(lights, sinceMs) : -1;
      if (lights.green(oldest) && worth > bestWorth) {
        best = one;
        bestWorth = worth;
      }
    }
    return best;
  }

  /** The waiting heads that a stage serves. Priority settles a tie. */
  private int worth(Lights lights, long[] sinceMs) {
    int worth = 0;
    for (int head : servable) {
      Light light = lights.at(head);
      if (sinceMs[head] != Long.MAX_VALUE && light.green()) {
        worth += servable.length + (light.priority() ? 1 : 0);
      }
    }
    return worth;
  }
}
