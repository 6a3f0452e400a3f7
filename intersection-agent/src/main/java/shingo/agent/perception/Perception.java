package shingo.agent.perception;

import shingo.road.Lane;

import shingo.agent.site.AgentSettings;
import java.util.ArrayList;
import java.util.Arrays;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import java.util.Comparator;
import shingo.proto.Forecast;
import shingo.agent.guard.Heads;
import java.util.stream.IntStream;
import shingo.road.signal.Lights;
import java.util.List;
import shingo.road.Movement;
import shingo.agent.site.Part;
import shingo.agent.site.Site;
import shingo.proto.Traffic;
import shingo.road.Tune;

/** Keeps what an agent has learned, and makes a {@link Situation} of it each tick. */
public final class Perception {
  /** With fewer radios than this, or fewer beacons getting through, the fixed plan does better. */
  private static final double LEAST_SHARE = Tune.get("leastshare", 0.12);

  private static final double LEAST_RECEPTION = 0.3;

  /** Expected vehicles come in portions of at least this much of one. */
  private static final double LEAST_PORTION = Tune.get("portion", 0.25);

  private final Site site;
  private final AgentSettings settings;
  private final WayFinder ways;
  private final Tracks tracks;
  private final Neighbours neighbours;
  private final Flows flows;
  private final Discharge discharge;
  private final Coverage coverage;
  private final Unseen unseen;
  private final Exits exits;
  private final Overflow overflow;
  private final Heads heads;
  private final List<List<Site.Link>> linksOf;
  private final double[] waitedSeconds;
  private CabinetReport report;
  private double tickSeconds = 1;
  private List<Bound> bound = List.of();

  /** Starts from the first report. It cannot know how long the lights have stood as they do. */
  public Perception(Site site, AgentSettings settings, CabinetReport first) {
    this.site = site;
    this.settings = settings;
    var shares = new TurnShares(site.map());
    ways = new WayFinder(site.map(), shares);
    tracks = new Tracks(site, shares, ways);
    neighbours = new Neighbours(site, ways);
    flows = new Flows(site);
    discharge = new Discharge(site.queues().size());
    coverage = new Coverage(site.neighbours().length);
    unseen = new Unseen(site, coverage);
    exits = new Exits(site);
    overflow = new Overflow(site.queues().size());
    heads = Heads.onPlan(site.rules(), first.timeMs());
    linksOf = IntStream.range(0, site.queues().size()).mapToObj(queue -> site.links().stream().filter(link -> link.queue() == queue).toList()).toList();
    waitedSeconds = new double[site.rules().heads()];
    report = first;
  }

  /** Takes in one tick's report and beacons. */
  public void hear(CabinetReport next, List<Beacon> beacons) {
    // The guard acts on a request at once, so what has changed did so at the tick before.
    heads.observe(report.timeMs(), new Lights(next.lights()));
    tickSeconds = next.timeMs() > report.timeMs() ? (next.timeMs() - report.timeMs()) / 1000.0 : 1;
    report = next;
    flows.age(report.timeMs(), tickSeconds);
    tracks.update(report.timeMs(), tickSeconds, beacons, heads, this::passed);
  }

  private void passed(Track track, Site.Link link, double agoSeconds) {
    track.passedHere = true;
    flows.passed(link);
    boolean sample = settings.uses(Part.HEADWAYS) && track.waitedSeconds > 0 && heads.at(link.head()).priority() && coverage.share() == 1 && tracks.reception() > 0.95;
    discharge.passed(link.queue(), report.timeMs() / 1000.0 - agoSeconds, heads.greenSinceMs(link.head()) / 1000.0, sample);
  }

  public void hear(Forecast forecast) { neighbours.hear(forecast); }

  /** Takes in the traffic letter of the neighbour at this position. */
  public void hear(int neighbour, Traffic traffic) { coverage.hear(neighbour, traffic); }

  /** The letter that opens a round with a neighbour, from the last situation. */
  public Traffic traffic(int signal) {
    int amount = (int) bound.stream().filter(one -> one.signal() == signal && one.arrival() != null && one.arrival().present()).count();
    return coverage.traffic(site.id(), report.timeMs(), amount);
  }

  /** The vehicles of the last situation that go on to a signal. */
  public List<Bound> bound() { return bound; }

  /** Works out the situation. Called once a tick, when the earlier neighbours have been heard. */
  public Situation situation() {
    long nowMs = report.timeMs();
    var lineup = new Lineup(site, settings, ways, neighbours, heads, nowMs, tracks.all());
    double[] flowsPerSecond = new double[site.links().size()];
    double[] unseenPerSecond = new double[site.queues().size()];
    for (int queue = 0; queue < site.queues().size(); queue++) {
      unseenPerSecond[queue] = estimate(queue, lineup.line(queue), flowsPerSecond);
      lineup.addHeard(queue, unseen);
      addUnseen(queue, lineup.arrivals(queue), flowsPerSecond);
    }
    neighbours.coming(tracks, nowMs).forEach(lineup::addForecast);
    bound = lineup.bound();
    coverage.notice(IntStream.range(0, linksOf.size()).map(queue -> lineup.line(queue).size()).sum());
    int[] inside = inside();
    List<Situation.Approach> queues = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      List<Arrival> arrivals = lineup.arrivals(queue);
      for (Arrival arrival : arrivals) {
        if (arrival.known()) {
          flows.know(arrival, nowMs);
        }
      }
      addExpected(queue, arrivals, flowsPerSecond, unseenPerSecond[queue]);
      arrivals.sort(Comparator.comparingDouble(Arrival::dueSeconds));
      double freeSeconds = Math.max(0, discharge.lastSeconds(queue) + Tune.get("minh", 1.4) - nowMs / 1000.0);
      queues.add(new Situation.Approach(arrivals, discharge.headwaySeconds(queue), discharge.startUpSeconds(queue), freeSeconds, inside[queue]));
    }
    boolean[] called = new boolean[waitedSeconds.length];
    Arrays.stream(report.calledHeads()).filter(head -> head >= 0 && head < called.length).forEach(head -> called[head] = true);
    countWaits(queues, called);
    boolean informed = report.hasDetectors() || (coverage.atLeast() > LEAST_SHARE && tracks.reception() > LEAST_RECEPTION);
    if (Tune.get("dbg", 0) > 0 && nowMs % 120000 == 0) System.err.printf("DBG %d s%d inf %b share %.2f least %.2f over %.0f rec %.2f err %.2f hw %s%n", nowMs / 1000, site.id(), informed, coverage.share(), coverage.atLeast(), overflow.max(), tracks.reception(), tracks.positionErrorM(), queues.stream().map(q -> String.format("%.1f/%.1f", q.headwaySeconds(), q.startUpSeconds())).toList());
    return new Situation(nowMs, heads, queues, exits.measure(tracks.all(), neighbours, nowMs), flowsPerSecond, waitedSeconds.clone(), called, informed);
  }

  /** Updates a queue's unseen vehicles, fills in its links' flows, and gives the unseen flow. */
  private double estimate(int queue, List<Track> line, double[] flowsPerSecond) {
    List<Site.Link> links = linksOf.get(queue);
    double heardPerSecond = 0;
    for (Site.Link link : links) {
      heardPerSecond += flows.perSecond(link);
    }
    double unseenPerSecond = unseen.perSecond(queue, heardPerSecond);
    double total = 0;
    double open = 0;
    for (Site.Link link : links) {
      total += usage(link);
      open += heads.at(link.head()).passable() && report.timeMs() - heads.greenSinceMs(link.head()) > 1500 ? usage(link) : 0;
    }
    for (Site.Link link : links) {
      flowsPerSecond[link.id()] = flows.perSecond(link) + unseenPerSecond * usage(link) / total;
    }
    boolean red = open < total / 2;
    boolean behindHeard = line.stream().anyMatch(track -> track.surveyed);
    if (red) {
      Lane lane = site.queues().get(queue);
      coverage.survey(tracks.on(lane), lane.lengthM(), tracks.positionErrorM());
    }
    overflow.update(queue, line, tickSeconds, heardPerSecond);
    unseen.survey(queue, line, red, tracks.positionErrorM());
    unseen.flow(queue, tickSeconds, unseenPerSecond, red || behindHeard ? 0 : 1 / discharge.headwaySeconds(queue));
    if (report.hasDetectors()) {
      int lane = site.queues().get(queue).id();
      boolean heardThere = !line.isEmpty() && line.get(0).distanceM() < Site.SPACING_M + 2 + 2 * tracks.positionErrorM();
      unseen.detect(queue, tickSeconds, Arrays.stream(report.occupiedLanes()).anyMatch(one -> one == lane), red, heardThere);
    }
    return unseenPerSecond;
  }

  /** How much of its lane's traffic a link is thought to carry, before any of it is known too. */
  private double usage(Site.Link link) {
    return flows.perSecond(link) + switch (link.movement().turn()) {
      case STRAIGHT -> 0.002;
      case LEFT, RIGHT -> 0.001;
      case BACK -> 0.0001;
    };
  }

  private Site.Link busiest(int queue, double[] flowsPerSecond) {
    Site.Link busiest = linksOf.get(queue).get(0);
    for (Site.Link link : linksOf.get(queue)) {
      busiest = flowsPerSecond[link.id()] > flowsPerSecond[busiest.id()] ? link : busiest;
    }
    return busiest;
  }

  private void addUnseen(int queue, List<Arrival> arrivals, double[] flowsPerSecond) {
    double dueSeconds = 0;
    for (Arrival arrival : arrivals) {
      dueSeconds = arrival.waitedSeconds() > 0 ? arrival.dueSeconds() : dueSeconds;
    }
    for (double left = unseen.behind(queue); left > 0.02; left--) {
      arrivals.add(Arrival.inferred(Arrival.Source.UNSEEN, busiest(queue, flowsPerSecond), Math.min(1, left), dueSeconds, 0, 0, unseen.behindSeconds(queue) / 2));
    }
  }

  private void addExpected(int queue, List<Arrival> arrivals, double[] flowsPerSecond, double unseenPerSecond) {
    double heardPerSecond = 0;
    for (Site.Link link : linksOf.get(queue)) {
      heardPerSecond += settings.uses(Part.EXPECTED) ? flows.perSecond(link) * Tune.get("expect", 0.6) : 0;
    }
    double[] unknown = flows.unknownShares(queue);
    Site.Link link = busiest(queue, flowsPerSecond);
    double speedMps = site.queues().get(queue).speedMps();
    double lastSeconds = 0;
    for (Arrival arrival : arrivals) {
      lastSeconds = arrival.source() == Arrival.Source.HEARD ? Math.max(lastSeconds, arrival.dueSeconds()) : lastSeconds;
    }
    for (double left = settings.uses(Part.EXPECTED) ? overflow.vehicles(queue) : 0; left > LEAST_PORTION; left--) {
      arrivals.add(Arrival.inferred(Arrival.Source.EXPECTED, link, Math.min(1, left), lastSeconds, 0, 0, 0));
    }
    double share = 0;
    for (int bin = 0; bin < Flows.BINS; bin++) {
      share += (heardPerSecond * unknown[bin] + unseenPerSecond) * Flows.BIN_SECONDS;
      if (share >= LEAST_PORTION) {
        double dueSeconds = (bin + 0.5) * Flows.BIN_SECONDS;
        arrivals.add(Arrival.inferred(Arrival.Source.EXPECTED, link, share, dueSeconds, dueSeconds * speedMps, speedMps, 0));
        share = 0;
      }
    }
  }

  /** For each queue, the vehicles that have pulled into the junction to wait for a gap. */
  private int[] inside() {
    int[] inside = new int[site.queues().size()];
    for (Track track : tracks.all()) {
      if (track.match.segment() instanceof Movement movement && track.alongM <= movement.waitingRoomM() + 0.5 && track.speedMps() < 4) {
        Site.Link link = site.link(movement);
        if (link != null && link.waitingRoom() > 0) {
          inside[link.queue()]++;
        }
      }
    }
    return inside;
  }

  private void countWaits(List<Situation.Approach> queues, boolean[] called) {
    boolean[] waiting = called.clone();
    for (Situation.Approach queue : queues) {
      for (Arrival arrival : queue.arrivals()) {
        if (arrival.source() == Arrival.Source.HEARD) {
          waiting[arrival.link().head()] |= arrival.waitedSeconds() > 0;
        } else if (arrival.source() == Arrival.Source.UNSEEN) {
          // Nobody knows which way it wants to go.
          linksOf.get(arrival.link().queue()).forEach(link -> waiting[link.head()] = true);
        }
      }
    }
    for (int head = 0; head < waiting.length; head++) {
      waitedSeconds[head] = waiting[head] && !heads.at(head).green() ? waitedSeconds[head] + tickSeconds : 0;
    }
  }
}
