package shingo.roadside.ntcip;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.snmp4j.PDU;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.AssignableFromInteger;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.VariableBinding;

/** Reads and writes one signal controller's objects over SNMP. */
public final class AscClient implements AscManager, AutoCloseable {
  /** An object's name, and a value of up to 65,535. */
  private static final int BINDING_BYTES = 24;

  private final SnmpClient snmp;
  private int mostPerRequest;

  /** Tells {@code notices} when the controller's SNMPv3 engine has changed. */
  public AscClient(
      InetSocketAddress controller, SnmpAccess access, int patienceMs, Consumer<String> notices)
      throws IOException {
    snmp = new SnmpClient(controller, access, patienceMs, notices);
    // An agent may drop a larger message without a word.
    mostPerRequest = Math.max(1, snmp.bindingBytes() / BINDING_BYTES);
  }

  @Override
  public long roundTripMs() {
    return snmp.roundTripMs();
  }

  @Override
  public String description() throws IOException {
    PDU answer = snmp.get(List.of(new VariableBinding(SnmpConstants.sysDescr)));
    return answer.getErrorStatus() != PDU.noError || answer.get(0).isException()
        ? ""
        : answer.get(0).getVariable().toString();
  }

  @Override
  public Map<Asc.Cell, Integer> find(List<Asc.Cell> cells) throws IOException {
    List<List<Asc.Cell>> parts = new ArrayList<>();
    for (int from = 0; from < cells.size(); from += mostPerRequest) {
      parts.add(cells.subList(from, Math.min(cells.size(), from + mostPerRequest)));
    }
    List<PDU> answers = snmp.getAll(parts.stream().map(AscClient::bindings).toList());
    Map<Asc.Cell, Integer> values = new HashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      values.putAll(read(parts.get(part), answers.get(part)));
    }
    return values;
  }

  private static List<VariableBinding> bindings(List<Asc.Cell> cells) {
    return cells.stream().map(cell -> new VariableBinding(new OID(cell.oid()))).toList();
  }

  private Map<Asc.Cell, Integer> read(List<Asc.Cell> cells, PDU answer) throws IOException {
    int error = answer.getErrorStatus();
    if (error == PDU.tooBig && cells.size() > 1) {
      mostPerRequest = cells.size() - 1;
      return findInHalves(cells);
    }
    // SNMPv1 fails the whole request for one object that is missing, and so do some later agents.
    if (error == PDU.noSuchName || error == PDU.genErr) {
      return cells.size() > 1 ? findInHalves(cells) : Map.of();
    }
    if (error != PDU.noError) {
      throw SnmpClient.refusal(answer);
    }
    Map<Asc.Cell, Integer> values = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (answer.get(i).getOid().equals(new OID(cells.get(i).oid()))
          && answer.get(i).getVariable() instanceof AssignableFromInteger value) {
        values.put(cells.get(i), value.toInt());
      }
    }
    return values;
  }

  private Map<Asc.Cell, Integer> findInHalves(List<Asc.Cell> cells) throws IOException {
    int half = cells.size() / 2;
    Map<Asc.Cell, Integer> values = new HashMap<>(find(cells.subList(0, half)));
    values.putAll(find(cells.subList(half, cells.size())));
    return values;
  }

  @Override
  public void set(Map<Asc.Cell, Integer> values) throws IOException {
    List<VariableBinding> bindings = new ArrayList<>();
    values.forEach(
        (cell, value) ->
            bindings.add(new VariableBinding(new OID(cell.oid()), new Integer32(value))));
    snmp.set(bindings);
  }

  @Override
  public void close() throws IOException {
    snmp.close();
  }
}
