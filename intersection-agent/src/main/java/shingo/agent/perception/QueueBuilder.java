package shingo.agent.perception;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.Forecast;
import shingo.proto.VehicleKind;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;

/** Sorts the known vehicles of one tick into queues, and works out when each is due. */
final class QueueBuilder {
  /** How much longer a queue must be for a driver to move over one lane from it. */
  private static final double LANE_CHANGE_VEHICLES = 2;

  /** A queue's first vehicle that has not moved after this much green is held by something else. */
  private static final double STALLED_SECONDS = 4;

  private static final double STALLED_TURN_SECONDS = 15;

  /** Each vehicle in a queue starts this long after the one ahead. */
  private static final double START_WAVE_SECONDS = 1.2;

  private static final double MAX_HOLD_SECONDS = 20;
  private static final double BUS_STOP_SECONDS = 20;

  /** A bus that is still at its stop holds no green: it is never due sooner than this. */
  private static final double AT_STOP_SECONDS = 8;

  /** A vehicle that stands this far behind the one ahead is not queueing for the light. */
  private static final double LOOSE_M = 20;

  private static final int USUAL_ARRIVALS = 32;

  private final Site site;
  private final AgentSettings settings;
  private final PriorityWeights priority;
  private final ApproachPathFinder ways;
  private final NeighbourForecasts neighbours;
  private final Heads heads;
  private final long nowMs;
  private final List<List<Track>> lines = new ArrayList<>();
  private final List<List<Arrival>> arrivals = new ArrayList<>();

  private final List<OnwardVehicle> bound = new ArrayList<>(2 * USUAL_ARRIVALS);

  QueueBuilder(
      Site site,
      AgentSettings settings,
      PriorityWeights priority,
      ApproachPathFinder ways,
      NeighbourForecasts neighbours,
      Heads heads,
      long nowMs,
      List<Track> tracks,
      boolean allEquipped) {
    this.site = site;
    this.settings = settings;
    this.priority = priority;
    this.ways = ways;
    this.neighbours = neighbours;
    this.heads = heads;
    this.nowMs = nowMs;
    for (int queue = 0; queue < site.queues().size(); queue++) {
      lines.add(new ArrayList<>());
      arrivals.add(new ArrayList<>(USUAL_ARRIVALS));
    }
    Track[] due = new Track[tracks.size()];
    int count = 0;
    for (Track track : tracks) {
      if (track.link != null) {
        // Nearest first. Tracks are nearly in that order, since they are in the order of coming.
        int place = count++;
        for (; place > 0 && due[place - 1].distanceM() > track.distanceM(); place--) {
          due[place] = due[place - 1];
        }
        due[place] = track;
      } else if (track.way != null && track.passedHere) {
        leaving(track, track.way);
      }
    }
    for (int place = 0; place < count; place++) {
      Track track = due[place];
      Site.Link link = requireNonNull(track.link);
      if (!(track.match.segment() instanceof Lane lane
          && lane.id() == link.movement().fromLane())) {
        link = shortest(link, track.vehicleClass, lines, LANE_CHANGE_VEHICLES);
      }
      if (track.waitsFor != null) {
        link = track.waitsFor;
      }
      if ((!allEquipped || track.beacon.nextRoads() == null)
          && lines.get(link.queue()).isEmpty()
          && stalled(track, link)) {
        link = redBeside(track, link);
      }
      track.link = link;
      lines.get(link.queue()).add(track);
      track.leader = leader(due, place);
    }
  }

  /** Whether a vehicle still stands although the start of its queue should have reached it. */
  private boolean stalled(Track track, Site.Link link) {
    double dueSeconds = STALLED_SECONDS + START_WAVE_SECONDS * track.distanceM() / Site.SPACING_M;
    return track.standingSeconds > dueSeconds
        && track.drove
        && !track.beacon.atStop()
        && !requireNonNull(track.way).merges()
        && heads.at(link.head()).priority()
        && nowMs - heads.greenSinceMs(link.head()) > 1000 * dueSeconds;
  }

  /**
   * A stalled vehicle is on the lane beside the one that its position suggests, or behind vehicles
   * that wait for that lane. Either way it needs that lane's green.
   */
  private Site.Link redBeside(Track track, Site.Link guessed) {
    Site.Link best = guessed;
    int nearest = Integer.MAX_VALUE;
    for (Movement movement : site.map().leavingRoad(site.map().fromRoad(guessed.movement()))) {
      Site.Link link = site.link(movement);
      int lanes =
          2 * Math.abs(movement.fromLane() - guessed.movement().fromLane())
              + (movement.turn() == Turn.BACK ? 3 : 0);
      if (link != null
          && !heads.at(link.head()).priority()
          && site.map().admits(movement, track.vehicleClass)
          && lanes < nearest) {
        best = link;
        nearest = lanes;
      }
    }
    if (nearest < Integer.MAX_VALUE) {
      track.waitsFor = best;
      track.surveyed &= best.queue() == guessed.queue();
    }
    return best;
  }

  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Track leader(Track[] due, int place) {
    Segment segment = due[place].match.segment();
    for (int ahead = place - 1; ahead >= 0; ahead--) {
      if (due[ahead].match.segment() == segment) {
        return due[ahead];
      }
    }
    return null;
  }

  /** The heard vehicles of a queue, nearest first. */
  List<Track> line(int queue) {
    return lines.get(queue);
  }

  /** A queue's arrivals so far, in no set order. */
  List<Arrival> arrivals(int queue) {
    return arrivals.get(queue);
  }

  List<OnwardVehicle> bound() {
    return bound;
  }

  /** A queue's arrivals in the order in which they are due. They are nearly so already. */
  List<Arrival> sorted(int queue) {
    List<Arrival> sorted = arrivals.get(queue);
    for (int i = 1; i < sorted.size(); i++) {
      Arrival arrival = sorted.get(i);
      int place = i;
      for (; place > 0 && sorted.get(place - 1).dueSeconds() > arrival.dueSeconds(); place--) {
        sorted.set(place, sorted.get(place - 1));
      }
      if (place < i) {
        sorted.set(place, arrival);
      }
    }
    return sorted;
  }

  /** Of the links between the same two roads, the one that a driver would choose. */
  private Site.Link shortest(
      Site.Link nearest,
      VehicleClass vehicleClass,
      List<? extends List<?>> queued,
      double perLane) {
    RoadMap map = site.map();
    if (nearest.alone()) {
      return nearest;
    }
    Site.Link best = nearest;
    double bestScore = queued.get(nearest.queue()).size();
    for (Movement movement : map.leavingRoad(map.fromRoad(nearest.movement()))) {
      Site.Link link = site.link(movement);
      if (link != null
          && map.toRoad(movement) == map.toRoad(nearest.movement())
          && map.admits(movement, vehicleClass)) {
        double score =
            queued.get(link.queue()).size()
                + perLane * Math.abs(movement.fromLane() - nearest.movement().fromLane());
        if (score < bestScore) {
          best = link;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Turns a queue's tracks into arrivals, each with the unseen vehicles just ahead of it. */
  void addHeard(int queue, ProbeSurvey unseen) {
    // Nobody overtakes, but those who have yet to merge do not hold up the main road.
    double[] notBeforeSeconds = new double[2];
    double tailM = 0;
    for (Track track : lines.get(queue)) {
      ApproachPath way = requireNonNull(track.way);
      Site.Link link = requireNonNull(track.link);
      int stream = way.merges() ? 1 : 0;
      double hidden = unseen.ahead(track, way.distanceM() - tailM);
      double dueSeconds = way.freeSeconds(track.speedMps());
      if (track.standing() && settings.uses(ModelPart.BLOCKING)) {
        double heldSeconds =
            heldSeconds(
                track, link, hidden > 0.5 ? 0 : way.distanceM() - tailM, tailM == 0, hidden);
        dueSeconds += heldSeconds;
        // Whatever holds it up holds up those just ahead of it.
        notBeforeSeconds[stream] = Math.max(notBeforeSeconds[stream], heldSeconds);
      }
      for (; hidden > UnequippedEstimator.NEGLIGIBLE; hidden--) {
        arrivals
            .get(queue)
            .add(
                Arrival.inferred(
                    Arrival.Source.UNSEEN,
                    link,
                    Math.min(1, hidden),
                    notBeforeSeconds[stream],
                    way.distanceM(),
                    0,
                    track.waitedSeconds));
      }
      dueSeconds = Math.max(dueSeconds, notBeforeSeconds[stream]);
      notBeforeSeconds[stream] = dueSeconds;
      tailM = Math.max(0.1, way.distanceM() + track.beacon.lengthM());
      double speedMps =
          way.distanceM() > 2 * LOOSE_M && !track.standing()
              ? Math.max(track.speedMps(), way.cruiseMps() / 2)
              : track.speedMps();
      add(
          Arrival.Source.HEARD,
          track.vehicle,
          track.beacon.kind(),
          link,
          way,
          dueSeconds,
          speedMps,
          track.waitedSeconds,
          track.beacon.followsAdvice(),
          blocker(track, link),
          priority.weight(track));
    }
  }

  /** How much longer a standing vehicle is likely to stand for a reason other than the lights. */
  private double heldSeconds(
      Track track, Site.Link link, double gapM, boolean first, double hidden) {
    if (track.beacon.atStop()) {
      return Math.max(AT_STOP_SECONDS, BUS_STOP_SECONDS - track.standingSeconds);
    }
    if (gapM > LOOSE_M) {
      return track.vehicleClass.transit()
          ? Math.max(3, BUS_STOP_SECONDS - track.standingSeconds)
          : Math.min(MAX_HOLD_SECONDS, track.standingSeconds / 2);
    }
    if (!first || !heads.at(link.head()).green()) {
      return 0;
    }
    double idleSeconds =
        Math.min(track.standingSeconds, (nowMs - heads.greenSinceMs(link.head())) / 1000.0);
    // A permitted turn has its own reason to stand, which the planner models.
    double patienceSeconds =
        heads.at(link.head()).priority() ? STALLED_SECONDS : STALLED_TURN_SECONDS;
    return idleSeconds < patienceSeconds + hidden * START_WAVE_SECONDS
        ? 0
        : Math.min(MAX_HOLD_SECONDS, idleSeconds * 2);
  }

  private Arrival.@Nullable Blocker blocker(Track track, Site.Link link) {
    Track leader = track.leader;
    if (leader == null || leader.speedMps() > 2 || !settings.uses(ModelPart.BLOCKING)) {
      return null;
    }
    int queue = requireNonNull(leader.link).queue();
    Lane lane = site.queues().get(queue);
    if (queue == link.queue()
        || (site.map().toRoad(leader.link.movement()) == site.map().toRoad(link.movement()))) {
      return null;
    }
    boolean sameRoad = site.map().roadOf(leader.match.segment()) == lane.road();
    return new Arrival.Blocker(
        leader.vehicle, sameRoad ? 0 : (int) (lane.lengthM() / Site.SPACING_M));
  }

  void addForecast(NeighbourForecasts.Told told) {
    Forecast.Coming coming = told.coming();
    Site.Link link =
        shortest(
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
        null,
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
      Arrival.@Nullable Blocker blocker,
      double weight) {
    Movement movement = link.movement();
    Lane exit = site.map().lane(movement.toLane());
    double alongM = -Math.max(0.1, movement.lengthM());
    int[] roadsAfter = way.roadsAfter();
    VehicleClass vehicleClass = VehicleKinds.read(kind);
    ApproachPath after = ways.find(exit, alongM, roadsAfter, vehicleClass, vehicle);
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
            blocker,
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
    int road = site.map().roadOf(track.match.segment());
    double alongM = track.alongM;
    if (track.match.segment() instanceof Movement movement) {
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
            priority.weight(track) > 0));
  }
}
