package shingo.roadside.j2735;

import java.util.List;

/** Signal phase and timing. Any number but an id, a revision or a status may be absent. */
public record Spat(int minuteOfYear, List<Intersection> intersections) implements MessageFrame {
  /** The time mark that says "unknown" in the 2016 edition, and in ETSI's messages. */
  public static final int UNKNOWN_MARK = 36_001;

  /** The same since the 2020 edition, which gives the marks between to a leap second. */
  public static final int UNKNOWN_MARK_2020 = 36_111;

  /**
   * One intersection at one moment.
   *
   * @param status the 16 bits of IntersectionStatusObject, its bit 0 the highest
   */
  public record Intersection(
      String name,
      IntersectionReference reference,
      int revision,
      int status,
      int minuteOfYear,
      int msOfMinute,
      List<Group> groups) {
    public static final int MANUAL_CONTROL = 0x8000;
    public static final int STOP_TIME = 0x8000 >> 1;
    public static final int FAILURE_FLASH = 0x8000 >> 2;
    public static final int PREEMPT_ACTIVE = 0x8000 >> 3;
    public static final int PRIORITY_ACTIVE = 0x8000 >> 4;
    public static final int FIXED_TIME = 0x8000 >> 5;
    public static final int TRAFFIC_DEPENDENT = 0x8000 >> 6;
    public static final int STANDBY = 0x8000 >> 7;
    public static final int NO_VALID_SPAT = 0x8000 >> 13;
  }

  /** A signal group: its present state, and any that are announced to follow. */
  public record Group(int id, List<Event> events) {}

  /** A state, and when it began, ends and comes again, as {@link J2735Time#mark marks}. */
  public record Event(State state, int start, int minEnd, int maxEnd, int likely, int next) {}

  /** MovementPhaseState, in the standard's order. */
  public enum State {
    UNAVAILABLE,
    DARK,
    STOP_THEN_PROCEED,
    STOP_AND_REMAIN,
    PRE_MOVEMENT,
    PERMISSIVE_MOVEMENT_ALLOWED,
    PROTECTED_MOVEMENT_ALLOWED,
    PERMISSIVE_CLEARANCE,
    PROTECTED_CLEARANCE,
    CAUTION_CONFLICTING_TRAFFIC
  }
}
