package shingo.roadside.cabinet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscManager;

/**
 * The unit's copy of how a cabinet is programmed: the timing of its phases, which of them are in
 * use, and which status objects it has. It is read whole on connecting, and then refreshed a few
 * objects at a time, so that an operator's change is noticed and no status poll is held up.
 */
final class CabinetDatabase {
  /** So many objects are refreshed at a time. They fit one request in any version of SNMP. */
  private static final int PER_REFRESH = 10;

  /** A slow device answers no more than so many within the time for one request. */
  private static final int PER_FIRST_READ = 18;

  private static final int MAX_PHASES = 255;
  private static final int MAX_PREEMPTS = 16;

  /** For a cabinet that does not say how many it has. */
  private static final int USUAL_PREEMPTS = 6;

  private static final int USUAL_RED_CLEAR_DS = 20;

  private final PhaseMap map;
  private final int phases;
  private final List<Asc.Cell> required;
  private final List<Asc.Cell> optional;
  private final List<Asc.Cell> cells = new ArrayList<>();
  private final Map<Asc.Cell, Integer> values = new HashMap<>();
  private int next;

  CabinetDatabase(AscManager cabinet, PhaseMap map) throws IOException {
    this.map = map;
    Map<Asc.Cell, Integer> sizes =
        cabinet.find(List.of(Asc.GREENS.at(1), Asc.MAX_PHASES.at(0), Asc.MAX_PREEMPTS.at(0)));
    // A device that is no signal controller is asked for nothing more.
    Asc.GREENS.at(1).in(sizes);
    phases = Math.min(MAX_PHASES, sizes.getOrDefault(Asc.MAX_PHASES.at(0), PhaseMasks.MAX));
    required = CabinetStatus.required(map);
    optional =
        CabinetStatus.optional(
            map,
            Math.min(MAX_PREEMPTS, sizes.getOrDefault(Asc.MAX_PREEMPTS.at(0), USUAL_PREEMPTS)));
    cells.addAll(optional);
    cells.addAll(Asc.PHASE_OPTIONS.rows(phases));
    cells.addAll(Asc.PHASE_RING.rows(phases));
    for (Asc time :
        List.of(
            Asc.MINIMUM_GREEN_S,
            Asc.YELLOW_CHANGE_DS,
            Asc.RED_CLEAR_DS,
            Asc.WALK_S,
            Asc.PED_CLEAR_S)) {
      PhaseMasks.in(map.used()).forEach(phase -> cells.add(time.at(phase)));
    }
    for (int from = 0; from < cells.size(); from += PER_FIRST_READ) {
      values.putAll(
          cabinet.find(cells.subList(from, Math.min(cells.size(), from + PER_FIRST_READ))));
    }
  }

  /** Reads the next few objects again. */
  void refreshSome(AscManager cabinet) throws IOException {
    List<Asc.Cell> some = cells.subList(next, Math.min(cells.size(), next + PER_REFRESH));
    Map<Asc.Cell, Integer> found = cabinet.find(some);
    some.forEach(values::remove);
    values.putAll(found);
    next = (next + some.size()) % cells.size();
  }

  /** Polls the status objects that the cabinet has. */
  CabinetStatus poll(AscManager cabinet) throws IOException {
    Map<Asc.Cell, Integer> status =
        cabinet.find(
            Stream.concat(required.stream(), optional.stream().filter(values::containsKey))
                .toList());
    for (Asc.Cell cell : required) {
      cell.in(status);
    }
    return CabinetStatus.of(status);
  }

  /** What the unit cannot know, because the cabinet has no object for it. */
  List<String> unreported() {
    List<String> missing = new ArrayList<>();
    boolean shortAlarms = values.containsKey(Asc.SHORT_ALARM_STATUS.at(0));
    if (!shortAlarms && !values.containsKey(Asc.FLASH_STATUS.at(0))) {
      missing.add("flash");
    }
    if (!shortAlarms && !values.containsKey(Asc.PREEMPT_STATE.at(1))) {
      missing.add("preemption");
    }
    if (!shortAlarms && !values.containsKey(Asc.ALARM_STATUS_2.at(0))) {
      missing.add("stop time");
    }
    if (!values.containsKey(Asc.CONTROL_STATUS.at(0))) {
      missing.add("manual control");
    }
    return missing;
  }

  /** Why the way in which the cabinet is programmed forbids commanding it, if it does. */
  Optional<String> obstacle() {
    for (Asc calls : List.of(Asc.VEHICLE_CALLS, Asc.PED_CALLS)) {
      if (!values.keySet().containsAll(calls.rows(PhaseMasks.rows(map.used())))) {
        return Optional.of(
            "it does not report its vehicle and pedestrian calls, so an omit could starve one");
      }
    }
    List<Integer> staged = PhaseMasks.in(map.used());
    for (int phase = 1; phase <= Math.max(phases, PhaseMasks.MAX); phase++) {
      boolean inUse =
          (value(Asc.PHASE_OPTIONS, phase) & 1) == 1
              && values.getOrDefault(Asc.PHASE_RING.at(phase), 1) != 0;
      if (inUse != staged.contains(phase)) {
        return Optional.of(
            "its phase " + phase + (inUse ? " is in use, but in no stage" : " is not in use"));
      }
    }
    return Optional.empty();
  }

  /** The phases that are known to share a ring with this one, and itself. */
  int ringOf(int phase) {
    int ring = value(Asc.PHASE_RING, phase);
    return PhaseMasks.of(phase)
        | PhaseMasks.of(
            PhaseMasks.in(map.used()).stream()
                .filter(other -> ring != 0 && value(Asc.PHASE_RING, other) == ring)
                .toList());
  }

  long minGreenMs(int phase) {
    return 1000L * value(Asc.MINIMUM_GREEN_S, phase);
  }

  long yellowMs(int phase) {
    return 100L * value(Asc.YELLOW_CHANGE_DS, phase);
  }

  /** The yellow and the red clearance. */
  long clearanceMs(int phase) {
    return yellowMs(phase)
        + 100L * values.getOrDefault(Asc.RED_CLEAR_DS.at(phase), USUAL_RED_CLEAR_DS);
  }

  /** The walk and the pedestrian clearance, which a force-off does not cut. */
  long pedestrianMs(int phase) {
    return 1000L * value(Asc.WALK_S, phase) + 1000L * value(Asc.PED_CLEAR_S, phase);
  }

  private int value(Asc object, int phase) {
    return values.getOrDefault(object.at(phase), 0);
  }
}
