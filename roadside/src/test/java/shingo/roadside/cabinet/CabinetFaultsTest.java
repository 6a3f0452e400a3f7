package shingo.roadside.cabinet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.StageRequest;
import shingo.road.signal.SignalRules;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscClient;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.ntcip.SnmpEngines;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.roadside.settings.PhaseFile;
import shingo.testing.Slow;

/**
 * A session and the emulator, over real SNMP sockets and on one clock that the test moves. The
 * phases 2 and 6 start green. Each green lasts from 5 to 20 s, and each clearance 5 s.
 */
class CabinetFaultsTest {
  private static final SignalRules RULES = Sites.WEST.site().rules();
  private static final List<Integer> STAGES = List.of(0x22, 0x88);
  private static final PhaseMap MAP =
      new PhaseMap(STAGES, PhaseMap.implied(RULES, STAGES), Map.of());
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final SnmpAccess USER =
      new SnmpAccess.User(
          "unit", SnmpAccess.Auth.SHA256, "auth-words", SnmpAccess.Privacy.AES128, "privacy-words");
  private static final StageRequest.Wish OWN_PLAN = new StageRequest.FixedPlan(0);
  private static final long MAX_RED_MS = 40_000;

  /** A head that is protected in the first stage, and one that is permitted. */
  private static final int THROUGH = 4;

  private static final int LEFT = 5;

  private final AtomicLong clockMs = new AtomicLong();
  private final Counters counters = new Counters();
  private final List<String> log = new ArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final SpatMapBroadcaster broadcaster = Sites.broadcaster(Encoding.Format.J2735);
  private final Set<Asc> absent = EnumSet.noneOf(Asc.class);
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private volatile boolean readOnly;
  private RingPlan plan = RingPlan.of(STAGES);
  private PhaseMap map = MAP;
  private SnmpAccess access = SnmpAccess.PUBLIC;
  private CabinetEmulator emulator;
  private AscServer server;
  private CabinetSession session;
  private Runnable eachSecond = () -> {};

  /** The emulator, less the objects that are absent. */
  private final class Firmware implements AscServer.Controller {
    @Override
    public List<Asc.Cell> cells() {
      return emulator.cells().stream().filter(cell -> !absent.contains(cell.object())).toList();
    }

    @Override
    public Map<Asc.Cell, Integer> read(Collection<Asc.Cell> cells) {
      return emulator.read(cells);
    }

    @Override
    public boolean writable(Asc object) {
      return !readOnly && emulator.writable(object);
    }

    @Override
    public boolean inRange(Asc object, int value) {
      return emulator.inRange(object, value);
    }

    @Override
    public void set(Map<Asc.Cell, Integer> values) {
      emulator.set(values);
    }
  }

  private void start() throws IOException {
    emulator = new CabinetEmulator(plan, clockMs::get);
    serve(ANY_PORT);
    startUnit(access);
  }

  private void serve(InetSocketAddress address) throws IOException {
    server = new AscServer(address, access, "A cabinet in the street", new Firmware());
    opened.push(server);
  }

  private void startUnit(SnmpAccess credentials) throws IOException {
    var client =
        new AscClient(server.address(), credentials, SnmpAccess.USUAL_PATIENCE_MS, log::add);
    opened.push(client);
    var link =
        new NtcipCabinet.Link(
            server.address(),
            credentials,
            SnmpAccess.USUAL_PATIENCE_MS,
            map,
            NtcipCabinet.Mode.COMMAND,
            MAX_RED_MS);
    session =
        new CabinetSession(
            RULES.signal(),
            link,
            client,
            clockMs::get,
            counters,
            (code, parameter) -> events.add(code + " " + parameter),
            log::add);
  }

  @AfterEach
  void stop() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  private void ask(StageRequest.Wish wish) {
    eachSecond = () -> session.request(new StageRequest(0, 1, clockMs.get(), wish));
  }

  private void step() {
    if (clockMs.get() % 1000 == 0) {
      eachSecond.run();
    }
    session.poll();
    clockMs.addAndGet(NtcipCabinet.POLL_MS);
  }

  private void run(double seconds) {
    for (long endMs = clockMs.get() + Math.round(seconds * 1000); clockMs.get() < endMs; ) {
      step();
    }
  }

  /** Lets the last status grow stale, and polls until there is a new one. */
  private void awaitFreshStatus() {
    clockMs.addAndGet(CabinetSession.SLOW_FRESH_MS);
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              step();
              return session.state(clockMs.get()) != null;
            });
  }

  /** How long it takes until an object has a phase's bit. It gives up after two minutes. */
  private long msUntil(Asc object, int phase) {
    long startMs = clockMs.get();
    while ((read(object) & PhaseMasks.of(phase)) == 0 && clockMs.get() - startMs < 120_000) {
      step();
    }
    return clockMs.get() - startMs;
  }

  private int read(Asc object) {
    return emulator.read(List.of(object.at(1))).get(object.at(1));
  }

  private void write(Asc.Cell cell, int value) {
    emulator.set(Map.of(cell, value));
  }

  private void pulse(Asc object, int number) {
    write(object.at(1), PhaseMasks.of(number));
    write(object.at(1), 0);
  }

  private List<Integer> commands() {
    return Stream.of(Asc.OMIT, Asc.HOLD, Asc.FORCE_OFF, Asc.CALL).map(this::read).toList();
  }

  private Spat.Intersection spat() throws MalformedMessageException {
    SignalState state = session.state(clockMs.get());
    byte[] spat = broadcaster.spat(state, session.interruptions(), false, null, clockMs.get());
    return ((Spat) MessageFrameCodec.decode(spat)).intersections().get(0);
  }

  private Spat.Event event(int head) throws MalformedMessageException {
    return spat().groups().get(head).events().get(0);
  }

  private CabinetReport report() {
    return session.takeReport(session.state(clockMs.get()));
  }

  private void program(int minGreenS, int maxGreenS, boolean recall) {
    Map<Integer, RingPlan.Timing> timings = new HashMap<>();
    PhaseMasks.in(MAP.used())
        .forEach(
            phase ->
                timings.put(
                    phase, new RingPlan.Timing(minGreenS, maxGreenS, 30, 20, 7, 8, recall)));
    plan = new RingPlan(plan.sides(), timings, STAGES, Map.of());
  }

  /** Has the unit hold the first stage one second into a green whose minimum is 15 s. */
  private void startInAPromisedGreen() throws Exception {
    program(15, 20, true);
    start();
    run(50);
    ask(new StageRequest.Show(0));
    run(1);
    assertThat(event(THROUGH).minEnd()).isEqualTo(649);
    assertThat(commands()).containsExactly(0x88, 0x22, 0, 0x22);
  }

  @ParameterizedTest
  @CsvSource({"DETECTOR_ACTUATION, GREENS", "CALL, GREENS", "PED_DETECTOR_ACTUATION, WALKS"})
  void aCallIsReportedAndIsServedByTheMaximumRedWhateverTheAgentAsks(Asc call, Asc served)
      throws IOException {
    program(5, 20, false);
    start();
    ask(new StageRequest.Show(0));
    run(60);
    assertThat(report().calledHeads()).isEmpty();
    assertThat(counters.get(Counter.MAX_RED_OVERRIDES)).isZero();

    pulse(call, 4);
    run(1);

    assertThat(report().calledHeads()).containsExactly(0);
    assertThat(1000 + msUntil(served, 4)).isBetween(MAX_RED_MS - 2000, MAX_RED_MS);
    assertThat(msUntil(Asc.GREENS, 2)).isLessThanOrEqualTo(21_000);
  }

  @Test
  void aPedestrianCallOnAPhaseThatIsHeldGreenGetsItsWalk() throws IOException {
    program(5, 20, false);
    start();
    ask(new StageRequest.Show(0));
    run(10);

    pulse(Asc.PED_DETECTOR_ACTUATION, 2);

    assertThat(msUntil(Asc.WALKS, 2)).isLessThanOrEqualTo(MAX_RED_MS);
  }

  /** The cabinet's own plan would keep phase 4 red for 95 s. */
  @ParameterizedTest
  @CsvSource({"0", "10"})
  void aPedestrianCallFromNetSnmpIsServedUnderTheRealAgent(int cars, @TempDir Path folder)
      throws Exception {
    program(5, 90, true);
    start();
    eachSecond = Sites.agentWithCarsAt(THROUGH, cars, session, clockMs::get);
    run(1);

    assertThat(NetSnmp.run(folder, server, "snmpset -v2c -c public", "ASC.1.5.1.7.1 i 8"))
        .isEqualTo("8");

    assertThat(msUntil(Asc.WALKS, 4)).isLessThanOrEqualTo(MAX_RED_MS);
    assertThat(NetSnmp.run(folder, server, "snmpget -v2c -c public", "ASC.1.4.1.7.1"))
        .isEqualTo("8");
  }

  @ParameterizedTest
  @CsvSource({"5", "0"})
  void aRestartedUnitClearsWhatTheLastOneLeftEvenIfItMayNotCommand(int backupS) throws IOException {
    start();
    ask(new StageRequest.Show(0));
    run(2);
    assertThat(read(Asc.HOLD)).isEqualTo(0x22);

    write(Asc.BACKUP_TIME_S.at(0), backupS);
    ask(OWN_PLAN);
    startUnit(access);
    run(0.5);

    assertThat(commands()).containsOnly(0);
  }

  @Test
  void commandsAreClearedWhenTheBackupTimerIsSwitchedOff() throws Exception {
    startInAPromisedGreen();

    write(Asc.BACKUP_TIME_S.at(0), 0);
    run(0.5);

    assertThat(commands()).containsOnly(0);
    assertThat(log).last().asString().contains("its unitBackupTime is 0 s");
  }

  @ParameterizedTest
  @CsvSource({
    "FLASH_STATUS, 0, 6, 2004, UNAVAILABLE",
    "FLASH_STATUS, 0, 3, 0104, UNAVAILABLE",
    "PREEMPT_CONTROL, 1, 1, 1000, PROTECTED_MOVEMENT_ALLOWED",
    "RING_STOP_TIME, 1, 3, 4000, PROTECTED_MOVEMENT_ALLOWED",
    "CONTROL_STATUS, 0, 9, 8000, PROTECTED_MOVEMENT_ALLOWED",
    "CONTROL_STATUS, 0, 10, 8000, PROTECTED_MOVEMENT_ALLOWED"
  })
  @Slow
  void anInterruptionReleasesTheCommandsWithdrawsThePromisesAndSetsItsBit(
      Asc object, int row, int value, String status, Spat.State state) throws Exception {
    startInAPromisedGreen();

    write(object.at(row), value);
    run(0.5);

    assertThat(commands()).containsOnly(0);
    assertThat(session.obeys()).isFalse();
    assertThat(spat().status()).isEqualTo(Integer.parseInt(status, 16));
    assertThat(event(THROUGH).state()).isEqualTo(state);
    assertThat(event(THROUGH).minEnd())
        .isEqualTo(state == Spat.State.UNAVAILABLE ? Spat.UNKNOWN_MARK : 515);

    write(object.at(row), object == Asc.FLASH_STATUS ? Asc.FLASH_NONE : 0);
    run(1);

    assertThat(read(Asc.HOLD)).isEqualTo(0x22);
    assertThat(spat().status()).isEqualTo(Spat.Intersection.TRAFFIC_DEPENDENT);
  }

  @ParameterizedTest
  @CsvSource({"1", "2"})
  void aCabinetThatLacksStatusObjectsIsStillCommandedAndTheOthersAreUsed(int version)
      throws Exception {
    access = new SnmpAccess.Community(version, "public");
    absent.addAll(
        List.of(
            Asc.FLASH_STATUS,
            Asc.ALARM_STATUS_2,
            Asc.SHORT_ALARM_STATUS,
            Asc.MAX_PREEMPTS,
            Asc.WALK_S));
    startInAPromisedGreen();
    assertThat(log).first().asString().contains("no object that reports flash or stop time");

    write(Asc.PREEMPT_CONTROL.at(2), 1);
    run(0.5);

    assertThat(spat().status()).isEqualTo(Spat.Intersection.PREEMPT_ACTIVE);
  }

  @Test
  void aLostDatagramIsSentAgainAndAShortGapMovesNoPromise() throws Exception {
    startInAPromisedGreen();
    var toLose = new AtomicInteger(1);
    server.loseDatagrams(() -> toLose.getAndDecrement() > 0);
    step();
    assertThat(counters.get(Counter.CABINET_ERRORS)).isZero();

    server.loseDatagrams(() -> true);
    step();
    assertThat(counters.get(Counter.CABINET_ERRORS)).isOne();
    assertThat(event(THROUGH).minEnd()).isEqualTo(649);

    clockMs.addAndGet(2000);
    assertThat(spat().status()).isEqualTo(Spat.Intersection.NO_VALID_SPAT);
    server.loseDatagrams(() -> false);
    step();
    assertThat(event(THROUGH).minEnd()).isEqualTo(649);
  }

  @Test
  void aRefusedSetIsTriedLessAndLessOftenAndTheLightsStayKnown() throws Exception {
    readOnly = true;
    start();
    ask(new StageRequest.Show(0));
    run(30);

    // At 0, 1, 3, 7 and 15 s.
    assertThat(counters.get(Counter.CABINET_ERRORS)).isEqualTo(5);
    assertThat(log).filteredOn(line -> line.contains("does not take a command")).hasSize(1);
    assertThat(spat().status()).isZero();

    readOnly = false;
    run(2);
    assertThat(read(Asc.HOLD)).isEqualTo(0x22);
  }

  @Test
  void snmpV3DiscoversANewEngineIdAndARestartedClock() throws Exception {
    access = USER;
    start();
    awaitFreshStatus();

    InetSocketAddress address = server.address();
    server.close();
    serve(address);
    awaitFreshStatus();
    assertThat(log).anyMatch(line -> line.contains("has a new SNMP engine id"));

    SnmpEngines.setClock(server, 7, 5000);
    awaitFreshStatus();
    log.clear();
    SnmpEngines.setClock(server, 1, 0);
    awaitFreshStatus();
    assertThat(log)
        .anyMatch(line -> line.contains("has restarted its SNMP engine's clock"))
        .noneMatch(line -> line.contains("password"));
  }

  @ParameterizedTest
  @CsvSource({
    "other, auth-words, does not know snmp.user",
    "unit, wrong-words, snmp.auth-password"
  })
  void wrongCredentialsAreNamed(String user, String password, String cause) throws IOException {
    access = USER;
    start();
    startUnit(
        new SnmpAccess.User(
            user, SnmpAccess.Auth.SHA256, password, SnmpAccess.Privacy.AES128, "privacy-words"));
    run(0.5);

    assertThat(log).last().asString().contains(cause);
  }

  @Test
  void aShortPulseReachesOneTickAndAFailedDetectorIsNotTrusted() throws IOException {
    map = new PhaseMap(STAGES, MAP.drives(), Map.of(1, 70, 3, 70, 10, 71));
    start();
    write(Asc.DETECTOR_ACTUATION.at(2), 0b10);
    step();
    write(Asc.DETECTOR_ACTUATION.at(2), 0);
    run(0.9);
    assertThat(report().occupiedLanes()).containsExactly(71);
    run(1);
    assertThat(report().occupiedLanes()).isEmpty();

    write(Asc.DETECTOR_ACTUATION.at(1), 0b1);
    write(Asc.DETECTOR_ALARMS.at(1), 0b1);
    step();
    CabinetReport oneFailed = report();
    assertThat(oneFailed.hasDetectors()).isTrue();
    assertThat(oneFailed.occupiedLanes()).isEmpty();

    write(Asc.DETECTOR_ALARMS.at(1), 0b101);
    step();
    assertThat(report().hasDetectors()).isFalse();
    assertThat(log).last().asString().contains("detectors [1, 3] in alarm");
  }

  @ParameterizedTest
  @CsvSource({
    "2, PERMISSIVE_MOVEMENT_ALLOWED, PERMISSIVE_CLEARANCE",
    "4, STOP_AND_REMAIN, STOP_AND_REMAIN"
  })
  void aFlashingArrowShowsWhatItsOverlapShows(
      int realParent, Spat.State inGreen, Spat.State inYellow, @TempDir Path folder)
      throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("phases.conf"),
            "stages = [[2, 6], [4, 8]], overlaps = [{ overlap = 9, phases = [2], permitted = [6] }]");
    map = new PhaseFile(file).map(Sites.WEST);
    plan = plan.withOverlaps(Map.of(9, PhaseMasks.of(realParent)));
    start();

    run(1);
    assertThat(event(LEFT).state()).isEqualTo(inGreen);
    run(20);
    assertThat(event(LEFT).state()).isEqualTo(inYellow);
    // The yellow began at 20 s, which the unit knows to within a poll.
    assertThat(List.of(event(THROUGH).minEnd(), event(THROUGH).maxEnd())).containsExactly(229, 229);
  }

  @Test
  void aCycleIsLoggedInTheOrderOfTheIndianaEvents() throws IOException {
    start();
    run(52);

    assertThat(events)
        .filteredOn(event -> event.startsWith("PHASE") && event.endsWith(" 2"))
        .containsExactly(
            "PHASE_GREEN_TERMINATION 2",
            "PHASE_BEGIN_YELLOW 2",
            "PHASE_END_YELLOW 2",
            "PHASE_BEGIN_RED_CLEARANCE 2",
            "PHASE_END_RED_CLEARANCE 2",
            "PHASE_BEGIN_GREEN 2");
  }

  @Test
  void anAmberHasOneEndFromItsFirstSpatToItsLast() throws Exception {
    start();
    Set<List<Integer>> ends = new HashSet<>();
    while (clockMs.get() < 30_000) {
      step();
      if (event(THROUGH).state() == Spat.State.PROTECTED_CLEARANCE) {
        ends.add(List.of(event(THROUGH).minEnd(), event(THROUGH).maxEnd()));
      }
    }

    assertThat(ends).containsExactly(List.of(229, 229));
  }

  @Test
  void aCallByRadioPressesTheButtonOnceAndGetsTheWalk() throws IOException {
    program(5, 20, false);
    start();
    ask(new StageRequest.Show(0));
    run(10);

    session.callCrossing(0);
    run(1);

    assertThat(read(Asc.PED_CALL)).isZero();
    assertThat(msUntil(Asc.WALKS, Integer.numberOfTrailingZeros(read(Asc.PED_CALLS)) + 1))
        .isLessThanOrEqualTo(MAX_RED_MS);
  }

  @Test
  @Slow
  void aSilenceIsLoggedOnceAndSoIsItsEnd() throws Exception {
    startInAPromisedGreen();
    log.clear();

    server.loseDatagrams(() -> true);
    clockMs.addAndGet(4000);
    run(0.2);
    server.loseDatagrams(() -> false);
    run(1);

    assertThat(log).filteredOn(line -> line.startsWith("fails")).hasSize(1);
    assertThat(log).containsOnlyOnce("answers again.");
  }
}
