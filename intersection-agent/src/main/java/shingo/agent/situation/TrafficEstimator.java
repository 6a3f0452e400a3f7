package shingo.agent.situation;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Passage;
import shingo.agent.control.Situation;
import shingo.agent.cost.PriorityWeights;
import shingo.agent.cost.StoragePrices;
import shingo.agent.estimation.Approaches;
import shingo.agent.estimation.penetration.PenetrationEstimator;
import shingo.agent.estimation.upstream.UpstreamPlatoons;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Feed;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.agent.tracking.Exits;
import shingo.agent.tracking.JunctionOccupancy;
import shingo.agent.tracking.KnownArrivals;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.NeighbourForecasts;
import shingo.agent.tracking.OnwardVehicle;
import shingo.agent.tracking.Track;
import shingo.agent.tracking.VehicleTracker;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.Forecast;
import shingo.proto.LaneEstimate;
import shingo.proto.Traffic;
import shingo.road.Movement;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;

/**
 * Keeps what an agent has learned. It follows the traffic in every tick, and makes a {@link
 * Situation} of it when a decision is wanted.
 */
public final class TrafficEstimator {
  /** A silence is not trusted beyond this, nor beyond the time in which so many usually come. */
  private static final double LONGEST_SILENCE_SECONDS = 30;

  private static final double MISSED_VEHICLES = 8;

  private final Site site;
  private final AgentSettings settings;

  private final VehicleTracker tracks;
  private final NeighbourForecasts neighbours;

  private final PenetrationEstimator penetration;
  private final Approaches approaches;
  private final Exits exits;

  private final StoragePrices prices;

  private final CrossingDemand crossings;

  private final UpstreamPlatoons platoons;

  private final Heads heads;

  private final HeadWaits waits;
  private final UnheardTurners turners;
  private final Lineup lineup;
  private final PriorityWeights priority;
  private final VehicleTracker.Listener stopLines = stopLines();

  private final JunctionOccupancy occupancy;

  /** By head: whether somebody calls it. */
  private final boolean[] called;

  // Made once, and not in each tick.
  private final IntToDoubleFunction unheardTurning = this::unheardTurning;
  private final IntPredicate anyWaits = this::anyWaits;
  private final IntPredicate detectedEmpty = this::detectedEmpty;

  private CabinetReport report;
  private @Nullable Situation empty;
  private double tickSeconds = 1;
  private double silentSeconds;

  // Of the last update.
  private boolean hearing;
  private boolean allHeard;

  // Since the last situation.
  private double unseenSeconds;
  private boolean cabinetNews;

  /** The delay of each probe that has crossed since the last situation. */
  private final DoubleArrayList lostSeconds = new DoubleArrayList();

  private List<Passage> crossed = new ArrayList<>();
  private List<Passage> passages = List.of();
  private List<OnwardVehicle> bound = List.of();

  /** Starts from the first report. It cannot know how long the lights have stood as they do. */
  public TrafficEstimator(Site site, AgentSettings settings, CabinetReport first) {
    this.site = site;
    this.settings = settings;
    tracks = new VehicleTracker(site);
    neighbours = new NeighbourForecasts(site, tracks);
    penetration = new PenetrationEstimator(site.id());

    exits = new Exits(site);

    List<Feed> feeds = Feed.into(site);
    prices = new StoragePrices(site, feeds);

    crossings = new CrossingDemand(site.rules().heads());

    heads = Heads.atStart(site.rules(), new Lights(first.lights()), first.timeMs());

    platoons = new UpstreamPlatoons(site, feeds);
    approaches = new Approaches(site, settings, tracks, penetration, platoons);
    waits = new HeadWaits(site);
    turners = new UnheardTurners(site);
    lineup = new Lineup(site, heads);
    priority = new PriorityWeights(settings.priority());
    occupancy = new JunctionOccupancy(site);
    called = new boolean[site.rules().heads()];
    report = first;
  }

  /** Takes in one tick's report alone. */
  public void see(CabinetReport next) {
    // The guard acts on a request at once, so what has changed did so at the tick before.
    if (!next.lights().equals(heads.lights().letters())) {
      heads.observe(report.timeMs(), new Lights(next.lights()));
      cabinetNews = true;
    }
    cabinetNews |=
        !Arrays.equals(next.occupiedLanes(), report.occupiedLanes())
            || !Arrays.equals(next.calledHeads(), report.calledHeads());
    // A clock that jumps ahead has let no more traffic pass.
    tickSeconds =
        next.timeMs() > report.timeMs()
            ? Math.min(LONGEST_SILENCE_SECONDS, (next.timeMs() - report.timeMs()) / 1000.0)
            : 1;
    report = next;
  }

  /** Takes in the beacons of the tick that was last seen. */
  public void hear(List<Beacon> beacons) {

    tracks.update(report.timeMs(), tickSeconds, beacons, heads, stopLines);
    silentSeconds = tracks.all().isEmpty() ? silentSeconds + tickSeconds : 0;
  }

  private VehicleTracker.Listener stopLines() {
    return new VehicleTracker.Listener() {
      @Override
      public void passed(Track track, Site.Link link, double agoSeconds) {
        crossed(track, link, agoSeconds);
      }

      @Override
      public void turned(Track track, Site.Link link) {
        approaches.turned(track, link);
      }
    };
  }

  private void crossed(Track track, Site.Link link, double agoSeconds) {

    lostSeconds.add(track.lostSeconds());
    crossed.add(
        new Passage(
            track.vehicle(),
            site.map().fromRoad(link.movement()),
            report.timeMs() / 1000.0 - agoSeconds - track.lostSeconds()));
    boolean sample =
        settings.uses(ModelPart.HEADWAYS)
            && track.waitedSeconds() > 0
            && heads.at(link.head()).priority()
            && penetration.allEquipped()
            && tracks.receptionShare() > 0.95;
    approaches.passed(
        track,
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

  /** The probes that have crossed between the last two situations. */
  public List<Passage> passages() {
    return passages;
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
      update();
      empty = situation();
    }
    return empty.at(report.timeMs());
  }

  /** Moves the estimates on. Called once a tick, when the earlier neighbours have been heard. */
  public void update() {
    unseenSeconds += tickSeconds;
    lineup.update(report.timeMs(), tracks.all(), penetration.allEquipped());
    cabinetNews |= approaches.update(lineup, heads, report, tickSeconds);
    occupancy.update(tracks.all());
    turners.update(unheardTurning, heads, tickSeconds, occupancy.clearSeconds());
    Arrays.fill(called, false);
    for (int head : report.calledHeads()) {
      if (head >= 0 && head < called.length) {
        called[head] = true;
      }
    }
    callInnerHeads();
    hearing = tracks.hearsEnough() && !deaf();
    allHeard = hearing && penetration.fullCoverage();
    waits.update(anyWaits, called, allHeard, detectedEmpty, heads, tickSeconds);
    crossings.update(called, heads, tickSeconds);
  }

  private double unheardTurning(int queue) {
    return approaches.turning(queue) * penetration.unheardShare();
  }

  private boolean detectedEmpty(int queue) {
    return report.hasDetectors() && approaches.detectedEmpty(queue);
  }

  /** Where all are heard, only a detector that nobody explains can have added an unseen vehicle. */
  private boolean anyWaits(int queue) {
    List<Track> line = lineup.line(queue);
    for (int i = 0; i < line.size(); i++) {
      if (line.get(i).waitedSeconds() > 0) {
        return true;
      }
    }
    return allHeard && approaches.likelyQueued(queue);
  }

  /** Works out when everybody is due, as of the last update. */
  public Situation situation() {
    long nowMs = report.timeMs();
    var known = new KnownArrivals(site, settings, tracks, neighbours, heads, nowMs);
    for (int queue = 0; queue < site.queues().size(); queue++) {
      known.addHeard(queue, lineup.line(queue), approaches);
    }
    known.addForecasts();
    bound = known.bound();
    List<Situation.Approach> queues = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      queues.add(approaches.approach(queue, known, occupancy.waiting(queue), nowMs));
    }
    double[] flows = approaches.flowsPerSecond();
    List<Situation.Exit> room = prices.exits(exits.measure(tracks.all(), neighbours, nowMs), nowMs);
    if (settings.uses(ModelPart.SPILLBACK)) {
      prices.update(queues, room, flows, unseenSeconds);
    }
    double[] lost = lostSeconds.toDoubleArray();
    lostSeconds.clear();
    passages = crossed;
    crossed = new ArrayList<>();
    unseenSeconds = 0;
    cabinetNews = false;
    return new Situation(
        nowMs,
        heads,
        queues,
        room,
        flows,
        waits.seconds(),
        called.clone(),
        occupancy.clearSeconds().clone(),
        report.hasDetectors() || (hearing && penetration.mostlyRepresentative()),
        penetration.allEquipped(),
        new Situation.Evidence(
            1 - penetration.unheardShare(),
            report.hasDetectors(),
            report.hasDetectors() || (hearing && approaches.founded()),
            lost),
        prices.ofQueues(),
        crossings.walkers());
  }

  /** Whether a vehicle is coming that needs a new answer in every second. */
  public boolean urgent() {
    return lineup.anyPriorityOrAdvised(priority) || neighbours.anyPriority();
  }

  /** Whether the traffic has left what was predicted from the last situation. */
  public boolean contradicts(Prediction prediction) {
    return cabinetNews || prediction.contradictedBy(lineup, neighbours, report.timeMs());
  }

  /** The lights as they are now, with their history. */
  public Heads heads() {
    return heads;
  }

  /** By head: how soon all who have passed it can be nearly across, as of the last update. */
  public double[] clearSeconds() {
    return occupancy.clearSeconds();
  }

  /** What each lane is taken to hold, as of the last update. */
  public List<LaneEstimate> estimates() {
    List<LaneEstimate> estimates = new ArrayList<>(site.queues().size());
    for (int queue = 0; queue < site.queues().size(); queue++) {
      estimates.add(approaches.estimate(queue, lineup.line(queue)));
    }
    return estimates;
  }

  /** The heads at which nobody waited at the last update, as far as that can be shown. */
  public int[] vacantHeads() {
    return waits.vacantHeads();
  }

  /** Somebody who waits at a head inside the junction calls it, as a pedestrian would. */
  private void callInnerHeads() {
    List<Signal.InnerHead> innerHeads = site.rules().signal().innerHeads();
    for (int i = 0; i < innerHeads.size(); i++) {
      Signal.InnerHead inner = innerHeads.get(i);
      for (int place = 0; place < tracks.all().size(); place++) {
        Track track = tracks.all().get(place);
        called[inner.head()] |=
            track.standing()
                && track.segment() instanceof Movement movement
                && movement.id() == inner.movement();
      }
    }
  }

  /** Whether a silence is more likely a dead radio than an empty road. */
  private boolean deaf() {
    double flowPerSecond = 0;
    for (int queue = 0; silentSeconds > 0 && queue < site.queues().size(); queue++) {
      flowPerSecond += approaches.heardPerSecond(queue);
    }
    return silentSeconds
        > Math.min(
            penetration.allEquipped() ? LONGEST_SILENCE_SECONDS : Double.MAX_VALUE,
            MISSED_VEHICLES / flowPerSecond);
  }
}
