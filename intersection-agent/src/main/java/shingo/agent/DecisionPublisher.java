package shingo.agent;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.agent.tracking.OnwardVehicle;
import shingo.proto.Forecast;
import shingo.proto.SignalTiming;

/** Words one decision for those who are told of it: neighbours and vehicles. */
final class DecisionPublisher {
  private static final int OUTLOOK_SECONDS = 60;

  /** A plan shows a longer wait only where nobody has been announced, and would change for them. */
  private static final int LONGEST_WAIT_SECONDS = 30;

  /** What having to stop adds to a wait. */
  private static final int STOP_SECONDS = 5;

  private final Site site;
  private final Situation situation;
  private final Decision decision;

  private final GreenWindows greens;

  /** By queue: the place of its first arrival among the decision's passing times. */
  private final int[] first;

  DecisionPublisher(Site site, Situation situation, Decision decision) {
    this.site = site;
    this.situation = situation;
    this.decision = decision;
    greens = new GreenWindows(decision.plan(), site.rules().heads(), OUTLOOK_SECONDS);
    first = new int[situation.queues().size()];
    for (int queue = 1; queue < first.length; queue++) {
      first[queue] = first[queue - 1] + arrivals(queue - 1).size();
    }
  }

  private List<Arrival> arrivals(int queue) {
    return situation.queues().get(queue).arrivals();
  }

  /** NaN if the decision does not say. */
  private double passSeconds(int queue, int place) {
    double[] seconds = decision.passSeconds();
    return first[queue] + place < seconds.length ? seconds[first[queue] + place] : Double.NaN;
  }

  @SuppressWarnings("ReferenceEquality")
  private double passSeconds(Arrival arrival) {
    int queue = arrival.link().queue();
    List<Arrival> arrivals = arrivals(queue);
    int place = 0;
    while (arrivals.get(place) != arrival) {
      place++;
    }
    return passSeconds(queue, place);
  }

  /** The timing at this time, which may be some ticks after the decision. */
  SignalTiming timing(Heads heads, long nowMs) {
    int age = (int) ((nowMs - situation.nowMs()) / 1000);
    int[] minEndMs = new int[site.rules().heads()];
    int[] likelyMs = new int[minEndMs.length];
    for (int head = 0; head < minEndMs.length; head++) {
      boolean isGreen = heads.at(head).green();
      minEndMs[head] = isGreen ? (int) Math.max(0, heads.mayEndMs(head) - nowMs) : 0;
      int second = isGreen ? greens.nextRed(head, age) : greens.nextGreen(head, age);
      // The lights show what was asked for a second ago, unless the guard has left the plan.
      boolean offPlan =
          age > 0 && second == age && isGreen != (greens.nextGreen(head, age - 1) == age - 1);
      likelyMs[head] =
          decision.plan().isEmpty() || offPlan || second >= OUTLOOK_SECONDS
              ? SignalTiming.UNKNOWN
              : (second - age) * 1000;
    }
    return new SignalTiming(
        site.id(),
        nowMs,
        heads.lights().letters(),
        minEndMs,
        likelyMs,
        age == 0 ? CrossingSlots.of(site, situation, decision) : List.of());
  }

  /** The vehicles bound for a signal, each with its predicted wait here. */
  List<Forecast.Coming> coming(int signal, List<OnwardVehicle> bound) {
    List<Forecast.Coming> coming = new ArrayList<>();
    for (OnwardVehicle one : bound) {
      if (one.signal() != signal) {
        continue;
      }
      Arrival arrival = one.arrival();
      double passSeconds = arrival == null ? 0 : passSeconds(arrival);
      if (!Double.isNaN(passSeconds)) {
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
                one.nextRoads(),
                one.hasPriority()));
      }
    }
    return coming;
  }

  /** What one more vehicle would meet at each of these links' heads. */
  List<Forecast.Outlook> outlooks(List<Site.Link> links) {
    List<Forecast.Outlook> outlooks = new ArrayList<>(links.size());
    for (int i = 0; i < links.size() && !decision.plan().isEmpty(); i++) {
      Site.Link link = links.get(i);
      int opens = greens.nextGreen(link.head(), 0);
      outlooks.add(
          new Forecast.Outlook(
              link.head(), waits(link), opens == GreenWindows.NEVER ? OUTLOOK_SECONDS : opens));
    }
    return outlooks;
  }

  /** Fills in a stretch of seconds at a time: all who come in it pass at once, or together. */
  private byte[] waits(Site.Link link) {
    List<Arrival> arrivals = arrivals(link.queue());
    byte[] waits = new byte[OUTLOOK_SECONDS];
    int ahead = 0;
    int free = 0;
    for (int second = 0; second < OUTLOOK_SECONDS; ) {
      int end = OUTLOOK_SECONDS;
      for (; ahead < arrivals.size(); ahead++) {
        Arrival arrival = arrivals.get(ahead);
        if (arrival.present() && arrival.source() != Arrival.Source.LIKELY) {
          if (arrival.dueSeconds() >= second - 1) {
            end = (int) Math.min(OUTLOOK_SECONDS, Math.floor(arrival.dueSeconds()) + 2);
            break;
          }
          double passSeconds = passSeconds(link.queue(), ahead);
          free = Math.max(free, Double.isNaN(passSeconds) ? OUTLOOK_SECONDS : (int) passSeconds);
        }
      }
      int from = Math.max(second, free);
      int passes = greens.nextGreen(link.head(), from);
      passes = passes == GreenWindows.NEVER ? Math.max(from, OUTLOOK_SECONDS) : passes;
      if (passes == second) {
        second = Math.min(end, greens.nextRed(link.head(), second));
      }
      for (end = Math.min(end, passes); second < end; second++) {
        waits[second] =
            (byte)
                Math.min(
                    LONGEST_WAIT_SECONDS,
                    passes - second + (passes > second + 1 ? STOP_SECONDS : 0));
      }
    }
    return waits;
  }
}
