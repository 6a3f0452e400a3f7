package shingo.roadside.ntcip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.proto.StageRequest;
import shingo.road.signal.SignalRules;
import shingo.roadside.Sites;
import shingo.roadside.SlowLine;
import shingo.roadside.cabinet.CabinetEmulator;
import shingo.roadside.cabinet.Interruption;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.cabinet.RingPlan;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.ImmediateForward;
import shingo.testing.Slow;

/** Net-SNMP's agent answers the unit. It holds fixed values itself, and passes on the rest. */
class SnmpdTest {
  private static final SignalRules RULES = Sites.WEST.site().rules();
  private static final PhaseMap PAIRED = PhaseMap.paired(RULES);

  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Counters counters = new Counters();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private Snmpd snmpd;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    snmpd = opened(new Snmpd(folder));
  }

  private <T extends AutoCloseable> T opened(T one) {
    opened.push(one);
    return one;
  }

  @AfterEach
  void stop() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  private static void eventually(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(1)).ignoreException(IOException.class).until(condition);
  }

  private boolean logged(String words) {
    return log.stream().anyMatch(line -> line.contains(words));
  }

  private AscServer emulator(String overrides) throws IOException {
    AscServer emulator =
        opened(
            CabinetEmulator.serve(
                RingPlan.of(PAIRED.stages(), RULES),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                SnmpAccess.PUBLIC));
    snmpd.start(Snmpd.proxy(emulator.address()) + overrides);
    return emulator;
  }

  private static String fixed(Asc.Cell cell, int value) {
    return "override ." + cell.oid() + " integer " + value + "\n";
  }

  private NtcipCabinet cabinet(InetSocketAddress address, SnmpAccess access) throws IOException {
    return opened(
        new NtcipCabinet(
            RULES.signal(),
            new NtcipCabinet.Link(
                address,
                access,
                SnmpAccess.USUAL_PATIENCE_MS,
                PAIRED,
                NtcipCabinet.Mode.COMMAND,
                120_000),
            counters,
            Events.NONE,
            log::add));
  }

  static Stream<SnmpAccess> ways() {
    return Stream.of(new SnmpAccess.Community(1, "public"), SnmpAccess.PUBLIC, Snmpd.USER);
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aCabinetIsCommandedAndNoMessagePasses484Bytes(SnmpAccess way) throws IOException {
    AscClient engineer =
        opened(
            new AscClient(
                emulator("").address(), SnmpAccess.PUBLIC, SnmpAccess.USUAL_PATIENCE_MS, log::add));
    SlowLine line = opened(new SlowLine(snmpd.address, 0));
    NtcipCabinet cabinet = cabinet(line.address(), way);

    eventually(
        () -> {
          cabinet.request(new StageRequest(0, 1, 0, new StageRequest.Show(1)));
          return engineer.get(Asc.HOLD.at(1)) == 0x22 && cabinet.state(0) != null;
        });

    assertThat(line.largestBytes()).isBetween(300, 484);
  }

  @Test
  void aPhaseInRingZeroIsNotInUse() throws IOException {
    emulator(fixed(Asc.PHASE_OPTIONS.at(8), 1) + fixed(Asc.PHASE_RING.at(8), 0));
    cabinet(snmpd.address, SnmpAccess.PUBLIC);

    eventually(() -> logged("is under this unit's command"));
  }

  @Test
  void aPhaseInARingThatNoStageHasIsAnObstacle() throws IOException {
    emulator(fixed(Asc.PHASE_OPTIONS.at(8), 1) + fixed(Asc.PHASE_RING.at(8), 2));
    cabinet(snmpd.address, SnmpAccess.PUBLIC);

    eventually(() -> logged("is in shadow mode, and gets no command: "));
  }

  @Test
  void stopTimeInTheShortAlarmAloneEndsTheCommand() throws IOException {
    emulator(fixed(Asc.SHORT_ALARM_STATUS.at(0), 128));
    NtcipCabinet cabinet = cabinet(snmpd.address, SnmpAccess.PUBLIC);

    eventually(
        () ->
            cabinet.state(0) != null
                && cabinet.interruptions().equals(Set.of(Interruption.STOP_TIME)));
    assertThat(cabinet.obeys()).isFalse();
    assertThat(counters.get(Counter.CABINET_COMMANDS)).isZero();
  }

  @Test
  @Slow
  void aRadioIsSetUpAndNoRecoveryIsLoggedWhileItsRowStaysNotReady() throws IOException {
    TableRadio radio = opened(new TableRadio(SnmpAccess.PUBLIC));
    String notReady = "override .1.3.6.1.4.1.1206.4.2.18.4.2.1.5.6 integer 3\n";
    snmpd.start(Snmpd.proxy(radio.address()) + notReady);
    ImmediateForwardTable table =
        opened(ImmediateForwardTableTest.table(snmpd.address, Snmpd.USER, true, log));
    eventually(() -> logged("does not take a message"));
    assertThat(table.working()).isFalse();

    snmpd.start(Snmpd.proxy(radio.address()));

    eventually(
        () -> {
          table.send(ImmediateForward.Service.SPAT, new byte[] {0, 0x13, 1});
          return table.working() && radio.broadcast.contains("8002 001301");
        });
    assertThat(log).filteredOn(line -> line.contains("takes messages again")).hasSize(1);
    assertThat(radio.receiving).containsOnlyKeys(2);
  }
}
