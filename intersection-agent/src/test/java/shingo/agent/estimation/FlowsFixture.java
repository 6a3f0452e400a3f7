package shingo.agent.estimation;

import static shingo.agent.Crossroads.SITE;

import java.util.Map;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

/** The flows of the crossroads, from counts of probes alone. One vehicle in five has a radio. */
final class FlowsFixture {
  private static final double PENETRATION = 0.2;

  final TurnCounts turns = new TurnCounts(SITE);
  private final LaneState[] lanes =
      SITE.queues().stream().map(lane -> new LaneState()).toArray(LaneState[]::new);
  final FlowEvidence flows = new FlowEvidence(SITE, turns, lanes);

  /** Probes come evenly for so long, from these flows of all vehicles. */
  void pass(int seconds, Map<Site.Link, Double> perSecond) {
    for (int second = 0; second < seconds; second++) {
      turns.age(1);
      for (Site.Link link : SITE.links()) {
        double probes = PENETRATION * perSecond.getOrDefault(link, 0.0);
        if (Math.round((second + 1) * probes) > Math.round(second * probes)) {
          turns.count(link);
        }
      }
    }
    flows.update(new Situation.Uncertain(PENETRATION, 0));
  }

  Situation.Uncertain flow(Site.Link link) {
    return lanes[link.queue()].flow();
  }
}
