package shingo.roadside.cabinet;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;

/** A dual-ring controller behind the objects of NTCIP 1202. It catches up when it is asked. */
public final class CabinetEmulator implements AscServer.Controller {
  /** Its sysDescr, by which a unit knows that it may command it. */
  static final String DESCRIPTION = "Shingo cabinet emulator";

  private static final int BACKUP_S = 5;
  private static final int PHASE_ROWS = PhaseMasks.MAX / Asc.GROUP_SIZE;
  private static final int DETECTOR_ROWS = PhaseMasks.MAX_DETECTORS / Asc.GROUP_SIZE;
  private static final List<Asc> CONTROLS =
      List.of(Asc.OMIT, Asc.HOLD, Asc.FORCE_OFF, Asc.CALL, Asc.PED_CALL);

  private final RingPlan plan;
  private final DualRing rings;
  private final LongSupplier clock;
  private final Map<Asc.Cell, Integer> written = new HashMap<>();
  private long timeMs;
  private long commandedMs;

  CabinetEmulator(RingPlan plan, LongSupplier clock) {
    this.plan = plan;
    this.clock = clock;
    rings = new DualRing(plan);
    written.put(Asc.BACKUP_TIME_S.at(0), BACKUP_S);
    rows(written, Asc.DETECTOR_ACTUATION, 0, DETECTOR_ROWS);
    release();
    timeMs = clock.getAsLong() - DualRing.STEP_MS;
  }

  /** Starts one, on the wall clock. */
  public static AscServer serve(RingPlan plan, InetSocketAddress address, SnmpAccess access)
      throws IOException {
    return new AscServer(
        address, access, DESCRIPTION, new CabinetEmulator(plan, NtcipCabinet::steadyMs));
  }

  private static void rows(Map<Asc.Cell, Integer> into, Asc object, long mask, int rows) {
    for (int row = 1; row <= rows; row++) {
      into.put(object.at(row), PhaseMasks.row(mask, row));
    }
  }

  private void release() {
    CONTROLS.forEach(control -> rows(written, control, 0, PHASE_ROWS));
  }

  private int mask(Asc object) {
    return (int) PhaseMasks.join(written, object);
  }

  private void catchUp() {
    for (long nowMs = clock.getAsLong(); timeMs + DualRing.STEP_MS <= nowMs; ) {
      timeMs += DualRing.STEP_MS;
      int backupS = written.getOrDefault(Asc.BACKUP_TIME_S.at(0), 0);
      if (backupS > 0 && timeMs - commandedMs >= backupS * 1000L) {
        release();
      }
      int before = rings.greens();
      // Detector 1 calls phase 1, and so on.
      rings.step(
          new DualRing.Inputs(
              mask(Asc.OMIT),
              mask(Asc.HOLD),
              mask(Asc.FORCE_OFF),
              mask(Asc.CALL) | mask(Asc.PED_CALL),
              mask(Asc.DETECTOR_ACTUATION)));
      rows(written, Asc.FORCE_OFF, mask(Asc.FORCE_OFF) & ~(before & ~rings.greens()), PHASE_ROWS);
    }
  }

  @Override
  public Map<Asc.Cell, Integer> values() {
    catchUp();
    Map<Asc.Cell, Integer> values = new HashMap<>(written);
    values.put(Asc.MAX_PHASES.at(0), PhaseMasks.MAX);
    values.put(Asc.MAX_PHASE_GROUPS.at(0), PHASE_ROWS);
    values.put(Asc.MAX_DETECTORS.at(0), PhaseMasks.MAX_DETECTORS);
    values.put(Asc.MAX_DETECTOR_GROUPS.at(0), DETECTOR_ROWS);
    for (int phase = 1; phase <= PhaseMasks.MAX; phase++) {
      RingPlan.Timing timing =
          plan.timings().getOrDefault(phase, new RingPlan.Timing(0, 0, 0, 0, false));
      values.put(Asc.PHASE_NUMBER.at(phase), phase);
      values.put(Asc.MINIMUM_GREEN_S.at(phase), timing.minGreenS());
      values.put(Asc.MAXIMUM_GREEN_S.at(phase), timing.maxGreenS());
      values.put(Asc.YELLOW_CHANGE_DS.at(phase), timing.yellowDs());
      values.put(Asc.RED_CLEAR_DS.at(phase), timing.redClearDs());
      values.put(Asc.PHASE_OPTIONS.at(phase), plan.timings().containsKey(phase) ? 1 : 0);
      values.put(
          Asc.PHASE_RING.at(phase), (PhaseMasks.RINGS.get(0) & PhaseMasks.of(phase)) != 0 ? 1 : 2);
    }
    rows(values, Asc.REDS, rings.reds(), PHASE_ROWS);
    rows(values, Asc.YELLOWS, rings.yellows(), PHASE_ROWS);
    rows(values, Asc.GREENS, rings.greens(), PHASE_ROWS);
    rows(values, Asc.DONT_WALKS, rings.reds(), PHASE_ROWS);
    rows(values, Asc.PED_CLEARS, rings.yellows(), PHASE_ROWS);
    rows(values, Asc.WALKS, rings.greens(), PHASE_ROWS);
    rows(values, Asc.VEHICLE_CALLS, rings.calls(), PHASE_ROWS);
    rows(values, Asc.PED_CALLS, mask(Asc.PED_CALL), PHASE_ROWS);
    rows(
        values,
        Asc.DETECTORS_ACTIVE,
        PhaseMasks.join(written, Asc.DETECTOR_ACTUATION),
        DETECTOR_ROWS);
    return values;
  }

  @Override
  public int most(Asc object) {
    if (object == Asc.BACKUP_TIME_S) {
      return 65_535;
    }
    return CONTROLS.contains(object) || object == Asc.DETECTOR_ACTUATION ? 255 : -1;
  }

  @Override
  public void set(Map<Asc.Cell, Integer> values) {
    catchUp();
    written.putAll(values);
    if (values.keySet().stream().anyMatch(cell -> CONTROLS.contains(cell.object()))) {
      commandedMs = timeMs;
    }
  }
}
