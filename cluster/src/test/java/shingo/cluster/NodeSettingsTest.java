package shingo.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.files.input.BadInputException;
import shingo.files.settings.Flag;

/** Reading settings opens no socket, and no name here needs looking up. */
class NodeSettingsTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("node.conf"), text);
  }

  @Test
  void byDefaultEverythingIsOnLoopback() {
    assertThat(NodeSettings.read(null, Map.of(), List.of()))
        .isEqualTo(
            new NodeSettings(
                new HostPort("127.0.0.1", 25520),
                "127.0.0.1",
                List.of(),
                null,
                new HostPort("127.0.0.1", 9520),
                List.of()));
  }

  @Test
  void flagsOverrideTheEnvironmentWhichOverridesTheFile() throws IOException {
    NodeSettings settings =
        NodeSettings.read(
            file("\uFEFFport = 1\r\nhttp-port = 1\r\ntls = certs\r\n"),
            Map.of(
                "SHINGO_PORT", "2",
                "SHINGO_HTTP_PORT", "2",
                "SHINGO_SEEDS", "localhost:4, 127.0.0.1:5"),
            List.of(new Flag("--port", "port", 3)));
    assertThat(settings.address().port()).isEqualTo(3);
    assertThat(settings.http().port()).isEqualTo(2);
    assertThat(settings.seeds()).hasToString("[127.0.0.1:4, 127.0.0.1:5]");
    assertThat(settings.tls()).isEqualTo(folder.resolve("certs"));
  }

  @Test
  void tlsCanBeTurnedOffInSoManyWords() throws IOException {
    Map<String, String> environment = Map.of("SHINGO_INSECURE_NO_TLS", "true");
    assertThat(NodeSettings.read(file("bind = \"0.0.0.0\""), environment, List.of()).bind())
        .isEqualTo("0.0.0.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "host = \"192.0.2.1\"|needs mutual TLS",
        "bind = \"0.0.0.0\"|needs mutual TLS",
        "bind = \"::\"|needs mutual TLS",
        "host = \"0.0.0.0\"|nobody can reach",
        "tls = a, insecure-no-tls = true|contradicts tls",
        "seeds = [\"192.0.2.1:1\"]|could not answer a loopback address",
        "seeds = [a]|is not a list of HOST:PORT",
        "port = 65536|out of range",
        "prot = 1|no setting prot",
        "version = 2|Upgrade Shingo"
      })
  void aBadSettingIsRefusedByItsLine(String line, String cause) {
    assertThatThrownBy(() -> NodeSettings.read(file("\n" + line), Map.of(), List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("node.conf:2", cause);
  }

  @Test
  void aNameThatTheHostsFileMapsToLoopbackListensOnEveryAddressAndJoinsOthers() throws IOException {
    NodeSettings.Resolver debian =
        host -> InetAddress.getByName(host.equals("unit2") ? "127.0.1.1" : host);
    NodeSettings settings =
        NodeSettings.read(
            file("host = unit2, tls = tls, seeds = [\"unit1:25520\", \"unit2:25520\"]"),
            Map.of(),
            List.of(),
            debian);
    assertThat(settings.address().host()).isEqualTo("unit2");
    assertThat(settings.bind()).isEqualTo("0.0.0.0");
    assertThat(settings.seeds()).hasSize(2);
    assertThat(NodeSettings.read(file("host = unit2"), Map.of(), List.of(), debian).bind())
        .isEqualTo("unit2");
  }

  /** Akka's documentation of the split-brain resolver warns against anything else. */
  @Test
  void anUnstableSideGivesUpWithinTheMarginForItsRemoval() {
    Config cluster =
        ConfigFactory.parseResources(Node.class, "member.conf").getConfig("akka.cluster");
    assertThat(cluster.hasPath("down-removal-margin")).isFalse();
    assertThat(cluster.getDuration("split-brain-resolver.down-all-when-unstable"))
        .isLessThanOrEqualTo(cluster.getDuration("split-brain-resolver.stable-after"));
  }
}
