package shingo.roadside.ntcip;

/** The objects of NTCIP 1202 that are used here. All are integers. */
public enum Asc {
  MAX_PHASES("1.1"),
  PHASE_NUMBER("1.2.1.1"),
  MINIMUM_GREEN_S("1.2.1.4"),
  MAXIMUM_GREEN_S("1.2.1.6"),
  YELLOW_CHANGE_DS("1.2.1.8"),
  RED_CLEAR_DS("1.2.1.9"),
  /** Bit 0 says that the phase is in use. */
  PHASE_OPTIONS("1.2.1.21"),
  PHASE_RING("1.2.1.22"),
  MAX_PHASE_GROUPS("1.3"),
  REDS("1.4.1.2"),
  YELLOWS("1.4.1.3"),
  GREENS("1.4.1.4"),
  DONT_WALKS("1.4.1.5"),
  PED_CLEARS("1.4.1.6"),
  WALKS("1.4.1.7"),
  VEHICLE_CALLS("1.4.1.8"),
  PED_CALLS("1.4.1.9"),
  OMIT("1.5.1.2"),
  HOLD("1.5.1.4"),
  FORCE_OFF("1.5.1.5"),
  CALL("1.5.1.6"),
  PED_CALL("1.5.1.7"),
  MAX_DETECTORS("2.1"),
  MAX_DETECTOR_GROUPS("2.3"),
  DETECTORS_ACTIVE("2.4.1.2"),
  DETECTOR_ACTUATION("2.12.1.2"),
  BACKUP_TIME_S("3.3");

  /** A row of a group table holds this many phases or detectors, the lowest in bit 0. */
  public static final int GROUP_SIZE = 8;

  /** One value: a row of a table, from 1, or row 0 of a scalar. */
  public record Cell(Asc object, int row) {
    String oid() {
      return "1.3.6.1.4.1.1206.4.2.1." + object.path + "." + row;
    }
  }

  private final String path;

  Asc(String path) {
    this.path = path;
  }

  public Cell at(int row) {
    return new Cell(this, row);
  }
}
