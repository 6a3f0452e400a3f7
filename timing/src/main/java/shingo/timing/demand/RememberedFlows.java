package shingo.timing.demand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import shingo.agent.control.SteadyTraffic;
import shingo.agent.coordination.Coordinator;
import shingo.agent.estimation.TrafficHistory;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.files.memory.AgentMemory;
import shingo.road.RoadMap;

/**
 * The flows that agents have learned. No agent knows who goes where beyond the next signal, so each
 * exit's traffic is taken to share itself among the turns there as all the rest does.
 */
public final class RememberedFlows {
  private RememberedFlows() {}

  /**
   * Between two times of day.
   *
   * @param unknown is told of each signal of which the memory holds nothing then
   */
  public static Flows of(
      AgentMemory memory, List<Site> sites, long fromMs, long toMs, IntConsumer unknown) {
    List<SteadyTraffic> bySignal = new ArrayList<>();
    for (Site site : sites) {
      Optional<SteadyTraffic> learned = TrafficHistory.between(site, memory, fromMs, toMs);
      if (learned.isEmpty()) {
        unknown.accept(site.id());
      }
      bySignal.add(
          learned
              .map(traffic -> evened(site, traffic))
              .orElse(SteadyTraffic.of(site, new double[site.links().size()])));
    }
    List<Flows.Platoon> platoons = new ArrayList<>();
    for (Site site : sites) {
      Map<String, double[]> remembered = memory.load(site.rules().signal().name());
      for (Feed feed : Feed.into(site)) {
        RoadMap map = site.map();
        List<Site.Link> from =
            sites.get(feed.from()).links().stream()
                .filter(link -> map.toRoad(link.movement()) == feed.exit())
                .toList();
        List<Site.Link> to =
            site.links().stream()
                .filter(link -> map.fromRoad(link.movement()) == feed.road())
                .toList();
        platoons.add(
            new Flows.Platoon(
                from,
                to,
                feed.share() * sum(bySignal.get(feed.from()), from),
                Coordinator.travelSeconds(map, feed, remembered)));
      }
    }
    return new Flows(bySignal, platoons);
  }

  /** Few probes say more of a turn than of each of its lanes. */
  private static SteadyTraffic evened(Site site, SteadyTraffic learned) {
    Map<List<Integer>, List<Site.Link>> turns = LaneUse.turns(site);
    return new SteadyTraffic(
        LaneUse.flows(site, turn -> sum(learned, requireNonNull(turns.get(turn)))),
        learned.headwaysSeconds(),
        learned.startUpSeconds());
  }

  private static double sum(SteadyTraffic traffic, List<Site.Link> links) {
    return links.stream().mapToDouble(link -> traffic.flowsPerSecond()[link.id()]).sum();
  }
}
