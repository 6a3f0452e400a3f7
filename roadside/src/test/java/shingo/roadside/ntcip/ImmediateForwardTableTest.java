package shingo.roadside.ntcip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import shingo.roadside.j2735.ImmediateForward;

class ImmediateForwardTableTest {
  private static final SnmpAccess USER =
      new SnmpAccess.User(
          "unit", SnmpAccess.Auth.SHA512, "auth-words", SnmpAccess.Privacy.AES256, "privacy-words");

  private final List<String> log = new CopyOnWriteArrayList<>();
  private TableRadio radio;
  private ImmediateForwardTable table;

  @BeforeEach
  void open() throws IOException {
    radio = new TableRadio(USER);
  }

  static ImmediateForwardTable table(
      InetSocketAddress radio, SnmpAccess access, boolean setMode, List<String> log)
      throws IOException {
    return new ImmediateForwardTable(
        radio,
        new ImmediateForwardTable.Access(access, SnmpAccess.USUAL_PATIENCE_MS, 4, 2, setMode),
        new ImmediateForward(183, true),
        new ImmediateForwardTable.Reception(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 4735), List.of("20"), true),
        service -> {},
        log::add);
  }

  @AfterEach
  void stop() throws IOException {
    table.close();
    radio.close();
  }

  private void sendUntilBroadcast(ImmediateForward.Service service, String payload, String psid) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              table.send(service, HexFormat.of().parseHex(payload));
              return radio.broadcast.contains(psid + " " + payload);
            });
  }

  @Test
  void eachKindOfMessageGetsARowWhichComesBackAfterARestartAndGoesAtTheEnd() throws IOException {
    radio.sending.put(4, Map.of(2, "left by an earlier unit", 5, "1"));
    table = table(radio.address(), USER, true, log);

    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001301", "8002");
    sendUntilBroadcast(ImmediateForward.Service.MAP, "001202", "e0000017");
    sendUntilBroadcast(ImmediateForward.Service.SSM, "001e03", "e0000015");
    assertThat(radio.sending).containsOnlyKeys(4, 5, 6);
    assertThat(radio.sending.get(4)).hasToString("{2=8002, 3=183, 4=1, 5=1, 6=7, 7=80, 8=}");
    assertThat(radio.receiving.get(2))
        .contains(
            Map.entry(2, "20"),
            Map.entry(3, "3132372e302e302e31"),
            Map.entry(4, "4735"),
            Map.entry(11, "1"));

    radio.sending.clear();
    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001304", "8002");
    assertThat(log).anyMatch(line -> line.contains("does not take a message"));

    table.close();
    assertThat(radio.sending).isEmpty();
    assertThat(radio.receiving).isEmpty();
    assertThat(radio.mode).isEqualTo(TableRadio.OPERATE);
  }

  @Test
  void rowsThatAcceptWritesButAreNotReadyAreMadeAnew() throws IOException {
    table = table(radio.address(), USER, true, log);
    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001301", "8002");

    radio.restart();

    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001302", "8002");
    await().until(table::working);
    assertThat(log).filteredOn(line -> line.contains("rows are not active")).hasSize(1);
    assertThat(log).last().asString().endsWith("takes messages again.");
  }

  @Test
  void aRadioInStandbyWhoseModeMayNotBeSetDoesNotCountAsWorking() throws IOException {
    table = table(radio.address(), USER, false, log);

    await().until(() -> log.stream().anyMatch(line -> line.contains("rsuMode is not operate")));
    assertThat(table.working()).isFalse();

    radio.mode = TableRadio.OPERATE;
    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001301", "8002");
  }

  @Test
  void aRadioWithNoReceivedMessageTableStillSends() throws IOException {
    radio.hasReceivedTable = false;
    table = table(radio.address(), USER, true, log);

    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001301", "8002");
    assertThat(log).anyMatch(line -> line.contains("received-message table"));
  }
}
