package shingo.roadside.ntcip;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** A radio that keeps rows by the RowStatus convention, and takes new ones only in standby. */
public final class TableRadio implements AutoCloseable {
  static final int STANDBY = 2;
  static final int OPERATE = 3;
  private static final String ACTIVE = "1";
  private static final OID MODE = new OID("1.3.6.1.4.1.1206.4.2.18.16.2.0");
  private static final OID SENDING = new OID("1.3.6.1.4.1.1206.4.2.18.4.2.1");
  private static final OID RECEIVING = new OID("1.3.6.1.4.1.1206.4.2.18.5.2.1");

  /** By row and then by column. */
  final Map<Integer, Map<Integer, String>> sending = new ConcurrentHashMap<>();

  final Map<Integer, Map<Integer, String>> receiving = new ConcurrentHashMap<>();

  /** Each is a PSID and a payload, in hex. */
  public final List<String> broadcast = new CopyOnWriteArrayList<>();

  volatile int mode = STANDBY;
  volatile boolean hasReceivedTable = true;
  private final DefaultUdpTransportMapping transport =
      new DefaultUdpTransportMapping(new UdpAddress(InetAddress.getLoopbackAddress(), 0));
  private final Snmp snmp;

  public TableRadio(SnmpAccess access) throws IOException {
    snmp = SnmpSessions.open(transport, access, SnmpSessions.newEngineId());
    snmp.addCommandResponder(
        new CommandResponder() {
          @Override
          public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
            var answer = (PDU) event.getPDU().clone();
            answer.setErrorStatus(answer(answer));
            answer.setType(PDU.RESPONSE);
            SnmpSessions.respond(event, answer);
          }
        });
    snmp.listen();
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(
        InetAddress.getLoopbackAddress(), transport.getListenAddress().getPort());
  }

  /** Its rows come back as notReady. It accepts payloads for them, and sends none. */
  synchronized void restart() {
    sending.values().forEach(row -> row.put(5, "3"));
  }

  private synchronized int answer(PDU request) {
    Map<Integer, String> columns = new ConcurrentSkipListMap<>();
    for (VariableBinding binding : request.getVariableBindings()) {
      OID name = binding.getOid();
      var table = name.startsWith(SENDING) ? sending : receiving;
      int status = name.startsWith(SENDING) ? 5 : 10;
      if (request.getType() == PDU.GET) {
        String value =
            name.equals(MODE)
                ? String.valueOf(mode)
                : table.getOrDefault(name.last(), Map.of()).get(status);
        binding.setVariable(
            value == null ? Null.noSuchInstance : new Integer32(Integer.parseInt(value)));
      } else if (name.equals(MODE)) {
        mode = binding.getVariable().toInt();
      } else if (!name.startsWith(SENDING) && !(name.startsWith(RECEIVING) && hasReceivedTable)) {
        return PDU.noCreation;
      } else {
        int column = name.get(SENDING.size());
        String value =
            binding.getVariable() instanceof OctetString octets
                ? HexFormat.of().formatHex(octets.getValue())
                : binding.getVariable().toString();
        columns.put(column, value);
        if (column == status && value.equals("6")) {
          table.remove(name.last());
        } else if (column == status) {
          if (!value.equals("4")
              || mode != STANDBY
              || table.putIfAbsent(name.last(), columns) != null) {
            return PDU.inconsistentValue;
          }
          columns.put(status, ACTIVE);
        } else if (request.size() == 1) {
          Map<Integer, String> row = table.get(name.last());
          if (row == null) {
            return PDU.inconsistentName;
          }
          if (mode == OPERATE && row.get(status).equals(ACTIVE)) {
            broadcast.add(row.get(2) + " " + value);
          }
        }
      }
    }
    return PDU.noError;
  }

  @Override
  public void close() throws IOException {
    snmp.close();
  }
}
