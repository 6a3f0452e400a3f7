package shingo.roadside.j2735;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import shingo.proto.Beacon;
import shingo.proto.VehicleKind;

/** CAM, SRM and SSM, each held against Wireshark's reading of the same bytes. */
class VehicleMessagesTest {
  private static final long NOW_MS = 1_700_000_040_000L;
  private static final Beacon CAR =
      new Beacon(77, NOW_MS, VehicleKind.PETROL, 4.5, 13.9, 53.55, -9.99, 271.5, null);
  private static final byte[] CAM = VehicleMessages.cam(CAR, 5, Cam.LEAP_MS);
  private static final Srm.Passage PASSAGE =
      new Srm.Passage(
          new Srm.AccessPoint(Srm.AccessPoint.Kind.LANE, 2),
          new Srm.AccessPoint(Srm.AccessPoint.Kind.APPROACH, 3),
          1234,
          15_000,
          4000);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aCamBehindGeoNetworkingIsReadAsTsharkReadsIt(boolean signed) throws Exception {
    byte[] packet = VehicleMessages.geoNetworking(CAM, signed);
    if (!signed) {
      Tshark.assertReads(
          folder,
          "gnw",
          packet,
          """
          _ws.malformed
          btpb.dstport 2001
          its.stationID 77
          its.latitude 535500000
          its.longitude -99900000
          its.headingValue 2715
          its.speedValue 1390
          its.vehicleLengthValue 45
          its.pathDeltaTime 77
          its.causeCode 95
          """);
    }

    var cam = (Cam) RadioFraming.decode(packet);

    assertThat(
            List.of(
                cam.latDeg(),
                cam.lonDeg(),
                cam.headingDeg(),
                cam.speedMps(),
                cam.lengthM(),
                cam.widthM(),
                cam.elevationM(),
                cam.accelerationMps2()))
        .containsExactly(53.55, -9.99, 271.5, 13.9, 4.5, 1.8, 54.32, -1.2);
    assertThat(cam.timeMs(NOW_MS + 30_000)).isEqualTo(NOW_MS);
  }

  @Test
  void aCamIsReadToItsLastByte() throws Exception {
    byte[] followed = VehicleMessages.joined("", CAM, "ffff");

    assertThat(RadioFraming.read(followed, 0, followed.length).end()).isEqualTo(CAM.length);
    assertThatThrownBy(() -> RadioFraming.decode(Arrays.copyOf(CAM, CAM.length - 1)))
        .hasMessage("the message is cut off");
  }

  @ParameterizedTest
  @EnumSource
  void anSrmIsReadAsTsharkReadsIt(Dialect dialect) throws Exception {
    byte[] srm =
        VehicleMessages.srm(
            dialect, 77, VehicleMessages.AMBULANCE, 4711, Srm.Type.UPDATE, NOW_MS + 500);
    if (dialect == Dialect.ETSI) {
      Tshark.assertReads(
          folder,
          "its",
          srm,
          """
          _ws.expert
          dsrc.requestID 7
          dsrc.requestType 2
          dsrc.role 14
          dsrc.routeName Ring
          dsrc.transitSchedule -9
          """);
    }

    assertThat(RadioFraming.read(srm, 0, srm.length))
        .extracting(MessageFrameCodec.Read::frame, MessageFrameCodec.Read::end)
        .containsExactly(
            new Srm(
                500,
                new Srm.Requester(77, dialect == Dialect.ETSI, 41, 14),
                List.of(
                    new Srm.Request(
                        new IntersectionReference(MessageFrame.ABSENT, 4711),
                        7,
                        Srm.Type.UPDATE,
                        PASSAGE))),
            srm.length);
  }

  @Test
  void tsharkReadsOurSsemAndBothDialectsPackItAlike() throws Exception {
    var ssm =
        new Ssm(
            300_000,
            59_900,
            List.of(
                new Ssm.Intersection(
                    new IntersectionReference(3, 4711),
                    5,
                    List.of(
                        new Ssm.Answer(
                            new Srm.Requester(77, true, 41, 14), 7, PASSAGE, Ssm.Status.GRANTED),
                        new Ssm.Answer(
                            new Srm.Requester(0xabcd, false, 0, MessageFrame.ABSENT),
                            255,
                            PASSAGE,
                            Ssm.Status.RESERVICE_LOCKED)))));
    byte[] ssem = MessageFrameCodec.encode(ssm, Dialect.ETSI);

    Tshark.assertReads(
        folder,
        "its",
        ssem,
        """
        _ws.expert
        its.messageID 10
        dsrc.timeStamp 300000
        dsrc.second 59900,15000,15000
        dsrc.sequenceNumber 5,5,41,0
        dsrc.region 3
        dsrc.stationID 77
        dsrc.entityID 0000abcd
        dsrc.request 7,255
        dsrc.role 14
        dsrc.lane 2,2
        dsrc.approach 3,3
        dsrc.minute 1234,1234
        dsrc.duration 4000,4000
        dsrc.signalStatusPackage.status 4,7
        """);
    byte[] j2735 = MessageFrameCodec.encode(ssm, Dialect.J2735);
    assertThat(j2735).startsWith(0, 30).endsWith(Arrays.copyOfRange(ssem, 6, ssem.length));
    assertThat(MessageFrameCodec.decode(j2735)).isEqualTo(ssm);
  }

  @Test
  void aTramIsTransitAndItsAnswerNamesItsRole() throws Exception {
    var srm =
        (Srm)
            MessageFrameCodec.decode(
                VehicleMessages.srm(Dialect.ETSI, 7, Srm.Requester.TRAM, 1, Srm.Type.REQUEST, 0));
    assertThat(srm.requester().transit()).isTrue();
    Srm.Request request = srm.requests().get(0);
    var answer = new Ssm.Answer(srm.requester(), 7, request.passage(), Ssm.Status.GRANTED);
    var ssm =
        new Ssm(1, 2, List.of(new Ssm.Intersection(request.intersection(), 3, List.of(answer))));
    assertThat(MessageFrameCodec.decode(MessageFrameCodec.encode(ssm, Dialect.ETSI)))
        .isEqualTo(ssm);
  }

  @Test
  void theBenchsRequestReadsBackWhole() throws Exception {
    var srm =
        (Srm)
            MessageFrameCodec.decode(
                VehicleMessages.srm(
                    Dialect.J2735, 7, VehicleMessages.AMBULANCE, 1, Srm.Type.UPDATE, 5));
    assertThat(MessageFrameCodec.decode(MessageFrameCodec.encode(srm))).isEqualTo(srm);
  }

  @Test
  void aPublishedPsmIsRead() throws Exception {
    assertThat(MessageFrameCodec.decode(Published.hex("psm.hex")))
        .isInstanceOfSatisfying(
            Psm.class, psm -> assertThat(psm.crossRequest() && psm.crossing()).isTrue());
  }
}
