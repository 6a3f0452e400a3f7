package shingo.agent.perception;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Feed;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.Forecast;
import shingo.proto.LaneEstimate;
import shingo.proto.Traffic;
import shingo.road.Movement;
import shingo.road.memory.AgentMemory;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;

/** Keeps what an agent has learned, and makes a {@link Situation} of it each tick. */
public final class Perception {
  /** A silence is not trusted beyond this, nor beyond the time in which so many usually come. */
  private static final double LONGEST_SILENCE_SECONDS = 30;

  private static final double MISSED_VEHICLES = 8;

  private final Site site;
  private final AgentSettings settings;
  private final ApproachPathFinder ways;
  private final VehicleTracker tracks;
  private final NeighbourForecasts neighbours;
  private final FlowEstimator flows;
  private final SaturationFlowEstimator saturationFlow;
  private final PenetrationEstimator penetration;
  private final UnobservedTraffic inference;
  private final Exits exits;
  private final PlanComparison comparison;
  private final @Nullable TrafficHistory history;
  private final StoragePrices prices;
  private final PriorityWeights priority;
  private final CrossingDemand crossings;
  private final DemandEstimator demand;
  private final UpstreamPlatoons platoons;

  private final Heads heads;

  private final HeadWaits waits;
  private CabinetReport report;
  private @Nullable Situation empty;
  private double tickSeconds = 1;
  private double silentSeconds;

  private List<OnwardVehicle> bound = List.of();

  /** Starts from the first report. It cannot know how long the lights have stood as they do. */
  public Perception(Site site, AgentSettings settings, CabinetReport first) {
    this.site = site;
    this.settings = settings;
    var shares = new TurnShares(site.map());
    ways = new ApproachPathFinder(site.map(), shares);
    tracks = new VehicleTracker(site, shares, ways);
    neighbours = new NeighbourForecasts(site, ways);
    flows = new FlowEstimator(site);
    saturationFlow = new SaturationFlowEstimator(site.queues().size());
    penetration = new PenetrationEstimator(site.id());

    exits = new Exits(site);
    comparison = new PlanComparison(site);
    List<Feed> feeds = Feed.into(site);
    prices = new StoragePrices(site, feeds);
    priority = new PriorityWeights(settings.priority());
    crossings = new CrossingDemand(site.rules().heads());

    heads = Heads.atStart(site.rules(), new Lights(first.lights()), first.timeMs());
    demand = new DemandEstimator(site);
    platoons = new UpstreamPlatoons(site, feeds);
    history =
        settings.memory().equals(AgentMemory.NONE)
            ? null
            : new TrafficHistory(site, settings.memory(), demand, saturationFlow, penetration);
    inference =
        new UnobservedTraffic(
            site, settings, tracks, flows, demand, saturationFlow, penetration, platoons, heads);
    waits = new HeadWaits(site);
    report = first;
  }

  /** Takes in one tick's report alone. */
  public void see(CabinetReport next) {
    // The guard acts on a request at once, so what has changed did so at the tick before.
    if (!next.lights().equals(heads.lights().letters())) {
      heads.observe(report.timeMs(), new Lights(next.lights()));
    }
    tickSeconds = next.timeMs() > report.timeMs() ? (next.timeMs() - report.timeMs()) / 1000.0 : 1;
    report = next;
  }

  /** Takes in the beacons of the tick that was last seen. */
  public void hear(List<Beacon> beacons) {
    flows.age(report.timeMs(), tickSeconds);
    if (history != null) {
      history.update(report.timeMs());
    }
    demand.age(tickSeconds);
    tracks.update(report.timeMs(), tickSeconds, beacons, heads, this::passed, demand::heard);
    silentSeconds = tracks.all().isEmpty() ? silentSeconds + tickSeconds : 0;
  }

  private void passed(Track track, Site.Link link, double agoSeconds) {
    track.passedHere = true;
    flows.passed(link);
    inference.survey().passed(track, link);
    comparison.passed(
        report.timeMs(), link.head(), track.waitedSeconds, inference.lanePerSecond(link.queue()));
    boolean sample =
        settings.uses(ModelPart.HEADWAYS)
            && track.waitedSeconds > 0
            && heads.at(link.head()).priority()
            && penetration.allEquipped()
            && tracks.reception().share() > 0.95;
    saturationFlow.passed(
        link.queue(),
        report.timeMs() / 1000.0 - agoSeconds,
        heads.greenSinceMs(link.head()) / 1000.0,
        sample);
  }

  public void hear(Forecast forecast) {
    neighbours.hear(forecast);
    platoons.hear(forecast);
    prices.hear(forecast);
  }

  /** The signal whose forecast has named an arrival of this tick. */
  public int toldBy(Arrival arrival) {
    return neighbours.toldBy(arrival.vehicle(), site.map().fromRoad(arrival.link().movement()));
  }

  public void hear(Traffic traffic) {
    penetration.hear(traffic);
  }

  /** The message that opens a round with a neighbour, from the last situation. */
  public Traffic traffic(int signal) {
    int amount = 0;
    for (OnwardVehicle one : bound) {
      amount += one.signal() == signal && one.arrival() != null && one.arrival().present() ? 1 : 0;
    }
    return penetration.traffic(site.id(), report.timeMs(), amount);
  }

  /** The counts of such a message alone. There must be a neighbour. */
  public Traffic counts() {
    return penetration.traffic(site.id(), report.timeMs(), 0);
  }

  /** The room on the roads that lead here from a signal. */
  public List<Forecast.Storage> storages(int signal) {
    return prices.toTell(signal);
  }

  /** The vehicles of the last situation that go on to a signal. */
  public List<OnwardVehicle> bound() {
    return bound;
  }

  /**
   * The situation for a controller that needs no vehicles: the time, the lights, and empty roads.
   */
  public Situation lightsOnly() {
    if (empty == null) {
      empty = situation();
    }
    return empty.at(report.timeMs());
  }

  /** Works out the situation. Called once a tick, when the earlier neighbours have been heard. */
  public Situation situation() {
    long nowMs = report.timeMs();
    var queueBuilder =
        new QueueBuilder(
            site,
            settings,
            priority,
            ways,
            neighbours,
            heads,
            nowMs,
            tracks.all(),
            penetration.allEquipped());
    inference.open(nowMs, queueBuilder::line, report.hasDetectors());
    for (int queue = 0; queue < site.queues().size(); queue++) {

      inference.update(queue, queueBuilder.line(queue), report, tickSeconds);
      queueBuilder.addHeard(queue, inference.survey());
      inference.addUnseen(queue, queueBuilder.arrivals(queue));
    }
    for (NeighbourForecasts.Told told : neighbours.coming(tracks, nowMs)) {
      queueBuilder.addForecast(told);
    }
    bound = queueBuilder.bound();
    JunctionOccupancy occupancy = JunctionOccupancy.of(site, tracks.all());
    List<Situation.Approach> queues = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      List<Arrival> arrivals = queueBuilder.arrivals(queue);
      for (Arrival arrival : arrivals) {
        if (arrival.known()) {
          flows.know(arrival, nowMs);
        }
      }
      Situation.Estimate estimate = inference.addExpected(queue, arrivals);

      double freeSeconds =
          Math.max(
              0,
              saturationFlow.lastSeconds(queue)
                  + Situation.Approach.PLATOON_HEADWAY_SECONDS
                  - nowMs / 1000.0);
      queues.add(
          new Situation.Approach(
              queueBuilder.sorted(queue),
              saturationFlow.headwaySeconds(queue),
              saturationFlow.startUpSeconds(queue),
              freeSeconds,
              occupancy.waiting()[queue],
              inference.beyond(queue),
              estimate));
    }
    boolean[] called = new boolean[site.rules().heads()];
    for (int head : report.calledHeads()) {
      if (head >= 0 && head < called.length) {
        called[head] = true;
      }
    }
    callInnerHeads(called);
    boolean hearing = tracks.reception().enough() && !deaf();
    waits.update(
        queues,
        called,
        hearing && penetration.fullCoverage(),
        queue -> report.hasDetectors() && inference.detectedEmpty(queue),
        heads,
        tickSeconds);

    List<Situation.Exit> room = prices.exits(exits.measure(tracks.all(), neighbours, nowMs), nowMs);
    if (settings.uses(ModelPart.SPILLBACK)) {
      prices.update(queues, room, inference.flowsPerSecond(), tickSeconds);
    }
    return new Situation(
        nowMs,
        heads,
        queues,
        room,
        inference.flowsPerSecond(),
        waits.seconds(),
        called,
        occupancy.clearSeconds(),
        report.hasDetectors() || (hearing && penetration.mostlyRepresentative()),
        penetration.allEquipped(),
        new Situation.Evidence(
            penetration.share(),
            demand.probes(),
            report.hasDetectors() || (hearing && inference.founded()),
            comparison.behindPlan(nowMs)),
        prices.ofQueues(),
        crossings.update(called, heads, tickSeconds));
  }

  /** What each lane is taken to hold in a situation. */
  public List<LaneEstimate> estimates(Situation situation) {
    List<LaneEstimate> estimates = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      double queued = situation.queues().get(queue).beyond();
      for (Arrival one : situation.queues().get(queue).arrivals()) {
        queued +=
            one.source() == Arrival.Source.UNSEEN || one.waitedSeconds() > 0 ? one.share() : 0;
      }
      estimates.add(
          new LaneEstimate(
              site.queues().get(queue).id(),
              (float) queued,
              (float) inference.variance(queue),
              (float) inference.lanePerSecond(queue)));
    }
    return estimates;
  }

  /** The heads at which nobody waited in the last situation, as far as that can be shown. */
  public int[] vacantHeads() {
    return waits.vacantHeads();
  }

  /** Somebody who waits at a head inside the junction calls it, as a pedestrian would. */
  private void callInnerHeads(boolean[] called) {
    for (Signal.InnerHead inner : site.rules().signal().innerHeads()) {
      for (Track track : tracks.all()) {
        called[inner.head()] |=
            track.standing()
                && track.match.segment() instanceof Movement movement
                && movement.id() == inner.movement();
      }
    }
  }

  /** Whether a silence is more likely a dead radio than an empty road. */
  private boolean deaf() {
    double flowPerSecond = 0;
    for (int link = 0; silentSeconds > 0 && link < site.links().size(); link++) {
      flowPerSecond += flows.perSecond(site.links().get(link));
    }
    return silentSeconds
        > Math.min(
            penetration.allEquipped() ? LONGEST_SILENCE_SECONDS : Double.MAX_VALUE,
            MISSED_VEHICLES / flowPerSecond);
  }
}
