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
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;
import shingo.roadside.j2735.ImmediateForward;

/** Against a radio that keeps rows as the RowStatus convention (RFC 2579) has it, over SNMPv3. */
class ImmediateForwardTableTest {
  private static final SnmpAccess USER =
      new SnmpAccess.User(
          "unit", SnmpAccess.Auth.SHA512, "auth-words", SnmpAccess.Privacy.AES256, "privacy-words");
  private static final OID ENTRY = new OID("1.3.6.1.4.1.1206.4.2.18.4.2.1");

  /** By row and then by column. */
  private final Map<Integer, Map<Integer, String>> rows = new ConcurrentHashMap<>();

  private final List<String> broadcast = new CopyOnWriteArrayList<>();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private Snmp radio;
  private ImmediateForwardTable table;

  @BeforeEach
  void start() throws IOException {
    var transport =
        new DefaultUdpTransportMapping(new UdpAddress(InetAddress.getLoopbackAddress(), 0));
    radio = SnmpSessions.open(transport, USER, SnmpSessions.newEngineId());
    radio.addCommandResponder(
        new CommandResponder() {
          @Override
          public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
            var answer = (PDU) event.getPDU().clone();
            answer.setType(PDU.RESPONSE);
            answer.setErrorStatus(set(answer.getVariableBindings()));
            SnmpSessions.respond(event, answer);
          }
        });
    radio.listen();
    table =
        new ImmediateForwardTable(
            new InetSocketAddress(
                InetAddress.getLoopbackAddress(), transport.getListenAddress().getPort()),
            new ImmediateForwardTable.Access(USER, 4),
            new ImmediateForward(183, true),
            () -> {},
            log::add);
  }

  private int set(List<? extends VariableBinding> bindings) {
    int row = bindings.get(0).getOid().last();
    Map<Integer, String> columns = new TreeMap<>();
    for (VariableBinding binding : bindings) {
      if (!binding.getOid().startsWith(ENTRY)) {
        return PDU.noCreation;
      }
      columns.put(
          binding.getOid().get(ENTRY.size()),
          binding.getVariable() instanceof OctetString octets
              ? HexFormat.of().formatHex(octets.getValue())
              : binding.getVariable().toString());
    }
    String status = columns.getOrDefault(5, "");
    if (status.equals("6")) {
      rows.remove(row);
    } else if (status.equals("4") == rows.containsKey(row)) {
      return PDU.inconsistentValue;
    } else if (status.equals("4")) {
      rows.put(row, columns);
    } else {
      broadcast.add(rows.get(row).get(2) + " " + columns.get(8));
    }
    return PDU.noError;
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
              return broadcast.contains(psid + " " + payload);
            });
  }

  @Test
  void eachKindOfMessageGetsARowWhichComesBackAfterARestartAndGoesAtTheEnd() {
    rows.put(4, Map.of(2, "left by an earlier unit"));
    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001301", "8002");
    sendUntilBroadcast(ImmediateForward.Service.MAP, "001202", "e0000017");
    sendUntilBroadcast(ImmediateForward.Service.SSM, "001e03", "e0000015");
    assertThat(rows).containsOnlyKeys(4, 5, 6);
    assertThat(rows.get(4)).hasToString("{2=8002, 3=183, 4=1, 5=4, 6=7, 7=80, 8=001301}");

    rows.clear();
    sendUntilBroadcast(ImmediateForward.Service.SPAT, "001304", "8002");
    assertThat(log).anyMatch(line -> line.contains("does not take a message: it answers"));

    table.close();
    assertThat(rows).isEmpty();
  }
}
