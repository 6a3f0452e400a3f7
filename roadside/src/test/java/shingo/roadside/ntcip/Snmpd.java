package shingo.roadside.ntcip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Net-SNMP's agent, on loopback and a free port. */
final class Snmpd implements AutoCloseable {
  static final SnmpAccess USER =
      new SnmpAccess.User(
          "unit", SnmpAccess.Auth.SHA256, "auth-words", SnmpAccess.Privacy.AES128, "privacy-words");

  final InetSocketAddress address;
  private final Path folder;
  private Process process;

  Snmpd(Path folder) throws IOException {
    this.folder = folder;
    try (var free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      address = (InetSocketAddress) free.getLocalSocketAddress();
    }
  }

  /** The line that has it take NTCIP's objects from another agent. */
  static String proxy(InetSocketAddress agent) {
    return "proxy -v2c -c public 127.0.0.1:" + agent.getPort() + " .1.3.6.1.4.1.1206\n";
  }

  /**
   * Starts it with these settings. It remembers nothing of an earlier start, not even its engine
   * id.
   */
  void start(String settings) throws IOException {
    close();
    Path state = Files.createTempDirectory(folder, "snmpd");
    Path file =
        Files.writeString(
            state.resolve("test.conf"),
            """
        rwcommunity public 127.0.0.1
        createUser unit SHA-256 auth-words AES privacy-words
        rwuser unit priv
        """
                + settings);
    Path log = state.resolve("log");
    var builder =
        new ProcessBuilder(
                Files.exists(Path.of("/usr/sbin/snmpd")) ? "/usr/sbin/snmpd" : "snmpd",
                "-f",
                "-Lo",
                "-C",
                "-c",
                file.toString(),
                "-r",
                "-I",
                "proxy,override,vacm_conf,usmConf",
                "udp:127.0.0.1:" + address.getPort())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("MIBS", "");
    builder.environment().put("SNMP_PERSISTENT_DIR", state.toString());
    try {
      process = builder.start();
    } catch (IOException e) {
      abort("snmpd is not installed");
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(log).content().contains("NET-SNMP version"));
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }
}
