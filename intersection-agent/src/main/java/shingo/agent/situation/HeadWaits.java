package shingo.agent.situation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.road.signal.Signal;

/**
 * For how long somebody may have been waiting at each head, which is what the maximum red limits.
 * An estimate cannot rule anybody out. So a head is vacant only if a button, a working detector or
 * a radio that hears every vehicle shows it to be.
 */
final class HeadWaits {
  private final Site site;
  private final boolean[] waiting;
  private final double[] seconds;
  private final int[] vacant;

  /** The vacant heads as they were last told, in an array that is never changed. */
  private int[] told = {};

  HeadWaits(Site site) {
    this.site = site;
    waiting = new boolean[site.rules().heads()];
    Arrays.fill(waiting, true);
    seconds = new double[waiting.length];
    vacant = new int[waiting.length];
  }

  /**
   * Takes in a tick.
   *
   * @param anyWaits by queue: whether somebody is known to wait in it
   * @param allHeard whether the radio is known to hear every vehicle
   * @param detectedEmpty by queue: whether its detector shows nobody
   */
  void update(
      IntPredicate anyWaits,
      boolean[] called,
      boolean allHeard,
      IntPredicate detectedEmpty,
      Heads heads,
      double tickSeconds) {
    System.arraycopy(called, 0, waiting, 0, waiting.length);
    for (int queue = 0; queue < site.queues().size(); queue++) {
      if (!(allHeard || detectedEmpty.test(queue)) || anyWaits.test(queue)) {
        // A vehicle may need any of its lane's heads, and hold up those who need another.
        for (Site.Link link : site.linksOf(queue)) {
          waiting[link.head()] = true;
        }
      }
    }
    List<Signal.InnerHead> innerHeads = site.rules().signal().innerHeads();
    for (int i = 0; i < innerHeads.size(); i++) {
      waiting[innerHeads.get(i).head()] |= !allHeard;
    }
    for (int head = 0; head < waiting.length; head++) {
      seconds[head] = waiting[head] && !heads.at(head).green() ? seconds[head] + tickSeconds : 0;
    }
  }

  double[] seconds() {
    return seconds.clone();
  }

  int[] vacantHeads() {
    int count = 0;
    for (int head = 0; head < waiting.length; head++) {
      if (!waiting[head]) {
        vacant[count++] = head;
      }
    }
    if (!Arrays.equals(vacant, 0, count, told, 0, told.length)) {
      told = Arrays.copyOf(vacant, count);
    }
    return told;
  }
}
