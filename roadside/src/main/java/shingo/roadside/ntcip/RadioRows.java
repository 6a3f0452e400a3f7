package shingo.roadside.ntcip;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;
import shingo.roadside.j2735.ImmediateForward;

/**
 * The unit's rows in the tables of an NTCIP 1218 radio, and the radio's mode. A radio that has
 * restarted may accept writes into rows that are not active (RFC 2579), and send nothing. So a row
 * counts only once its status has been read back.
 *
 * <p>The radio is asked to add the IEEE 1609.2 wrapper, which is unsecured unless it is to sign.
 * The rows of rsuReceivedMsgTable have it pass BSMs, SRMs and PSMs, or CAMs and SREMs, to the unit.
 */
final class RadioRows {
  private static final String RSU = "1.3.6.1.4.1.1206.4.2.18.";
  private static final OID MODE = new OID(RSU + "16.2.0");
  private static final int STANDBY = 2;
  private static final int OPERATE = 3;

  private static final String FORWARD_ENTRY = RSU + "4.2.1.";
  private static final int FORWARD_STATUS = 5;
  private static final int FORWARD_PAYLOAD = 8;
  private static final String RECEIVED_ENTRY = RSU + "5.2.1.";
  private static final int RECEIVED_STATUS = 10;

  private static final int ABSENT = 0;
  private static final int ACTIVE = 1;
  private static final int NOT_IN_SERVICE = 2;
  private static final int CREATE_AND_GO = 4;
  private static final int DESTROY = 6;

  /** The bits of rsuIFMOptions: the radio adds the IEEE 1609.2 wrapper, and leaves it unsecured. */
  private static final int PROCESS_1609_2 = 0x80;

  private static final int UNSECURED = 0x40;

  private static final int UDP = 2;
  private static final int WEAKEST_RSSI_DBM = -100;

  /** The first day of 2020 and the last of 2099, as DateAndTime. */
  private static final byte[] DELIVERY_START = HexFormat.of().parseHex("07e4010100000000");

  private static final byte[] DELIVERY_STOP = HexFormat.of().parseHex("08330c1f173b3b00");

  /** A row, and the bindings that create it. */
  private record Row(OID status, List<VariableBinding> columns) {}

  private final SnmpClient snmp;
  private final ImmediateForwardTable.Access access;
  private final Consumer<String> log;
  private final List<Row> sending = new ArrayList<>();
  private final List<Row> receiving = new ArrayList<>();
  private final Set<Row> created = new LinkedHashSet<>();
  private boolean hasMode;

  RadioRows(
      SnmpClient snmp,
      ImmediateForwardTable.Access access,
      ImmediateForward forward,
      ImmediateForwardTable.@Nullable Reception reception,
      Consumer<String> log) {
    this.snmp = snmp;
    this.access = access;
    this.log = log;
    for (ImmediateForward.Service service : ImmediateForward.Service.values()) {
      sending.add(sendingRow(service, forward));
    }
    for (int i = 0; reception != null && i < reception.psids().size(); i++) {
      receiving.add(
          receivingRow(access.firstReceivedRow() + i, reception.psids().get(i), reception));
    }
  }

  private Row sendingRow(ImmediateForward.Service service, ImmediateForward forward) {
    return row(
        FORWARD_ENTRY,
        index(service),
        FORWARD_STATUS,
        octets(service.psid()),
        new Integer32(forward.channel()),
        // rsuIFMEnable.
        new Integer32(1),
        new Integer32(CREATE_AND_GO),
        new Integer32(ImmediateForward.PRIORITY),
        octets(new byte[] {(byte) (PROCESS_1609_2 | (forward.signed() ? 0 : UNSECURED))}),
        octets(new byte[0]));
  }

  private static Row receivingRow(
      int index, String psid, ImmediateForwardTable.Reception reception) {
    return row(
        RECEIVED_ENTRY,
        index,
        RECEIVED_STATUS,
        octets(HexFormat.of().parseHex(psid)),
        SnmpSessions.octets(reception.to().getAddress().getHostAddress()),
        new Integer32(reception.to().getPort()),
        new Integer32(UDP),
        new Integer32(WEAKEST_RSSI_DBM),
        // rsuReceivedMsgInterval: every message.
        new Integer32(1),
        octets(DELIVERY_START),
        octets(DELIVERY_STOP),
        new Integer32(CREATE_AND_GO),
        new Integer32(reception.withSignatures() ? 1 : 0),
        // rsuReceivedMsgAuthMsgInterval: the radio itself verifies none.
        new Integer32(0));
  }

  private static OctetString octets(byte[] bytes) {
    return new OctetString(bytes);
  }

  /** The values are those of the columns from 2 on, since the first is the index. */
  private static Row row(String entry, int index, int statusColumn, Variable... values) {
    return new Row(
        new OID(entry + statusColumn + "." + index),
        IntStream.range(0, values.length)
            .mapToObj(i -> new VariableBinding(new OID(entry + (i + 2) + "." + index), values[i]))
            .toList());
  }

  private int index(ImmediateForward.Service service) {
    return access.firstRow() + List.of(ImmediateForward.Service.values()).indexOf(service);
  }

  /** The write that has the radio send a message. */
  List<VariableBinding> message(ImmediateForward.Service service, byte[] payload) {
    return List.of(
        new VariableBinding(
            new OID(FORWARD_ENTRY + FORWARD_PAYLOAD + "." + index(service)), octets(payload)));
  }

  private List<Row> rows() {
    return Stream.concat(sending.stream(), receiving.stream()).toList();
  }

  /** The GET whose answer {@link #fault} judges. */
  List<VariableBinding> check() {
    return Stream.concat(
            rows().stream().map(Row::status), hasMode ? Stream.of(MODE) : Stream.empty())
        .map(VariableBinding::new)
        .toList();
  }

  /** Why the radio is not passing messages on, if that is so. */
  Optional<String> fault(PDU checked) {
    int rows = rows().size();
    if (checked.getErrorStatus() != PDU.noError
        || checked.size() != check().size()
        || IntStream.range(0, rows).anyMatch(row -> number(checked, row) != ACTIVE)) {
      return Optional.of("the unit's rows are not active");
    }
    return hasMode && number(checked, rows) != OPERATE
        ? Optional.of("its rsuMode is not operate")
        : Optional.empty();
  }

  private static int number(PDU answer, int binding) {
    return answer.getErrorStatus() == PDU.noError
            && answer.get(binding).getVariable() instanceof Integer32 value
        ? value.getValue()
        : ABSENT;
  }

  private int read(OID object) throws IOException {
    return number(snmp.get(List.of(new VariableBinding(object))), 0);
  }

  private void write(OID object, int value) throws IOException {
    snmp.set(List.of(new VariableBinding(object, new Integer32(value))));
  }

  /** Returns only if every row is active, and the radio operates. */
  void establish() throws IOException {
    int mode = read(MODE);
    hasMode = mode != ABSENT;
    boolean setsMode = hasMode && access.setMode();
    List<Row> missing = new ArrayList<>();
    for (Row row : rows()) {
      // A row that an earlier unit left may hold other settings.
      if (!created.contains(row) || read(row.status()) != ACTIVE) {
        missing.add(row);
      }
    }
    try {
      if (setsMode && !missing.isEmpty()) {
        standBy();
      }
      for (Row row : missing) {
        createOrForgo(row);
      }
    } finally {
      if (setsMode && (mode != OPERATE || !missing.isEmpty())) {
        operate();
      }
    }
    Optional<String> fault = fault(snmp.get(check()));
    if (fault.isPresent()) {
      throw new SnmpRefusedException(fault.get());
    }
  }

  /** Many radios take new rows only in standby. */
  private void standBy() throws IOException {
    try {
      write(MODE, STANDBY);
    } catch (SnmpRefusedException notForThisUser) {
      // The radio may take them as it is.
    }
  }

  private void operate() throws IOException {
    try {
      write(MODE, OPERATE);
    } catch (SnmpRefusedException notForThisUser) {
      // The check that follows tells whether that matters.
    }
  }

  /** A radio that cannot be told what to pass on can still send. */
  private void createOrForgo(Row row) throws IOException {
    try {
      create(row);
    } catch (SnmpRefusedException e) {
      if (created.contains(row) || !receiving.remove(row)) {
        throw e;
      }
      log.accept(
          "refuses row "
              + row.status().last()
              + " of its received-message table: "
              + e.getMessage()
              + ". Have it pass vehicles' messages on by other means.");
    }
  }

  private void create(Row row) throws IOException {
    try {
      write(row.status(), DESTROY);
    } catch (SnmpRefusedException noSuchRow) {
      // Some radios refuse to destroy a row that is not there.
    }
    try {
      snmp.set(row.columns());
    } catch (SnmpRefusedException e) {
      // If only its answer was lost, the second try of a creation finds the row there.
      if (read(row.status()) != ACTIVE) {
        throw e;
      }
    }
    if (created.contains(row) && read(row.status()) == NOT_IN_SERVICE) {
      write(row.status(), ACTIVE);
    }
    created.add(row);
  }

  void remove() throws IOException {
    if (!created.isEmpty()) {
      snmp.set(
          created.stream()
              .map(row -> new VariableBinding(row.status(), new Integer32(DESTROY)))
              .toList());
      created.clear();
    }
  }
}
