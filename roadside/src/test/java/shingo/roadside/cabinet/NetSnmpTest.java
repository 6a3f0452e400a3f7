package shingo.roadside.cabinet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;

/** Net-SNMP's own tools against the emulator, whose clock stands still. */
class NetSnmpTest {
  private static final SnmpAccess USER = user(SnmpAccess.Auth.SHA256, SnmpAccess.Privacy.AES128);

  @TempDir Path folder;
  private AscServer server;

  private static SnmpAccess user(SnmpAccess.Auth auth, SnmpAccess.Privacy privacy) {
    return new SnmpAccess.User("unit", auth, "auth-words", privacy, "privacy-words");
  }

  private void serve(SnmpAccess access) throws IOException {
    server =
        new AscServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            access,
            CabinetEmulator.DESCRIPTION,
            new CabinetEmulator(RingPlan.standard(), () -> 0));
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private String run(String tool, String rest) throws IOException {
    return NetSnmp.run(folder, server, tool, rest);
  }

  static Stream<Arguments> ways() {
    String v3 = "-v3 -u unit -A auth-words -X privacy-words ";
    return Stream.of(
        Arguments.of(SnmpAccess.PUBLIC, "-v1 -c public"),
        Arguments.of(SnmpAccess.PUBLIC, "-v2c -c public"),
        Arguments.of(USER, v3 + "-l authPriv -a SHA-256 -x AES"),
        Arguments.of(
            user(SnmpAccess.Auth.SHA1, SnmpAccess.Privacy.NONE), v3 + "-l authNoPriv -a SHA"),
        Arguments.of(
            user(SnmpAccess.Auth.SHA512, SnmpAccess.Privacy.AES256),
            v3 + "-l authPriv -a SHA-512 -x AES-256"));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void snmpgetReadsTheGreensAndSnmpsetPlacesAHold(SnmpAccess access, String flags)
      throws Exception {
    serve(access);
    assertThat(run("snmpget " + flags, "ASC.1.4.1.4.1 ASC.1.5.1.4.1")).isEqualTo("34\n0");
    assertThat(run("snmpset " + flags, "ASC.1.5.1.4.1 i 34")).isEqualTo("34");
    assertThat(run("snmpget " + flags, "ASC.1.5.1.4.1")).isEqualTo("34");
  }

  @Test
  void bothKindsOfWalkListTheTable() throws Exception {
    serve(SnmpAccess.PUBLIC);
    String yellows = "30\n".repeat(8) + "0\n".repeat(7) + "0";
    assertThat(run("snmpwalk -v1 -c public", "ASC.1.2.1.8")).isEqualTo(yellows);
    assertThat(run("snmpbulkwalk -v2c -c public", "ASC.1.2.1.8")).isEqualTo(yellows);
  }

  @Test
  void aBadSetChangesNothing() throws Exception {
    serve(SnmpAccess.PUBLIC);
    String set = "snmpset -v2c -c public";
    assertThat(run(set, "ASC.1.5.1.4.1 i 2 ASC.1.4.1.4.1 i 255")).contains("notWritable");
    assertThat(run(set, "ASC.1.5.1.4.1 i 256")).contains("wrongValue");
    assertThat(run(set, "ASC.1.5.1.4.1 s two")).contains("wrongType");
    assertThat(run("snmpset -v2c -c other -r0 -t0.2", "ASC.1.5.1.4.1 i 2")).contains("Timeout");
    assertThat(run("snmpget -v2c -c public", "ASC.1.5.1.4.1")).isEqualTo("0");
  }

  @Test
  void aUserMustComeWithThePasswordsAndTheCipher() throws Exception {
    serve(USER);
    String get = "snmpget -r0 -v3 -u unit -a SHA-256 -x AES -X privacy-words ";
    assertThat(run(get + "-t30 -l authPriv -A wrong-words", "ASC.1.1.0"))
        .containsPattern("Authentication fail(ed|ure)");
    assertThat(run(get + "-t0.2 -l authNoPriv -A auth-words", "ASC.1.1.0"))
        .containsAnyOf("snmpget: ", "Timeout");
    assertThat(run("snmpget -r0 -t0.2 -v2c -c public", "ASC.1.1.0")).contains("Timeout");
  }
}
