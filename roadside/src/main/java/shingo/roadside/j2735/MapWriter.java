package shingo.roadside.j2735;

/** Writes MapData, each node in the smallest form that holds it. */
final class MapWriter {

  private final BitWriter out;
  private final Dialect dialect;

  MapWriter(BitWriter out, Dialect dialect) {
    this.out = out;
    this.dialect = dialect;
  }

  void write(MapData map) {
    out.extensible(false, false, false, true, false, false, false, false)
        .integer(0, 127, map.revision())
        .list(1, 32, map.intersections(), this::intersection);
  }

  private void intersection(MapData.Intersection one) {
    out.extensible(
            !one.name().isEmpty(),
            one.laneWidthCm() != MessageFrame.ABSENT,
            one.speedLimit() != MessageFrame.ABSENT,
            false,
            false)
        .name(one.name());
    one.reference().write(out);
    out.integer(0, 127, one.revision()).extensible(true, false);
    latitude(one.latE7());
    longitude(one.lonE7());
    out.integer(MapData.NO_ELEVATION, MapData.MAX_ELEVATION, one.elevationDm())
        .optional(0, 32_767, one.laneWidthCm());
    if (one.speedLimit() != MessageFrame.ABSENT) {
      speedLimit(one.speedLimit());
    }
    out.list(1, MapData.MAX_LANES, one.lanes(), lane -> lane(lane, one.plane()));
  }

  private void latitude(int latE7) {
    out.integer(Dialect.LEAST_LATITUDE, Dialect.NO_LATITUDE, latE7);
  }

  private void longitude(int lonE7) {
    out.integer(dialect.leastLongitude, Dialect.NO_LONGITUDE, lonE7);
  }

  private void speedLimit(int speed) {
    out.integer(1, 9, 1)
        .choice(MapReader.SPEED_LIMIT_KINDS, MapReader.VEHICLE_MAX_SPEED)
        .integer(0, MapReader.NO_SPEED, speed);
  }

  private void lane(MapData.Lane lane, LocalTangentPlane plane) {
    boolean numbered = lane.approach() != MessageFrame.ABSENT;
    boolean leavesOnly = lane.egress() && !lane.ingress();
    out.extensible(
            !lane.name().isEmpty(),
            numbered && !leavesOnly,
            numbered && leavesOnly,
            lane.maneuvers() != MessageFrame.ABSENT,
            !lane.connections().isEmpty(),
            false,
            false)
        .integer(0, 255, lane.id())
        .name(lane.name())
        .optional(0, 15, lane.approach())
        .sequence(false, lane.ingress(), lane.egress())
        .bits(10, 0)
        .choice(MapReader.LANE_KINDS, MapReader.KINDS.indexOf(lane.kind()))
        .bits(lane.kind() == MapData.Kind.VEHICLE ? 1 + 8 : 16, 0)
        .optional(0, 0xfff, lane.maneuvers())
        .choice(2, 0)
        .integer(2, MapData.MAX_NODES, lane.nodes().size());
    for (int i = 0; i < lane.nodes().size(); i++) {
      boolean limited = i == 0 && lane.speedLimit() != MessageFrame.ABSENT;
      out.extensible(limited);
      node(i == 0 ? new MapData.Node(0, 0) : lane.nodes().get(i - 1), lane.nodes().get(i), plane);
      if (limited) {
        out.extensible(false, false, false, true, false, false, false)
            .integer(1, 8, 1)
            .choice(7, 5);
        speedLimit(lane.speedLimit());
      }
    }
    if (!lane.connections().isEmpty()) {
      out.list(1, MapData.MAX_CONNECTIONS, lane.connections(), this::connection);
    }
  }

  private void node(MapData.Node before, MapData.Node node, LocalTangentPlane plane) {
    long eastCm = (long) node.eastCm() - before.eastCm();
    long northCm = (long) node.northCm() - before.northCm();
    for (int form = 0; form < MapReader.LAT_LON_NODE; form++) {
      int half = 1 << (MapReader.OFFSET_BITS.get(form) - 1);
      if (Math.min(eastCm, northCm) >= -half && Math.max(eastCm, northCm) < half) {
        out.integer(0, 7, form)
            .integer(-half, half - 1, (int) eastCm)
            .integer(-half, half - 1, (int) northCm);
        return;
      }
    }
    LocalTangentPlane.Place place = plane.place(node.eastCm() / 100.0, node.northCm() / 100.0);
    out.integer(0, 7, MapReader.LAT_LON_NODE);
    longitude((int) Math.round(place.lonDeg() * 1e7));
    latitude((int) Math.round(place.latDeg() * 1e7));
  }

  private void connection(MapData.Connection connection) {
    IntersectionReference remote = connection.remote();
    out.sequence(remote != null, connection.signalGroup() != MessageFrame.ABSENT, false, false)
        .sequence(connection.maneuvers() != MessageFrame.ABSENT)
        .integer(0, 255, connection.lane())
        .optional(0, 0xfff, connection.maneuvers());
    if (remote != null) {
      remote.write(out);
    }
    out.optional(0, 255, connection.signalGroup());
  }
}
