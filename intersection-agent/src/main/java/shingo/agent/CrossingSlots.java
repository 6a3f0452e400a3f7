package shingo.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.road.signal.Program;

/**
 * Works out, for each vehicle that follows advice, when it will cross and how many wait before it.
 */
final class CrossingSlots {
  /** One who crosses less than this after it is due has not had to wait. */
  private static final double WAITS_SECONDS = 1;

  private static final double SOONEST_SHARE = 0.85;
  private static final double AMBER_SECONDS = 1.5;
  private static final int LONGEST_SECONDS = 120;

  private CrossingSlots() {}

  /** There are none under a controller that does not look ahead. */
  static List<SignalTiming.Slot> of(Site site, Situation situation, Decision decision) {
    List<SignalTiming.Slot> slots = new ArrayList<>();
    int first = 0;
    for (Situation.Approach queue : situation.queues()) {
      if (advised(queue) && predictable(site, decision)) {
        add(
            queue,
            decision.wish() instanceof StageRequest.FixedPlan plan
                ? underPlan(
                    site.rules().signal().program(), situation.nowMs() - plan.shiftMs(), queue)
                : Arrays.stream(decision.passSeconds())
                    .skip(first)
                    .limit(queue.arrivals().size())
                    .toArray(),
            slots);
      }
      first += queue.arrivals().size();
    }
    return slots;
  }

  /** Nobody can say when a map's actuated program will switch. */
  private static boolean predictable(Site site, Decision decision) {
    return !(decision.wish() instanceof StageRequest.FixedPlan)
        || site.rules().signal().control().fixedTime();
  }

  private static boolean advised(Situation.Approach queue) {
    for (Arrival arrival : queue.arrivals()) {
      if (arrival.advised()) {
        return true;
      }
    }
    return false;
  }

  private static void add(
      Situation.Approach queue, double[] passSeconds, List<SignalTiming.Slot> slots) {
    double ahead = 0;
    for (int i = 0; i < passSeconds.length && passSeconds[i] < LONGEST_SECONDS; i++) {
      Arrival arrival = queue.arrivals().get(i);
      if (arrival.advised()) {
        slots.add(
            new SignalTiming.Slot(
                arrival.vehicle(),
                (int) Math.round(1000 * passSeconds[i]),
                (int) Math.round(ahead)));
      }
      boolean waits =
          passSeconds[i] - arrival.dueSeconds() >= WAITS_SECONDS
              || (arrival.present() && arrival.waitedSeconds() > 0);
      ahead = waits ? ahead + arrival.share() : 0;
    }
  }

  private static double[] underPlan(Program program, long planMs, Situation.Approach queue) {
    double[] passSeconds = new double[queue.arrivals().size()];
    double free = 0;
    for (int i = 0; i < passSeconds.length; i++) {
      Arrival arrival = queue.arrivals().get(i);
      double pass = Math.max(free, arrival.dueSeconds());
      // One who might just make a green is not told to slow, and so miss it.
      double soonest = Math.max(0, pass * SOONEST_SHARE - AMBER_SECONDS);
      double green = soonest;
      for (Program.Moment moment = program.at(planMs + Math.round(1000 * green));
          green < LONGEST_SECONDS
              && !program.step(moment.step()).lights().green(arrival.link().head());
          moment = program.at(planMs + Math.round(1000 * green))) {
        green += moment.leftMs() / 1000.0;
      }
      passSeconds[i] = green > soonest ? Math.max(pass, green + queue.startUpSeconds()) : pass;
      free = passSeconds[i] + arrival.share() * queue.headwaySeconds();
    }
    return passSeconds;
  }
}
