package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.CREEPING_MPS;
import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.estimation.penetration.PenetrationEstimator;
import shingo.agent.site.Site;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.Track;
import shingo.agent.tracking.VehicleTracker;

/** The evidence of probes that stop in queues, and of those that pass without stopping. */
final class ProbeStops {
  /**
   * A vehicle has come to rest once it has stood for so long, or longer if it may be setting off.
   */
  private static final double SETTLED_SECONDS = 2;

  private static final double SET_OFF_SECONDS = 8;

  /**
   * A stop is not put down to a queue that is this many standard deviations longer than expected.
   */
  private static final double SURPRISE = 3;

  /** How likely a free passage is beside a queue, against 1 with none. Lanes are often mistaken. */
  private static final double OVERTAKES = 0.7;

  /** A vehicle that is heard with so far still to drive is on its way round a block. */
  private static final double LONGEST_QUEUE_M = 300;

  /** A probe that has crossed, until its exit tells which lane it came from. */
  private record Crossing(@Nullable StoppedProbe stop, double lostSeconds) {}

  private final Site site;
  private final VehicleTracker tracks;
  private final LaneEstimator[] lanes;
  private final TurnCounts turns;
  private final PenetrationEstimator penetration;
  private final RadioSurvey survey;
  private final boolean learnsHeadways;
  private final IdentityHashMap<Track, StoppedProbe> stops = new IdentityHashMap<>();
  private final IdentityHashMap<Track, Crossing> crossings = new IdentityHashMap<>();

  ProbeStops(
      Site site,
      VehicleTracker tracks,
      LaneEstimator[] lanes,
      TurnCounts turns,
      PenetrationEstimator penetration,
      boolean learnsHeadways) {
    this.site = site;
    this.tracks = tracks;
    this.lanes = lanes;
    this.turns = turns;
    this.penetration = penetration;
    this.learnsHeadways = learnsHeadways;
    survey = new RadioSurvey(site, tracks, turns, penetration);
  }

  /** Takes in one tick's lines. */
  void update(Lineup lineup, double tickSeconds) {
    if (!stops.isEmpty()) {
      stops.keySet().removeIf(track -> track.waitedSeconds() == 0 || !tracks.holds(track));
    }
    if (!crossings.isEmpty()) {
      crossings.keySet().removeIf(track -> !tracks.holds(track));
    }
    for (int queue = 0; queue < lanes.length; queue++) {
      double tailM = 0;
      List<Track> line = lineup.line(queue);
      for (int i = 0; i < line.size(); i++) {
        Track track = line.get(i);
        StoppedProbe stop = track.waitedSeconds() == 0 ? null : stops.get(track);
        if (stop == null && queueing(track, queue)) {
          stop = new StoppedProbe(track, site, lanes, turns);
          stops.put(track, stop);
        }
        if (stop != null && follow(stop, track, queue, tailM, tickSeconds)) {
          tailM = stop.tailM(track);
          lanes[queue].behindProbeUntil(Math.max(tailM, lanes[queue].probeTailM()));
        }
      }
      lanes[queue].behindProbeUntil(tailM);
    }
  }

  /** Tells whether the probe belongs to this lane's queue. */
  private boolean follow(
      StoppedProbe stop, Track track, int queue, double tailM, double tickSeconds) {
    if (track.speedMps() < CREEPING_MPS && (tracks.lanesInDoubt() || !track.announcesTurns())) {
      stop.chooseLane(track, site, tracks.positionErrorM(), tickSeconds);
    }
    if (stop.changingLine(queue)) {
      return false;
    }
    boolean first = !stop.counted();
    boolean joins = stop.countFor(queue);
    if (first && !lanes[queue].open() && track.drove()) {
      survey.count(track, queue);
    }
    if (joins && track.distanceM() > lanes[queue].probeTailM()) {
      lanes[queue].state().clear();
    }
    if (joins || (track.standing() && !lanes[queue].open())) {
      stop.standsBehind(
          penetration.gapsHideVehicles() * RadioSurvey.fitInto(track.distanceM() - tailM, track, 0),
          track);
    }
    return true;
  }

  /**
   * Whether a vehicle stands because of the signal. One that halts far beyond every queue that is
   * expected on its road is more likely giving way or parking, unless it keeps standing.
   */
  private boolean queueing(Track track, int queue) {
    if (track.standingSeconds() < (track.drove() ? SETTLED_SECONDS : SET_OFF_SECONDS)
        || (lanes[queue].open() && !track.drove())
        || track.mayStandAside()
        || track.distanceM() > LONGEST_QUEUE_M) {
      return false;
    }
    for (int other = 0; other < lanes.length; other++) {
      if (site.queues().get(other).road() == site.queues().get(queue).road()) {
        QueueLengths expected = lanes[other].state().queue();
        if (lanes[other].queueUpTo(track.distanceM())
            < expected.mean()
                + SURPRISE * (1 + Math.sqrt(expected.variance()))
                + track.waitedSeconds() / HEADWAY_SECONDS) {
          return true;
        }
      }
    }
    return penetration.allEquipped();
  }

  /** A probe has crossed a stop line. */
  void passed(Track track) {
    StoppedProbe stop = stops.remove(track);
    if (!penetration.allEquipped() && (stop != null || track.drove())) {
      crossings.put(track, new Crossing(stop, track.lostSeconds()));
      if (stop != null && learnsHeadways) {
        stop.crossed();
      }
    }
  }

  /** A probe that has crossed has turned out to have come from this lane. */
  void turned(Track track, int queue) {
    Crossing crossing = crossings.remove(track);
    StoppedProbe stop = crossing == null ? null : crossing.stop();
    if (stop != null) {
      stop.countFor(queue);
    } else if (crossing != null && lanes[queue].probeTailM() == 0) {
      // All who came before it have gone. Those who came while it was slowed have not.
      double since = (crossing.lostSeconds() + HEADWAY_SECONDS) * lanes[queue].unheardPerSecond();
      double ratio = since / (1 + since);
      lanes[queue].state().observe(0, 1, (flow, n) -> OVERTAKES + StrictMath.pow(ratio, n));
    }
  }

  /** The vehicles without a radio between a probe and the one ahead. */
  double vehiclesAhead(Track track) {
    StoppedProbe stop =
        penetration.allEquipped() || track.waitedSeconds() == 0 ? null : stops.get(track);
    return stop == null ? 0 : stop.vehiclesAhead(track);
  }
}
