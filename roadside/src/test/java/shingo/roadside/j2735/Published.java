package shingo.roadside.j2735;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Messages that other people's encoders made. They are not part of the repository. */
final class Published {
  private Published() {}

  static Path file(String name) {
    Path file = Path.of("../../shared/j2735", name).toAbsolutePath().normalize();
    assumeTrue(Files.exists(file), file + " is not there");
    return file;
  }

  static byte[] hex(String name) throws IOException {
    return HexFormat.of().parseHex(Files.readString(file(name)).strip());
  }
}
