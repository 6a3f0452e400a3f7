package shingo.roadside.j2735;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A MAP: the lanes of some intersections, and which signal group rules each way across. */
public record MapData(int revision, List<Intersection> intersections) implements MessageFrame {
  public static final int MAX_LANES = 255;
  public static final int MAX_NODES = 63;
  public static final int MAX_CONNECTIONS = 16;

  /** Speed limits count in steps of 0.02 m/s. */
  public static final int SPEED_STEPS = 50;

  /** The elevation that says "unknown". */
  public static final int NO_ELEVATION = -4096;

  public static final int MAX_ELEVATION = 61_439;

  /**
   * One intersection.
   *
   * @param latE7 of the reference point, from which nodes are measured
   * @param elevationDm {@link #NO_ELEVATION} if it is unknown or left out
   * @param laneWidthCm may be absent
   * @param speedLimit for cars; may be absent
   */
  public record Intersection(
      String name,
      IntersectionReference reference,
      int revision,
      int latE7,
      int lonE7,
      int elevationDm,
      int laneWidthCm,
      int speedLimit,
      List<Lane> lanes) {
    /** Whether the reference point is available. */
    public boolean placed() {
      return latE7 != Dialect.NO_LATITUDE && lonE7 != Dialect.NO_LONGITUDE;
    }

    public LocalTangentPlane plane() {
      return new LocalTangentPlane(latE7 / 1e7, lonE7 / 1e7);
    }
  }

  /**
   * One lane.
   *
   * @param approach may be absent
   * @param maneuvers as those of a {@link Connection}; may be absent
   * @param speedLimit for cars, at the first node that gives one; may be absent
   * @param nodes its centre line, from the junction outwards whichever way traffic goes
   */
  public record Lane(
      int id,
      String name,
      Kind kind,
      boolean ingress,
      boolean egress,
      int approach,
      int maneuvers,
      int speedLimit,
      List<Node> nodes,
      List<Connection> connections) {
    public Lane with(int otherLimit, List<Node> otherNodes) {
      return new Lane(
          id,
          name,
          kind,
          ingress,
          egress,
          approach,
          maneuvers,
          otherLimit,
          otherNodes,
          connections);
    }
  }

  /** LaneTypeAttributes, in the standard's order, and then any of a later edition. */
  public enum Kind {
    VEHICLE,
    CROSSWALK,
    BIKE,
    SIDEWALK,
    MEDIAN,
    STRIPING,
    TRACKED,
    PARKING,
    OTHER
  }

  /** A place, from the reference point. On the air each node is measured from the one before. */
  public record Node(int eastCm, int northCm) {}

  /**
   * A way across the junction.
   *
   * @param remote the intersection that the lane belongs to, if it is another
   * @param maneuvers the 12 bits of AllowedManeuvers, its bit 0 the highest; may be absent
   * @param signalGroup may be absent
   */
  public record Connection(
      int lane, @Nullable IntersectionReference remote, int maneuvers, int signalGroup) {
    public static final int STRAIGHT = 0x800;
    public static final int LEFT = 0x400;
    public static final int RIGHT = 0x200;
    public static final int U_TURN = 0x100;
  }
}
