package shingo.agent.situation;

import java.util.Arrays;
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

  HeadWaits(Site site) {
    this.site = site;
    waiting = new boolean[site.rules().heads()];
    Arrays.fill(waiting, true);
    seconds = new double[waiting.length];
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
    for (Signal.InnerHead inner : site.rules().signal().innerHeads()) {
      waiting[inner.head()] |= !allHeard;
    }
    for (int head = 0; head < waiting.length; head++) {
      seconds[head] = waiting[head] && !heads.at(head).green() ? seconds[head] + tickSeconds : 0;
    }
  }

  double[] seconds() {
    return seconds.clone();
  }

  int[] vacantHeads() {
    int[] vacant = new int[waiting.length];
    int count = 0;
    for (int head = 0; head < waiting.length; head++) {
      if (!waiting[head]) {
        vacant[count++] = head;
      }
    }
    return Arrays.copyOf(vacant, count);
  }
}
