package shingo.agent;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.START_UP_SECONDS;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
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

  private CrossingSlots() {}

  /** There are none under a controller that does not look ahead. */
  static List<SignalTiming.Slot> of(Site site, Situation situation, Decision decision) {
    List<SignalTiming.Slot> slots = new ArrayList<>();
    int first = 0;
    for (Situation.Approach queue : situation.queues()) {
      if (advised(queue) && decision.passSeconds().length > 0) {
        add(site, situation, decision, queue, first, slots);
      }
      first += queue.arrivals().size();
    }
    return slots;
  }

  static boolean advised(Situation.Approach queue) {
    for (Arrival arrival : queue.arrivals()) {
      if (arrival.advised()) {
        return true;
      }
    }
    return false;
  }

  private static void add(
      Site site,
      Situation situation,
      Decision decision,
      Situation.Approach queue,
      int first,
      List<SignalTiming.Slot> slots) {
    double ahead = 0;
    for (int i = 0; i < queue.arrivals().size(); i++) {
      Arrival arrival = queue.arrivals().get(i);
      double pass = decision.passSeconds()[first + i];
      if (arrival.source() == Arrival.Source.LIKELY) {
        ahead += arrival.share();
        continue;
      }
      if (ahead < 1
          && mightJustMakeIt(site, situation, decision, arrival)
          && !(pass < arrival.dueSeconds() + START_UP_SECONDS + HEADWAY_SECONDS)) {
        pass = arrival.dueSeconds();
      }
      if (!(pass < Forecaster.ADVISED_SECONDS)) {
        return;
      }
      if (arrival.advised()) {
        slots.add(
            new SignalTiming.Slot(
                arrival.vehicle(), (int) Math.round(1000 * pass), (int) Math.round(ahead)));
      }
      boolean waits =
          pass - arrival.dueSeconds() >= WAITS_SECONDS
              || (arrival.present() && arrival.waitedSeconds() > 0);
      ahead = waits ? ahead + arrival.share() : 0;
    }
  }

  /** One who might just make a green of the own plan is not told to slow, and so miss it. */
  private static boolean mightJustMakeIt(
      Site site, Situation situation, Decision decision, Arrival arrival) {
    Program program = site.rules().signal().program();
    long soonestMs =
        Math.round(1000 * Math.max(0, arrival.dueSeconds() * SOONEST_SHARE - AMBER_SECONDS));
    return decision.wish() instanceof StageRequest.FixedPlan plan
        && program
            .step(program.at(situation.nowMs() - plan.shiftMs() + soonestMs).step())
            .lights()
            .green(arrival.link().head());
  }
}
