package shingo.roadside.ntcip;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.smi.VariableBinding;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.udp.UdpPort;

/**
 * Hands messages to one radio through the rsuIFMStatusTable of NTCIP 1218. Each kind of message has
 * a row, and the radio sends a message when it is written to the row's payload. A thread does the
 * writing, so a radio that is slow or away holds up nothing. A message is written once: by the time
 * of a second try, a newer one is due.
 */
public final class ImmediateForwardTable implements AutoCloseable {
  /** The size of rsuIFMPayload. */
  public static final int MAX_PAYLOAD_BYTES = 2302;

  private static final int MAX_WAITING = 16;

  /** The MAP and the SSM are repeated after this long. */
  private static final long STALE_MS = 1000;

  private static final long CHECK_MS = 1000;

  /** Checks take at most one in so many of a slow radio's round trips. */
  private static final int ROUND_TRIPS_A_CHECK = 10;

  private static final long FIRST_RETRY_MS = 1000;
  private static final long LONGEST_RETRY_MS = 16_000;
  private static final int FAILURES_IN_A_ROW = 5;

  /**
   * How to reach the radio.
   *
   * @param firstRow the row of the SPaT. The MAP and the SSM take the next two
   * @param firstReceivedRow the first of the unit's rows in the received-message table, or 0 for
   *     none
   * @param setMode whether the unit may change rsuMode
   */
  public record Access(
      SnmpAccess snmp, int patienceMs, int firstRow, int firstReceivedRow, boolean setMode) {}

  /**
   * What the radio is to pass on of what it hears.
   *
   * @param psids in hex, in the p-encoding
   * @param withSignatures whether each message is to keep its IEEE 1609.2 wrapper
   */
  public record Reception(InetSocketAddress to, List<String> psids, boolean withSignatures) {}

  private record Waiting(ImmediateForward.Service service, byte[] payload, long sinceMs) {}

  private final Consumer<ImmediateForward.Service> unsent;
  private final Consumer<String> log;
  private final SnmpClient snmp;
  private final RadioRows rows;
  private final SendWindow window = new SendWindow();
  private final List<Waiting> waiting = new ArrayList<>();
  private final Set<ImmediateForward.Service> refused =
      EnumSet.noneOf(ImmediateForward.Service.class);
  private final CompletableFuture<Void> tried = new CompletableFuture<>();
  private final Thread thread = new Thread(this::run, "radio-table");
  private boolean closed;
  private boolean established;
  private boolean failing;
  private int failuresInARow;
  private long checkMs;
  private long retryMs = nowMs();
  private long backOffMs;

  /** Calls {@code unsent} for each message that is not known to have reached the radio. */
  public ImmediateForwardTable(
      InetSocketAddress radio,
      Access access,
      ImmediateForward forward,
      @Nullable Reception reception,
      Consumer<ImmediateForward.Service> unsent,
      Consumer<String> log)
      throws IOException {
    this.unsent = unsent;
    this.log = text -> log.accept("The radio at " + UdpPort.text(radio) + " " + text);
    snmp = new SnmpClient(radio, access.snmp(), access.patienceMs(), this.log);
    rows = new RadioRows(snmp, access, forward, reception, this.log);
    thread.setDaemon(true);
    thread.start();
  }

  private static long nowMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** Ends with the first try at setting the radio up, however that went. */
  public CompletableFuture<Void> firstContact() {
    return tried;
  }

  /** Whether the radio is passing messages on. */
  public synchronized boolean working() {
    return established && !failing;
  }

  /** Sends without waiting. A SPaT or an SSM takes the place of one that has not gone yet. */
  public synchronized void send(ImmediateForward.Service service, byte[] payload) {
    var message = new Waiting(service, payload, nowMs());
    int older =
        service == ImmediateForward.Service.MAP
            ? -1
            : waiting.stream().map(Waiting::service).toList().indexOf(service);
    if (older >= 0) {
      waiting.set(older, message);
      unsent.accept(service);
    } else if (established && waiting.size() < MAX_WAITING) {
      waiting.add(message);
    } else {
      unsent.accept(service);
    }
    notifyAll();
  }

  private void run() {
    try {
      for (Runnable next = awaitWork(); next != null; next = awaitWork()) {
        next.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The next exchange, which is made without the lock, or null at the end. */
  private synchronized @Nullable Runnable awaitWork() throws InterruptedException {
    while (!closed) {
      while (!waiting.isEmpty()
          && (!established || nowMs() - waiting.get(0).sinceMs() > STALE_MS)) {
        unsent.accept(waiting.remove(0).service());
      }
      if (!established && nowMs() >= retryMs) {
        return this::establish;
      }
      if (established && window.open() && nowMs() >= checkMs) {
        window.sent();
        checkMs = nowMs() + Math.max(CHECK_MS, ROUND_TRIPS_A_CHECK * snmp.roundTripMs());
        return () -> exchange(PDU.GET, rows.check(), this::checked);
      }
      if (established && window.open() && !waiting.isEmpty()) {
        window.sent();
        Waiting next = waiting.remove(0);
        return () ->
            exchange(
                PDU.SET,
                rows.message(next.service(), next.payload()),
                answer -> written(next.service(), answer));
      }
      wait(100);
    }
    return null;
  }

  private void establish() {
    try {
      rows.establish();
      synchronized (this) {
        established = true;
        failuresInARow = 0;
        backOffMs = 0;
        checkMs = nowMs() + CHECK_MS;
      }
    } catch (IOException e) {
      synchronized (this) {
        // Each try at a radio that refuses may put it into standby for a moment.
        backOffMs =
            e instanceof SnmpRefusedException
                ? Math.min(LONGEST_RETRY_MS, Math.max(FIRST_RETRY_MS, 2 * backOffMs))
                : FIRST_RETRY_MS;
        fail(String.valueOf(e.getMessage()));
      }
    }
    tried.complete(null);
  }

  private void exchange(int type, List<VariableBinding> bindings, Consumer<Optional<PDU>> then) {
    long sentMs = nowMs();
    var unused =
        snmp.sendOnce(type, bindings)
            .thenAccept(
                answer -> {
                  synchronized (this) {
                    answer.ifPresentOrElse(
                        one -> window.answered(sentMs, nowMs()), window::unanswered);
                    then.accept(answer);
                    notifyAll();
                  }
                });
  }

  private void checked(Optional<PDU> answer) {
    if (established) {
      answer.flatMap(rows::fault).ifPresent(this::fail);
    }
  }

  private void written(ImmediateForward.Service service, Optional<PDU> answer) {
    if (answer.isPresent() && answer.get().getErrorStatus() == PDU.noError) {
      refused.remove(service);
      failuresInARow = service == ImmediateForward.Service.SPAT ? 0 : failuresInARow;
      if (established && failing) {
        failing = false;
        log.accept("takes messages again.");
      }
      return;
    }
    unsent.accept(service);
    String cause =
        answer.map(one -> String.valueOf(SnmpClient.refusal(one).getMessage())).orElse("no answer");
    if (service != ImmediateForward.Service.SPAT) {
      // A radio may take SPaTs, and refuse a MAP for its size.
      if (answer.isPresent() && working() && refused.add(service)) {
        log.accept("does not take the " + service + ": " + cause + ".");
      }
    } else if (established && (answer.isPresent() || ++failuresInARow >= FAILURES_IN_A_ROW)) {
      backOffMs = failing ? FIRST_RETRY_MS : 0;
      fail(cause);
    }
  }

  private void fail(String cause) {
    established = false;
    retryMs = nowMs() + backOffMs;
    if (!failing) {
      failing = true;
      log.accept("does not take a message: " + cause + ". Trying again.");
    }
  }

  /** Stops, and removes its rows. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    try (snmp) {
      thread.join();
      rows.remove();
    } catch (IOException e) {
      log.accept("has not removed the unit's rows: " + e.getMessage() + ". They send nothing.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
