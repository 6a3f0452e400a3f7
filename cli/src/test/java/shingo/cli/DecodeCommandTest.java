package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.MessageFrameCodec;

class DecodeCommandTest {
  @TempDir Path folder;

  @Test
  void itPrintsEachMessageUpToOneThatIsCutOff() throws IOException {
    byte[] moving =
        MessageFrameCodec.encode(
            new Bsm(
                3,
                0xab,
                59_999,
                509_000_000,
                -69_000_000,
                695,
                Bsm.NO_HEADING,
                0,
                450,
                Bsm.Details.UNAVAILABLE,
                List.of()));
    byte[] andAHalf = Arrays.copyOf(moving, 60);
    System.arraycopy(moving, 0, andAHalf, 40, 20);
    Files.write(folder.resolve("in"), andAHalf);
    Invocation decode = Invocation.of(folder, "decode DIR/in");
    assertThat(decode.out())
        .isEqualTo(
            """
        {"type":"BSM","id":"000000AB","msg_count":3,"sec_mark":59999,"lat_deg":50.9,"lon_deg":-6.9,\
        "speed_mps":13.9,"heading_deg":null,"elevation_m":null,"accel_mps2":null,"length_m":4.5,\
        "width_m":null,"path_history":[],"dialect":"j2735"}
        """);
    assertThat(decode.status()).isEqualTo(2);
    assertThat(decode.err()).hasLineCount(1).contains("in: message 2, from byte 40", "cut off");
  }

  @Test
  void itReadsThePublishedMessages() throws IOException {
    Path published = Path.of("../../shared/j2735");
    assumeTrue(Files.exists(published), published + " is not there");
    assertThat(Invocation.of(published, "decode DIR/128-bsms.uper").out())
        .hasLineCount(128)
        .contains("\"lat_deg\":41.1642143,\"lon_deg\":-104.843412,");
    assertThat(
            Invocation.of(published, "decode DIR/spat1.hex")
                .json()
                .at("/intersections/0/groups/0/events/0/min_end_s")
                .asDouble())
        .isEqualTo(2212);
    assertThat(
            Invocation.of(published, "decode DIR/map.hex").json().at("/intersections/0/id").asInt())
        .isEqualTo(36_540);
  }
}
