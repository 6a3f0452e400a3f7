package shingo.roadside.ntcip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageException;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.mp.StatusInformation;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** Serves a controller's objects: GET, GETNEXT, GETBULK and SET. */
public final class AscServer implements AutoCloseable {
  private static final int MAX_BULK = 40;

  /** The values behind the objects. It is called from one thread. */
  public interface Controller {
    /** Every value at this moment. Each call gives the same cells. */
    Map<Asc.Cell, Integer> values();

    /** The highest value that may be written to an object, or -1 if it is read-only. */
    int most(Asc object);

    void set(Map<Asc.Cell, Integer> values);
  }

  private final SnmpAccess access;
  private final String description;
  private final Controller controller;
  private final Map<OID, Asc.Cell> cells = new HashMap<>();
  private final DefaultUdpTransportMapping transport;
  private final Snmp snmp;

  public AscServer(
      InetSocketAddress address, SnmpAccess access, String description, Controller controller)
      throws IOException {
    this.access = access;
    this.description = description;
    this.controller = controller;
    controller.values().keySet().forEach(cell -> cells.put(new OID(cell.oid()), cell));
    transport =
        new DefaultUdpTransportMapping(new UdpAddress(address.getAddress(), address.getPort()));
    snmp = SnmpSessions.open(transport, access);
    snmp.addCommandResponder(
        new CommandResponder() {
          @Override
          public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
            serve(event);
          }
        });
    snmp.listen();
  }

  public InetSocketAddress address() {
    UdpAddress bound = transport.getListenAddress();
    return new InetSocketAddress(bound.getInetAddress(), bound.getPort());
  }

  private <A extends Address> void serve(CommandResponderEvent<A> event) {
    PDU request = event.getPDU();
    if (request == null || !request.isConfirmedPdu() || !admits(event)) {
      return;
    }
    var answer = (PDU) request.clone();
    answer.setType(PDU.RESPONSE);
    answer.setErrorStatus(PDU.noError);
    answer.setErrorIndex(0);
    boolean first = event.getMessageProcessingModel() == SnmpConstants.version1;
    if (request.getType() == PDU.SET) {
      write(answer, first);
    } else {
      read(request, answer, first);
    }
    if (answer.getBERLength() > event.getMaxSizeResponsePDU()) {
      answer.setVariableBindings(List.of());
      answer.setErrorStatus(PDU.tooBig);
    }
    event.setProcessed(true);
    try {
      event
          .getMessageDispatcher()
          .returnResponsePdu(
              event.getMessageProcessingModel(),
              event.getSecurityModel(),
              event.getSecurityName(),
              event.getSecurityLevel(),
              answer,
              event.getMaxSizeResponsePDU(),
              event.getStateReference(),
              new StatusInformation());
    } catch (MessageException lost) {
      // To the manager this is a lost datagram, and it asks again.
    }
  }

  private boolean admits(CommandResponderEvent<?> event) {
    return access instanceof SnmpAccess.User user
        ? event.getSecurityLevel() >= SnmpSessions.level(user)
        : MessageDigest.isEqual(
            event.getSecurityName(),
            SnmpSessions.octets(((SnmpAccess.Community) access).name()).getValue());
  }

  private void read(PDU request, PDU answer, boolean firstVersion) {
    Map<Asc.Cell, Integer> values = controller.values();
    NavigableMap<OID, Variable> tree = new TreeMap<>();
    tree.put(SnmpConstants.sysDescr, SnmpSessions.octets(description));
    cells.forEach((oid, cell) -> tree.put(oid, new Integer32(requireNonNull(values.get(cell)))));
    List<VariableBinding> found = new ArrayList<>();
    for (VariableBinding asked : request.getVariableBindings()) {
      OID oid = asked.getOid();
      found.add(
          request.getType() == PDU.GET
              ? new VariableBinding(oid, tree.getOrDefault(oid, Null.noSuchObject))
              : after(tree, oid));
      if (firstVersion && found.get(found.size() - 1).isException()) {
        refuse(answer, found.size() - 1, PDU.noSuchName);
        return;
      }
    }
    if (request.getType() == PDU.GETBULK) {
      int repeated =
          request.size() - Math.max(0, Math.min(request.size(), request.getNonRepeaters()));
      long wanted = request.size() + repeated * (Math.max(0, request.getMaxRepetitions()) - 1L);
      while (found.size() < Math.min(wanted, MAX_BULK)) {
        found.add(after(tree, found.get(found.size() - repeated).getOid()));
      }
      found = found.subList(0, (int) Math.min(wanted, found.size()));
    }
    answer.setVariableBindings(found);
  }

  private static VariableBinding after(NavigableMap<OID, Variable> tree, OID oid) {
    Map.Entry<OID, Variable> next = tree.higherEntry(oid);
    return next == null
        ? new VariableBinding(oid, Null.endOfMibView)
        : new VariableBinding(next.getKey(), next.getValue());
  }

  private void write(PDU answer, boolean firstVersion) {
    Map<Asc.Cell, Integer> values = new HashMap<>();
    for (int i = 0; i < answer.size(); i++) {
      Asc.Cell cell = cells.get(answer.get(i).getOid());
      if (cell == null || controller.most(cell.object()) < 0) {
        refuse(answer, i, firstVersion ? PDU.noSuchName : PDU.notWritable);
        return;
      }
      if (!(answer.get(i).getVariable() instanceof Integer32 value)) {
        refuse(answer, i, firstVersion ? PDU.badValue : PDU.wrongType);
        return;
      }
      if (value.getValue() < 0 || value.getValue() > controller.most(cell.object())) {
        refuse(answer, i, firstVersion ? PDU.badValue : PDU.wrongValue);
        return;
      }
      values.put(cell, value.getValue());
    }
    controller.set(values);
  }

  private static void refuse(PDU answer, int binding, int status) {
    answer.setErrorStatus(status);
    answer.setErrorIndex(binding + 1);
  }

  @Override
  public void close() throws IOException {
    snmp.close();
  }
}
