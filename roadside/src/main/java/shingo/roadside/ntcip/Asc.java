package shingo.roadside.ntcip;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The objects of NTCIP 1202 that are used here. All are integers. */
public enum Asc {
  MAX_PHASES("1.1"),
  PHASE_NUMBER("1.2.1.1"),
  WALK_S("1.2.1.2"),
  PED_CLEAR_S("1.2.1.3"),
  MINIMUM_GREEN_S("1.2.1.4"),
  MAXIMUM_GREEN_S("1.2.1.6"),
  YELLOW_CHANGE_DS("1.2.1.8"),
  RED_CLEAR_DS("1.2.1.9"),
  /** Bit 0 says that the phase is in use. */
  PHASE_OPTIONS("1.2.1.21"),
  /** A phase in ring 0 is not in use, whatever its options say. */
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
  DETECTOR_ALARMS("2.4.1.3"),
  DETECTOR_ACTUATION("2.12.1.2"),
  PED_DETECTOR_ACTUATION("2.13.1.2"),
  BACKUP_TIME_S("3.3"),
  /** One of the {@code CONTROL_} values, or another. */
  CONTROL_STATUS("3.5"),
  /** One of the {@code FLASH_} values. */
  FLASH_STATUS("3.6"),
  ALARM_STATUS_2("3.7"),
  SHORT_ALARM_STATUS("3.9"),
  MAX_PREEMPTS("6.1"),
  /** One of the {@code PREEMPT_} values, or one between them. */
  PREEMPT_STATE("6.2.1.16"),
  PREEMPT_CONTROL("6.3.1.2"),
  RING_STOP_TIME("7.5.1.2"),
  MAX_OVERLAPS("9.1"),
  MAX_OVERLAP_GROUPS("9.3"),
  OVERLAP_REDS("9.4.1.2"),
  OVERLAP_YELLOWS("9.4.1.3"),
  OVERLAP_GREENS("9.4.1.4");

  /** A row of a group table holds this many phases, overlaps or detectors, the lowest in bit 0. */
  public static final int GROUP_SIZE = 8;

  public static final int FLASH_OTHER = 1;
  public static final int FLASH_NONE = 2;
  public static final int FLASH_AUTOMATIC = 3;
  public static final int FLASH_LOCAL_MANUAL = 4;
  public static final int FLASH_FAULT_MONITOR = 5;
  public static final int FLASH_MMU = 6;
  public static final int FLASH_STARTUP = 7;
  public static final int FLASH_PREEMPT = 8;

  public static final int ALARM_2_STOP_TIME = 1 << 4;
  public static final int SHORT_ALARM_PREEMPT = 1;

  /** The local flash input or the monitor's flash input is active. */
  public static final int SHORT_ALARM_FLASH = 1 << 1;

  public static final int SHORT_ALARM_STOP_TIME = 1 << 7;

  public static final int CONTROL_TIMEBASE = 6;

  /** These two are new in version 3. The older value "manual" only says who chose the pattern. */
  public static final int CONTROL_REMOTE_MANUAL = 9;

  public static final int CONTROL_LOCAL_MANUAL = 10;

  public static final int PREEMPT_NOT_ACTIVE = 2;
  public static final int PREEMPT_ENTRY = 4;
  public static final int PREEMPT_DWELL = 6;
  public static final int PREEMPT_EXIT = 8;

  /** One value: a row of a table, from 1, or row 0 of a scalar. */
  public record Cell(Asc object, int row) {
    String oid() {
      return "1.3.6.1.4.1.1206.4.2.1." + object.path + "." + row;
    }

    /** Its value in a controller's answer, which must have it. */
    public int in(Map<Cell, Integer> answer) throws IOException {
      Integer value = answer.get(this);
      if (value == null) {
        throw new IOException("it has no integer at " + oid());
      }
      return value;
    }
  }

  private final String path;

  Asc(String path) {
    this.path = path;
  }

  public Cell at(int row) {
    return new Cell(this, row);
  }

  /** The first rows of its table. */
  public List<Cell> rows(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(this::at).toList();
  }
}
