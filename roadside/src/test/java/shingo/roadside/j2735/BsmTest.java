package shingo.roadside.j2735;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.Beacon;
import shingo.proto.MalformedMessageException;
import shingo.proto.VehicleKind;

class BsmTest {
  private static final Pattern LEAF =
      Pattern.compile("<([\\w-]+)>\\s*([^<\\s][^<]*|<\\w+/>)\\s*</\\1>");

  /** A MessageFrame packed field by field from the ASN.1, with none of the code under test. */
  private static byte[] packed(int secMark, int lat, int lon, int speed, int heading) {
    long[][] widthsAndValues = {
      {16, 20},
      {8, 37},
      {3, 0},
      {7, 5},
      {32, 0xcafe_f00dL},
      {16, secMark},
      {31, lat + 900_000_000L},
      {32, lon + 1_799_999_999L},
      {16, 4096 + 520},
      {32, 0},
      {3, 2},
      {13, speed},
      {15, heading},
      {8, 126},
      {12, 2000 - 150},
      {12, 2000},
      {8, 127},
      {16, 32_767},
      {15, 0},
      {10, 180},
      {12, 450},
      {3, 0}
    };
    BigInteger all = BigInteger.ONE;
    for (long[] field : widthsAndValues) {
      all = all.shiftLeft((int) field[0]).add(BigInteger.valueOf(field[1]));
    }
    return Arrays.copyOfRange(all.toByteArray(), 1, 41);
  }

  private static Bsm decode(byte[] bytes) throws MalformedMessageException {
    return (Bsm) RadioFraming.decode(bytes);
  }

  @Test
  void all128PublishedMessagesDecodeToEveryPublishedValueAndEncodeBack() throws Exception {
    byte[] bytes = Files.readAllBytes(Published.file("128-bsms.uper"));
    String[] published =
        Files.readString(Published.file("128-bsms.xer")).strip().split("</MessageFrame>");
    assertThat(published).hasSize(128);
    int at = 0;
    for (String xml : published) {
      MessageFrameCodec.Read read = RadioFraming.read(bytes, at, bytes.length);
      var bsm = (Bsm) read.frame();
      assertThat(values(bsm))
          .isEqualTo(
              LEAF.matcher(xml)
                  .results()
                  .map(leaf -> leaf.group(2).replaceAll("\\s", ""))
                  .toList());
      assertThat(MessageFrameCodec.encode(bsm))
          .isEqualTo(Arrays.copyOfRange(bytes, at, read.end()));
      at = read.end();
    }
    assertThat(at).isEqualTo(bytes.length);
  }

  /** Every value, in the order and the spelling of the XML encoding. */
  private static List<String> values(Bsm bsm) throws MalformedMessageException {
    Bsm.Details more = bsm.details();
    List<Object> values =
        new ArrayList<>(
            List.of(
                20,
                bsm.msgCount(),
                HexFormat.of().withUpperCase().toHexDigits(bsm.id()),
                bsm.secMark(),
                bsm.latE7(),
                bsm.lonE7(),
                more.elevationDm(),
                more.semiMajor(),
                more.semiMinor(),
                more.orientation(),
                more.transmission() == 7 ? "<unavailable/>" : more.transmission(),
                bsm.speed(),
                bsm.heading(),
                more.steeringAngle(),
                more.accelLong(),
                more.accelLat(),
                more.accelVert(),
                more.yawRate(),
                Integer.toBinaryString(32 | (more.brakes() >> 10)).substring(1)));
    for (int shift = 8; shift >= 0; shift -= 2) {
      int state = (more.brakes() >> shift) & 3;
      values.add(state == 0 ? "<unavailable/>" : state);
    }
    values.addAll(List.of(bsm.widthCm(), bsm.lengthCm(), bsm.partTwo().get(0).id()));
    VehiclePath path = VehiclePath.of(bsm);
    for (VehiclePath.PathHistoryPoint point : path.history()) {
      values.addAll(
          List.of(
              point.latOffsetE7(),
              point.lonOffsetE7(),
              point.elevationOffsetDm(),
              point.timeOffset()));
    }
    values.addAll(List.of(path.prediction().radiusDm(), path.prediction().confidence()));
    return values.stream().map(String::valueOf).toList();
  }

  @Property(tries = 300, seed = "1")
  void movingVehiclesDecodeAnywhereOnEarth(
      @ForAll @IntRange(min = -900_000_000, max = 900_000_000) int lat,
      @ForAll @IntRange(min = -1_799_999_999, max = 1_800_000_000) int lon,
      @ForAll @IntRange(min = 1, max = 8190) int speed,
      @ForAll @IntRange(max = 28_799) int heading)
      throws Exception {
    byte[] bytes = packed(1234, lat, lon, speed, heading);
    Bsm bsm = decode(bytes);
    assertThat(bsm.latDeg()).isCloseTo(lat * 1e-7, within(1e-9));
    assertThat(bsm.lonDeg()).isCloseTo(lon * 1e-7, within(1e-9));
    assertThat(bsm.speedMps()).isCloseTo(speed * 0.02, within(1e-9));
    assertThat(bsm.headingDeg()).isCloseTo(heading * 0.0125, within(1e-9));
    assertThat(bsm.lengthM()).isEqualTo(4.5);
    assertThat(bsm.details().accelLong()).isEqualTo(-150);
    assertThat(MessageFrameCodec.encode(bsm)).isEqualTo(bytes);
  }

  @Test
  void unavailableValuesAreNotNumbers() throws Exception {
    Bsm bsm = decode(packed(65_535, 900_000_001, 1_800_000_001, 8191, 28_800));
    assertThat(List.of(bsm.latDeg(), bsm.lonDeg(), bsm.speedMps(), bsm.headingDeg()))
        .allMatch(value -> value.isNaN());
    assertThat(bsm.timed()).isFalse();
    assertThat(bsm.timeMs(777)).isEqualTo(777);
  }

  @ParameterizedTest
  @CsvSource({
    "30000, 12:00:30.100, 12:00:30.000",
    "59900, 12:01:00.100, 12:00:59.900",
    "100,   12:00:59.900, 12:01:00.100",
    "60500, 12:01:00.100, 12:00:59.999"
  })
  void secMarkWrapsWithTheMinute(int secMark, String now, String meant) throws Exception {
    assertThat(decode(packed(secMark, 0, 0, 0, 0)).timeMs(ms(now))).isEqualTo(ms(meant));
  }

  private static long ms(String time) {
    return Instant.parse("2024-03-01T" + time + "Z").toEpochMilli();
  }

  @Test
  void aBsmGivesTheCentreWhereABeaconGivesTheFront() {
    Bsm bsm = Bsm.of(new Beacon(7, 61_500, VehicleKind.BUS, 12, 10, 0, 0, 90, null), 130);
    assertThat(bsm.lonDeg() * 111_319.5).isCloseTo(-6, within(0.01));
    assertThat(List.of(bsm.secMark(), bsm.speed(), bsm.heading(), bsm.msgCount()))
        .containsExactly(1500, 500, 7200, 2);
  }

  @ParameterizedTest
  @CsvSource({"038028, ''", "03808128, ''", "03810040038028, 400120aabbccdd"})
  void anIeee1609WrapperIsOpenedAndNoSignatureIsChecked(String before, String after)
      throws Exception {
    byte[] bare = packed(1, 2, 3, 4, 5);
    assertThat(decode(HexFormat.of().parseHex(before + HexFormat.of().formatHex(bare) + after)))
        .isEqualTo(decode(bare));
  }

  @Test
  void aMessageThatIsCutOffAnywhereOrOutOfRangeIsRefused() {
    byte[] whole = packed(1, 2, 3, 4, 5);
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> MessageFrameCodec.decode(cut)).hasMessage("the message is cut off");
    }
    assertThatThrownBy(() -> MessageFrameCodec.decode(packed(1, 2, 3, 4, 28_801)))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessage("a field holds 28801, and its range is 0 to 28800");
  }

  @Test
  void otherTypesAreNamedAndNotRead() throws Exception {
    assertThat(MessageFrameCodec.decode(HexFormat.of().parseHex("001f02abcd")))
        .isEqualTo(new MessageFrame.Other(31));
    assertThat(RadioFraming.decode(HexFormat.of().parseHex("0382abcd")))
        .isEqualTo(new MessageFrame.Other(MessageFrame.ABSENT));
  }
}
