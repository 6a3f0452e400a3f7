package shingo.roadside.cabinet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.proto.MalformedMessageException;
import shingo.proto.StageRequest;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscManager;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.ntcip.SnmpRefusedException;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.MovementPhaseStates;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.testing.Slow;

/**
 * A session against the emulator for a quarter of an hour, with faults, calls and a stubborn agent
 * that one seed picks. The line is in memory and its timeouts pass on the test's clock, so a seed
 * always gives the same run. A second manager keeps the backup timer alive throughout, so only the
 * unit can clear a command. {@code -Dchaos.seeds} makes more runs.
 */
class CabinetChaosTest {
  private static final SignalRules RULES = Sites.WEST.site().rules();
  private static final long RUN_MS = 900_000;

  /** The time that the unit has to notice a fault and act, on a line that loses datagrams. */
  private static final long REACTION_MS = 3000;

  private static final int EXPLAINS =
      Spat.Intersection.FAILURE_FLASH
          | Spat.Intersection.STANDBY
          | Spat.Intersection.PREEMPT_ACTIVE
          | Spat.Intersection.STOP_TIME
          | Spat.Intersection.NO_VALID_SPAT;

  private enum Fault {
    NONE,
    PREEMPTION,
    FLASH,
    STOP_TIME,
    BACKUP_TIMER_OFF,
    REBOOT,
    LINE_DOWN,
    ANSWERS_LOST,
    SETS_REFUSED,
    UNIT_KILLED
  }

  /** The faults during which the unit is to clear its commands. */
  private static final Set<Fault> RELEASING =
      EnumSet.range(Fault.PREEMPTION, Fault.BACKUP_TIMER_OFF);

  private final List<String> violations = new ArrayList<>();
  private final Map<String, Long> waitingSinceMs = new HashMap<>();
  private final Spat.Event[] promised = new Spat.Event[RULES.heads()];
  private final SpatMapBroadcaster broadcaster = Sites.broadcaster(Encoding.Format.J2735);
  private final Counters counters = new Counters();
  private SplittableRandom random;
  private NtcipCabinet.Link link;
  private CabinetEmulator emulator;
  private CabinetSession session;
  private StageRequest.Wish wish = new StageRequest.Show(0);
  private Fault fault = Fault.NONE;
  private long nowMs;
  private long changedMs;
  private long nextChangeMs = 60_000;
  private double loss;
  private int promises;
  private int faults;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("chaos.seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Slow
  void noCallStarvesNoCommandIsLeftAndNoPromiseBreaksUnexplained(long seed) {
    random = new SplittableRandom(seed);
    loss = 0.08 * (seed % 3);
    boolean eightPhases = seed % 2 == 0;
    PhaseMap map = eightPhases ? eightPhases() : PhaseMap.paired(RULES);
    emulator =
        new CabinetEmulator(
            eightPhases ? RingPlan.standard() : RingPlan.of(map.stages()), () -> nowMs);
    link =
        new NtcipCabinet.Link(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            SnmpAccess.PUBLIC,
            SnmpAccess.USUAL_PATIENCE_MS,
            map,
            NtcipCabinet.Mode.COMMAND,
            eightPhases ? 100_000 : 45_000);
    startUnit();

    while (nowMs < RUN_MS || fault != Fault.NONE) {
      if (nowMs >= nextChangeMs) {
        changeFault();
      }
      if (fault != Fault.UNIT_KILLED) {
        session.poll();
      }
      pass(NtcipCabinet.POLL_MS - nowMs % NtcipCabinet.POLL_MS);
    }
    session.close();

    assertThat(violations).isEmpty();
    assertThat(commands()).isZero();
    assertThat(faults).isGreaterThan(3);
    assertThat(promises).isGreaterThan(100);
    assertThat(counters.get(Counter.MAX_RED_OVERRIDES)).isPositive();
  }

  /** Protected left turns, of which one may run beside its through phase. */
  private static PhaseMap eightPhases() {
    int[] phaseOfHead = {8, 8, 3, 2, 2, 5, 4, 4, 7, 6, 6, 1};
    return new PhaseMap(
        List.of(0x22, 0x88, 0x11, 0x12, 0x44),
        IntStream.range(0, phaseOfHead.length)
            .mapToObj(
                head -> new PhaseMap.Drive(PhaseMasks.of(phaseOfHead[head]), head, Light.PROTECTED))
            .toList(),
        Map.of());
  }

  private void startUnit() {
    session =
        new CabinetSession(
            RULES.signal(), link, new LossyLine(), () -> nowMs, counters, Events.NONE, line -> {});
  }

  private void changeFault() {
    if (fault == Fault.UNIT_KILLED) {
      startUnit();
    }
    fault =
        fault == Fault.NONE ? Fault.values()[random.nextInt(1, Fault.values().length)] : Fault.NONE;
    faults += fault == Fault.NONE ? 0 : 1;
    changedMs = nowMs;
    nextChangeMs =
        nowMs
            + (fault == Fault.NONE
                ? random.nextLong(20_000, 200_000)
                : fault == Fault.REBOOT
                    ? CabinetEmulator.STARTUP_FLASH_MS
                    : random.nextLong(1000, 20_000));
    int flash =
        fault == Fault.FLASH
            ? Asc.FLASH_MMU
            : fault == Fault.REBOOT ? Asc.FLASH_STARTUP : Asc.FLASH_NONE;
    emulator.set(
        Map.of(
            Asc.FLASH_STATUS.at(0), flash,
            Asc.PREEMPT_CONTROL.at(1), 0,
            Asc.PREEMPT_CONTROL.at(2), fault == Fault.PREEMPTION ? 1 : 0,
            Asc.RING_STOP_TIME.at(1), fault == Fault.STOP_TIME ? 3 : 0,
            Asc.BACKUP_TIME_S.at(0), fault == Fault.BACKUP_TIMER_OFF ? 0 : 5));
  }

  /** Lets time pass, with all that happens beside the cabinet's thread. */
  private void pass(long ms) {
    for (long endMs = nowMs + ms; nowMs < endMs; ) {
      nowMs = Math.min(endMs, nowMs + 100 - nowMs % 100);
      if (nowMs % 100 == 0) {
        checkPromises();
      }
      if (nowMs % 1000 == 0) {
        checkCalls();
        askAndCall();
        if (RELEASING.contains(fault) && nowMs - changedMs > REACTION_MS && commands() != 0) {
          violations.add(nowMs + ": a command is left in " + fault);
        }
      }
    }
  }

  private void askAndCall() {
    if (random.nextInt(90) == 0) {
      int stage = random.nextInt(-1, link.phases().stages().size());
      wish = stage < 0 ? new StageRequest.FixedPlan(0) : new StageRequest.Show(stage);
    }
    session.request(new StageRequest(0, 1, nowMs, wish));
    Asc detector = random.nextBoolean() ? Asc.DETECTOR_ACTUATION : Asc.PED_DETECTOR_ACTUATION;
    emulator.set(
        Map.of(detector.at(1), random.nextInt(10) == 0 ? PhaseMasks.of(random.nextInt(1, 9)) : 0));
    emulator.set(Map.of(detector.at(1), 0, Asc.PED_CALL.at(1), 0));
  }

  /** A wait counts from the call, or from the end of the last fault. */
  private void checkCalls() {
    for (int phase : PhaseMasks.in(link.phases().used())) {
      checkCall(
          "vehicle call " + phase,
          read(Asc.VEHICLE_CALLS) & ~read(Asc.GREENS) & PhaseMasks.of(phase));
      checkCall("pedestrian call " + phase, read(Asc.PED_CALLS) & PhaseMasks.of(phase));
    }
  }

  private void checkCall(String call, int waiting) {
    if (waiting == 0 || fault != Fault.NONE) {
      waitingSinceMs.remove(call);
    } else if (nowMs - waitingSinceMs.computeIfAbsent(call, unused -> nowMs) > link.maxRedMs()) {
      violations.add(nowMs + ": " + call + " starves");
      waitingSinceMs.remove(call);
    }
  }

  /**
   * A state must last until its minimum end time, which never moves back, or a bit must say why.
   */
  private void checkPromises() {
    Spat.Intersection spat = spat();
    int now = J2735Time.mark(nowMs);
    Lights real = link.phases().lights(RULES.heads(), read(Asc.GREENS), read(Asc.YELLOWS), 0, 0);
    for (int head = 0; head < promised.length; head++) {
      Spat.Event event = spat.groups().get(head).events().get(0);
      Spat.Event before = promised[head];
      boolean explained = (spat.status() & EXPLAINS) != 0;
      if (before != null && before.minEnd() > now && !explained) {
        promises++;
        if (event.state() != before.state() || event.minEnd() < before.minEnd()) {
          violations.add(nowMs + ": " + before + " became " + event);
        }
        // Between a fault and the next poll, no SPaT can know of it.
        if (nowMs - changedMs > CabinetSession.FRESH_MS
            && (real == null || real.at(head) != MovementPhaseStates.lights(spat).at(head))) {
          violations.add(nowMs + ": " + event + " is promised, and the lights are " + real);
        }
      }
      promised[head] = explained ? null : event;
    }
  }

  private Spat.Intersection spat() {
    SignalState state = session.state(nowMs);
    try {
      return ((Spat)
              MessageFrameCodec.decode(
                  broadcaster.spat(state, session.interruptions(), false, null, nowMs)))
          .intersections()
          .get(0);
    } catch (MalformedMessageException e) {
      throw new AssertionError(e);
    }
  }

  private int read(Asc object) {
    return emulator.read(List.of(object.at(1))).get(object.at(1));
  }

  private int commands() {
    return read(Asc.OMIT) | read(Asc.HOLD) | read(Asc.FORCE_OFF) | read(Asc.CALL);
  }

  /** Tries each request three times, as the real client does. */
  private final class LossyLine implements AscManager {
    private <T> T exchange(Supplier<T> request) throws IOException {
      for (int tries = 0; tries < 3; tries++) {
        pass(2);
        if (fault != Fault.LINE_DOWN && random.nextDouble() >= loss) {
          T answer = request.get();
          if (fault != Fault.ANSWERS_LOST && random.nextDouble() >= loss) {
            return answer;
          }
        }
        pass(168);
      }
      throw new IOException("no answer");
    }

    @Override
    public String description() throws IOException {
      return exchange(() -> CabinetEmulator.DESCRIPTION);
    }

    @Override
    public Map<Asc.Cell, Integer> find(List<Asc.Cell> cells) throws IOException {
      return exchange(() -> emulator.read(cells));
    }

    @Override
    public void set(Map<Asc.Cell, Integer> values) throws IOException {
      if (fault == Fault.SETS_REFUSED) {
        throw new SnmpRefusedException("it answers \"No access\"");
      }
      exchange(
          () -> {
            emulator.set(values);
            return values;
          });
    }
  }
}
