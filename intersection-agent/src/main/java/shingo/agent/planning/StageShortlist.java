package shingo.agent.planning;

import static shingo.agent.control.Decision.HORIZON_SECONDS;
import static shingo.agent.site.TrafficParameters.NEGLIGIBLE_VEHICLES;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import shingo.agent.prediction.Demand;
import shingo.agent.prediction.QueuedArrival;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.signal.DualRing;
import shingo.road.signal.Light;
import shingo.road.signal.Stage;

/**
 * Picks the few stages that a plan is made of: those that no other betters for the traffic that is
 * coming. The program's own, with a NEMA cabinet's pairs of phases, are judged on all of it, and
 * further ones on the vehicles that are near.
 */
final class StageShortlist {
  private static final int MOST_FURTHER = 4;
  private static final double NEAR_SECONDS = 20;

  /** By stage and head: 0 for red, 1 for stop-then-go, 2 for permitted and 3 for protected. */
  private final byte[][] levels;

  private final int[] own;
  private final int[] further;
  private final double[] near;
  private final double[] all;
  private final double[] worth;

  private final int[] nearHeads;
  private final int[] allHeads;
  private int nearCount;
  private int allCount;

  /** The stages picked. The first is the present one, if there is one. */
  final int[] stages;

  int count;

  StageShortlist(Site site, AgentSettings settings) {
    List<Stage> showable = site.rules().showable();
    DualRing rings = site.rules().signal().program().rings();
    int[] allowed = CloseSignalPairs.furtherStages(site, settings);
    // A pair of NEMA phases is the cabinet's own stage, though its cycle lacks it.
    IntPredicate pair = stage -> rings != null && rings.shows(showable.get(stage).lights());
    own =
        IntStream.concat(
                IntStream.range(0, site.stages().size()), IntStream.of(allowed).filter(pair))
            .toArray();
    further = IntStream.of(allowed).filter(pair.negate()).toArray();
    int heads = showable.get(0).lights().size();
    levels = new byte[showable.size()][heads];
    for (int stage = 0; stage < levels.length; stage++) {
      for (int head = 0; head < heads; head++) {
        Light light = showable.get(stage).lights().at(head);
        levels[stage][head] =
            (byte) (light.priority() ? 3 : light.green() ? 2 : light.passable() ? 1 : 0);
      }
    }
    near = new double[heads];
    all = new double[heads];

    nearHeads = new int[heads];
    allHeads = new int[heads];
    worth = new double[levels.length];
    stages = new int[own.length + Math.min(further.length, 1 + MOST_FURTHER)];
  }

  /**
   * Starts a tick's list, from the program's own stages.
   *
   * @param present the stage asked for last, or a negative number
   * @param recalled a stage that must be on the list, or a negative number
   */
  void pickOwn(Demand demand, int present, int recalled) {
    weigh(demand);
    count = 0;
    if (present >= 0) {
      stages[count++] = present;
    }
    for (int i = 0; i < own.length; i++) {
      int stage = own[(Math.max(present, 0) + i) % own.length];
      if (stage != present && (stage == recalled || !bettered(stage, allHeads, allCount))) {
        stages[count++] = stage;
      }
    }
  }

  /**
   * Adds the best of the further stages.
   *
   * @param planned the stage that the last plan would change to, or a negative number
   */
  void addFurther(int planned) {
    for (int stage : further) {
      worth[stage] = stage == planned ? Double.MAX_VALUE : worth(stage);
    }
    for (int most = count + MOST_FURTHER; count < most && nearCount > 0; ) {
      int best = -1;
      for (int stage : further) {
        best = worth[stage] > (best < 0 ? 0 : worth[best]) ? stage : best;
      }
      if (best < 0) {
        break;
      }
      worth[best] = 0;
      if (!covered(best, nearHeads, nearCount)) {
        stages[count++] = best;
      }
    }
  }

  private void weigh(Demand demand) {
    Arrays.fill(near, 0);
    Arrays.fill(all, 0);

    for (int i = 0; i < demand.count; i++) {
      QueuedArrival one = demand.arrivals[i];
      all[one.head] += one.share;
      if (one.share > 0.5 && one.due < NEAR_SECONDS) {
        near[one.head] += one.share;
      }
    }
    demand.addExpected(all, HORIZON_SECONDS);
    nearCount = 0;
    allCount = 0;
    for (int head = 0; head < all.length; head++) {
      if (all[head] > NEGLIGIBLE_VEHICLES) {
        allHeads[allCount++] = head;
      }
      if (near[head] > 0) {
        nearHeads[nearCount++] = head;
      }
    }
  }

  /** The traffic that a stage lets go. What is not near only settles ties. */
  private double worth(int stage) {
    double sum = 0;
    for (int i = 0; i < allCount; i++) {
      int head = allHeads[i];
      int level = levels[stage][head];
      sum += (near[head] + all[head] / 100) * level;
    }
    return sum;
  }

  private boolean bettered(int stage, int[] heads, int headCount) {
    for (int other : own) {
      if (covers(other, stage, heads, headCount) && !covers(stage, other, heads, headCount)) {
        return true;
      }
    }
    return false;
  }

  private boolean covered(int stage, int[] heads, int headCount) {
    for (int i = 0; i < count; i++) {
      if (covers(stages[i], stage, heads, headCount)) {
        return true;
      }
    }
    return false;
  }

  private boolean covers(int whole, int part, int[] heads, int headCount) {
    for (int i = 0; i < headCount; i++) {
      if (levels[whole][heads[i]] < levels[part][heads[i]]) {
        return false;
      }
    }
    return true;
  }
}
