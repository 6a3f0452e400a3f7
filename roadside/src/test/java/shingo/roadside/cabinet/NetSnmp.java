package shingo.roadside.cabinet;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import shingo.roadside.ntcip.AscServer;

/** Runs one of Net-SNMP's tools against a server. */
final class NetSnmp {
  private NetSnmp() {}

  /** The values that it prints. In {@code rest}, ASC stands for the root of NTCIP 1202. */
  static String run(Path folder, AscServer server, String tool, String rest) throws IOException {
    String line =
        tool
            + " -Oqv 127.0.0.1:"
            + server.address().getPort()
            + " "
            + rest.replace("ASC", "1.3.6.1.4.1.1206.4.2.1");
    var builder = new ProcessBuilder(line.split(" ", -1)).redirectErrorStream(true);
    builder.environment().put("MIBS", "");
    builder.environment().put("SNMP_PERSISTENT_DIR", folder.toString());
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      return abort("Net-SNMP is not installed");
    }
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return out.replaceAll("Created directory.*\n", "").strip();
  }
}
