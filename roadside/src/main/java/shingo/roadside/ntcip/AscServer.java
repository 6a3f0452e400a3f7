package shingo.roadside.ntcip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.mp.SnmpConstants;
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

  /** The values behind the objects. */
  public interface Controller {
    /** Every cell that it has. */
    List<Asc.Cell> cells();

    /** The values of some of its cells, all of one moment. */
    Map<Asc.Cell, Integer> read(Collection<Asc.Cell> cells);

    boolean writable(Asc object);

    boolean inRange(Asc object, int value);

    void set(Map<Asc.Cell, Integer> values);
  }

  private final SnmpAccess access;
  private final String description;
  private final Controller controller;
  private final Map<OID, Asc.Cell> cells = new HashMap<>();
  private final DefaultUdpTransportMapping transport;
  private final Snmp snmp;
  private volatile BooleanSupplier lost = () -> false;

  public AscServer(
      InetSocketAddress address, SnmpAccess access, String description, Controller controller)
      throws IOException {
    this.access = access;
    this.description = description;
    this.controller = controller;
    controller.cells().forEach(cell -> cells.put(new OID(cell.oid()), cell));
    transport =
        new DefaultUdpTransportMapping(new UdpAddress(address.getAddress(), address.getPort()));
    snmp = SnmpSessions.open(transport, access, SnmpSessions.newEngineId());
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

  Snmp session() {
    return snmp;
  }

  /** From now on asks, for each request and each answer, whether its datagram is lost. */
  public void loseDatagrams(BooleanSupplier lost) {
    this.lost = lost;
  }

  private <A extends Address> void serve(CommandResponderEvent<A> event) {
    PDU request = event.getPDU();
    if (request == null || !request.isConfirmedPdu() || !admits(event) || lost.getAsBoolean()) {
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
    if (lost.getAsBoolean()) {
      return;
    }
    SnmpSessions.respond(event, answer);
  }

  private boolean admits(CommandResponderEvent<?> event) {
    return access instanceof SnmpAccess.User user
        ? event.getSecurityLevel() >= SnmpSessions.level(user)
        : MessageDigest.isEqual(
            event.getSecurityName(),
            SnmpSessions.octets(((SnmpAccess.Community) access).name()).getValue());
  }

  private void read(PDU request, PDU answer, boolean firstVersion) {
    Collection<Asc.Cell> needed =
        request.getType() == PDU.GET
            ? request.getVariableBindings().stream()
                .map(VariableBinding::getOid)
                .filter(cells::containsKey)
                .map(oid -> requireNonNull(cells.get(oid)))
                .toList()
            : cells.values();
    NavigableMap<OID, Variable> tree = new TreeMap<>();
    tree.put(SnmpConstants.sysDescr, SnmpSessions.octets(description));
    controller
        .read(needed)
        .forEach((cell, value) -> tree.put(new OID(cell.oid()), new Integer32(value)));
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
      if (cell == null || !controller.writable(cell.object())) {
        refuse(answer, i, firstVersion ? PDU.noSuchName : PDU.notWritable);
        return;
      }
      if (!(answer.get(i).getVariable() instanceof Integer32 value)) {
        refuse(answer, i, firstVersion ? PDU.badValue : PDU.wrongType);
        return;
      }
      if (!controller.inRange(cell.object(), value.getValue())) {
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
