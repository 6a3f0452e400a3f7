package shingo.roadside.j2735;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.proto.MalformedMessageException;

/** Reads MapData, and gives every lane's nodes from the reference point, however they were put. */
final class MapReader {
  /** The bits of each offset in node-XY1 to node-XY6. */
  static final List<Integer> OFFSET_BITS = List.of(10, 11, 12, 13, 14, 16);

  static final List<MapData.Kind> KINDS = List.of(MapData.Kind.values());
  static final int LAT_LON_NODE = 6;
  static final int LANE_KINDS = 8;
  static final int SPEED_LIMIT_KINDS = 13;
  static final int VEHICLE_MAX_SPEED = 5;
  static final int NO_SPEED = 8191;

  /** A lane that is drawn as a moved, turned and stretched copy of another. */
  private record Copy(int of, int eastCm, int northCm, double angle, double wider, double taller) {}

  /** A longitude in the message, which the two dialects pack differently. */
  record Longitude(int atBit, int lonE7) {}

  private final BitReader in;
  private final Dialect dialect;
  private final Map<Integer, Copy> copies = new HashMap<>();
  private final List<Longitude> longitudes = new ArrayList<>();
  private LocalTangentPlane plane = new LocalTangentPlane(0, 0);
  private int laneSpeedLimit;

  MapReader(BitReader in, Dialect dialect) {
    this.in = in;
    this.dialect = dialect;
  }

  MapData read() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(8);
    fields.integer(0, J2735Time.NO_MINUTE);
    int revision = in.integer(0, 127);
    if (fields.next()) {
      in.enumerated(8);
    }
    fields.integer(0, 100);
    List<MapData.Intersection> intersections =
        fields.next() ? in.list(1, 32, () -> geometry(true)) : List.of();
    fields.skipList(32, () -> geometry(false));
    if (fields.next()) {
      skipDataParameters();
    }
    fields.skipList(254, this::skipRestriction);
    fields.endAfterRegional();
    return new MapData(revision, intersections);
  }

  /** An IntersectionGeometry, or a RoadSegment, which is the same without the priority zones. */
  private MapData.Intersection geometry(boolean intersection) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(intersection ? 5 : 4);
    String name = fields.name();
    IntersectionReference reference = IntersectionReference.read(in);
    int revision = in.integer(0, 127);
    BitReader.Fields position = in.extensible(2);
    int latE7 = latitude();
    int lonE7 = longitude();
    int elevationDm =
        position.next()
            ? in.integer(MapData.NO_ELEVATION, MapData.MAX_ELEVATION)
            : MapData.NO_ELEVATION;
    position.endAfterRegional();
    plane = new LocalTangentPlane(latE7 / 1e7, lonE7 / 1e7);
    int laneWidthCm = fields.integer(0, 32_767);
    int speedLimit = fields.next() ? speedLimit() : MessageFrame.ABSENT;
    copies.clear();
    List<MapData.Lane> lanes = withCopies(in.list(1, MapData.MAX_LANES, this::lane));
    if (intersection) {
      fields.skipList(32, this::skipZone);
    }
    fields.endAfterRegional();
    return new MapData.Intersection(
        name, reference, revision, latE7, lonE7, elevationDm, laneWidthCm, speedLimit, lanes);
  }

  private int latitude() throws MalformedMessageException {
    return in.integer(Dialect.LEAST_LATITUDE, Dialect.NO_LATITUDE);
  }

  private int longitude() throws MalformedMessageException {
    var longitude =
        new Longitude(in.position(), in.integer(dialect.leastLongitude, Dialect.NO_LONGITUDE));
    longitudes.add(longitude);
    return longitude.lonE7();
  }

  /** Every longitude that has been read, in order. */
  List<Longitude> longitudes() {
    return longitudes;
  }

  private int speedLimit() throws MalformedMessageException {
    int limit = MessageFrame.ABSENT;
    for (int left = in.integer(1, 9); left > 0; left--) {
      boolean forCars = in.enumerated(SPEED_LIMIT_KINDS) == VEHICLE_MAX_SPEED;
      int speed = in.integer(0, NO_SPEED);
      limit = forCars && speed != NO_SPEED ? speed : limit;
    }
    return limit;
  }

  private MapData.Lane lane() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(7);
    int id = in.integer(0, 255);
    String name = fields.name();
    int approach = Math.max(fields.integer(0, 15), fields.integer(0, 15));
    BitReader.Fields attributes = in.sequence(1);
    boolean ingress = in.bit();
    boolean egress = in.bit();
    in.bits(10);
    MapData.Kind kind = kind();
    if (attributes.next()) {
      in.regional();
    }
    int maneuvers = fields.integer(0, 0xfff);
    laneSpeedLimit = MessageFrame.ABSENT;
    int drawn = in.choice(2);
    List<MapData.Node> nodes = drawn == 0 ? nodes() : List.of();
    if (drawn == 1) {
      copies.put(id, copy());
    }
    List<MapData.Connection> connections =
        fields.next() ? in.list(1, MapData.MAX_CONNECTIONS, this::connection) : List.of();
    fields.skipList(5, () -> in.bits(8));
    fields.endAfterRegional();
    return new MapData.Lane(
        id, name, kind, ingress, egress, approach, maneuvers, laneSpeedLimit, nodes, connections);
  }

  private MapData.Kind kind() throws MalformedMessageException {
    int index = in.choice(LANE_KINDS);
    if (index == MessageFrame.ABSENT) {
      return MapData.Kind.OTHER;
    }
    if (index == 0) {
      in.flags(8);
    } else {
      in.bits(16);
    }
    return KINDS.get(index);
  }

  private List<MapData.Node> nodes() throws MalformedMessageException {
    List<MapData.Node> nodes = new ArrayList<>();
    var at = new MapData.Node(0, 0);
    for (int left = in.integer(2, MapData.MAX_NODES); left > 0; left--) {
      BitReader.Fields fields = in.extensible(1);
      int form = in.integer(0, 7);
      if (form < LAT_LON_NODE) {
        int half = 1 << (OFFSET_BITS.get(form) - 1);
        at =
            new MapData.Node(
                at.eastCm() + in.integer(-half, half - 1),
                at.northCm() + in.integer(-half, half - 1));
        nodes.add(at);
      } else if (form == LAT_LON_NODE) {
        int lonE7 = longitude();
        LocalTangentPlane.Offset offset = plane.offset(latitude() / 1e7, lonE7 / 1e7);
        at = rounded(offset.eastM() * 100, offset.northM() * 100);
        nodes.add(at);
      } else {
        in.regional();
      }
      if (fields.next()) {
        nodeAttributes();
      }
      fields.end();
    }
    return nodes;
  }

  private static MapData.Node rounded(double eastCm, double northCm) {
    return new MapData.Node((int) Math.rint(eastCm), (int) Math.rint(northCm));
  }

  private void nodeAttributes() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(7);
    fields.skipList(8, () -> in.enumerated(12));
    fields.skipList(8, () -> in.enumerated(38));
    fields.skipList(8, () -> in.enumerated(38));
    fields.skipList(8, this::laneData);
    fields.integer(-512, 511);
    fields.integer(-512, 511);
    fields.endAfterRegional();
  }

  private void laneData() throws MalformedMessageException {
    switch (in.choice(7)) {
      case 0 -> in.integer(-150, 150);
      case 1, 2, 3 -> in.integer(-128, 127);
      case 4 -> in.integer(-180, 180);
      case 5 -> {
        int limit = speedLimit();
        laneSpeedLimit = laneSpeedLimit == MessageFrame.ABSENT ? limit : laneSpeedLimit;
      }
      case 6 -> in.skip(4, in::regional);
      default -> {}
    }
  }

  private Copy copy() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(4);
    var copy =
        new Copy(
            in.integer(0, 255),
            shiftCm(),
            shiftCm(),
            Math.toRadians(fields.next() ? in.integer(0, 28_800) / 80.0 : 0),
            scale(fields),
            scale(fields));
    fields.endAfterRegional();
    return copy;
  }

  private int shiftCm() throws MalformedMessageException {
    return in.bit() ? in.integer(-32_767, 32_767) : in.integer(-2047, 2047);
  }

  private double scale(BitReader.Fields fields) throws MalformedMessageException {
    return fields.next() ? 1 + in.integer(-2048, 2047) * 0.0005 : 1;
  }

  /** A copy of a lane that is missing, or is itself a copy, has no nodes. */
  private List<MapData.Lane> withCopies(List<MapData.Lane> lanes) {
    Map<Integer, List<MapData.Node>> drawn = new HashMap<>();
    lanes.forEach(lane -> drawn.put(lane.id(), lane.nodes()));
    List<MapData.Lane> all = new ArrayList<>();
    for (MapData.Lane lane : lanes) {
      Copy copy = copies.get(lane.id());
      all.add(
          copy == null
              ? lane
              : lane.with(
                  lane.speedLimit(), copied(drawn.getOrDefault(copy.of(), List.of()), copy)));
    }
    return all;
  }

  /** Turns clockwise and stretches about the first node, and then moves. */
  private static List<MapData.Node> copied(List<MapData.Node> nodes, Copy copy) {
    List<MapData.Node> copied = new ArrayList<>();
    double sine = StrictMath.sin(copy.angle());
    double cosine = StrictMath.cos(copy.angle());
    for (MapData.Node node : nodes) {
      MapData.Node first = nodes.get(0);
      double east = (double) node.eastCm() - first.eastCm();
      double north = (double) node.northCm() - first.northCm();
      copied.add(
          rounded(
              (east * cosine + north * sine) * copy.wider() + first.eastCm() + copy.eastCm(),
              (north * cosine - east * sine) * copy.taller() + first.northCm() + copy.northCm()));
    }
    return copied;
  }

  private MapData.Connection connection() throws MalformedMessageException {
    BitReader.Fields fields = in.sequence(4);
    BitReader.Fields target = in.sequence(1);
    int lane = in.integer(0, 255);
    int maneuvers = target.integer(0, 0xfff);
    IntersectionReference remote = fields.next() ? IntersectionReference.read(in) : null;
    int signalGroup = fields.integer(0, 255);
    fields.integer(0, 255);
    fields.integer(0, 255);
    return new MapData.Connection(lane, remote, maneuvers, signalGroup);
  }

  private void skipZone() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(0);
    in.regional();
    fields.end();
  }

  private void skipDataParameters() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(4);
    for (int i = 0; i < 4; i++) {
      if (fields.next()) {
        in.text(255);
      }
    }
    fields.end();
  }

  private void skipRestriction() throws MalformedMessageException {
    in.bits(8);
    in.skip(
        16,
        () -> {
          switch (in.choice(2)) {
            case 0 -> in.enumerated(14);
            case 1 -> in.skip(4, in::regional);
            default -> {}
          }
        });
  }
}
