package shingo.agent.coordination;

import java.util.List;
import shingo.agent.control.Frame;
import shingo.agent.control.Situation;
import shingo.agent.prediction.FlowProfile;
import shingo.agent.site.Site;

/**
 * Turns a signal's place in the common cycle into what its planner gets. A green that is withheld
 * costs a price for each vehicle that the cycle would let go in it. One part of that price is the
 * harm to the platoon downstream, as the neighbour has worked it out. The other is for the doubt
 * about a departure from the cycle, and fades as more of the traffic is seen.
 */
final class Frames {
  /** A frame reaches this far beyond one cycle, where a departure from it has died away. */
  static final int BEYOND_SECONDS = 30;

  /** The second part of the price, in seconds, where nothing is seen. Fitted on two corridors. */
  private static final double DOUBT_SECONDS = 15;

  /**
   * The harm goes on beyond the next signal, so it counts for more than that one finds. Fitted
   * alike.
   */
  private static final double HARM_WEIGHT = 1.5;

  private static final double ROUNDING = 1e-6;

  private Frames() {}

  /**
   * The frame of one tick.
   *
   * @param phases now, and in each second that it is to reach
   */
  static Frame of(
      Situation situation,
      Splits splits,
      double[] phases,
      CyclicModel model,
      List<Neighbour> joined) {
    Site site = splits.model().site;
    int cycleSeconds = splits.cycleSeconds();
    double[] flows = situation.flowsPerSecond();
    int[] heads = new int[site.queues().size()];
    double[][] prices = new double[heads.length][phases.length];
    for (int queue = 0; queue < heads.length; queue++) {
      double perCycle = 0;
      Site.Link busiest = site.linksOf(queue)[0];
      for (Site.Link link : site.linksOf(queue)) {
        busiest = flows[link.id()] > flows[busiest.id()] ? link : busiest;
        double each = DOUBT_SECONDS * (1 - situation.evidence().seen());
        for (Neighbour neighbour : joined) {
          each += HARM_WEIGHT * neighbour.harmSeconds(site.map().toRoad(link.movement()));
        }
        perCycle += flows[link.id()] * cycleSeconds * each;
      }
      heads[queue] = busiest.head();
      FlowProfile departures = model.departures(queue);
      for (int second = 0; second < phases.length; second++) {
        prices[queue][second] = perCycle * departures.by(phases[second]);
      }
    }
    long turn = splits.turnAt(phases[0] + ROUNDING);
    int stages = splits.stageSeconds().length;
    int[] ends = new int[stages * (2 + phases.length * splits.repeats() / cycleSeconds + 1)];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = secondOf(splits.endsAt(turn - stages + i) - ROUNDING, phases, cycleSeconds);
    }
    return new Frame(turn, stages, ends, splits.longestStage(), heads, prices);
  }

  /** When a phase is reached. Outside these seconds, the phase is taken to go with the clock. */
  private static int secondOf(double phase, double[] phases, int cycleSeconds) {
    int second = 0;
    while (second < phases.length - 1 && phases[second] < phase) {
      second++;
    }
    boolean outside = second == 0 || phases[second] < phase;
    return second + (outside ? (int) Math.round((phase - phases[second]) * cycleSeconds) : 0);
  }
}
