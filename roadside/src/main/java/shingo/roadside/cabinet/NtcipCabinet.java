package shingo.roadside.cabinet;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.SignalGuard;
import shingo.proto.StageRequest;
import shingo.road.signal.Signal;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.ntcip.AscClient;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.udp.UdpPort;

/** A cabinet that owns the lights. A thread polls it ten times a second, and may command it. */
public final class NtcipCabinet implements Cabinet {
  private static final long POLL_MS = 100;

  /** An older status is not passed off as the present one. */
  private static final long FRESH_MS = 700;

  /** Whether the agent's decisions reach the cabinet. */
  public enum Mode {
    SHADOW,
    COMMAND
  }

  /**
   * Which cabinet, and how.
   *
   * @param mode null to command the emulator, and to shadow any other
   */
  public record Link(
      InetSocketAddress address, SnmpAccess access, PhaseMap phases, @Nullable Mode mode) {}

  private record Polled(SignalState aspect, long atMs) {}

  private record Asked(StageRequest.Wish wish, long atMs) {}

  private final Signal signal;
  private final Link link;
  private final Counters counters;
  private final Consumer<String> log;
  private final AscClient client;
  private final PhaseCommands commands;
  private final Thread thread = new Thread(this::run, "cabinet");
  private volatile boolean closed;
  private volatile @Nullable Polled polled;
  private volatile @Nullable Asked asked;
  private @Nullable PhaseStatusTracker watch;
  private boolean commanding;
  private String said = "";

  public NtcipCabinet(Signal signal, Link link, Counters counters, Consumer<String> log)
      throws IOException {
    this.signal = signal;
    this.link = link;
    this.counters = counters;
    this.log = log;
    client = new AscClient(link.address(), link.access());
    commands = new PhaseCommands(link.phases(), counters, log);
    thread.setDaemon(true);
    thread.start();
  }

  static long steadyMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  @Override
  public @Nullable SignalState beat(long steadyMs) {
    Polled last = polled;
    long ageMs = last == null ? Long.MAX_VALUE : steadyMs() - last.atMs();
    if (last == null || ageMs > FRESH_MS) {
      return null;
    }
    SignalState then = last.aspect();
    return new SignalState(
        then.lights(),
        then.control(),
        Arrays.stream(then.keptMs()).map(keptMs -> (int) Math.max(0, keptMs - ageMs)).toArray(),
        then.plannedTurnMs(),
        then.report());
  }

  @Override
  public void request(StageRequest request) {
    asked = new Asked(request.wish(), steadyMs());
  }

  private void run() {
    while (!closed) {
      long nowMs = steadyMs();
      try {
        poll(nowMs);
      } catch (IOException e) {
        counters.count(Counter.CABINET_ERRORS);
        // It may have been changed or replaced by the time it answers again.
        watch = null;
        say("fails: " + e.getMessage() + ". Trying again.");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(nowMs + POLL_MS - steadyMs()));
    }
  }

  private void poll(long nowMs) throws IOException {
    String state = "";
    if (watch == null) {
      state = meet();
      watch = new PhaseStatusTracker(signal, link.phases(), client);
    }
    SignalState aspect =
        watch.poll(
            client,
            nowMs,
            commands.steering() ? SignalState.Control.AGENT : SignalState.Control.CABINET);
    polled = aspect == null ? null : new Polled(aspect, nowMs);
    if (commanding) {
      Asked last = asked;
      int stage =
          last != null
                  && nowMs - last.atMs() < SignalGuard.SILENCE_MS
                  && last.wish() instanceof StageRequest.Show show
                  && show.stage() < link.phases().stages().size()
              ? show.stage()
              : PhaseCommands.NO_STAGE;
      commands.steer(client, stage, watch.greens(), nowMs);
    }
    if (!state.isEmpty()) {
      say(state);
    }
  }

  /** Settles whether to command, and gives that in words. */
  private String meet() throws IOException {
    commanding = false;
    boolean wanted =
        link.mode() == null
            ? client.description().equals(CabinetEmulator.DESCRIPTION)
            : link.mode() == Mode.COMMAND;
    Optional<String> obstacle = wanted ? commands.obstacle(client) : Optional.empty();
    commanding = wanted && obstacle.isEmpty();
    if (!commanding) {
      commands.forget();
    }
    return commanding
        ? "is under this unit's command."
        : "is in shadow mode, and gets no command"
            + obstacle.map(reason -> ": " + reason + ".").orElse(".");
  }

  private void say(String state) {
    if (!state.equals(said)) {
      said = state;
      log.accept("The cabinet at " + UdpPort.text(link.address()) + " " + state);
    }
  }

  /** Lets go of the cabinet. If that fails, its backup timer does the same. */
  @Override
  public void close() {
    closed = true;
    try (client) {
      thread.join();
      commands.steer(client, PhaseCommands.NO_STAGE, 0, steadyMs());
    } catch (IOException e) {
      counters.count(Counter.CABINET_ERRORS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
