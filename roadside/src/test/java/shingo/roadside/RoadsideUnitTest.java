package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.files.input.BadInputException;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.Ssm;
import shingo.roadside.j2735.VehicleMessages;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.MovementPhaseStates;
import shingo.roadside.radio.Radios;
import shingo.roadside.status.UnitReports;
import shingo.roadside.trust.MessageVerifier;
import shingo.roadside.udp.UdpPort;
import shingo.testing.AgentFails;

/** A whole unit, and a radio that talks to it through UDP. */
class RoadsideUnitTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final UnitConfig MIND = Sites.unitConfig(Sites.WEST);

  private final List<MessageFrame> heard = new CopyOnWriteArrayList<>();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private UdpPort radio;
  private Path recording;
  private MessageVerifier.@Nullable Policy trust;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    recording = folder.resolve("unit.rec");
    radio = new UdpPort("radio", ANY_PORT, UdpPort.MAX_BYTES, this::hear, () -> {});
  }

  @AfterEach
  void close() {
    radio.close();
  }

  private void hear(byte[] datagram) {
    try {
      heard.add(MessageFrameCodec.decode(datagram));
    } catch (MalformedMessageException e) {
      throw new AssertionError(e);
    }
  }

  private RoadsideUnit start(UnitClock clock, InetSocketAddress listen) {
    return start(MIND, clock, listen);
  }

  private RoadsideUnit start(UnitConfig config, UnitClock clock, InetSocketAddress listen) {
    var start = new RecordedEvent.Start(List.of(), Sites.WEST.digest(), "1.0");
    return new RoadsideUnit(
        config,
        new UnitConnections(
            listen,
            new Radios(List.of(radio.address()), new Encoding(Encoding.Format.J2735), null, null),
            new PriorityPolicy(Set.of(Beacon.Priority.EMERGENCY), 60_000, 20),
            null,
            null,
            false,
            trust,
            null),
        clock,
        () -> Optional.of(new RecordingWriter(recording, start, line -> {})),
        log::add);
  }

  private List<Spat.Intersection> spats() {
    return heard.stream()
        .filter(Spat.class::isInstance)
        .map(spat -> ((Spat) spat).intersections().get(0))
        .toList();
  }

  /** For 30 s, ten cars stand on a lane that the fixed plan keeps red until 45 s. */
  private int sendCarsAtARedLight() {
    int head = Sites.WEST.site().rules().stages().get(0).lights().letters().indexOf('r');
    int queue =
        Sites.WEST.site().links().stream()
            .filter(link -> link.head() == head)
            .findFirst()
            .orElseThrow()
            .queue();
    try (RoadsideUnit unit = start(UnitClock.benchLockstep(0), ANY_PORT)) {
      for (int second = 0; second < 30; second++) {
        for (int car = 0; car < 10; car++) {
          radio.send(
              unit.address(),
              MessageFrameCodec.encode(
                  Bsm.of(Sites.car(car, second * 1000L, queue, 1 + 7 * car, 0), second)));
        }
        reportAndAwaitSpats(unit, second);
      }
    }
    return head;
  }

  private void reportAndAwaitSpats(RoadsideUnit unit, int second) {
    radio.send(
        unit.address(),
        Wire.encode(new CabinetReport(second * 1000L, "", false, new int[0], new int[0])));
    int due = 1 + 10 * (second + 1);
    await().atMost(PATIENCE).pollInterval(Duration.ofMillis(2)).until(() -> spats().size() == due);
  }

  @Test
  void bsmsEarnAGreenWithTenSpatsAndOneMapEachSecond() {
    int head = sendCarsAtARedLight();
    assertThat(spats().stream().map(MovementPhaseStates::lights).distinct())
        .anyMatch(lights -> lights.green(head));
    assertThat(heard).filteredOn(MapData.class::isInstance).hasSize(30);
    for (int update = 0; update < 300; update++) {
      assertThat(spats().get(1 + update).msOfMinute()).isEqualTo(100 * update);
    }
  }

  @Test
  void aRecordingReplaysToTheSameDecisionsEvenIfCutOffAndOnlyWithTheSameAgent() throws Exception {
    sendCarsAtARedLight();
    RecordingReplay.Result whole = RecordingReplay.of(recording, arguments -> MIND);
    assertThat(List.of(whole.ticks(), whole.decisions(), whole.differing()))
        .containsExactly(30L, 30L, 0L);
    assertThat(whole.cutOff()).isFalse();

    var fixed = new UnitConfig(Sites.WEST, MIND.settings(), Controllers.named("fixed"));
    assertThat(RecordingReplay.of(recording, arguments -> fixed).differing()).isPositive();
    assertThatThrownBy(
            () -> RecordingReplay.of(recording, arguments -> Sites.unitConfig(Sites.EAST)))
        .hasMessageContaining("another layout");

    byte[] bytes = Files.readAllBytes(recording);
    Files.write(recording, Arrays.copyOf(bytes, bytes.length - 1));
    assertThat(RecordingReplay.of(recording, arguments -> MIND).cutOff()).isTrue();
    Files.write(recording, Arrays.copyOf(bytes, bytes.length / 2));
    RecordingReplay.Result half = RecordingReplay.of(recording, arguments -> MIND);
    assertThat(half.decisions()).isBetween(13L, 17L);
    assertThat(half.differing()).isZero();
  }

  /** The first agent cannot be made, the second fails in a tick, and the third is sound. */
  private static UnitConfig failingTwice() {
    var made = new AtomicInteger();
    return new UnitConfig(
        Sites.WEST,
        MIND.settings(),
        new ControllerKind(
            "planted",
            MIND.controller().needs(),
            (site, settings) -> {
              if (made.incrementAndGet() == 1) {
                throw new IllegalStateException("planted");
              }
              return situation -> {
                if (situation.nowMs() == 8000) {
                  throw new StackOverflowError();
                }
                return Decision.show(0);
              };
            }));
  }

  @Test
  @AgentFails
  void aUnitOutlivesItsAgentsAndItsReplayRestartsThemAtTheSameTicks() {
    List<Long> asked = new CopyOnWriteArrayList<>();
    try (RoadsideUnit unit = start(failingTwice(), UnitClock.benchLockstep(0), ANY_PORT)) {
      unit.watch(
          tick ->
              Optional.ofNullable(tick.request()).ifPresent(one -> asked.add(one.timeMs() / 1000)));
      for (int second = 0; second < 20; second++) {
        reportAndAwaitSpats(unit, second);
      }

      JsonNode status = UnitReports.of("west", unit);
      assertThat(status.get("agent_failures").asInt()).isEqualTo(2);
      assertThat(status.get("agent_restarts").asInt()).isEqualTo(2);
      assertThat(status.at("/first_agent_failure/cause").asText()).contains("planted");
      assertThat(UnitReports.text(status)).contains("planted").hasLineCount(2);
    }

    assertThat(asked).containsExactly(5L, 6L, 7L, 18L, 19L);
    assertThat(log)
        .anyMatch(line -> line.contains("StackOverflowError") && line.endsWith("starts in 10 s."));
    RecordingReplay.Result replay = RecordingReplay.of(recording, arguments -> failingTwice());
    assertThat(
            List.of(replay.ticks(), replay.decisions(), replay.differing(), replay.agentFailures()))
        .containsExactly(20L, 5L, 0L, 2L);
  }

  @Test
  void onTheWallClockItGoesOnThroughBadDatagramsAndItsRecordingReplays() {
    try (RoadsideUnit unit = start(UnitClock.wallClock(), ANY_PORT)) {
      radio.send(unit.address(), new byte[60_000]);
      radio.send(unit.address(), new byte[] {0, 20, 1});
      radio.send(
          unit.address(), Wire.encode(new CabinetReport(0, "", false, new int[0], new int[0])));
      await()
          .atMost(PATIENCE)
          .until(
              () -> {
                radio.send(
                    unit.address(),
                    MessageFrameCodec.encode(
                        Bsm.of(Sites.car(1, System.currentTimeMillis(), 0, 1, 0), 0)));
                return unit.count(Counter.TICKS) >= 2
                    && unit.count(Counter.BEACONS) > 0
                    && spats().size() > 10;
              });
      assertThat(List.of(Counter.OVERSIZED, Counter.MALFORMED, Counter.OTHER_TYPE))
          .allMatch(counter -> unit.count(counter) == 1);
    }
    RecordingReplay.Result replay = RecordingReplay.of(recording, arguments -> MIND);
    assertThat(replay.decisions()).isGreaterThanOrEqualTo(2);
    assertThat(replay.differing()).isZero();
  }

  @Test
  void aRequestForPriorityIsAnsweredShownInTheSpatAndReachesTheAgent() {
    List<Beacon> told = new CopyOnWriteArrayList<>();
    try (RoadsideUnit unit = start(UnitClock.wallClock(), ANY_PORT)) {
      unit.watch(tick -> told.addAll(tick.beacons()));
      await()
          .atMost(PATIENCE)
          .until(
              () -> {
                long nowMs = System.currentTimeMillis();
                radio.send(
                    unit.address(),
                    VehicleMessages.srm(
                        Dialect.ETSI, 7, VehicleMessages.AMBULANCE, 1, Srm.Type.REQUEST, nowMs));
                radio.send(
                    unit.address(),
                    VehicleMessages.cam(Sites.car(7, nowMs, 0, 80, 10), 5, Cam.LEAP_MS));
                return told.stream()
                        .anyMatch(beacon -> beacon.priority() == Beacon.Priority.EMERGENCY)
                    && spats().stream()
                        .anyMatch(spat -> (spat.status() & Spat.Intersection.PRIORITY_ACTIVE) != 0)
                    && heard.stream()
                        .anyMatch(
                            frame ->
                                frame instanceof Ssm ssm
                                    && ssm.intersections().get(0).answers().get(0).status()
                                        == Ssm.Status.GRANTED);
              });
      assertThat(unit.count(Counter.PRIORITY_GRANTS)).isPositive();
    }
  }

  @Test
  void aPortInUseOrAnExistingRecordingIsRefusedAndNothingIsLost() throws Exception {
    assertThatThrownBy(() -> start(UnitClock.wallClock(), radio.address()))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("cannot listen on 127.0.0.1:");
    assertThat(recording).doesNotExist();
    Files.writeString(recording, "yesterday");
    assertThatThrownBy(() -> start(UnitClock.wallClock(), ANY_PORT))
        .hasMessageContaining("exists already");
    assertThat(recording).hasContent("yesterday");
  }
}
