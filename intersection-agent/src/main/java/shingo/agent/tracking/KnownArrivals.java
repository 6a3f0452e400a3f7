package shingo.agent.tracking;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.DWELL_SECONDS;
import static shingo.agent.site.TrafficParameters.NEGLIGIBLE_VEHICLES;
import static shingo.agent.site.TrafficParameters.SPACING_M;
import static shingo.agent.site.TrafficParameters.START_WAVE_MPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.cost.PriorityWeights;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.Forecast;
import shingo.proto.VehicleKind;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.emission.VehicleClass;

/**
 * Works out when each known vehicle of one tick is due at its stop line, and where it goes on to.
 */
public final class KnownArrivals {
  /** Tells of the vehicles without a radio in the gap ahead of one that is heard. */
  public interface Gaps {
    double vehiclesAhead(Track track);

    /** The link that one of them is taken to use. Places are counted from the heard one. */
    Site.Link linkAhead(Track track, int place);
  }

  /** A permitted turn has its own reason to stand, which the queue model has, for this long. */
  private static final double STALLED_TURN_SECONDS = 15;

  /** A bus that is still at its stop holds no green: it is never due sooner than this. */
  private static final double AT_STOP_SECONDS = 8;

  /** A vehicle that stands this far behind the one ahead is not queueing for the light. */
  private static final double LOOSE_M = 20;

  private static final int USUAL_ARRIVALS = 32;

  private final Site site;
  private final AgentSettings settings;
  private final PriorityWeights priority;
  private final VehicleTracker tracks;
  private final NeighbourForecasts neighbours;
  private final Heads heads;
  private final long nowMs;

  private final List<List<Arrival>> arrivals = new ArrayList<>();

  private final List<OnwardVehicle> bound = new ArrayList<>(2 * USUAL_ARRIVALS);

  /** The way on of the arrival in hand. */
  private final ApproachPath onward = new ApproachPath();

  public KnownArrivals(
      Site site,
      AgentSettings settings,
      VehicleTracker tracks,
      NeighbourForecasts neighbours,
      Heads heads,
      long nowMs) {
    this.site = site;
    this.settings = settings;
    priority = new PriorityWeights(settings.priority());
    this.tracks = tracks;
    this.neighbours = neighbours;
    this.heads = heads;
    this.nowMs = nowMs;
    for (int queue = 0; queue < site.queues().size(); queue++) {

      arrivals.add(new ArrayList<>(USUAL_ARRIVALS));
    }
    for (Track track : tracks.all()) {
      if (track.link == null && track.way != null && track.passedHere) {
        leaving(track, track.way);
      }
    }
  }

  /** A queue's arrivals so far, in no set order. */
  public List<Arrival> arrivals(int queue) {
    return arrivals.get(queue);
  }

  public List<OnwardVehicle> bound() {
    return bound;
  }

  /** A queue's arrivals in the order in which they are due. */
  public List<Arrival> sorted(int queue) {
    arrivals.get(queue).sort(Comparator.comparingDouble(Arrival::dueSeconds));
    return arrivals.get(queue);
  }

  /** Turns a queue's tracks into arrivals, each with the unseen vehicles just ahead of it. */
  public void addHeard(int queue, List<Track> line, Gaps gaps) {
    // Nobody overtakes, but those who have yet to merge do not hold up the main road.
    double[] notBeforeSeconds = new double[2];
    double tailM = 0;
    for (Track track : line) {
      ApproachPath way = requireNonNull(track.way);
      Site.Link link = requireNonNull(track.link);
      int stream = way.merges() ? 1 : 0;
      double hidden = gaps.vehiclesAhead(track);
      double dueSeconds = way.freeSeconds(track.speedMps());
      if (track.standing() && settings.uses(ModelPart.BLOCKING)) {
        double heldSeconds =
            heldSeconds(
                track, link, hidden > 0.5 ? 0 : way.distanceM() - tailM, tailM == 0, hidden);
        dueSeconds += heldSeconds;
        // Whatever holds it up holds up those just ahead of it.
        notBeforeSeconds[stream] = Math.max(notBeforeSeconds[stream], heldSeconds);
      }
      for (; hidden > NEGLIGIBLE_VEHICLES; hidden--) {
        arrivals
            .get(queue)
            .add(
                Arrival.inferred(
                    Arrival.Source.UNSEEN,
                    gaps.linkAhead(track, (int) Math.ceil(hidden)),
                    Math.min(1, hidden),
                    notBeforeSeconds[stream],
                    way.distanceM(),
                    0,
                    track.waitedSeconds));
      }
      dueSeconds = Math.max(dueSeconds, notBeforeSeconds[stream]);
      notBeforeSeconds[stream] = dueSeconds;
      tailM = Math.max(0.1, way.distanceM() + track.beacon.lengthM());
      add(
          Arrival.Source.HEARD,
          track.vehicle,
          track.beacon.kind(),
          link,
          way,
          dueSeconds,
          track.speedMps(),
          track.waitedSeconds,
          track.beacon.followsAdvice(),
          priority.weight(track.beacon, track.requestSeconds));
    }
  }

  /** How much longer a standing vehicle is likely to stand for a reason other than the lights. */
  private double heldSeconds(
      Track track, Site.Link link, double gapM, boolean first, double hidden) {
    if (track.beacon.atStop()) {
      return Math.max(AT_STOP_SECONDS, DWELL_SECONDS - track.standingSeconds);
    }
    if (gapM > LOOSE_M) {
      return track.vehicleClass.transit()
          ? Math.max(3, DWELL_SECONDS - track.standingSeconds)
          : Math.min(DWELL_SECONDS, track.standingSeconds / 2);
    }
    if (!first || !heads.at(link.head()).green()) {
      return 0;
    }
    double idleSeconds =
        Math.min(track.standingSeconds, (nowMs - heads.greenSinceMs(link.head())) / 1000.0);

    double patienceSeconds =
        heads.at(link.head()).priority() ? Lineup.STALLED_SECONDS : STALLED_TURN_SECONDS;
    return idleSeconds < patienceSeconds + hidden * SPACING_M / START_WAVE_MPS
        ? 0
        : Math.min(DWELL_SECONDS, idleSeconds * 2);
  }

  /** Adds those of whom a neighbour has told, and who are not heard yet. */
  public void addForecasts() {
    neighbours.coming(tracks, nowMs).forEach(this::addForecast);
  }

  private void addForecast(NeighbourForecasts.Told told) {
    Forecast.Coming coming = told.coming();
    Site.Link link =
        Lineup.shortest(
            site,
            requireNonNull(site.link(told.way().movement())),
            VehicleKinds.read(coming.kind()),
            arrivals,
            0);
    add(
        Arrival.Source.FORECAST,
        coming.vehicle(),
        coming.kind(),
        link,
        told.way(),
        told.dueSeconds(nowMs),
        told.way().cruiseMps(),
        0,
        false,
        coming.hasPriority()
            ? priority.weight(
                VehicleKinds.read(coming.kind()).transit()
                    ? Beacon.Priority.TRANSIT
                    : Beacon.Priority.EMERGENCY,
                0)
            : 0);
  }

  private void add(
      Arrival.Source source,
      int vehicle,
      VehicleKind kind,
      Site.Link link,
      ApproachPath way,
      double dueSeconds,
      double speedMps,
      double waitedSeconds,
      boolean advised,
      double weight) {
    Movement movement = link.movement();
    Lane exit = site.map().lane(movement.toLane());
    double alongM = -Math.max(0.1, movement.lengthM());
    int[] roadsAfter = way.roadsAfter();
    VehicleClass vehicleClass = VehicleKinds.read(kind);
    ApproachPath after =
        tracks.ways().find(exit, alongM, roadsAfter, vehicleClass, vehicle, onward);
    var arrival =
        new Arrival(
            source,
            vehicle,
            link,
            vehicleClass,
            1,
            dueSeconds,
            way.distanceM(),
            speedMps,
            waitedSeconds,
            advised,
            neighbours.onward(after, movement.speedMps() / 2, nowMs),
            weight);
    arrivals.get(link.queue()).add(arrival);
    if (after != null) {
      bound.add(
          new OnwardVehicle(
              after.movement().signal(),
              vehicle,
              kind,
              arrival,
              exit.road(),
              alongM,
              movement.speedMps(),
              roadsAfter,
              weight > 0));
    }
  }

  private void leaving(Track track, ApproachPath way) {
    int[] next = track.beacon.nextRoads();
    int road = site.map().roadOf(track.segment);
    double alongM = track.alongM;
    if (track.segment instanceof Movement movement) {
      road = site.map().toRoad(movement);
      alongM -= movement.lengthM();
      next = next == null ? null : Arrays.copyOfRange(next, 1, next.length);
    }
    bound.add(
        new OnwardVehicle(
            way.movement().signal(),
            track.vehicle,
            track.beacon.kind(),
            null,
            road,
            alongM,
            track.speedMps(),
            next,
            priority.weight(track.beacon, track.requestSeconds) > 0));
  }
}
