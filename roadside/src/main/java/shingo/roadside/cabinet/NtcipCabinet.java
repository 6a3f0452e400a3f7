package shingo.roadside.cabinet;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;
import shingo.proto.StageRequest;
import shingo.road.signal.Signal;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.events.Events;
import shingo.roadside.ntcip.AscClient;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.udp.UdpPort;

/** A cabinet that owns the lights. A thread runs its {@link CabinetSession} ten times a second. */
public final class NtcipCabinet implements Cabinet {
  static final long POLL_MS = 100;

  /** Whether the agent's decisions reach the cabinet. */
  public enum Mode {
    SHADOW,
    COMMAND
  }

  /**
   * Which cabinet, and how it is run.
   *
   * @param patienceMs the longest wait for the answer to one request
   * @param mode null to command the emulator, and to shadow any other
   * @param maxRedMs the longest that a call in the cabinet may wait while the unit is in command
   */
  public record Link(
      InetSocketAddress address,
      SnmpAccess access,
      int patienceMs,
      PhaseMap phases,
      @Nullable Mode mode,
      long maxRedMs) {}

  private final Counters counters;
  private final AscClient client;
  private final CabinetSession session;
  private final Thread thread = new Thread(this::run, "cabinet");
  private final CompletableFuture<Void> tried = new CompletableFuture<>();
  private volatile boolean closed;

  public NtcipCabinet(
      Signal signal, Link link, Counters counters, Events events, Consumer<String> log)
      throws IOException {
    this.counters = counters;
    Consumer<String> named =
        text -> log.accept("The cabinet at " + UdpPort.text(link.address()) + " " + text);
    client = new AscClient(link.address(), link.access(), link.patienceMs(), named);
    session =
        new CabinetSession(signal, link, client, NtcipCabinet::steadyMs, counters, events, named);
    thread.setDaemon(true);
    thread.start();
  }

  static long steadyMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private void run() {
    while (!closed) {
      long nextMs = steadyMs() + POLL_MS;
      session.poll();
      tried.complete(null);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(nextMs - steadyMs()));
    }
  }

  @Override
  public @Nullable SignalState state(long steadyMs) {
    return session.state(steadyMs);
  }

  @Override
  public Set<Interruption> interruptions() {
    return session.interruptions();
  }

  @Override
  public boolean obeys() {
    return session.obeys();
  }

  @Override
  public boolean shadowed() {
    return session.shadowed();
  }

  @Override
  public boolean answering() {
    return session.answering();
  }

  @Override
  public CompletableFuture<Void> firstContact() {
    return tried;
  }

  @Override
  public void callCrossing(int head) {
    session.callCrossing(head);
  }

  @Override
  public CabinetReport takeReport(SignalState state) {
    return session.takeReport(state);
  }

  @Override
  public void request(StageRequest request) {
    session.request(request);
  }

  /** Stops polling, and clears the unit's commands. */
  @Override
  public void close() {
    closed = true;
    try (client) {
      thread.join();
      session.close();
    } catch (IOException e) {
      counters.count(Counter.CABINET_ERRORS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
