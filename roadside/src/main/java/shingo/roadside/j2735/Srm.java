package shingo.roadside.j2735;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Signal Request Message, or in ETSI's terms a SREM: one vehicle asks intersections for priority.
 *
 * <p>The roles emergency, police, fire and ambulance are the priority class emergency. The roles
 * publicTransport, transit and ETSI's tram are the class transit. The number of tram agrees with
 * another project's decoder, but has not been checked against ETSI's own module.
 *
 * @param msOfMinute when it was sent; may be absent
 */
public record Srm(int msOfMinute, Requester requester, List<Request> requests)
    implements MessageFrame {
  /**
   * The vehicle.
   *
   * @param id the id of its BSMs, or the station id of its CAMs
   * @param station whether the id is given as a station id, and not as a temporary id
   * @param sequenceNumber of its message, which an answer repeats
   * @param role its BasicVehicleRole; may be absent
   */
  public record Requester(int id, boolean station, int sequenceNumber, int role) {
    public static final int PUBLIC_TRANSPORT = 1;
    public static final int EMERGENCY = 6;
    public static final int POLICE = 12;
    public static final int FIRE = 13;
    public static final int AMBULANCE = 14;
    public static final int TRANSIT = 16;
    public static final int TRAM = 23;

    private static final Set<Integer> TRANSIT_ROLES = Set.of(PUBLIC_TRANSPORT, TRANSIT, TRAM);
    private static final Set<Integer> EMERGENCY_ROLES = Set.of(EMERGENCY, POLICE, FIRE, AMBULANCE);

    /** Whether its role is publicTransport, transit or tram. */
    public boolean transit() {
      return TRANSIT_ROLES.contains(role);
    }

    /** Whether its role is emergency, police, fire or ambulance. */
    public boolean emergency() {
      return EMERGENCY_ROLES.contains(role);
    }
  }

  /** What it asks of one intersection. */
  public record Request(IntersectionReference intersection, int id, Type type, Passage passage) {}

  /** PriorityRequestType, in the standard's order. A type of a later edition reads as reserved. */
  public enum Type {
    RESERVED,
    REQUEST,
    UPDATE,
    CANCELLATION
  }

  /**
   * Where and when the vehicle will cross. Each number may be absent.
   *
   * @param minuteOfYear with {@code msOfMinute}, its estimated time of arrival
   */
  public record Passage(
      AccessPoint inbound,
      @Nullable AccessPoint outbound,
      int minuteOfYear,
      int msOfMinute,
      int durationMs) {}

  /** A lane, an approach or a connection of the intersection's MAP. */
  public record AccessPoint(Kind kind, int id) {
    /** IntersectionAccessPoint, in the standard's order. */
    public enum Kind {
      LANE,
      APPROACH,
      CONNECTION
    }
  }
}
