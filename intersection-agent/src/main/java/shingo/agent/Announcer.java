package shingo.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import shingo.agent.control.Changeover;
import shingo.agent.control.Decision;
import shingo.agent.guard.Heads;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Bound;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;
import shingo.proto.Forecast;
import shingo.proto.SignalTiming;

/** Words one decision for those who are told of it: neighbours and vehicles. */
final class Announcer {
  private static final int OUTLOOK_SECONDS = 60;

  /** A plan shows a longer wait only where nobody has been announced, and would change for them. */
  private static final int LONGEST_WAIT_SECONDS = 30;

  /** What having to stop adds to a wait. */
  private static final int STOP_SECONDS = 5;

  private final Site site;
  private final Situation situation;
  private final Decision decision;

  /** By head: the seconds from now in which the plan shows it green. */
  private final BitSet[] green;

  Announcer(Site site, Situation situation, Decision decision) {
    this.site = site;
    this.situation = situation;
    this.decision = decision;
    green = new BitSet[site.rules().heads()];
    Arrays.setAll(green, head -> new BitSet());
    List<Decision.Change> plan = decision.plan();
    for (int i = 0; i < plan.size(); i++) {
      int from = plan.get(i).atSeconds();
      int to = i + 1 < plan.size() ? plan.get(i + 1).atSeconds() : Math.max(from, OUTLOOK_SECONDS);
      Changeover change = plan.get(i).change();
      for (int head = 0; head < green.length; head++) {
        int opens = (int) Math.min(to, from + Math.max(0, change.opens()[head]));
        green[head].set(opens, (int) Math.max(opens, Math.min(to, from + change.closes()[head])));
      }
    }
  }

  SignalTiming timing() {
    Heads heads = situation.heads();
    int[] minEndMs = new int[green.length];
    int[] likelyMs = new int[green.length];
    for (int head = 0; head < green.length; head++) {
      boolean isGreen = heads.at(head).green();
      minEndMs[head] = isGreen ? (int) Math.max(0, heads.mayEndMs(head) - situation.nowMs()) : 0;
      int second = isGreen ? green[head].nextClearBit(0) : green[head].nextSetBit(0);
      likelyMs[head] =
          decision.plan().isEmpty() || second < 0 || second >= OUTLOOK_SECONDS
              ? SignalTiming.UNKNOWN
              : second * 1000;
    }
    return new SignalTiming(
        site.id(), situation.nowMs(), heads.lights().letters(), minEndMs, likelyMs);
  }

  /** The vehicles bound for a signal, each with its predicted wait here. */
  List<Forecast.Coming> coming(int signal, List<Bound> bound) {
    List<Forecast.Coming> coming = new ArrayList<>();
    for (Bound one : bound) {
      Arrival arrival = one.arrival();
      Double passSeconds =
          arrival == null ? Double.valueOf(0) : decision.passSeconds().get(arrival);
      if (one.signal() == signal && passSeconds != null) {
        double waitSeconds = arrival == null ? 0 : passSeconds - arrival.dueSeconds();
        boolean slowed = arrival != null && (waitSeconds > 2 || arrival.waitedSeconds() > 0);
        // From a queue, it crosses the line at the speed that it can pick up on the way there.
        double speedMps =
            arrival != null && slowed
                ? Math.min(one.speedMps(), Math.sqrt(4 * Math.min(arrival.distanceM(), 16) + 1))
                : one.speedMps();
        coming.add(
            new Forecast.Coming(
                one.vehicle(),
                one.kind(),
                one.road(),
                one.alongM(),
                passSeconds,
                speedMps,
                waitSeconds,
                one.nextRoads()));
      }
    }
    return coming;
  }

  /** What one more vehicle would meet at each of these links' heads. */
  List<Forecast.Outlook> outlooks(List<Site.Link> links) {
    List<Forecast.Outlook> outlooks = new ArrayList<>();
    for (Site.Link link : decision.plan().isEmpty() ? List.<Site.Link>of() : links) {
      Situation.Approach queue = situation.queues().get(link.queue());
      BitSet open = green[link.head()];
      byte[] waits = new byte[OUTLOOK_SECONDS];
      int ahead = 0;
      double freeSeconds = 0;
      for (int second = 0; second < waits.length; second++) {
        for (;
            ahead < queue.arrivals().size()
                && queue.arrivals().get(ahead).dueSeconds() < second - 1;
            ahead++) {
          Arrival arrival = queue.arrivals().get(ahead);
          if (arrival.present()) {
            freeSeconds =
                Math.max(
                    freeSeconds,
                    decision.passSeconds().getOrDefault(arrival, (double) OUTLOOK_SECONDS));
          }
        }
        int from = (int) Math.max(second, freeSeconds);
        int passes =
            open.nextSetBit(from) < 0 ? Math.max(from, OUTLOOK_SECONDS) : open.nextSetBit(from);
        waits[second] =
            (byte)
                Math.min(
                    LONGEST_WAIT_SECONDS,
                    passes - second + (passes > second + 1 ? STOP_SECONDS : 0));
      }
      outlooks.add(
          new Forecast.Outlook(
              link.head(), waits, open.isEmpty() ? OUTLOOK_SECONDS : open.nextSetBit(0)));
    }
    return outlooks;
  }
}
