package shingo.roadside.j2735;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shingo.roadside.j2735.MessageFrame.ABSENT;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpatAndMapTest {
  private static final IntersectionReference REFERENCE = new IntersectionReference(3, 4711);

  private static final Spat SPAT =
      new Spat(
          299_999,
          List.of(
              new Spat.Intersection(
                  "Ring",
                  REFERENCE,
                  17,
                  Spat.Intersection.TRAFFIC_DEPENDENT,
                  300_000,
                  59_900,
                  List.of(
                      group(1, Spat.State.PROTECTED_MOVEMENT_ALLOWED, 35_999, ABSENT, 120),
                      group(2, Spat.State.STOP_AND_REMAIN, 0, 900, ABSENT),
                      group(9, Spat.State.PERMISSIVE_CLEARANCE, 30, 30, 30),
                      group(255, Spat.State.UNAVAILABLE, ABSENT, ABSENT, ABSENT)))));

  /** West of Greenwich, with steps that need each of the six sizes of node. */
  private static final MapData MAP =
      new MapData(
          5,
          List.of(
              new MapData.Intersection(
                  "Ring",
                  REFERENCE,
                  6,
                  411_642_143,
                  -1_048_434_120,
                  18_500,
                  320,
                  694,
                  List.of(
                      new MapData.Lane(
                          1,
                          "in",
                          MapData.Kind.VEHICLE,
                          true,
                          false,
                          2,
                          MapData.Connection.LEFT | MapData.Connection.STRAIGHT,
                          417,
                          List.of(
                              node(-512, 511),
                              node(0, 511),
                              node(1024, 500),
                              node(1024, 2548),
                              node(5120, 2548),
                              node(5120, -20_000)),
                          List.of(
                              new MapData.Connection(2, null, MapData.Connection.LEFT, 9),
                              new MapData.Connection(
                                  3,
                                  new IntersectionReference(ABSENT, 8),
                                  MapData.Connection.STRAIGHT,
                                  1))),
                      new MapData.Lane(
                          2,
                          "",
                          MapData.Kind.VEHICLE,
                          false,
                          true,
                          4,
                          ABSENT,
                          ABSENT,
                          List.of(node(1, 2), node(4, 6)),
                          List.of()),
                      new MapData.Lane(
                          3,
                          "",
                          MapData.Kind.CROSSWALK,
                          true,
                          true,
                          ABSENT,
                          ABSENT,
                          ABSENT,
                          List.of(node(7, 8), node(0, 0)),
                          List.of())))));

  @TempDir Path folder;

  private static Spat.Group group(int id, Spat.State state, int minEnd, int maxEnd, int likely) {
    return new Spat.Group(
        id,
        List.of(
            new Spat.Event(
                state,
                id == 9 ? 1 : ABSENT,
                minEnd,
                maxEnd,
                likely,
                id == 9 ? Spat.UNKNOWN_MARK : ABSENT)));
  }

  private static MapData.Node node(int eastCm, int northCm) {
    return new MapData.Node(eastCm, northCm);
  }

  private void assertTsharkReads(byte[] message, String expected) throws Exception {
    Tshark.assertReads(folder, "its", message, expected);
  }

  @Test
  void tsharkReadsOurSpatem() throws Exception {
    assertTsharkReads(
        MessageFrameCodec.encode(SPAT, Dialect.ETSI),
        """
        _ws.expert
        its.protocolVersion 2
        its.messageID 4
        its.stationID 201319
        dsrc.name Ring
        dsrc.region 3
        dsrc.id 4711
        dsrc.revision 17
        dsrc.IntersectionStatusObject.trafficDependentOperation 1
        dsrc.IntersectionStatusObject.fixedTimeOperation 0
        dsrc.moy 300000
        dsrc.timeStamp 299999,59900
        dsrc.signalGroup 1,2,9,255
        dsrc.eventState 6,3,7,0
        dsrc.minEndTime 35999,0,30
        dsrc.maxEndTime 900,30
        dsrc.likelyTime 120,30
        dsrc.startTime 1
        dsrc.nextTime 36001
        """);
  }

  @Test
  void tsharkReadsOurMapem() throws Exception {
    assertTsharkReads(
        MessageFrameCodec.encode(MAP, Dialect.ETSI),
        """
        _ws.expert
        its.messageID 5
        dsrc.msgIssueRevision 5
        dsrc.name Ring,in
        dsrc.id 4711,8
        dsrc.revision 6
        dsrc.lat 411642143
        dsrc.long -1048434120
        dsrc.position3D.elevation 18500
        dsrc.laneWidth 320
        dsrc.type 5,5
        dsrc.speed 694,417
        dsrc.laneID 1,2,3
        dsrc.laneType 0,0,1
        dsrc.ingressApproach 2
        dsrc.egressApproach 4
        dsrc.LaneDirection.ingressPath 1,0,1
        dsrc.LaneDirection.egressPath 0,1,1
        dsrc.delta 0,1,2,3,4,5,0,0,0,0
        dsrc.x -512,512,1024,0,4096,0,1,3,7,-7
        dsrc.y 511,0,-11,2048,0,-22548,2,4,8,-8
        dsrc.lane 2,3
        dsrc.AllowedManeuvers.maneuverLeftAllowed 1,1,0
        dsrc.AllowedManeuvers.maneuverStraightAllowed 1,0,1
        dsrc.signalGroup 9,1
        """);
  }

  @ParameterizedTest
  @EnumSource
  void weReadWhatWeWrite(Dialect dialect) throws Exception {
    assertThat(MessageFrameCodec.decode(MessageFrameCodec.encode(SPAT, dialect))).isEqualTo(SPAT);
    assertThat(MessageFrameCodec.decode(MessageFrameCodec.encode(MAP, dialect))).isEqualTo(MAP);
  }

  /** A MessageFrame's content under an ETSI header, which is the only kind that tshark takes. */
  private static byte[] relabelled(byte[] frame, int messageId) {
    int from = frame[2] < 0 ? 4 : 3;
    return ByteBuffer.allocate(6 + frame.length - from)
        .put((byte) 2)
        .put((byte) messageId)
        .putInt(0)
        .put(frame, from, frame.length - from)
        .array();
  }

  @Test
  void theSameBitsMeanALongitudeOneStepFurtherWestInEtsi() throws Exception {
    var misread =
        (MapData)
            MessageFrameCodec.decode(relabelled(MessageFrameCodec.encode(MAP, Dialect.J2735), 5));
    assertThat(misread.intersections().get(0).lonE7()).isEqualTo(-1_048_434_121);
  }

  private static String all(Stream<Integer> values) {
    return values.filter(value -> value != ABSENT).map(String::valueOf).collect(joining(","));
  }

  @Test
  void thePublishedSpatDecodesAsTsharkReadsItAndEncodesBack() throws Exception {
    byte[] bytes = Published.hex("spat1.hex");
    var spat = (Spat) MessageFrameCodec.decode(bytes);
    Spat.Intersection one = spat.intersections().get(0);
    assertThat(one.groups()).hasSize(6);
    assertTsharkReads(
        relabelled(bytes, 4),
        String.join(
            "\n",
            "dsrc.id " + one.reference().id(),
            "dsrc.timeStamp " + one.msOfMinute(),
            "dsrc.signalGroup " + all(one.groups().stream().map(Spat.Group::id)),
            "dsrc.minEndTime "
                + all(one.groups().stream().map(group -> group.events().get(0).minEnd()))));
    assertThat(MessageFrameCodec.encode(spat, Dialect.J2735)).isEqualTo(bytes);
  }

  /** This one is random data in nearly every optional field, so it tests what is passed over. */
  @Test
  void thePublishedMapDecodesToItsLastByte() throws Exception {
    byte[] bytes = Published.hex("map.hex");
    byte[] content = relabelled(bytes, 5);
    assertThat(RadioFraming.read(content, 0, content.length).end()).isEqualTo(content.length);
    MapData.Intersection one = ((MapData) MessageFrameCodec.decode(bytes)).intersections().get(0);
    assertThat(one.reference()).isEqualTo(new IntersectionReference(33_467, 36_540));
    assertThat(one.lanes().get(0).connections())
        .extracting(MapData.Connection::signalGroup)
        .containsExactly(98, 213);
  }

  @Test
  void aValueThatTheStandardCannotHoldIsNotWritten() {
    var spat =
        new Spat(
            0,
            List.of(
                new Spat.Intersection(
                    "", REFERENCE, 0, 0, 0, 0, List.of(group(256, Spat.State.DARK, 0, 0, 0)))));
    assertThatThrownBy(() -> MessageFrameCodec.encode(spat, Dialect.J2735))
        .hasMessage("a field would hold 256, and its range is 0 to 255");
  }

  @Test
  void timesCountFromTheYearAndTheHourInUtc() {
    long timeMs = Instant.parse("2024-12-31T23:59:59.999Z").toEpochMilli();
    assertThat(J2735Time.minuteOfYear(timeMs)).isEqualTo(366 * 24 * 60 - 1);
    assertThat(J2735Time.mark(timeMs)).isEqualTo(35_999);
    assertThat(J2735Time.mark(timeMs + 1)).isZero();
  }

  @Test
  void theImmediateForwardFormIsThatOfRsu41() {
    assertThat(
            new String(
                new ImmediateForward(183, true)
                    .text(ImmediateForward.Service.SPAT, new byte[] {0, 0x13, -1}),
                StandardCharsets.US_ASCII))
        .isEqualTo(
            """
            Version=0.7
            Type=SPAT
            PSID=0x8002
            Priority=7
            TxMode=CONT
            TxChannel=183
            TxInterval=0
            DeliveryStart=
            DeliveryStop=
            Signature=True
            Encryption=False
            Payload=0013FF
            """);
  }
}
