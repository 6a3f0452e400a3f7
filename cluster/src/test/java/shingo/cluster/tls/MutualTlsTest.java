package shingo.cluster.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.files.input.BadInputException;

class MutualTlsTest {
  @TempDir Path folder;

  private Path issue(String authority, String host) {
    return CertificateAuthority.issue(folder.resolve(authority), List.of(host)).get(0);
  }

  /** Shakes hands in memory, and gives the caller's name as the called end has it. */
  private static String call(MutualTls caller, String host, MutualTls called) throws SSLException {
    SSLEngine[] ends = {caller.client(host, 1), called.server()};
    ends[0].beginHandshake();
    ByteBuffer[] sentBy = {ByteBuffer.allocate(1 << 17), ByteBuffer.allocate(1 << 17)};
    for (int turn = 0; turn < 40; turn++) {
      SSLEngine end = ends[turn % 2];
      ByteBuffer incoming = sentBy[1 - turn % 2];
      end.unwrap(incoming.flip(), ByteBuffer.allocate(1 << 17));
      incoming.compact();
      runTasks(end);
      end.wrap(ByteBuffer.allocate(0), sentBy[turn % 2]);
    }
    return ends[1].getSession().getPeerPrincipal().getName();
  }

  private static void runTasks(SSLEngine end) {
    for (Runnable task = end.getDelegatedTask(); task != null; task = end.getDelegatedTask()) {
      task.run();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"unit-7.example", "127.0.0.2", "[::1]"})
  void aHostThatIsAddedLaterIsTrustedOnlyUnderItsOwnName(String host) throws SSLException {
    var caller = new MutualTls(issue("ours", "a"), "a");
    var called = new MutualTls(issue("ours", host), host);
    assertThat(call(caller, host, called)).isEqualTo("CN=a");
    assertThatThrownBy(() -> call(caller, "b", called)).isInstanceOf(SSLHandshakeException.class);
  }

  @Test
  void keysArePrivateAndNothingIsOverwritten() throws IOException {
    Path host = issue("ours", "a");
    String key = Files.readString(host.resolve("key.pem"));
    assertThat(host.toFile().list()).containsOnly("ca.pem", "cert.pem", "key.pem");
    for (Path file : List.of(host.resolve("key.pem"), host.resolveSibling("ca-key.pem"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
    assertThatThrownBy(() -> issue("ours", "a")).hasMessageContaining("is there already");
    assertThat(host.resolve("key.pem")).hasContent(key);
  }

  @Test
  void filesThatWentThroughWindowsStillWork() throws IOException {
    Path host = issue("ours", "a");
    for (String name : List.of("ca.pem", "cert.pem", "key.pem")) {
      Path file = host.resolve(name);
      Files.writeString(file, "\uFEFF" + Files.readString(file).replace("\n", "\r\n"));
    }
    var tls = new MutualTls(host, "a");
    assertThat(call(tls, "a", tls)).isEqualTo("CN=a");
  }

  @ParameterizedTest
  @CsvSource({
    "key.pem, key.pem, not the key of the certificate",
    "ca.pem, ca.pem, not signed by the ca.pem",
    "key.pem, cert.pem, holds no certificate",
    "cert.pem, key.pem, holds no private key"
  })
  void aMixedUpFolderIsRefusedAtOnce(String theirs, String ours, String cause) throws IOException {
    Path host = issue("ours", "a");
    Files.copy(
        issue("theirs", "a").resolve(theirs),
        host.resolve(ours),
        StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(() -> new MutualTls(host, "a"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anotherHostsFolderIsRefusedAtOnce() {
    assertThatThrownBy(() -> new MutualTls(issue("ours", "a"), "b"))
        .hasMessageContaining("it is for [a], and not for b");
  }
}
