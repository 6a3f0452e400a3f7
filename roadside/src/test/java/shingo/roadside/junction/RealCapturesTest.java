package shingo.roadside.junction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.RadioFraming;
import shingo.roadside.j2735.Spat;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.roadside.settings.StageFile;

/** Captures from real deployments, which are not part of the repository. */
class RealCapturesTest {
  @TempDir Path folder;

  private static Path capture(String name) {
    Path path = Path.of("../../shared/cases/v2x", name).toAbsolutePath().normalize();
    assumeTrue(Files.exists(path), path + " is not there");
    return path;
  }

  private static List<byte[]> bare(Path file) {
    List<byte[]> messages = new ArrayList<>();
    MessageFile.read(file, (message, bytes) -> messages.add(bytes));
    return messages;
  }

  private static Junction junction(String name) {
    return StageFile.read(
        capture(name).resolve("stages.conf"),
        capture(name).resolve("message.hex").toString(),
        null);
  }

  @ParameterizedTest
  @CsvSource({
    "cdot-map-one-trailing-zero, MapData",
    "cdot-spat-zero-padding, Spat",
    "ode-udp-bsm-with-radio-header, Bsm",
    "etsi-cam, Cam",
    "bsm-with-leftover, Bsm",
    "hamburg-mapem, MapData"
  })
  void eachIsOneMessageInHexInBinaryAndInADatagram(String name, String type) throws Exception {
    Path hex = capture(name).resolve("message.hex");
    byte[] datagram = HexFormat.of().parseHex(Files.readString(hex).strip());

    assertThat(bare(hex)).hasSize(1);
    assertThat(bare(Files.write(folder.resolve("in"), datagram))).containsExactly(bare(hex).get(0));
    assertThat(MessageFrameCodec.decode(bare(hex).get(0)).getClass().getSimpleName())
        .isEqualTo(type);
    assertThat(RadioFraming.decode(datagram).getClass().getSimpleName()).isEqualTo(type);
  }

  @Test
  void aPayloadFileIsRead() {
    assertThat(
            SiteMap.read(capture("palo-alto-payload-file").resolve("message.hex"), null)
                .layout()
                .reference()
                .id())
        .isEqualTo(1008);
  }

  @Test
  void bothListsOfAnIntersectionAreUsedAndItsCrosswalksAreUnavailable() throws Exception {
    Junction junction = junction("palo-alto-two-geometries");
    SignalState state = new GuardedLights(junction, 120, false, Events.NONE).state(0);
    byte[] spat =
        new SpatMapBroadcaster(junction, new Encoding(Encoding.Format.J2735))
            .spat(state, Set.of(), false, null, 0);

    assertThat(junction.layout().lanes()).hasSize(35);
    List<Spat.Group> groups =
        ((Spat) MessageFrameCodec.decode(spat)).intersections().get(0).groups();
    assertThat(groups)
        .extracting(Spat.Group::id)
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16);
    assertThat(groups)
        .filteredOn(group -> group.events().get(0).state() == Spat.State.UNAVAILABLE)
        .extracting(Spat.Group::id)
        .containsExactly(10, 12, 14, 16);
  }

  @ParameterizedTest
  @CsvSource({
    "hamburg-mapem, ETSI, J2735",
    "cdot-map-one-trailing-zero, J2735, ETSI",
    "palo-alto-two-geometries, J2735, ETSI"
  })
  void aGivenMapIsSentWithItsOwnBytesAndLosesNothingInTheOtherDialect(
      String name, Encoding.Format own, Encoding.Format other) throws Exception {
    byte[] given = bare(capture(name).resolve("message.hex")).get(0);
    Junction junction = junction(name);

    assertThat(new SpatMapBroadcaster(junction, new Encoding(own)).maps()).containsExactly(given);
    byte[] converted = new SpatMapBroadcaster(junction, new Encoding(other)).maps().get(0);
    assertThat(MessageFrameCodec.decode(converted)).isEqualTo(MessageFrameCodec.decode(given));
    // Only an ETSI header's station id cannot come back.
    byte[] back = MessageFrameCodec.mapIn(Dialect.valueOf(own.name()), converted);
    assertThat(back).hasSameSizeAs(given).endsWith(Arrays.copyOfRange(given, 6, given.length));
  }
}
