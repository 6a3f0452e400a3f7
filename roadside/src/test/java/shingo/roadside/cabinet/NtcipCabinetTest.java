package shingo.roadside.cabinet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.proto.StageRequest;
import shingo.road.signal.SignalRules;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.events.Events;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscClient;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.testing.Slow;

/** Over real SNMP, with an emulator whose clock the test moves. */
class NtcipCabinetTest {
  private static final SignalRules RULES = Sites.WEST.site().rules();
  private static final PhaseMap PAIRED = PhaseMap.paired(RULES);
  private static final String HARDWARE = "A cabinet in the street";

  private final AtomicLong clockMs = new AtomicLong();
  private final Counters counters = new Counters();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private AscServer server;
  private AscClient engineer;
  private NtcipCabinet cabinet;
  private SnmpAccess access = SnmpAccess.PUBLIC;

  private void serve(String description) throws IOException {
    server =
        new AscServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            access,
            description,
            new CabinetEmulator(RingPlan.of(PAIRED.stages(), RULES), clockMs::get));
    engineer = new AscClient(server.address(), access, SnmpAccess.USUAL_PATIENCE_MS, log::add);
  }

  private void connect(PhaseMap map, NtcipCabinet.Mode mode) throws IOException {
    cabinet =
        new NtcipCabinet(
            RULES.signal(),
            new NtcipCabinet.Link(
                server.address(), access, SnmpAccess.USUAL_PATIENCE_MS, map, mode, 120_000),
            counters,
            Events.NONE,
            log::add);
  }

  @AfterEach
  void stop() throws IOException {
    cabinet.close();
    engineer.close();
    server.close();
  }

  private static ConditionFactory await() {
    return Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofMillis(20))
        .ignoreException(IOException.class);
  }

  private void write(Asc.Cell cell, int value) {
    await().untilAsserted(() -> engineer.set(Map.of(cell, value)));
  }

  private void awaitValue(Asc object, int value) {
    await().until(() -> engineer.get(object.at(1)) == value);
  }

  private void askUntil(int stage, Callable<Boolean> condition) {
    await()
        .until(
            () -> {
              cabinet.request(new StageRequest(0, 1, 0, new StageRequest.Show(stage)));
              return condition.call();
            });
  }

  private boolean shows(int stage) {
    SignalState state = cabinet.state(0);
    return state != null && state.lights().equals(RULES.stages().get(stage).lights());
  }

  static Stream<SnmpAccess> ways() {
    return Stream.of(
        new SnmpAccess.Community(1, "one"),
        new SnmpAccess.Community(2, "two"),
        new SnmpAccess.User(
            "unit",
            SnmpAccess.Auth.SHA256,
            "auth-words",
            SnmpAccess.Privacy.AES128,
            "privacy-words"));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void itSteersTheEmulatorToAStageAndLetsGoWhenItStops(SnmpAccess way) throws IOException {
    access = way;
    serve(CabinetEmulator.DESCRIPTION);
    write(Asc.BACKUP_TIME_S.at(0), 30);
    connect(PAIRED, null);
    askUntil(1, () -> shows(0) && engineer.get(Asc.FORCE_OFF.at(1)) == 0x11);
    awaitValue(Asc.OMIT, 0x11);
    awaitValue(Asc.HOLD, 0x22);
    awaitValue(Asc.CALL, 0x22);
    // The minimum green and the intergreen, where its own plan would take 45 s.
    clockMs.set(11_000);
    askUntil(1, () -> shows(1));
    cabinet.close();
    awaitValue(Asc.HOLD, 0);
    awaitValue(Asc.OMIT, 0);
  }

  @Test
  @Slow
  void hardwareIsCommandedOnRequestAndReleasedWhenTheAgentGoesQuiet() throws IOException {
    serve(HARDWARE);
    connect(PAIRED, NtcipCabinet.Mode.COMMAND);
    askUntil(0, () -> engineer.get(Asc.HOLD.at(1)) == 0x11);
    awaitValue(Asc.HOLD, 0);
  }

  private void assertOnlyWatches(String reason) {
    askUntil(1, () -> shows(0));
    clockMs.set(46_000);
    askUntil(0, () -> shows(1));
    assertThat(counters.get(Counter.CABINET_COMMANDS)).isZero();
    assertThat(log)
        .anyMatch(line -> line.contains("is in shadow mode, and gets no command" + reason));
  }

  @Test
  void hardwareIsShadowedByDefault() throws IOException {
    serve(HARDWARE);
    connect(PAIRED, null);
    assertOnlyWatches(".");
  }

  @Test
  void aCabinetThatWouldNeverTakeOverIsNotCommanded() throws IOException {
    serve(HARDWARE);
    write(Asc.BACKUP_TIME_S.at(0), 0);
    connect(PAIRED, NtcipCabinet.Mode.COMMAND);
    assertOnlyWatches(": its unitBackupTime is 0 s");
  }

  @Test
  void theLightsOfACabinetThatDoesNotAnswerAreUnknown() throws IOException {
    serve(HARDWARE);
    connect(PAIRED, null);
    await().until(() -> shows(0));
    server.close();
    await().until(() -> cabinet.state(0) == null && counters.get(Counter.CABINET_ERRORS) > 0);
  }
}
