package shingo.roadside.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.Wire;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.VehicleMessages;

class BeaconReceiverTest {
  /** The turn of a minute, so that every secMark from before it has wrapped. */
  private static final long NOW_MS = 1_700_000_040_000L;

  private static final double CENTIMETRES_DEG = 3e-7;
  private static final Bsm CAR = Bsm.of(car(1, NOW_MS), 0);

  private final Counters counters = new Counters();
  private final BeaconReceiver beaconReceiver = Sites.receiver(counters);

  private static Beacon car(int id, long timeMs) {
    return Sites.car(id, timeMs, 0, 50, 10);
  }

  private static byte[] bsm(Beacon beacon) {
    return MessageFrameCodec.encode(Bsm.of(beacon, 0));
  }

  private static byte[] protobuf(Beacon beacon) {
    return Wire.encode(new Beacons(List.of(beacon)));
  }

  private static byte[] changed(Bsm bsm, int latE7, int speed, int heading) {
    return MessageFrameCodec.encode(
        new Bsm(
            0,
            bsm.id(),
            bsm.secMark(),
            latE7,
            bsm.lonE7(),
            speed,
            heading,
            0,
            bsm.lengthCm(),
            bsm.details(),
            List.of()));
  }

  private void assertTaken(Beacon meant) {
    List<Beacon> taken = beaconReceiver.take(NOW_MS);
    assertThat(taken).hasSize(1);
    Beacon one = taken.get(0);
    assertThat(one.timeMs()).isEqualTo(meant.timeMs());
    assertThat(one.latDeg()).isCloseTo(meant.latDeg(), within(CENTIMETRES_DEG));
    assertThat(one.lonDeg()).isCloseTo(meant.lonDeg(), within(CENTIMETRES_DEG));
    assertThat(one.speedMps()).isCloseTo(meant.speedMps(), within(0.1));
    assertThat(one.headingDeg() - meant.headingDeg())
        .satisfies(turned -> assertThat(Math.IEEEremainder(turned, 360)).isCloseTo(0, within(0.5)));
  }

  static Stream<byte[]> forms() {
    Beacon car = car(1, NOW_MS - 100);
    return Stream.of(
        protobuf(car),
        bsm(car),
        HexFormat.of().parseHex("038028" + HexFormat.of().formatHex(bsm(car))),
        VehicleMessages.joined(VehicleMessages.RADIO_HEADER, bsm(car), "0000"),
        VehicleMessages.joined("ff0102" + "038028", bsm(car), "a1b2c3d4"),
        VehicleMessages.joined("0107", bsm(car), ""),
        VehicleMessages.cam(car, 5, Cam.LEAP_MS),
        VehicleMessages.cam(car, 5, 0),
        VehicleMessages.joined(
            VehicleMessages.RADIO_HEADER, VehicleMessages.cam(car, 5, Cam.LEAP_MS), "00"),
        VehicleMessages.geoNetworking(VehicleMessages.cam(car, 5, Cam.LEAP_MS), false),
        VehicleMessages.joined(
            "ff".repeat(12) + "8947",
            VehicleMessages.geoNetworking(VehicleMessages.cam(car, 5, Cam.LEAP_MS), true),
            ""));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aMovingCarReachesTheAgentAlikeInEveryForm(byte[] datagram) {
    beaconReceiver.receive(datagram, NOW_MS);
    assertTaken(car(1, NOW_MS - 100));
  }

  static Stream<Arguments> dropped() {
    return Stream.of(
        Arguments.of(Counter.MALFORMED, new byte[0]),
        Arguments.of(Counter.MALFORMED, Arrays.copyOf(MessageFrameCodec.encode(CAR), 30)),
        Arguments.of(Counter.MALFORMED, protobuf(Sites.car(1, NOW_MS, 0, 50, 500))),
        Arguments.of(
            Counter.OVERSIZED,
            Arrays.copyOf(MessageFrameCodec.encode(CAR), BeaconReceiver.MAX_BYTES + 1)),
        Arguments.of(Counter.STALE, bsm(car(1, NOW_MS - 2001))),
        Arguments.of(Counter.STALE, protobuf(car(1, Long.MIN_VALUE))),
        Arguments.of(Counter.FUTURE, bsm(car(1, NOW_MS + 501))),
        Arguments.of(Counter.FUTURE, protobuf(car(1, NOW_MS + 60_000))),
        Arguments.of(Counter.OFF_MAP, changed(CAR, 500_000_000, 0, 0)),
        Arguments.of(Counter.OFF_MAP, changed(CAR, CAR.latE7() + 50_000, 0, 0)),
        Arguments.of(Counter.STALE, VehicleMessages.cam(car(1, NOW_MS - 3000), 5, Cam.LEAP_MS)),
        Arguments.of(
            Counter.OTHER_TYPE, VehicleMessages.cam(car(1, NOW_MS), Cam.PEDESTRIAN, Cam.LEAP_MS)),
        Arguments.of(Counter.NO_POSITION, changed(CAR, 900_000_001, 0, 0)),
        Arguments.of(Counter.OTHER_TYPE, HexFormat.of().parseHex("001f02abcd")));
  }

  @ParameterizedTest
  @MethodSource("dropped")
  void aBadDatagramIsCountedAndDropped(Counter counter, byte[] datagram) {
    beaconReceiver.receive(datagram, NOW_MS);
    assertThat(Arrays.stream(Counter.values()).filter(one -> counters.get(one) > 0))
        .containsExactly(Counter.DATAGRAMS, counter);
    assertThat(beaconReceiver.take(NOW_MS)).isEmpty();
  }

  @Test
  void anUnavailableHeadingIsTheLanes() {
    beaconReceiver.receive(changed(CAR, CAR.latE7(), CAR.speed(), Bsm.NO_HEADING), NOW_MS);
    assertTaken(car(1, NOW_MS));
  }

  @Test
  void anUnavailableSpeedIsWorkedOutFromTwoPositions() {
    Bsm before = Bsm.of(Sites.car(1, NOW_MS - 1000, 0, 60, 10), 0);
    beaconReceiver.receive(
        changed(before, before.latE7(), Bsm.NO_SPEED, before.heading()), NOW_MS - 1000);
    assertThat(beaconReceiver.take(NOW_MS - 1000)).isEmpty();
    beaconReceiver.receive(changed(CAR, CAR.latE7(), Bsm.NO_SPEED, CAR.heading()), NOW_MS);
    assertTaken(car(1, NOW_MS));
  }

  @Test
  void ofOneVehiclesBeaconsOnlyTheNewestIsKept() {
    Stream.of(300, 100, 200)
        .forEach(ageMs -> beaconReceiver.receive(bsm(car(1, NOW_MS - ageMs)), NOW_MS));
    assertTaken(car(1, NOW_MS - 100));
  }

  @Test
  void endlessFreshIdsAreShedAndAKnownVehicleIsStillHeard() {
    beaconReceiver.receive(bsm(car(0, NOW_MS)), NOW_MS);
    beaconReceiver.take(NOW_MS);
    for (int second = 1; second <= 6; second++) {
      long nowMs = NOW_MS + 1000L * second;
      IntStream.range(second * 2000, (second + 1) * 2000)
          .forEach(id -> beaconReceiver.receive(bsm(car(id, nowMs)), nowMs));
      beaconReceiver.receive(bsm(car(0, nowMs)), nowMs);
      assertThat(beaconReceiver.take(nowMs))
          .hasSize(VehicleTable.MAX_NEW_EACH_SECOND + 1)
          .anyMatch(beacon -> beacon.vehicle() == 0);
    }
    assertThat(counters.get(Counter.SHED))
        .isEqualTo(6L * (2000 - VehicleTable.MAX_NEW_EACH_SECOND));
  }

  @Test
  void whileTheAgentIsLateNewcomersAreTakenUpToTheTablesSize() {
    for (int id = 0; id < 2500; id++) {
      long nowMs = NOW_MS + 2L * id;
      beaconReceiver.receive(bsm(car(id, nowMs)), nowMs);
    }
    assertThat(counters.get(Counter.BEACONS)).isEqualTo(VehicleTable.MAX_VEHICLES);
  }
}
