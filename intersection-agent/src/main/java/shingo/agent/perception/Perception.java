package shingo.agent.perception;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Part;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.Forecast;
import shingo.proto.Traffic;
import shingo.road.signal.Lights;

/** Keeps what an agent has learned, and makes a {@link Situation} of it each tick. */
public final class Perception {
  /** A silence is not trusted beyond this, nor beyond the time in which so many usually come. */
  private static final double LONGEST_SILENCE_SECONDS = 30;

  private static final double MISSED_VEHICLES = 8;

  private final Site site;
  private final AgentSettings settings;
  private final WayFinder ways;
  private final Tracks tracks;
  private final Neighbours neighbours;
  private final Flows flows;
  private final Discharge discharge;
  private final Coverage coverage;
  private final Inference inference;
  private final Exits exits;

  private final Heads heads;

  private final double[] waitedSeconds;
  private CabinetReport report;
  private @Nullable Situation empty;
  private double tickSeconds = 1;
  private double silentSeconds;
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

    exits = new Exits(site);

    heads = Heads.onPlan(site.rules(), first.timeMs());
    inference = new Inference(site, settings, tracks, flows, discharge, coverage, heads);
    waitedSeconds = new double[site.rules().heads()];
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
    tracks.update(report.timeMs(), tickSeconds, beacons, heads, this::passed);
    silentSeconds = tracks.all().isEmpty() ? silentSeconds + tickSeconds : 0;
  }

  private void passed(Track track, Site.Link link, double agoSeconds) {
    track.passedHere = true;
    flows.passed(link);
    boolean sample =
        settings.uses(Part.HEADWAYS)
            && track.waitedSeconds > 0
            && heads.at(link.head()).priority()
            && coverage.allEquipped()
            && tracks.reception().share() > 0.95;
    discharge.passed(
        link.queue(),
        report.timeMs() / 1000.0 - agoSeconds,
        heads.greenSinceMs(link.head()) / 1000.0,
        sample);
  }

  public void hear(Forecast forecast) {
    neighbours.hear(forecast);
  }

  /** The signal whose forecast has named an arrival of this tick. */
  public int toldBy(Arrival arrival) {
    return neighbours.toldBy(arrival.vehicle(), site.map().fromRoad(arrival.link().movement()));
  }

  /** Takes in the traffic letter of the neighbour at this position. */
  public void hear(int neighbour, Traffic traffic) {
    coverage.hear(neighbour, traffic);
  }

  /** The letter that opens a round with a neighbour, from the last situation. */
  public Traffic traffic(int signal) {
    int amount = 0;
    for (Bound one : bound) {
      amount += one.signal() == signal && one.arrival() != null && one.arrival().present() ? 1 : 0;
    }
    return coverage.traffic(site.id(), report.timeMs(), amount);
  }

  /** The counts of such a letter alone. There must be a neighbour. */
  public Traffic counts() {
    return coverage.traffic(site.id(), report.timeMs(), 0);
  }

  /** The vehicles of the last situation that go on to a signal. */
  public List<Bound> bound() {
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
    var lineup = new Lineup(site, settings, ways, neighbours, heads, nowMs, tracks.all());
    int approaching = 0;
    for (int queue = 0; queue < site.queues().size(); queue++) {
      approaching += lineup.line(queue).size();
      inference.update(queue, lineup.line(queue), report, tickSeconds);
      lineup.addHeard(queue, inference.unseen());
      inference.addUnseen(queue, lineup.arrivals(queue));
    }
    for (Neighbours.Told told : neighbours.coming(tracks, nowMs)) {
      lineup.addForecast(told);
    }
    bound = lineup.bound();
    coverage.notice(approaching);
    Box box = Box.of(site, tracks.all());
    List<Situation.Approach> queues = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      List<Arrival> arrivals = lineup.arrivals(queue);
      for (Arrival arrival : arrivals) {
        if (arrival.known()) {
          flows.know(arrival, nowMs);
        }
      }
      inference.addExpected(queue, arrivals);

      double freeSeconds =
          Math.max(
              0,
              discharge.lastSeconds(queue)
                  + Situation.Approach.PLATOON_HEADWAY_SECONDS
                  - nowMs / 1000.0);
      queues.add(
          new Situation.Approach(
              lineup.sorted(queue),
              discharge.headwaySeconds(queue),
              discharge.startUpSeconds(queue),
              freeSeconds,
              box.waiting()[queue],
              inference.beyond(queue)));
    }
    boolean[] called = new boolean[waitedSeconds.length];
    for (int head : report.calledHeads()) {
      if (head >= 0 && head < called.length) {
        called[head] = true;
      }
    }
    countWaits(queues, called);
    boolean informed =
        report.hasDetectors() || (coverage.enough() && tracks.reception().enough() && !deaf());

    return new Situation(
        nowMs,
        heads,
        queues,
        exits.measure(tracks.all(), neighbours, nowMs),
        inference.flowsPerSecond(),
        waitedSeconds.clone(),
        called,
        box.clearSeconds(),
        informed,
        coverage.allEquipped());
  }

  /** Whether a silence is more likely a dead radio than an empty road. */
  private boolean deaf() {
    double flowPerSecond = 0;
    for (int link = 0; silentSeconds > 0 && link < site.links().size(); link++) {
      flowPerSecond += flows.perSecond(site.links().get(link));
    }
    return silentSeconds > Math.min(LONGEST_SILENCE_SECONDS, MISSED_VEHICLES / flowPerSecond);
  }

  private void countWaits(List<Situation.Approach> queues, boolean[] called) {
    boolean[] waiting = called.clone();
    for (Situation.Approach queue : queues) {
      for (Arrival arrival : queue.arrivals()) {
        if (arrival.source() == Arrival.Source.HEARD) {
          waiting[arrival.link().head()] |= arrival.waitedSeconds() > 0;
        } else if (arrival.source() == Arrival.Source.UNSEEN) {
          // Nobody knows which way it wants to go.
          for (Site.Link link : site.linksOf(arrival.link().queue())) {
            waiting[link.head()] = true;
          }
        }
      }
    }
    for (int head = 0; head < waiting.length; head++) {
      waitedSeconds[head] =
          waiting[head] && !heads.at(head).green() ? waitedSeconds[head] + tickSeconds : 0;
    }
  }
}
