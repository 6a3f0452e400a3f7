package shingo.roadside.cabinet;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;

/**
 * A dual-ring controller behind the objects of NTCIP 1202. It catches up with its clock when it is
 * asked. A real cabinet's monitor, power and loops cannot be written to, so here unitFlashStatus,
 * unitControlStatus and the detector alarms can be, to stand in for them.
 *
 * <p>With no phase file, it has the phases 1 to 4 in ring 1 and 5 to 8 in ring 2, with a barrier
 * after 2 and 6. Each has a minimum green of 5 s, a yellow of 3 s and a red clearance of 2 s. The
 * even phases are on recall and run for 20 s, with a walk of 7 s and a pedestrian clearance of 8 s
 * when one is called. The odd phases run when they are called, for up to 10 s. With a phase file,
 * every phase is on recall.
 *
 * <p>It serves the objects of {@link Asc}. These can be written, where G is a group of eight and N
 * is a preempt:
 *
 * <ul>
 *   <li>1.5.1.{2,4,5,6,7}.G are the omits, holds, force-offs, vehicle calls and pedestrian calls.
 *   <li>2.4.1.3.G are the detector alarms.
 *   <li>2.12.1.2.G and 2.13.1.2.G actuate detectors and pedestrian detectors. Each calls the phase
 *       of its own number.
 *   <li>3.3.0 is unitBackupTime, which starts at 5 s. The timer clears 1.5.1, the preempts' inputs
 *       and stop time.
 *   <li>3.5.0 is unitControlStatus. Write 9 or 10 for manual control.
 *   <li>3.6.0 is unitFlashStatus. Write 2 to end flash, 7 to reboot, or another value from 1 to 8
 *       to start that kind of flash. In flash the phase status stands still. A reboot loses all
 *       commands and calls, and flashes for 5 s.
 *   <li>6.3.1.2.N is the input of preempt 1 or 2. It cuts any green short, and dwells in stage N.
 *   <li>7.5.1.2.1 is stop time. Any bit stops both rings.
 * </ul>
 */
public final class CabinetEmulator implements AscServer.Controller {
  /** Its sysDescr, by which a unit knows that it may command it. */
  static final String DESCRIPTION = "Shingo cabinet emulator";

  static final long STARTUP_FLASH_MS = 5000;

  private static final int BACKUP_S = 5;
  private static final int PREEMPTS = 2;
  private static final int PHASE_ROWS = PhaseMasks.MAX / Asc.GROUP_SIZE;
  private static final int DETECTOR_ROWS = PhaseMasks.MAX_DETECTORS / Asc.GROUP_SIZE;
  private static final RingPlan.Timing UNUSED = new RingPlan.Timing(0, 0, 0, 0, 0, 0, false);

  /**
   * The system control objects. A write to any restarts the backup timer, which clears them all.
   */
  private static final Set<Asc> CONTROLS =
      EnumSet.of(
          Asc.OMIT,
          Asc.HOLD,
          Asc.FORCE_OFF,
          Asc.CALL,
          Asc.PED_CALL,
          Asc.PREEMPT_CONTROL,
          Asc.RING_STOP_TIME);

  private final RingPlan plan;
  private final LongSupplier clock;
  private final Map<Asc.Cell, Integer> written = new HashMap<>();
  private DualRing rings;
  private long timeMs;
  private long commandedMs;
  private long rebootedMs;

  CabinetEmulator(RingPlan plan, LongSupplier clock) {
    this.plan = plan;
    this.clock = clock;
    rings = new DualRing(plan);
    written.put(Asc.BACKUP_TIME_S.at(0), BACKUP_S);
    written.put(Asc.CONTROL_STATUS.at(0), Asc.CONTROL_TIMEBASE);
    written.put(Asc.FLASH_STATUS.at(0), Asc.FLASH_NONE);
    timeMs = clock.getAsLong() - DualRing.STEP_MS;
  }

  /** Starts one, on the wall clock. */
  public static AscServer serve(RingPlan plan, InetSocketAddress address, SnmpAccess access)
      throws IOException {
    return new AscServer(
        address, access, DESCRIPTION, new CabinetEmulator(plan, NtcipCabinet::steadyMs));
  }

  @Override
  public List<Asc.Cell> cells() {
    List<Asc.Cell> cells = new ArrayList<>();
    for (Asc object : Asc.values()) {
      int rows =
          switch (object) {
            case PHASE_NUMBER,
                WALK_S,
                PED_CLEAR_S,
                MINIMUM_GREEN_S,
                MAXIMUM_GREEN_S,
                YELLOW_CHANGE_DS,
                RED_CLEAR_DS,
                PHASE_OPTIONS,
                PHASE_RING ->
                PhaseMasks.MAX;
            case REDS,
                YELLOWS,
                GREENS,
                DONT_WALKS,
                PED_CLEARS,
                WALKS,
                VEHICLE_CALLS,
                PED_CALLS,
                OMIT,
                HOLD,
                FORCE_OFF,
                CALL,
                PED_CALL,
                PED_DETECTOR_ACTUATION,
                OVERLAP_REDS,
                OVERLAP_YELLOWS,
                OVERLAP_GREENS ->
                PHASE_ROWS;
            case DETECTORS_ACTIVE, DETECTOR_ALARMS, DETECTOR_ACTUATION -> DETECTOR_ROWS;
            case PREEMPT_STATE, PREEMPT_CONTROL -> PREEMPTS;
            case RING_STOP_TIME -> 1;
            default -> 0;
          };
      cells.addAll(rows == 0 ? List.of(object.at(0)) : object.rows(rows));
    }
    return cells;
  }

  @Override
  public synchronized Map<Asc.Cell, Integer> read(Collection<Asc.Cell> cells) {
    catchUp();
    Map<Asc.Cell, Integer> values = new HashMap<>();
    cells.forEach(cell -> values.put(cell, value(cell)));
    return values;
  }

  private int value(Asc.Cell cell) {
    int row = cell.row();
    RingPlan.Timing timing = plan.timings().getOrDefault(row, UNUSED);
    return switch (cell.object()) {
      case MAX_PHASES, MAX_OVERLAPS -> PhaseMasks.MAX;
      case MAX_PHASE_GROUPS, MAX_OVERLAP_GROUPS -> PHASE_ROWS;
      case MAX_DETECTORS -> PhaseMasks.MAX_DETECTORS;
      case MAX_DETECTOR_GROUPS -> DETECTOR_ROWS;
      case MAX_PREEMPTS -> PREEMPTS;
      case PHASE_NUMBER -> row;
      case WALK_S -> timing.walkS();
      case PED_CLEAR_S -> timing.pedClearS();
      case MINIMUM_GREEN_S -> timing.minGreenS();
      case MAXIMUM_GREEN_S -> timing.maxGreenS();
      case YELLOW_CHANGE_DS -> timing.yellowDs();
      case RED_CLEAR_DS -> timing.redClearDs();
      case PHASE_OPTIONS -> plan.timings().containsKey(row) ? 1 : 0;
      case PHASE_RING ->
          !plan.timings().containsKey(row)
              ? 0
              : (PhaseMasks.RINGS.get(0) & PhaseMasks.of(row)) != 0 ? 1 : 2;
      case REDS -> PhaseMasks.row(rings.reds(), row);
      case YELLOWS -> PhaseMasks.row(rings.yellows(), row);
      case GREENS -> PhaseMasks.row(rings.greens(), row);
      case DONT_WALKS -> PhaseMasks.row(rings.dontWalks(), row);
      case PED_CLEARS -> PhaseMasks.row(rings.pedClears(), row);
      case WALKS -> PhaseMasks.row(rings.walks(), row);
      case VEHICLE_CALLS -> PhaseMasks.row(rings.vehicleCalls(), row);
      case PED_CALLS -> PhaseMasks.row(rings.pedCalls(), row);
      case OVERLAP_GREENS -> PhaseMasks.row(overlapsOf(rings.greens()), row);
      case OVERLAP_YELLOWS ->
          PhaseMasks.row(overlapsOf(rings.yellows()) & ~overlapsOf(rings.greens()), row);
      case OVERLAP_REDS ->
          PhaseMasks.row(overlapsOf(-1) & ~overlapsOf(rings.greens() | rings.yellows()), row);
      case DETECTORS_ACTIVE -> written(Asc.DETECTOR_ACTUATION.at(row));
      case ALARM_STATUS_2 -> stopTime() ? Asc.ALARM_2_STOP_TIME : 0;
      case SHORT_ALARM_STATUS ->
          (preempt() != 0 ? Asc.SHORT_ALARM_PREEMPT : 0)
              | (stopTime() ? Asc.SHORT_ALARM_STOP_TIME : 0)
              | (flash() == Asc.FLASH_LOCAL_MANUAL || flash() == Asc.FLASH_MMU
                  ? Asc.SHORT_ALARM_FLASH
                  : 0);
      case PREEMPT_STATE ->
          preempt() != row
              ? Asc.PREEMPT_NOT_ACTIVE
              : rings.greens() == dwell() ? Asc.PREEMPT_DWELL : Asc.PREEMPT_ENTRY;
      default -> written(cell);
    };
  }

  private int written(Asc.Cell cell) {
    return written.getOrDefault(cell, 0);
  }

  private int mask(Asc object) {
    return (int) PhaseMasks.join(written, object);
  }

  /** The overlaps that include any of these phases. */
  private int overlapsOf(int phases) {
    return PhaseMasks.of(
        plan.overlaps().entrySet().stream()
            .filter(overlap -> (overlap.getValue() & phases) != 0)
            .map(Map.Entry::getKey)
            .toList());
  }

  private int flash() {
    return written(Asc.FLASH_STATUS.at(0));
  }

  private boolean stopTime() {
    return written(Asc.RING_STOP_TIME.at(1)) != 0;
  }

  /** The lowest preempt whose input is on, or 0. */
  private int preempt() {
    return IntStream.rangeClosed(1, PREEMPTS)
        .filter(row -> written(Asc.PREEMPT_CONTROL.at(row)) != 0)
        .findFirst()
        .orElse(0);
  }

  /** Preempt N dwells in stage N. */
  private int dwell() {
    return preempt() == 0 ? 0 : plan.stages().get((preempt() - 1) % plan.stages().size());
  }

  /** Detector N and pedestrian detector N call phase N. */
  private DualRing.Inputs inputs() {
    return new DualRing.Inputs(
        mask(Asc.OMIT),
        mask(Asc.HOLD),
        mask(Asc.FORCE_OFF),
        mask(Asc.CALL) | mask(Asc.DETECTOR_ACTUATION),
        mask(Asc.PED_CALL) | mask(Asc.PED_DETECTOR_ACTUATION),
        dwell());
  }

  private void catchUp() {
    for (long nowMs = clock.getAsLong(); timeMs + DualRing.STEP_MS <= nowMs; ) {
      timeMs += DualRing.STEP_MS;
      int backupS = written(Asc.BACKUP_TIME_S.at(0));
      if (backupS > 0 && timeMs - commandedMs >= backupS * 1000L) {
        clearControls();
      }
      if (flash() == Asc.FLASH_STARTUP && timeMs - rebootedMs >= STARTUP_FLASH_MS) {
        written.put(Asc.FLASH_STATUS.at(0), Asc.FLASH_NONE);
      }
      if (flash() == Asc.FLASH_NONE
          && !stopTime()
          && written(Asc.CONTROL_STATUS.at(0)) < Asc.CONTROL_REMOTE_MANUAL) {
        int before = rings.greens();
        rings.step(inputs());
        // A force-off clears itself when its phase's green ends.
        int forceOff = mask(Asc.FORCE_OFF) & ~(before & ~rings.greens());
        Asc.FORCE_OFF
            .rows(PHASE_ROWS)
            .forEach(cell -> written.put(cell, PhaseMasks.row(forceOff, cell.row())));
      }
    }
  }

  private void clearControls() {
    written.keySet().removeIf(cell -> CONTROLS.contains(cell.object()));
  }

  @Override
  public boolean writable(Asc object) {
    return CONTROLS.contains(object)
        || switch (object) {
          case BACKUP_TIME_S,
              FLASH_STATUS,
              CONTROL_STATUS,
              DETECTOR_ACTUATION,
              PED_DETECTOR_ACTUATION,
              DETECTOR_ALARMS ->
              true;
          default -> false;
        };
  }

  @Override
  public boolean inRange(Asc object, int value) {
    return switch (object) {
      case BACKUP_TIME_S -> value >= 0 && value <= 65_535;
      case FLASH_STATUS -> value >= Asc.FLASH_OTHER && value <= Asc.FLASH_PREEMPT;
      case CONTROL_STATUS -> value >= 1 && value <= Asc.CONTROL_LOCAL_MANUAL;
      case PREEMPT_CONTROL -> value == 0 || value == 1;
      default -> value >= 0 && value <= 255;
    };
  }

  @Override
  public synchronized void set(Map<Asc.Cell, Integer> values) {
    catchUp();
    boolean flashing = flash() != Asc.FLASH_NONE;
    written.putAll(values);
    if (values.keySet().stream().anyMatch(cell -> CONTROLS.contains(cell.object()))) {
      commandedMs = timeMs;
    }
    if (Objects.equals(values.get(Asc.FLASH_STATUS.at(0)), Asc.FLASH_STARTUP)) {
      // A reboot loses every command and every latched call, and keeps the settings.
      clearControls();
      rings = new DualRing(plan);
      rebootedMs = timeMs;
    } else if (flashing && flash() == Asc.FLASH_NONE) {
      rings.restart();
    }
    // At once, so that a call that is taken back before the next step is not lost.
    rings.latch(inputs());
  }
}
