package shingo.agent.tracking;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.STANDING_MPS;

import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.emission.VehicleClass;

/** What is known of one vehicle that is heard. Each tick writes over it, and allocates nothing. */
public final class Track {

  final VehicleClass vehicleClass;
  int vehicle;
  Beacon beacon;

  /** Its last position on the map, and the place that this was matched to. */
  double x;

  double y;
  Segment segment;
  double matchedM;

  /** Where it is taken to be now, which is ahead of its match when beacons were lost. */
  double alongM;

  /** Null, or {@link #ownWay} as it was last filled in. */
  @Nullable ApproachPath way;

  final ApproachPath ownWay = new ApproachPath();

  /** The link that it is due at, if its way ends at this signal. */
  Site.@Nullable Link link;

  /** Picks the turns of a vehicle that announces none. It outlasts a change of id. */
  final int draw;

  /** How long it has stood without a break. */
  double standingSeconds;

  /** How long it has stood on its way to this stop line. */
  double waitedSeconds;

  /** The time that it has lost on its way to this stop line, against cruising. */
  double lostSeconds;

  /** Whether it has been heard driving: one that has not may just be setting off from the kerb. */
  boolean drove;

  /** Where it was first heard. */
  private final double firstX;

  private final double firstY;

  /** Whether the table has let it go, and whether the {@link Lineup} has it. */
  boolean expired;

  boolean linedUp;

  /** For how many ticks it has been in a queue's line. */
  int linedUpTicks;

  /** The link that it seemed to take, until the road that it comes onto tells for certain. */
  Site.@Nullable Link crossing;

  /** How long it has been asking for priority on its way to this stop line. */
  double requestSeconds;

  /** The link that it is taken to wait for, from where it has stopped and how it stands there. */
  Site.@Nullable Link waitsFor;

  /** Whether it has crossed one of this signal's stop lines. */
  boolean passedHere;

  Track(Beacon beacon, double x, double y, Segment segment, double matchedM) {
    vehicleClass = VehicleKinds.read(beacon.kind());
    vehicle = beacon.vehicle();
    draw = vehicle;
    this.beacon = beacon;
    this.x = x;
    this.y = y;
    firstX = x;
    firstY = y;
    this.segment = segment;
    this.matchedM = matchedM;
  }

  public int vehicle() {
    return vehicle;
  }

  public int draw() {
    return draw;
  }

  public double speedMps() {
    return beacon.speedMps();
  }

  public boolean standing() {
    return speedMps() < STANDING_MPS;
  }

  /** To the stop line, for a track that has a way. */
  public double distanceM() {
    return requireNonNull(way).distanceM();
  }

  public double lengthM() {
    return beacon.lengthM();
  }

  public Segment segment() {
    return segment;
  }

  public double alongM() {
    return alongM;
  }

  public double standingSeconds() {
    return standingSeconds;
  }

  public double waitedSeconds() {
    return waitedSeconds;
  }

  public double lostSeconds() {
    return lostSeconds;
  }

  /** The link that it is due at, for a track that is in a queue's line. */
  public Site.Link link() {
    return requireNonNull(link);
  }

  /** Its time to the stop line on a free road, for a track that has a way. */
  public double freeSeconds() {
    return requireNonNull(way).freeSeconds(speedMps());
  }

  /** Whether it says which way it will turn. */
  public boolean announcesTurns() {
    return beacon.nextRoads() != null;
  }

  public boolean admittedTo(RoadMap map, Site.Link other) {
    return map.admits(other.movement(), vehicleClass);
  }

  /** How far it seems to be from the place beside it on a lane of the road that it is on. */
  public double besideM(Lane lane) {
    return lane.shape().distanceM(lane.shape().lengthM() * matchedM / segment.lengthM(), x, y);
  }

  /** From the next tick on, it is in the line of this link. */
  public void place(Site.Link at) {
    waitsFor = at;
  }

  public boolean drove() {
    return drove;
  }

  /** Whether it has joined a queue's line in this tick. */
  public boolean newcomer() {
    return linedUpTicks == 1;
  }

  /** How far it is from where it was first heard. */
  public double drivenM() {
    return Math.sqrt((x - firstX) * (x - firstX) + (y - firstY) * (y - firstY));
  }

  /** Whether it could stand for a reason other than the signal: at a stop, or at a side road. */
  public boolean mayStandAside() {
    return beacon.atStop()
        || vehicleClass.transit()
        || requireNonNull(way).merges()
        || (segment instanceof Movement movement && movement.signalled());
  }
}
