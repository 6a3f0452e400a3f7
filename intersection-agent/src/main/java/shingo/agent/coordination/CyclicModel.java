package shingo.agent.coordination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Situation;
import shingo.agent.prediction.FlowProfile;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.proto.Coordination;

/** Runs the queue model round a cycle, with the platoons that the neighbours send. */
final class CyclicModel {
  /** Some of an approach's traffic always comes from elsewhere. */
  private static final double MOST_EXPLAINED = 0.95;

  /** Both ends estimate the same flow, and the sender's figure may be this much of the other. */
  private static final double FLOW_DOUBT = 0.6;

  private final Site site;
  private final SplitSearch search;

  /** By queue: how its departures are spread over the present cycle. */
  private FlowProfile[] departures;

  CyclicModel(Site site, SplitSearch search) {
    this.site = site;
    this.search = search;
    departures = new FlowProfile[site.queues().size()];
    Arrays.fill(departures, FlowProfile.EVEN);
  }

  FlowProfile departures(int queue) {
    return departures[queue];
  }

  /** What a neighbour sends, for these splits to meet. */
  LinkDemand demand(Situation situation, Splits splits, Neighbour from) {
    double[] weights = new double[site.queues().size()];
    for (Site.Link link : site.links()) {
      if (fed(from, link.queue())) {
        weights[link.queue()] += situation.flowsPerSecond()[link.id()] * situation.pressure(link);
      }
    }
    return new LinkDemand(splits, weights, arrivals(situation, from, splits.cycleSeconds()));
  }

  /** What a neighbour's platoons cost here, at each shift between the two cycles. */
  ShiftCosts price(Situation situation, LinkDemand demand, Neighbour from) {
    if (from.incoming.isEmpty()) {
      return ShiftCosts.NONE;
    }
    RepeatedCycle cycle = demand.splits().cycle();
    FlowProfile[] arrivals = demand.arrivals();
    QueueModel model = search.load(situation);
    model.demand.keepOnly(queue -> fed(from, queue));
    double even = cycle.costPerSecond(model);
    double[] costs = new double[ShiftCosts.SHIFTS];
    for (int shift = 0; shift < costs.length; shift++) {
      for (int queue = 0; queue < arrivals.length; queue++) {
        model.demand.spread(queue, arrivals[queue], cycle.seconds(), shift / (double) costs.length);
      }
      costs[shift] = cycle.costPerSecond(model) - even;
    }
    return new ShiftCosts(costs);
  }

  /** Works out the departures, with the platoons of those neighbours that have the same cycle. */
  void run(Situation situation, Splits splits, int offsetSeconds, List<Neighbour> neighbours) {
    RepeatedCycle cycle = splits.cycle();
    QueueModel model = search.load(situation);
    for (Neighbour from : neighbours) {
      if (from.slot().cycleSeconds() == cycle.seconds()) {
        FlowProfile[] arrivals = arrivals(situation, from, cycle.seconds());
        double shift = (offsetSeconds - from.slot().offsetSeconds()) / (double) cycle.seconds();
        for (int queue = 0; queue < arrivals.length; queue++) {
          if (fed(from, queue)) {
            model.demand.spread(queue, arrivals[queue], cycle.seconds(), shift);
          }
        }
      }
    }
    departures = cycle.departures(model);
  }

  /** The departures on each exit that leads to a neighbour. */
  List<Coordination.Profile> towards(Situation situation, Neighbour to) {
    List<Coordination.Profile> profiles = new ArrayList<>();
    for (int road : to.outgoing.stream().mapToInt(Feed::exit).distinct().toArray()) {
      double[] leaving = new double[FlowProfile.BINS];
      for (Site.Link link : site.links()) {
        if (site.map().toRoad(link.movement()) == road) {
          double perSecond = situation.flowsPerSecond()[link.id()];
          for (int bin = 0; bin < leaving.length; bin++) {
            leaving[bin] += perSecond * departures[link.queue()].share(bin);
          }
        }
      }
      double most = Math.max(1e-9, Arrays.stream(leaving).max().orElse(0));
      byte[] weights = new byte[leaving.length];
      for (int bin = 0; bin < leaving.length; bin++) {
        weights[bin] = (byte) Math.round(255 * leaving[bin] / most);
      }
      profiles.add(new Coordination.Profile(road, (float) Arrays.stream(leaving).sum(), weights));
    }
    return profiles;
  }

  /** How much more this signal sends to these neighbours than it gets from them. */
  double netSent(Situation situation, List<Neighbour> neighbours) {
    double net = 0;
    for (Neighbour neighbour : neighbours) {
      for (Coordination.Profile profile : towards(situation, neighbour)) {
        net += profile.meanPerSecond();
      }
      for (IncomingPlatoons platoons : neighbour.incoming) {
        net -= platoons.feed.share() * comingPerSecond(situation, platoons.feed.road());
      }
    }
    return net;
  }

  /** The flow that comes to the stop lines at the end of a road. */
  private double comingPerSecond(Situation situation, int road) {
    return site.links().stream()
        .filter(link -> site.map().fromRoad(link.movement()) == road)
        .mapToDouble(link -> situation.flowsPerSecond()[link.id()])
        .sum();
  }

  private boolean fed(Neighbour from, int queue) {
    int road = site.queues().get(queue).road();
    for (IncomingPlatoons platoons : from.incoming) {
      if (platoons.feed.road() == road) {
        return true;
      }
    }
    return false;
  }

  /** By queue: its arrivals by the phase of a neighbour's cycle. */
  private FlowProfile[] arrivals(Situation situation, Neighbour from, int cycleSeconds) {
    var byQueue = new FlowProfile[site.queues().size()];
    Arrays.fill(byQueue, FlowProfile.EVEN);
    for (IncomingPlatoons platoons : from.incoming) {
      int road = platoons.feed.road();
      double sent = platoons.sentPerSecond();
      double explained =
          Math.min(
              MOST_EXPLAINED, sent / Math.max(1e-9, FLOW_DOUBT * comingPerSecond(situation, road)));
      FlowProfile arriving = platoons.arrivals(cycleSeconds);
      for (int queue = 0; queue < byQueue.length; queue++) {
        if (site.queues().get(queue).road() == road) {
          byQueue[queue] = byQueue[queue].mixed(arriving, explained);
        }
      }
    }
    return byQueue;
  }
}
