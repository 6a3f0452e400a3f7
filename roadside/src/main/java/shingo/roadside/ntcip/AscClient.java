package shingo.roadside.ntcip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.snmp4j.CommunityTarget;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.ScopedPDU;
import org.snmp4j.Snmp;
import org.snmp4j.Target;
import org.snmp4j.UserTarget;
import org.snmp4j.event.ResponseEvent;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.AssignableFromInteger;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/**
 * A manager's line to one controller. Each call waits for the answer, for half a second at most.
 */
public final class AscClient implements AutoCloseable {
  private static final long TIMEOUT_MS = 500;

  private final Snmp snmp;
  private final Target<UdpAddress> target;

  public AscClient(InetSocketAddress controller, SnmpAccess access) throws IOException {
    InetAddress host = controller.getAddress();
    var address = new UdpAddress(host, controller.getPort());
    if (access instanceof SnmpAccess.User user) {
      target = new UserTarget<>();
      target.setAddress(address);
      target.setSecurityName(SnmpSessions.octets(user.name()));
      target.setSecurityLevel(SnmpSessions.level(user));
    } else {
      var community = (SnmpAccess.Community) access;
      target = new CommunityTarget<>(address, SnmpSessions.octets(community.name()));
      target.setVersion(
          community.version() == 1 ? SnmpConstants.version1 : SnmpConstants.version2c);
    }
    target.setTimeout(TIMEOUT_MS);
    InetAddress local = host.isLoopbackAddress() ? host : new InetSocketAddress(0).getAddress();
    snmp = SnmpSessions.open(new DefaultUdpTransportMapping(new UdpAddress(local, 0)), access);
    snmp.listen();
  }

  /** The controller's sysDescr, or the empty string if it has none. */
  public String description() throws IOException {
    PDU answer = exchange(PDU.GET, List.of(new VariableBinding(SnmpConstants.sysDescr)));
    return answer.getErrorStatus() != PDU.noError || answer.get(0).isException()
        ? ""
        : answer.get(0).getVariable().toString();
  }

  public int get(Asc.Cell cell) throws IOException {
    return requireNonNull(get(List.of(cell)).get(cell));
  }

  /** Reads all these in one request, so that they are of one moment. */
  public Map<Asc.Cell, Integer> get(List<Asc.Cell> cells) throws IOException {
    PDU answer =
        accepted(
            exchange(
                PDU.GET,
                cells.stream().map(cell -> new VariableBinding(new OID(cell.oid()))).toList()));
    Map<Asc.Cell, Integer> values = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      String oid = cells.get(i).oid();
      if (!answer.get(i).getOid().equals(new OID(oid))
          || !(answer.get(i).getVariable() instanceof AssignableFromInteger value)) {
        throw new IOException("it has no integer at " + oid);
      }
      values.put(cells.get(i), value.toInt());
    }
    return values;
  }

  /** Writes all these in one request, so that all or none take effect. */
  public void set(Map<Asc.Cell, Integer> values) throws IOException {
    List<VariableBinding> bindings = new ArrayList<>();
    values.forEach(
        (cell, value) ->
            bindings.add(new VariableBinding(new OID(cell.oid()), new Integer32(value))));
    accepted(exchange(PDU.SET, bindings));
  }

  private PDU exchange(int type, List<VariableBinding> bindings) throws IOException {
    PDU request =
        switch (target.getVersion()) {
          case SnmpConstants.version1 -> new PDUv1();
          case SnmpConstants.version2c -> new PDU();
          default -> new ScopedPDU();
        };
    request.setType(type);
    request.addAll(bindings);
    ResponseEvent<UdpAddress> event = snmp.send(request, target);
    PDU answer = event == null ? null : event.getResponse();
    if (answer == null) {
      throw new IOException("no answer");
    }
    if (answer.getType() == PDU.REPORT) {
      throw new IOException("it does not accept the user or the passwords");
    }
    if (answer.getErrorStatus() == PDU.noError && answer.size() != bindings.size()) {
      throw new IOException("its answer does not fit the request");
    }
    return answer;
  }

  private static PDU accepted(PDU answer) throws IOException {
    if (answer.getErrorStatus() != PDU.noError) {
      int at = answer.getErrorIndex() - 1;
      throw new IOException(
          "it answers \""
              + answer.getErrorStatusText()
              + (at >= 0 && at < answer.size() ? "\" for " + answer.get(at).getOid() : "\""));
    }
    return answer;
  }

  @Override
  public void close() throws IOException {
    snmp.close();
  }
}
