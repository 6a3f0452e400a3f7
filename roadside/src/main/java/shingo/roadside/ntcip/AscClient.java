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
  private final SnmpClient snmp;
  private int mostPerRequest = Integer.MAX_VALUE;

  /** Tells {@code notices} when the controller's SNMPv3 engine has changed. */
  public AscClient(InetSocketAddress controller, SnmpAccess access, Consumer<String> notices)
      throws IOException {
    snmp = new SnmpClient(controller, access, notices);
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
    if (cells.size() > mostPerRequest) {
      return findInHalves(cells);
    }
    PDU answer =
        snmp.get(cells.stream().map(cell -> new VariableBinding(new OID(cell.oid()))).toList());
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
