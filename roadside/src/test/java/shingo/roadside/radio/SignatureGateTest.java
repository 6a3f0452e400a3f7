package shingo.roadside.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.proto.Beacon;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.VehicleMessages;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.trust.MessageVerifier;
import shingo.roadside.trust.TestAuthority;
import shingo.roadside.trust.TrustStore;

/** Which beacons may bear the id of an ambulance that has asked for priority. */
class SignatureGateTest {
  private static final long NOW_MS = Instant.parse("2025-06-01T12:00:00Z").toEpochMilli();
  private static final int AMBULANCE = 7;

  @TempDir Path folder;
  private final Counters counters = new Counters();

  @BeforeEach
  void trust() {
    TestAuthority.make(folder, NOW_MS);
  }

  private byte[] signed(Beacon.Priority holder, byte[] message) {
    return TestAuthority.signer(folder, holder).sign(message, NOW_MS);
  }

  private static byte[] beacon(long afterMs, double speedMps) {
    return MessageFrameCodec.encode(
        Bsm.of(Sites.car(AMBULANCE, NOW_MS + afterMs, 0, 50, speedMps), 0));
  }

  private BeaconReceiver receiver(boolean signedOnly) {
    return new BeaconReceiver(
        Sites.WEST,
        new PriorityRequests(
            Sites.WEST.layout().reference(),
            new PriorityPolicy(Set.of(Beacon.Priority.EMERGENCY), 60_000, 20),
            counters),
        new MessageVerifier(
            new MessageVerifier.Policy(new TrustStore(folder), signedOnly, 0),
            Sites.WEST.layout().plane(),
            NOW_MS,
            line -> {}),
        counters);
  }

  /** The one vehicle that the agent is told of, after a request and then these beacons. */
  private Beacon toldAfter(byte[]... beacons) {
    byte[] request =
        signed(
            Beacon.Priority.EMERGENCY,
            VehicleMessages.srm(
                Dialect.J2735, AMBULANCE, VehicleMessages.AMBULANCE, 1, Srm.Type.REQUEST, NOW_MS));
    BeaconReceiver receiver = receiver(false);
    receiver.receive(request, NOW_MS);
    for (byte[] beacon : beacons) {
      receiver.receive(beacon, NOW_MS + 200);
    }
    Beacon told = receiver.take(NOW_MS + 1000).get(0);
    assertThat(told.priority()).isEqualTo(Beacon.Priority.EMERGENCY);
    return told;
  }

  @Test
  void neitherAnUnsignedBeaconNorAnotherVehiclesTakesThePlaceOfItsOwn() {
    Beacon told =
        toldAfter(
            signed(Beacon.Priority.EMERGENCY, beacon(0, 10)),
            beacon(100, 5),
            signed(Beacon.Priority.NONE, beacon(200, 2)));

    assertThat(told.speedMps()).isEqualTo(10);
    assertThat(counters.get(Counter.UNVERIFIED_REFUSED)).isEqualTo(2);
  }

  @Test
  void itMaySignItsBeaconsWithAnotherCertificate() {
    assertThat(toldAfter(signed(Beacon.Priority.NONE, beacon(0, 10)), beacon(100, 5)).speedMps())
        .isEqualTo(10);
  }

  @Test
  void anOperatorMayRefuseEveryUnsignedBeacon() {
    BeaconReceiver receiver = receiver(true);
    receiver.receive(beacon(0, 10), NOW_MS);

    assertThat(receiver.take(NOW_MS + 1000)).isEmpty();
    assertThat(counters.get(Counter.UNVERIFIED_REFUSED)).isEqualTo(1);
  }
}
