package shingo.roadside.cabinet;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shingo.roadside.ntcip.Asc;

/**
 * What a cabinet said in one poll. Phases, overlaps and detectors are masks, and an object that the
 * cabinet does not have reads as all clear.
 *
 * @param preempts those from their entry to their exit
 * @param flashStatus its unitFlashStatus
 * @param backupS its unitBackupTime, or {@link #UNKNOWN}
 */
record CabinetStatus(
    int reds,
    int yellows,
    int greens,
    int walks,
    int pedClears,
    int vehicleCalls,
    int pedCalls,
    int overlapYellows,
    int overlapGreens,
    long detectorsActive,
    long detectorAlarms,
    int preempts,
    int flashStatus,
    int backupS,
    Set<Interruption> interruptions) {
  static final int UNKNOWN = -1;

  /** The objects without which the lights or the detectors cannot be told. */
  static List<Asc.Cell> required(PhaseMap map) {
    List<Asc.Cell> cells = new ArrayList<>();
    for (Asc object : List.of(Asc.GREENS, Asc.YELLOWS, Asc.REDS)) {
      cells.addAll(object.rows(PhaseMasks.rows(map.used())));
    }
    cells.addAll(Asc.OVERLAP_GREENS.rows(PhaseMasks.rows(map.overlaps())));
    cells.addAll(Asc.OVERLAP_YELLOWS.rows(PhaseMasks.rows(map.overlaps())));
    cells.addAll(detectorRows(map, Asc.DETECTORS_ACTIVE));
    return cells;
  }

  /** The objects that are polled where the cabinet has them. */
  static List<Asc.Cell> optional(PhaseMap map, int preempts) {
    List<Asc.Cell> cells = new ArrayList<>();
    for (Asc object :
        List.of(
            Asc.FLASH_STATUS,
            Asc.CONTROL_STATUS,
            Asc.ALARM_STATUS_2,
            Asc.SHORT_ALARM_STATUS,
            Asc.BACKUP_TIME_S)) {
      cells.add(object.at(0));
    }
    for (Asc object : List.of(Asc.WALKS, Asc.PED_CLEARS, Asc.VEHICLE_CALLS, Asc.PED_CALLS)) {
      cells.addAll(object.rows(PhaseMasks.rows(map.used())));
    }
    cells.addAll(detectorRows(map, Asc.DETECTOR_ALARMS));
    cells.addAll(Asc.PREEMPT_STATE.rows(preempts));
    return cells;
  }

  private static List<Asc.Cell> detectorRows(PhaseMap map, Asc object) {
    return map.detectors().keySet().stream()
        .map(detector -> object.at((detector - 1) / Asc.GROUP_SIZE + 1))
        .distinct()
        .toList();
  }

  static CabinetStatus of(Map<Asc.Cell, Integer> values) {
    return new CabinetStatus(
        (int) PhaseMasks.join(values, Asc.REDS),
        (int) PhaseMasks.join(values, Asc.YELLOWS),
        (int) PhaseMasks.join(values, Asc.GREENS),
        (int) PhaseMasks.join(values, Asc.WALKS),
        (int) PhaseMasks.join(values, Asc.PED_CLEARS),
        (int) PhaseMasks.join(values, Asc.VEHICLE_CALLS),
        (int) PhaseMasks.join(values, Asc.PED_CALLS),
        (int) PhaseMasks.join(values, Asc.OVERLAP_YELLOWS),
        (int) PhaseMasks.join(values, Asc.OVERLAP_GREENS),
        PhaseMasks.join(values, Asc.DETECTORS_ACTIVE),
        PhaseMasks.join(values, Asc.DETECTOR_ALARMS),
        preempts(values),
        values.getOrDefault(Asc.FLASH_STATUS.at(0), Asc.FLASH_NONE),
        values.getOrDefault(Asc.BACKUP_TIME_S.at(0), UNKNOWN),
        interruptions(values));
  }

  private static int preempts(Map<Asc.Cell, Integer> values) {
    return PhaseMasks.of(
        values.entrySet().stream()
            .filter(value -> value.getKey().object() == Asc.PREEMPT_STATE)
            .filter(
                state ->
                    state.getValue() >= Asc.PREEMPT_ENTRY && state.getValue() <= Asc.PREEMPT_EXIT)
            .map(state -> state.getKey().row())
            .toList());
  }

  private static Set<Interruption> interruptions(Map<Asc.Cell, Integer> values) {
    Set<Interruption> found = EnumSet.noneOf(Interruption.class);
    int flash = values.getOrDefault(Asc.FLASH_STATUS.at(0), Asc.FLASH_NONE);
    int shortAlarms = values.getOrDefault(Asc.SHORT_ALARM_STATUS.at(0), 0);
    switch (flash) {
      case Asc.FLASH_OTHER, Asc.FLASH_LOCAL_MANUAL, Asc.FLASH_FAULT_MONITOR, Asc.FLASH_MMU ->
          found.add(Interruption.FAILURE_FLASH);
      case Asc.FLASH_AUTOMATIC, Asc.FLASH_STARTUP, Asc.FLASH_PREEMPT ->
          found.add(Interruption.PROGRAMMED_FLASH);
      default -> {
        if ((shortAlarms & Asc.SHORT_ALARM_FLASH) != 0) {
          found.add(Interruption.FAILURE_FLASH);
        }
      }
    }
    // The alarm follows the preempt's input, and only preemptState shows its exit sequence.
    if (flash == Asc.FLASH_PREEMPT
        || (shortAlarms & Asc.SHORT_ALARM_PREEMPT) != 0
        || preempts(values) != 0) {
      found.add(Interruption.PREEMPTION);
    }
    if ((values.getOrDefault(Asc.ALARM_STATUS_2.at(0), 0) & Asc.ALARM_2_STOP_TIME) != 0
        || (shortAlarms & Asc.SHORT_ALARM_STOP_TIME) != 0) {
      found.add(Interruption.STOP_TIME);
    }
    int control = values.getOrDefault(Asc.CONTROL_STATUS.at(0), 0);
    if (control == Asc.CONTROL_REMOTE_MANUAL || control == Asc.CONTROL_LOCAL_MANUAL) {
      found.add(Interruption.MANUAL_CONTROL);
    }
    return found;
  }

  /** In flash the phase status goes on showing the controller's outputs, which nobody sees. */
  boolean flashing() {
    return interruptions.contains(Interruption.FAILURE_FLASH)
        || interruptions.contains(Interruption.PROGRAMMED_FLASH);
  }
}
