package shingo.roadside.cabinet;

/**
 * A condition in which a cabinet does not time its phases normally, and is not commanded.
 *
 * <p>Flash is read from unitFlashStatus, and failure flash also from bit 1 of shortAlarmStatus.
 * Preemption is bit 0 of shortAlarmStatus, or any preemptState from entry to exit. Stop time is bit
 * 4 of unitAlarmStatus2, or bit 7 of shortAlarmStatus. Manual control is a unitControlStatus of 9
 * or 10, which version 2 of NTCIP 1202 lacks.
 */
public enum Interruption {
  /** Flash that the monitor or the switch in the cabinet has caused, or whose cause is unknown. */
  FAILURE_FLASH("failure flash"),
  /** Flash by time of day, at start-up, or as a step of a preemption. */
  PROGRAMMED_FLASH("programmed flash"),
  PREEMPTION("preemption"),
  STOP_TIME("stop time"),
  /** Somebody advances the intervals by hand, at the police panel or from afar. */
  MANUAL_CONTROL("manual control");

  private final String words;

  Interruption(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
