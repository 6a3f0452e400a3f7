package shingo.roadside.radio;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.VehicleKind;
import shingo.proto.Wire;
import shingo.road.MapMatcher;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.signal.Lights;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.LocalTangentPlane;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Psm;
import shingo.roadside.j2735.RadioFraming;
import shingo.roadside.j2735.Srm;
import shingo.roadside.junction.Junction;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.trust.MessageVerifier;

/**
 * Takes datagrams from the radio. Each one is counted, and those that are sound are kept.
 *
 * <p>A BSM's time is the nearest one with its secMark, so a message that is a whole minute old
 * looks fresh. Its position is the vehicle's centre, and is moved to the front. A vehicle of 7.5 m
 * or more counts as a bus.
 *
 * <p>A CAM's time is the nearest one with its generationDeltaTime. Some stations leave out the five
 * leap seconds since 2004, so a stamp that is about 5 s old is taken as fresh too. Its station type
 * names a bicycle, bus, heavy truck or tram, and other vehicles go by their length. Pedestrians and
 * roadside stations are ignored.
 *
 * <p>A message with no position is dropped, and an encrypted one is skipped. An unavailable speed
 * comes from the last two positions, and a reversing vehicle has a speed of 0. An unavailable
 * heading comes from the last two positions, or else from the lane. An unavailable length is taken
 * as 4.5 m.
 */
public final class BeaconReceiver {
  public static final int MAX_BYTES = 8192;

  static final long MAX_AGE_MS = 2000;

  /** What two clocks that are both set from satellites or NTP can differ by, and more. */
  static final long MAX_LEAD_MS = 500;

  private static final double MAX_DISTANCE_M = 1000;
  private static final double MAX_SPEED_MPS = 100;
  private static final double MAX_LENGTH_M = 100;
  private static final int MAX_NEXT_ROADS = 64;
  private static final double CAR_LENGTH_M = 4.5;

  /** A BSM names no class, so anything this long counts as a bus. */
  private static final double HEAVY_LENGTH_M = 7.5;

  private final Site site;
  private final PriorityRequests priority;
  private final Counters counters;
  private final LocalTangentPlane plane;
  private final double reachM;
  private final @Nullable SignatureGate gate;
  private final CrossingCalls crossings;
  private final VehicleTable vehicles = new VehicleTable();

  /** With no verifier, a signed message is read like any other. */
  public BeaconReceiver(
      Junction junction,
      PriorityRequests priority,
      @Nullable MessageVerifier verifier,
      Counters counters) {
    gate = verifier == null ? null : new SignatureGate(verifier, priority, counters);
    crossings = new CrossingCalls(junction.site(), counters);
    this.priority = priority;
    site = junction.site();
    this.counters = counters;
    plane = junction.layout().plane();
    List<Point> centres = site.rules().signal().junctions();
    reachM =
        MAX_DISTANCE_M
            + centres.stream()
                .mapToDouble(one -> centres.get(0).distanceM(one.x(), one.y()))
                .max()
                .orElse(0);
  }

  /** Takes a datagram. Gives any Protocol Buffers message but beacons back, for a bench. */
  public @Nullable Message receive(byte[] datagram, long nowMs) {
    counters.count(Counter.DATAGRAMS);
    if (datagram.length > MAX_BYTES) {
      counters.count(Counter.OVERSIZED);
      return null;
    }
    try {
      Message message = RadioFraming.startsLikeOne(datagram) ? null : envelope(datagram);
      if (message == null) {
        receiveFrame(datagram, nowMs);
        return null;
      }
      if (!(message instanceof Beacons batch)) {
        return message;
      }
      batch.beacons().forEach(beacon -> counters.count(admitEnveloped(beacon, nowMs)));
    } catch (MalformedMessageException e) {
      counters.count(Counter.MALFORMED);
    }
    return null;
  }

  /** Null for bytes that are none, which may yet be a message behind some header. */
  private static @Nullable Message envelope(byte[] datagram) {
    try {
      return Wire.decode(datagram, Message.class);
    } catch (MalformedMessageException e) {
      return null;
    }
  }

  private void receiveFrame(byte[] datagram, long nowMs) throws MalformedMessageException {
    MessageFrameCodec.Read message = RadioFraming.find(datagram, 0, datagram.length);
    MessageFrame frame = message.frame();
    boolean used =
        frame instanceof Bsm
            || frame instanceof Cam
            || frame instanceof Srm
            || frame instanceof Psm;
    OptionalLong signer =
        gate == null || !used ? OptionalLong.of(0) : gate.admit(datagram, message, nowMs);
    signer.ifPresent(id -> counters.count(admit(frame, id, nowMs)));
  }

  /** Such a beacon has no signature, so a unit that verifies them hears no request in it. */
  private Counter admitEnveloped(Beacon beacon, long nowMs) {
    if (gate == null) {
      return admit(beacon, false, nowMs);
    }
    return gate.admitsUnsigned(beacon.vehicle(), nowMs)
        ? admit(PriorityRequests.withPriority(beacon, Beacon.Priority.NONE), false, nowMs)
        : Counter.UNVERIFIED_REFUSED;
  }

  private Counter admit(Psm psm, long nowMs) {
    Bsm person = psm.core();
    if (Double.isNaN(person.latDeg()) || Double.isNaN(person.lonDeg())) {
      return Counter.NO_POSITION;
    }
    Counter untimely = untimely(person.timeMs(nowMs), nowMs);
    if (untimely != null || beyondReach(person.latDeg(), person.lonDeg())) {
      return Objects.requireNonNullElse(untimely, Counter.OFF_MAP);
    }
    crossings.hear(psm, nowMs);
    return Counter.PSMS;
  }

  /** This is asked on the plane, because a map's own projection may fail far from its zone. */
  private boolean beyondReach(double latDeg, double lonDeg) {
    LocalTangentPlane.Offset offset = plane.offset(latDeg, lonDeg);
    return Math.hypot(offset.eastM(), offset.northM()) > reachM;
  }

  private Counter admit(MessageFrame frame, long signer, long nowMs) {
    if (frame instanceof Psm psm) {
      return admit(psm, nowMs);
    }
    if (frame instanceof Bsm bsm) {
      return admit(bsm, nowMs);
    }
    if (frame instanceof Srm srm) {
      long sentMs =
          srm.msOfMinute() == MessageFrame.ABSENT
              ? nowMs
              : J2735Time.nearest(srm.msOfMinute(), nowMs);
      return Objects.requireNonNullElseGet(
          untimely(sentMs, nowMs), () -> priority.take(srm, signer, nowMs));
    }
    return frame instanceof Cam cam ? admit(cam, nowMs) : Counter.OTHER_TYPE;
  }

  private Counter admit(Cam cam, long nowMs) {
    if (cam.stationType() == Cam.PEDESTRIAN || cam.stationType() == Cam.ROADSIDE_UNIT) {
      return Counter.OTHER_TYPE;
    }
    if (Double.isNaN(cam.latDeg()) || Double.isNaN(cam.lonDeg())) {
      return Counter.NO_POSITION;
    }
    // Some stations leave the leap seconds out of their time stamps.
    long timeMs = cam.timeMs(nowMs);
    boolean withoutLeap =
        timeMs < nowMs - MAX_AGE_MS && timeMs + Cam.LEAP_MS <= nowMs + MAX_LEAD_MS;
    double lengthM = Double.isNaN(cam.lengthM()) ? CAR_LENGTH_M : cam.lengthM();
    return admit(
        new Beacon(
            cam.stationId(),
            withoutLeap ? timeMs + Cam.LEAP_MS : timeMs,
            kind(cam.stationType(), lengthM),
            lengthM,
            cam.motion().reversing() ? 0 : cam.speedMps(),
            cam.latDeg(),
            cam.lonDeg(),
            cam.headingDeg(),
            null),
        false,
        nowMs);
  }

  private static VehicleKind kind(int stationType, double lengthM) {
    return switch (stationType) {
      case Cam.CYCLIST -> VehicleKind.BICYCLE;
      case Cam.BUS -> VehicleKind.BUS;
      case Cam.HEAVY_TRUCK -> VehicleKind.TRUCK;
      case Cam.TRAM -> VehicleKind.TRAM;
      default -> kind(lengthM);
    };
  }

  private static VehicleKind kind(double lengthM) {
    return lengthM >= HEAVY_LENGTH_M ? VehicleKind.BUS : VehicleKind.PETROL;
  }

  private Counter admit(Bsm bsm, long nowMs) {
    if (Double.isNaN(bsm.latDeg()) || Double.isNaN(bsm.lonDeg())) {
      return Counter.NO_POSITION;
    }
    double lengthM = Double.isNaN(bsm.lengthM()) ? CAR_LENGTH_M : bsm.lengthM();
    return admit(
        new Beacon(
            bsm.id(),
            bsm.timeMs(nowMs),
            kind(lengthM),
            lengthM,
            bsm.reversing() ? 0 : bsm.speedMps(),
            bsm.latDeg(),
            bsm.lonDeg(),
            bsm.headingDeg(),
            null),
        true,
        nowMs);
  }

  private Counter admit(Beacon beacon, boolean centred, long nowMs) {
    if (impossible(beacon)) {
      return Counter.MALFORMED;
    }
    Counter untimely = untimely(beacon.timeMs(), nowMs);
    if (untimely != null) {
      return untimely;
    }
    double laneHeadingDeg = laneHeadingDeg(beacon);
    return Double.isNaN(laneHeadingDeg)
        ? Counter.OFF_MAP
        : vehicles.put(new ReceivedBeacon(beacon, centred, laneHeadingDeg), nowMs);
  }

  /** How a message counts whose time is too far from now, or null if it is not. */
  private static @Nullable Counter untimely(long timeMs, long nowMs) {
    return timeMs < nowMs - MAX_AGE_MS
        ? Counter.STALE
        : timeMs > nowMs + MAX_LEAD_MS ? Counter.FUTURE : null;
  }

  private boolean impossible(Beacon beacon) {
    int[] next = beacon.nextRoads();
    int roads = site.map().roads().size();
    return outside(beacon.speedMps(), 0, MAX_SPEED_MPS)
        || outside(beacon.lengthM(), 0, MAX_LENGTH_M)
        || outside(beacon.headingDeg(), 0, 360)
        || outside(beacon.latDeg(), -90, 90)
        || outside(beacon.lonDeg(), -180, 180)
        || (next != null
            && (next.length > MAX_NEXT_ROADS
                || Arrays.stream(next).anyMatch(road -> road < 0 || road >= roads)));
  }

  /** An unavailable value is not outside. */
  private static boolean outside(double value, double least, double most) {
    return value < least || value > most;
  }

  /** The heading of the lane that a vehicle is on, or NaN if it is on none near this signal. */
  private double laneHeadingDeg(Beacon beacon) {
    if (beyondReach(beacon.latDeg(), beacon.lonDeg())) {
      return Double.NaN;
    }
    Projection projection = site.map().projection();
    Point at = projection.toMap(beacon.latDeg(), beacon.lonDeg());
    double[] headingsDeg =
        Double.isNaN(beacon.headingDeg())
            ? new double[] {0, 90, 180, 270}
            : new double[] {beacon.headingDeg() - projection.northDeg()};
    MapMatcher.Match best = null;
    for (double headingDeg : headingsDeg) {
      MapMatcher.Match match =
          site.matcher().match(at.x(), at.y(), headingDeg, MapMatcher.NO_ROAD, null);
      best = match != null && (best == null || match.offM() < best.offM()) ? match : best;
    }
    if (best == null) {
      return Double.NaN;
    }
    Polyline shape = best.segment().shape();
    return shape.headingDeg(shape.pieceAt(best.alongM())) + projection.northDeg();
  }

  /** The newest beacon of each vehicle that has been heard since the last call. */
  public List<Beacon> take(long tickMs) {
    return priority.apply(vehicles.take(tickMs), tickMs);
  }

  /**
   * The heads of the crossings that pedestrians have called, and that these lights do not serve.
   */
  public List<Integer> calledCrossings(Lights lights, long tickMs) {
    return crossings.waiting(lights, tickMs);
  }
}
