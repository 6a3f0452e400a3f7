package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.Wire;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Dialect;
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
import shingo.roadside.trust.MessageVerifier;
import shingo.roadside.trust.Signer;
import shingo.roadside.trust.TestAuthority;
import shingo.roadside.trust.TrustStore;
import shingo.roadside.udp.UdpPort;

/**
 * From a request on the air to a green in the SPaT. Cars keep coming on the road that is green, and
 * an ambulance comes up to the red.
 */
class RequestToGreenTest {
  private static final long START_MS = Instant.parse("2025-06-01T12:00:00Z").toEpochMilli();
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final int AMBULANCE = 9999;
  private static final int SECONDS = 22;
  private static final String FIRST_STAGE =
      Sites.WEST.site().rules().stages().get(0).lights().letters();

  @TempDir Path folder;
  private final List<MessageFrame> heard = new CopyOnWriteArrayList<>();
  private final Map<Counter, Long> counts = new EnumMap<>(Counter.class);

  private static int queue(int head) {
    return Sites.WEST.site().links().stream()
        .filter(link -> link.head() == head)
        .findFirst()
        .orElseThrow()
        .queue();
  }

  private static byte[] request(long timeMs) {
    return VehicleMessages.srm(
        Dialect.J2735, AMBULANCE, VehicleMessages.AMBULANCE, 1, Srm.Type.REQUEST, timeMs);
  }

  private Signer signer(String name, long madeMs) {
    TestAuthority.make(folder.resolve(name), madeMs);
    return TestAuthority.signer(folder.resolve(name), Beacon.Priority.EMERGENCY);
  }

  private void hear(byte[] datagram) {
    try {
      heard.add(MessageFrameCodec.decode(datagram));
    } catch (MalformedMessageException e) {
      throw new AssertionError(e);
    }
  }

  private List<Spat> spats() {
    return heard.stream().filter(Spat.class::isInstance).map(Spat.class::cast).toList();
  }

  /** Whether the ambulance gets its green, with what it sends in each second. */
  private boolean getsGreen(boolean verifying, LongFunction<List<byte[]>> requests)
      throws IOException {
    int red = FIRST_STAGE.indexOf('r');
    var trust =
        verifying
            ? new MessageVerifier.Policy(new TrustStore(folder.resolve("trusted")), false, 0)
            : null;
    try (var radio = new UdpPort("radio", ANY_PORT, UdpPort.MAX_BYTES, this::hear, () -> {});
        var unit =
            new RoadsideUnit(
                Sites.unitConfig(Sites.WEST),
                new UnitConnections(
                    ANY_PORT,
                    new Radios(
                        List.of(radio.address()), new Encoding(Encoding.Format.J2735), null, null),
                    new PriorityPolicy(Set.of(Beacon.Priority.EMERGENCY), 60_000, 20),
                    null,
                    null,
                    false,
                    trust,
                    folder.resolve("events.csv")),
                UnitClock.benchLockstep(START_MS),
                Optional::empty,
                line -> {})) {
      for (int second = 0; second < SECONDS; second++) {
        long nowMs = START_MS + second * 1000L;
        List<Beacon> vehicles =
            new ArrayList<>(
                List.of(
                    Sites.car(
                        AMBULANCE,
                        nowMs,
                        queue(red),
                        Math.max(1, 150 - 10 * second),
                        second < 15 ? 10 : 0)));
        for (int car = 0; car < 20; car++) {
          int head = car < 10 ? FIRST_STAGE.indexOf('G') : FIRST_STAGE.lastIndexOf('G');
          vehicles.add(
              Sites.car(
                  100 * (car / 10) + second / 2 + car % 10,
                  nowMs,
                  queue(head),
                  10 + 18 * (car % 10) - 9 * (second % 2),
                  9));
        }
        vehicles.forEach(
            vehicle -> radio.send(unit.address(), MessageFrameCodec.encode(Bsm.of(vehicle, 0))));
        requests.apply(nowMs).forEach(request -> radio.send(unit.address(), request));
        radio.send(
            unit.address(),
            Wire.encode(new CabinetReport(nowMs, "", false, new int[0], new int[0])));
        int due = 1 + 10 * (second + 1);
        await()
            .atMost(Duration.ofMinutes(1))
            .pollInterval(Duration.ofMillis(2))
            .until(() -> spats().size() == due);
      }
      Arrays.stream(Counter.values()).forEach(counter -> counts.put(counter, unit.count(counter)));
    }
    return spats().stream()
        .anyMatch(spat -> MovementPhaseStates.lights(spat.intersections().get(0)).green(red));
  }

  private void assertNoPriority(Counter cause, LongFunction<List<byte[]>> requests)
      throws IOException {
    assertThat(getsGreen(true, requests)).isFalse();
    assertThat(counts.get(cause)).as(counts.toString()).isPositive();
    assertThat(counts.get(Counter.PRIORITY_GRANTS)).isZero();
  }

  @Test
  void withNoRequestTheAmbulanceWaits() throws IOException {
    assertThat(getsGreen(false, nowMs -> List.of())).isFalse();
  }

  @Test
  void aUnitThatVerifiesNothingTakesAnUnsignedRequest() throws IOException {
    assertThat(getsGreen(false, nowMs -> List.of(request(nowMs)))).isTrue();
  }

  @Test
  void aSignedRequestIsGrantedLeadsToAGreenAndIsInTheEventLog() throws IOException {
    Signer signer = signer("trusted", START_MS);

    assertThat(getsGreen(true, nowMs -> List.of(signer.sign(request(nowMs), nowMs)))).isTrue();

    assertThat(heard)
        .anyMatch(
            frame ->
                frame instanceof Ssm ssm
                    && ssm.intersections().get(0).answers().get(0).status() == Ssm.Status.GRANTED);
    List<String> lines = Files.readAllLines(folder.resolve("events.csv"));
    assertThat(lines.get(0)).isEqualTo("TimeStamp,DeviceId,EventId,Parameter");
    assertThat(lines.subList(1, lines.size()))
        .allMatch(line -> line.matches("2025-0[56]-\\d\\d \\d\\d:\\d\\d:\\d\\d\\.\\d,1,\\d+,\\d+"))
        .map(line -> line.split(",", -1)[2])
        .containsSubsequence("112", "8", "9", "1");
  }

  @Test
  void anUnsignedRequestGetsNoPriority() throws IOException {
    signer("trusted", START_MS);
    assertNoPriority(Counter.UNVERIFIED_REFUSED, nowMs -> List.of(request(nowMs)));
  }

  @Test
  void aForgedRequestGetsNoPriority() throws IOException {
    Signer signer = signer("trusted", START_MS);
    assertNoPriority(
        Counter.SIGNATURES_FORGED,
        nowMs -> {
          byte[] signed = signer.sign(request(nowMs), nowMs);
          signed[signed.length - 1] ^= 1;
          return List.of(signed);
        });
  }

  @Test
  void anotherAuthoritysRequestGetsNoPriority() throws IOException {
    signer("trusted", START_MS);
    Signer stranger = signer("other", START_MS);
    assertNoPriority(
        Counter.SIGNATURES_UNTRUSTED, nowMs -> List.of(stranger.sign(request(nowMs), nowMs)));
  }

  /** An SRM's own time is that within the minute, so it looks fresh again. */
  @Test
  void aRequestReplayedAMinuteLaterGetsNoPriority() throws IOException {
    Signer signer = signer("trusted", START_MS);
    assertNoPriority(
        Counter.SIGNATURES_STALE, nowMs -> List.of(signer.sign(request(nowMs), nowMs - 60_000)));
  }

  @Test
  void aRequestReplayedAtOnceDoesNotUndoItsCancellation() throws IOException {
    Signer signer = signer("trusted", START_MS);
    byte[] request = signer.sign(request(START_MS), START_MS);
    byte[] cancel =
        signer.sign(
            VehicleMessages.srm(
                Dialect.J2735,
                AMBULANCE,
                VehicleMessages.AMBULANCE,
                1,
                Srm.Type.CANCELLATION,
                START_MS),
            START_MS);
    assertNoPriority(
        Counter.SIGNATURES_REPLAYED,
        nowMs -> nowMs == START_MS ? List.of(request, cancel) : List.of(request));
  }

  @Test
  void aRequestUnderAnExpiredCertificateGetsNoPriority() throws IOException {
    Signer signer = signer("trusted", START_MS - Duration.ofDays(800).toMillis());
    assertNoPriority(
        Counter.SIGNATURES_EXPIRED, nowMs -> List.of(signer.sign(request(nowMs), nowMs)));
  }
}
