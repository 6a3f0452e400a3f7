package shingo.roadside.ntcip;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.udp.UdpPort;

/**
 * Hands messages to one radio through the rsuIFMStatusTable of NTCIP 1218. Each kind of message has
 * a row, and the radio sends a message when it is written to the row's payload. A thread does the
 * writing, so a radio that is slow or away holds up nothing, and gets only the newest messages.
 */
public final class ImmediateForwardTable implements AutoCloseable {
  /** The size of rsuIFMPayload. */
  public static final int MAX_PAYLOAD_BYTES = 2302;

  private static final String ENTRY = "1.3.6.1.4.1.1206.4.2.18.4.2.1.";
  private static final int PSID = 2;
  private static final int TX_CHANNEL = 3;
  private static final int ENABLE = 4;
  private static final int STATUS = 5;
  private static final int PRIORITY = 6;
  private static final int OPTIONS = 7;
  private static final int PAYLOAD = 8;

  private static final int CREATE_AND_GO = 4;
  private static final int DESTROY = 6;

  /** The bits of rsuIFMOptions: the radio adds the IEEE 1609.2 wrapper, and leaves it unsecured. */
  private static final int PROCESS_1609_2 = 0x80;

  private static final int UNSECURED = 0x40;

  private static final int MAX_WAITING = 16;
  private static final long RETRY_MS = 1000;

  /**
   * How to reach the table.
   *
   * @param firstRow the row of the SPaT. The MAP and the SSM take the next two
   */
  public record Access(SnmpAccess snmp, int firstRow) {}

  private record Waiting(ImmediateForward.Service service, byte[] payload) {}

  private final ImmediateForward forward;
  private final int firstRow;
  private final Runnable unsent;
  private final Consumer<String> log;
  private final SnmpClient snmp;
  private final BlockingQueue<Waiting> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final Set<ImmediateForward.Service> created =
      EnumSet.noneOf(ImmediateForward.Service.class);
  private final Thread thread = new Thread(this::run, "radio-table");
  private volatile boolean closed;
  private String failure = "";
  private long retryNanos = System.nanoTime();

  /** Calls {@code unsent} for each message that is not known to have reached the radio. */
  public ImmediateForwardTable(
      InetSocketAddress radio,
      Access access,
      ImmediateForward forward,
      Runnable unsent,
      Consumer<String> log)
      throws IOException {
    this.forward = forward;
    this.unsent = unsent;
    this.log = text -> log.accept("The radio at " + UdpPort.text(radio) + " " + text);
    firstRow = access.firstRow();
    snmp = new SnmpClient(radio, access.snmp(), this.log);
    thread.setDaemon(true);
    thread.start();
  }

  /** Sends without waiting. A SPaT takes the place of one that has not gone yet. */
  public void send(ImmediateForward.Service service, byte[] payload) {
    if (service == ImmediateForward.Service.SPAT
        && waiting.removeIf(older -> older.service() == service)) {
      unsent.run();
    }
    if (!waiting.offer(new Waiting(service, payload))) {
      unsent.run();
    }
  }

  private void run() {
    try {
      while (!closed) {
        Waiting next = waiting.poll(100, TimeUnit.MILLISECONDS);
        if (next != null && (System.nanoTime() - retryNanos < 0 || !write(next))) {
          unsent.run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean write(Waiting message) {
    ImmediateForward.Service service = message.service();
    var payload = cell(PAYLOAD, service, new OctetString(message.payload()));
    try {
      if (!created.contains(service)) {
        create(service, payload);
      }
      snmp.set(List.of(payload));
      if (!failure.isEmpty()) {
        failure = "";
        log.accept("takes messages again.");
      }
      return true;
    } catch (IOException e) {
      // A radio that has restarted has lost its rows, and refuses the payload.
      if (e instanceof SnmpRefusedException) {
        created.remove(service);
        retryNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(RETRY_MS);
      }
      String cause = String.valueOf(e.getMessage());
      if (!cause.equals(failure)) {
        failure = cause;
        log.accept("does not take a message: " + cause + ". Trying again.");
      }
      return false;
    }
  }

  private void create(ImmediateForward.Service service, VariableBinding payload)
      throws IOException {
    try {
      destroy(service);
    } catch (SnmpRefusedException noSuchRow) {
      // Some radios refuse to destroy a row that is not there.
    }
    snmp.set(
        List.of(
            cell(PSID, service, new OctetString(service.psid())),
            cell(TX_CHANNEL, service, new Integer32(forward.channel())),
            cell(ENABLE, service, new Integer32(1)),
            cell(STATUS, service, new Integer32(CREATE_AND_GO)),
            cell(PRIORITY, service, new Integer32(ImmediateForward.PRIORITY)),
            cell(
                OPTIONS,
                service,
                new OctetString(
                    new byte[] {(byte) (PROCESS_1609_2 | (forward.signed() ? 0 : UNSECURED))})),
            payload));
    created.add(service);
  }

  private void destroy(ImmediateForward.Service service) throws IOException {
    snmp.set(List.of(cell(STATUS, service, new Integer32(DESTROY))));
  }

  private VariableBinding cell(int column, ImmediateForward.Service service, Variable value) {
    int row = firstRow + List.of(ImmediateForward.Service.values()).indexOf(service);
    return new VariableBinding(new OID(ENTRY + column + "." + row), value);
  }

  /** Stops, and removes its rows. */
  @Override
  public void close() {
    closed = true;
    try (snmp) {
      thread.join();
      for (ImmediateForward.Service service : created) {
        destroy(service);
      }
    } catch (IOException e) {
      log.accept("has not removed the unit's rows: " + e.getMessage() + ". They send nothing.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
