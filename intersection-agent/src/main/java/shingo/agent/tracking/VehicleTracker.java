package shingo.agent.tracking;

import static shingo.agent.site.TrafficParameters.CREEPING_MPS;
import static shingo.agent.site.TrafficParameters.CRUISE_SHARE;
import static shingo.agent.site.TrafficParameters.STANDING_MPS;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Segment;

/** The table of vehicles that are heard: it matches beacons to the map, and lets tracks expire. */
public final class VehicleTracker {
  public static final int MAX_TRACKS = 4096;

  private static final long FRESH_MS = 4000;

  /** How far ahead of the agent's clock a vehicle's may be. */
  private static final long SKEW_MS = 500;

  private static final long MAX_SILENCE_MS = 12_000;

  /** A track is kept until it is this unlikely that its beacons were only lost. */
  private static final double LOG_DOUBT = Math.log(0.003);

  private static final double SAME_VEHICLE_M = 2;
  private static final double LANE_ERROR_M = 1.2;

  /** Hears of what the table sees happen. */
  public interface Listener {
    /** A vehicle has crossed the stop line of the link that it was due at. */
    void passed(Track track, Site.Link link, double agoSeconds);

    /** The road that such a vehicle has come onto tells for certain which link it took. */
    void turned(Track track, Site.Link link);
  }

  private final Site site;
  private final RoadMap map;
  private final TurnShares shares;
  private final ApproachPathFinder ways;
  private final Int2ObjectOpenHashMap<Track> byVehicle = new Int2ObjectOpenHashMap<>();

  /** In the order in which their ids were first heard. */
  private final List<Track> tracks = new ArrayList<>();

  private final ReceptionRateEstimator reception = new ReceptionRateEstimator();
  // Written over for each beacon.
  private final List<Beacon> strangers = new ArrayList<>();
  private final double[] at = new double[2];
  private final MapMatcher.Candidate place = new MapMatcher.Candidate();

  private double offM;

  /** By how many whole seconds the latest beacons were late. A silence is that much shorter. */
  private long latencyMs;

  public VehicleTracker(Site site) {
    this.site = site;
    map = site.map();
    shares = new TurnShares(map);
    ways = new ApproachPathFinder(map, shares);
  }

  ApproachPathFinder ways() {
    return ways;
  }

  public List<Track> all() {
    return tracks;
  }

  /** Whether a track has not expired. */
  public boolean holds(Track track) {
    return !track.expired;
  }

  @Nullable Track get(int vehicle) {
    return byVehicle.get(vehicle);
  }

  /** The share of beacons that get through. */
  public double receptionShare() {
    return reception.share();
  }

  /** Whether that is enough to plan by. */
  public boolean hearsEnough() {
    return reception.enough();
  }

  /** How far off positions are, from how far beside their lanes they lie. */
  public double positionErrorM() {
    return 2 * offM;
  }

  /** Whether a vehicle is often matched to the lane beside its own. */
  public boolean lanesInDoubt() {
    return positionErrorM() > LANE_ERROR_M;
  }

  public void update(
      long nowMs, double tickSeconds, List<Beacon> beacons, Heads heads, Listener listener) {
    for (int i = 0; i < beacons.size(); i++) {
      Beacon beacon = beacons.get(i);
      Track track = byVehicle.get(beacon.vehicle());
      if (!plausible(beacon, nowMs)) {
        continue;
      }
      if (track == null) {
        strangers.add(beacon);
      } else if (beacon.timeMs() > track.beacon.timeMs()) {
        reception.gap((beacon.timeMs() - track.beacon.timeMs()) / 1000.0 / tickSeconds);
        hear(track, beacon, heads);
      }
    }
    for (int i = 0; i < strangers.size(); i++) {
      meet(strangers.get(i), heads);
    }
    strangers.clear();
    latencyMs = latencyMs(beacons, nowMs);
    if (tracks.isEmpty()) {
      return;
    }
    double missed = LOG_DOUBT / Math.log(Math.max(1e-6, 1 - reception.share()));
    long silenceMs = Math.min(MAX_SILENCE_MS, Math.round(Math.max(1, missed) * tickSeconds * 1000));
    for (int i = 0; i < tracks.size(); ) {
      Track track = tracks.get(i);

      if (nowMs - track.beacon.timeMs() > silenceMs + latencyMs) {
        byVehicle.remove(tracks.remove(i).vehicle).expired = true;
      } else {
        follow(track, nowMs, tickSeconds, listener);
        settleTurn(track, listener);
        i++;
      }
    }
  }

  /** Enters a track under its id. Of two under one id, the later has the earlier's place. */
  private void put(Track track) {
    Track before = byVehicle.put(track.vehicle, track);
    if (before == null) {
      tracks.add(track);
    } else {
      before.expired = true;
      tracks.set(tracks.indexOf(before), track);
    }
  }

  private long latencyMs(List<Beacon> beacons, long nowMs) {
    long oldestMs = -1;
    for (int i = 0; i < beacons.size(); i++) {
      long ageMs = nowMs - beacons.get(i).timeMs();
      oldestMs = ageMs <= FRESH_MS ? Math.max(oldestMs, ageMs) : oldestMs;
    }
    return oldestMs < 0 ? latencyMs : oldestMs / 1000 * 1000;
  }

  private static boolean plausible(Beacon beacon, long nowMs) {
    return beacon.timeMs() <= nowMs + SKEW_MS
        && beacon.timeMs() >= nowMs - FRESH_MS
        && beacon.speedMps() >= 0
        && beacon.speedMps() < 100
        && beacon.lengthM() >= 0
        && Math.abs(beacon.latDeg()) < 89
        && Math.abs(beacon.lonDeg()) <= 180;
  }

  /** Matches a beacon whose position is in {@link #at}, and leaves the rest in {@link #place}. */
  private @Nullable Segment match(Beacon beacon, @Nullable Segment before) {
    int[] next = beacon.nextRoads();
    place.at(
        at[0],
        at[1],
        beacon.headingDeg() - map.projection().northDeg(),
        VehicleKinds.read(beacon.kind()),
        next == null || next.length == 0 ? MapMatcher.NO_ROAD : next[0]);
    site.matcher().match(place, before);
    return place.segment();
  }

  /** A new id is a new vehicle, unless it is just where a track that fell silent would be. */
  private void meet(Beacon beacon, Heads heads) {
    map.projection().toMap(beacon.latDeg(), beacon.lonDeg(), at);
    for (int i = 0; i < tracks.size(); i++) {
      Track old = tracks.get(i);
      double seconds = (beacon.timeMs() - old.beacon.timeMs()) / 1000.0;
      if (seconds > 0
          && old.beacon.kind() == beacon.kind()
          && missM(old, beacon, seconds) < SAME_VEHICLE_M) {
        tracks.remove(byVehicle.remove(old.vehicle));
        old.vehicle = beacon.vehicle();
        put(old);
        hear(old, beacon, heads);
        return;
      }
    }
    Segment segment = match(beacon, null);
    if (segment != null && tracks.size() < MAX_TRACKS) {
      put(new Track(beacon, at[0], at[1], segment, place.alongM()));
    }
  }

  /** How far {@link #at} is from where a track would be by now. */
  private double missM(Track old, Beacon now, double seconds) {
    double heading = Math.toRadians(now.headingDeg() - map.projection().northDeg());
    double movedM = seconds * (old.speedMps() + now.speedMps()) / 2;
    double east = old.x + movedM * Math.sin(heading) - at[0];
    double north = old.y + movedM * Math.cos(heading) - at[1];
    return Math.sqrt(east * east + north * north);
  }

  private void hear(Track track, Beacon beacon, Heads heads) {
    boolean moved =
        beacon.latDeg() != track.beacon.latDeg() || beacon.lonDeg() != track.beacon.lonDeg();
    if (moved) {
      map.projection().toMap(beacon.latDeg(), beacon.lonDeg(), at);
      Segment before = track.segment;
      Segment segment = match(beacon, before);
      if (segment == null) {
        return;
      }
      if (segment instanceof Lane lane) {
        offM += (place.offM() - offM) / 200;
        if (lane.road() != map.roadOf(before)) {
          shares.count(
              before instanceof Movement movement ? movement.fromLane() : ((Lane) before).id(),
              lane.road(),
              track.vehicleClass);
        }
      }
      track.x = at[0];
      track.y = at[1];
      track.segment = segment;
      track.matchedM = place.alongM();
      holdAtLine(track, beacon, heads);
    }
    track.beacon = beacon;
  }

  /** A slow vehicle just past a red light has an error in its position, and is still waiting. */
  private void holdAtLine(Track track, Beacon beacon, Heads heads) {
    if (track.link != null
        && track.segment instanceof Movement movement
        && movement.signal() == site.id()
        && track.matchedM < 3 * positionErrorM()
        && beacon.speedMps() < 5
        && (beacon.speedMps() < STANDING_MPS || !heads.at(movement.head()).green())) {
      track.segment = map.lane(movement.fromLane());
      track.matchedM = track.segment.lengthM();
    }
  }

  private void follow(Track track, long nowMs, double tickSeconds, Listener listener) {
    Site.Link due = track.link;
    boolean hadWay = track.way != null;
    double beforeM = track.ownWay.distanceM();
    Segment segment = track.segment;
    double silentSeconds = (nowMs - track.beacon.timeMs()) / 1000.0;
    track.alongM = track.matchedM + track.speedMps() * silentSeconds;
    ApproachPath way =
        ways.find(
            likeliest(track),
            track.alongM,
            track.beacon.nextRoads(),
            track.vehicleClass,
            track.draw,
            track.ownWay);
    track.way = way;
    track.link = way == null ? null : site.link(way.movement());
    track.standingSeconds = track.standing() ? track.standingSeconds + tickSeconds : 0;
    track.waitedSeconds += track.standing() ? tickSeconds : 0;
    track.lostSeconds +=
        way != null && track.drove && !track.beacon.atStop()
            ? tickSeconds * Math.max(0, 1 - track.speedMps() / (CRUISE_SHARE * way.cruiseMps()))
            : 0;
    track.requestSeconds +=
        track.link != null
                && track.beacon.priority() != Beacon.Priority.NONE
                && !track.beacon.atStop()
            ? tickSeconds
            : 0;
    track.drove |= track.speedMps() > CREEPING_MPS;
    if (due == null
        || !hadWay
        || way == null
        || track.link == null
        || map.fromRoad(way.movement()) != map.fromRoad(due.movement())) {
      double beforeSeconds = hadWay ? beforeM / Math.max(track.speedMps(), 0.1) : 0;
      if (due != null && beforeSeconds < 2 * tickSeconds / reception.share()) {
        track.crossing = taken(segment, due);
        track.passedHere = true;
        listener.passed(track, track.crossing, Math.max(0, tickSeconds - beforeSeconds));
      }
      track.waitedSeconds = 0;
      track.lostSeconds = 0;
      track.waitsFor = null;
      track.requestSeconds = 0;
    }
  }

  /**
   * Where positions err by about a lane's width, a car that seems to be in a turning bay is more
   * often beside it. So each lane's share of the traffic counts too, by Bayes' rule.
   */
  private Segment likeliest(Track track) {
    Segment best = track.segment;
    if (lanesInDoubt() && !track.announcesTurns() && best instanceof Lane matched) {
      Road road = map.road(matched.road());
      double most = 0;
      for (int i = 0; road.laneCount() > 1 && i < road.laneCount(); i++) {
        Lane lane = map.lane(road.firstLane() + i);
        double errors = track.besideM(lane) / positionErrorM();
        double chance =
            shares.usage(lane, track.vehicleClass) * StrictMath.exp(-errors * errors / 2);
        best = chance > most ? lane : best;
        most = Math.max(most, chance);
      }
    }
    return best;
  }

  /** Just past the line, the paths of one approach lie too close together to tell apart. */
  private void settleTurn(Track track, Listener listener) {
    Site.Link guessed = track.crossing;
    Segment segment = track.segment;
    if (guessed != null && map.roadOf(segment) != map.fromRoad(guessed.movement())) {
      Movement movement =
          map.between(guessed.movement().fromLane(), map.roadOf(segment), track.vehicleClass);
      Site.Link link = movement == null ? null : site.link(movement);
      listener.turned(track, link == null ? guessed : link);
      track.crossing = null;
    }
  }

  private Site.Link taken(Segment now, Site.Link due) {
    Site.Link link = now instanceof Movement movement ? site.link(movement) : null;
    return link == null ? due : link;
  }
}
