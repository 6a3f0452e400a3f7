package shingo.roadside.j2735;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Wireshark's reading of an ETSI message. */
final class Tshark {
  private static final int USER_LINK_TYPE = 147;

  private Tshark() {}

  /** Each line is a field of Wireshark's and all its values. One with no value must be absent. */
  static void assertReads(Path folder, String protocol, byte[] message, String expected)
      throws IOException, InterruptedException {
    List<String> fields = expected.lines().map(line -> line.split(" ", -1)[0]).toList();
    assertThat(read(folder, protocol, message, fields)).isEqualTo(expected.lines().toList());
  }

  private static List<String> read(
      Path folder, String protocol, byte[] message, List<String> fields)
      throws IOException, InterruptedException {
    var pcap = ByteBuffer.allocate(40 + message.length);
    pcap.putInt(0xa1b2c3d4).putInt(0x0002_0004).putLong(0).putInt(65_535).putInt(USER_LINK_TYPE);
    pcap.putLong(0).putInt(message.length).putInt(message.length).put(message);
    Path file = Files.write(folder.resolve("message.pcap"), pcap.array());
    List<String> command =
        new ArrayList<>(
            List.of(
                "tshark",
                "-n",
                "-r",
                file.toString(),
                "-Tfields",
                "-o",
                "uat:user_dlts:\"User 0 (DLT=147)\",\"" + protocol + "\",\"0\",\"\",\"0\",\"\""));
    fields.forEach(field -> command.add("-e" + field));
    Process tshark;
    try {
      tshark = new ProcessBuilder(command).redirectError(folder.resolve("err").toFile()).start();
    } catch (IOException e) {
      return abort("tshark is not installed");
    }
    String out = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(tshark.waitFor()).as(Files.readString(folder.resolve("err"))).isZero();
    String[] values = out.split("\t", -1);
    return IntStream.range(0, values.length)
        .mapToObj(i -> (fields.get(i) + " " + values[i]).strip())
        .toList();
  }
}
