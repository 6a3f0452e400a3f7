package shingo.agent.perception;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.MapMatcher;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;

/** What is known of one vehicle that is heard. */
final class Track {
  static final double STANDING_MPS = 0.5;

  final VehicleClass vehicleClass;
  int vehicle;
  Beacon beacon;
  MapMatcher.Match match;
  Point position;

  /** Where it is taken to be now, which is ahead of its match when beacons were lost. */
  double alongM;

  @Nullable ApproachPath way;

  /** The link that it is due at, if its way ends at this signal. */
  Site.@Nullable Link link;

  /** The next that is due ahead of it on its segment, in this tick. */
  @Nullable Track leader;

  /** Picks the turns of a vehicle that announces none. */
  int draw;

  /** How long it has stood without a break. */
  double standingSeconds;

  /** How long it has stood on its way to this stop line. */
  double waitedSeconds;

  /** The vehicles without a radio that were ahead of it when it stopped, and where that was. */
  double unseenAhead;

  double stoppedAtM;
  boolean surveyed;

  /** The time that it has lost by driving slowly on its way to this stop line. */
  double slowedSeconds;

  /** Whether it has been heard driving: one that has not may just be setting off from the kerb. */
  boolean drove;

  /** Where it was first heard. */
  final Point firstHeardAt;

  /** Whether it has been in a queue's line before this tick. */
  boolean linedUp;

  /** The link that it seemed to take, until the road that it comes onto tells for certain. */
  Site.@Nullable Link crossing;

  /** How long it has been asking for priority on its way to this stop line. */
  double requestSeconds;

  /** The link that it is taken to wait for, since it stood at the green of the one guessed. */
  Site.@Nullable Link waitsFor;

  /** Whether it was standing when its lane's last green began. */
  boolean awaitedGreen;

  /** Whether it has crossed one of this signal's stop lines. */
  boolean passedHere;

  Track(Beacon beacon, Point position, MapMatcher.Match match) {
    vehicleClass = VehicleKinds.read(beacon.kind());
    vehicle = beacon.vehicle();
    draw = vehicle;
    this.beacon = beacon;
    this.position = position;
    firstHeardAt = position;
    this.match = match;
  }

  double speedMps() {
    return beacon.speedMps();
  }

  boolean standing() {
    return speedMps() < STANDING_MPS;
  }

  /** To the stop line, for a track that has a way. */
  double distanceM() {
    return requireNonNull(way).distanceM();
  }
}
