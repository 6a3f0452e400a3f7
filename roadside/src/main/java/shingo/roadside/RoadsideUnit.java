package shingo.agent.roadside;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shingo.agent.roadside.cabinet.Aspect;
import shingo.agent.roadside.cabinet.Cabinet;
import shingo.agent.roadside.cabinet.GuardedLights;
import shingo.agent.roadside.cabinet.NtcipCabinet;
import shingo.agent.roadside.junction.Junction;
import shingo.agent.roadside.radio.Hearing;
import shingo.agent.roadside.radio.Voice;
import shingo.agent.roadside.tally.Counter;
import shingo.agent.roadside.tally.Tally;
import shingo.proto.CabinetReport;
import shingo.proto.Letter;
import shingo.proto.Message;
import shingo.proto.net.UdpPort;
import shingo.road.input.BadInputException;
import shingo.road.signal.SignalRules;

/** A running roadside unit. It only wires its parts together. */
public final class Unit implements AutoCloseable {
  private final Wiring wiring;
  private final Pace pace;
  private final Tally tally = new Tally();
  private final Hearing hearing;
  private final Voice voice;
  private final @Nullable Backhaul backhaul;
  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final UdpPort radioIn;
  private final UdpPort radioOut;
  private final @Nullable UdpPort letters;
  private final Cabinet cabinet;
  private final Planner planner;
  private final Thread beats = new Thread(this::run, "beats");
  private final CompletableFuture<Planner> started = new CompletableFuture<>();

  /**
   * Opens the ports and starts.
   *
   * @param recording starts the recording, if there is to be one, once the ports are open
   */
  public Unit(
      Mind mind,
      Wiring wiring,
      Pace pace,
      Supplier<Optional<Recorder>> recording,
      Consumer<String> log) {
    this.wiring = wiring;
    this.pace = pace;
    Junction junction = mind.junction();
    hearing = new Hearing(junction, tally);
    voice = new Voice(junction, wiring.format(), wiring.forward());
    Wiring.Peers peers = wiring.peers();
    backhaul =
        peers == null
            ? null
            : new Backhaul(
                junction.site().id(), peers.addresses().keySet(), peers.key(), pace.nowMs(), tally);
    try {
      radioIn = open("radio-in", wiring.listen(), Hearing.MAX_BYTES, this::fromRadio);
      radioOut = open("radio-out", outward(wiring.radios()), 0, ignored -> {});
      letters =
          peers == null
              ? null
              : open("backhaul", peers.listen(), UdpPort.MAX_BYTES, this::fromNeighbour);
      cabinet = cabinet(junction, wiring.cabinet(), tally, log);
      closers.push(cabinet::close);
      Optional<Recorder> recorder = recording.get();
      recorder.ifPresent(one -> closers.push(one::close));
      planner =
          new Planner(
              mind,
              hearing,
              cabinet,
              this::toNeighbour,
              recorder.orElse(null),
              tally,
              new Journal(tally, log));
      closers.push(planner::close);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    started.complete(planner);
    beats.setDaemon(true);
    beats.start();
  }

  private UdpPort open(String name, InetSocketAddress at, int maxBytes, Consumer<byte[]> receiver) {
    try {
      var port = new UdpPort(name, at, maxBytes, receiver, () -> tally.count(Counter.UNSENT));
      closers.push(port::close);
      return port;
    } catch (IOException e) {
      throw unusable(at, e);
    }
  }

  /** Puts a failure to open a port in the user's words. */
  public static BadInputException unusable(InetSocketAddress address, IOException e) {
    return new BadInputException(
        "cannot listen on "
            + UdpPort.text(address)
            + " ("
            + e.getMessage()
            + "). Choose a free port, on an address of this machine.");
  }

  /** Any port, on loopback unless a radio is elsewhere. */
  private static InetSocketAddress outward(List<InetSocketAddress> radios) {
    List<InetAddress> hosts = radios.stream().map(InetSocketAddress::getAddress).toList();
    boolean local =
        hosts.stream().allMatch(InetAddress::isLoopbackAddress)
            && hosts.stream().map(Object::getClass).distinct().count() <= 1;
    return local
        ? new InetSocketAddress(
            hosts.isEmpty() ? InetAddress.getLoopbackAddress() : hosts.get(0), 0)
        : new InetSocketAddress(0);
  }

  private static Cabinet cabinet(
      Junction junction, NtcipCabinet.@Nullable Link link, Tally tally, Consumer<String> log) {
    SignalRules rules = junction.site().rules();
    try {
      return link == null
          ? new GuardedLights(rules)
          : new NtcipCabinet(rules.signal(), link, tally, log);
    } catch (IOException e) {
      throw new BadInputException("no socket can be opened for the cabinet: " + e.getMessage());
    }
  }

  private void fromRadio(byte[] datagram) {
    Message other = hearing.hear(datagram, pace.nowMs());
    if (other != null && !(other instanceof CabinetReport report && pace.hear(report))) {
      tally.count(Counter.OTHER_TYPE);
    }
  }

  private void fromNeighbour(byte[] datagram) {
    Letter letter = requireNonNull(backhaul).open(datagram, pace.nowMs());
    if (letter != null && started.isDone()) {
      started.join().receive(letter);
    }
  }

  private boolean toNeighbour(int neighbour, Letter letter) {
    InetSocketAddress to =
        wiring.peers() == null ? null : wiring.peers().addresses().get(neighbour);
    if (to == null || letters == null || backhaul == null) {
      return false;
    }
    letters.send(to, backhaul.seal(neighbour, letter));
    tally.count(Counter.LETTERS_SENT);
    return backhaul.awake(neighbour, letter.timeMs());
  }

  private void run() {
    try {
      pace.run(new Beats());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private final class Beats implements Pace.Driven {
    private @Nullable Aspect aspect;
    private long mapMs = Long.MIN_VALUE;

    @Override
    public void beat(long timeMs, long steadyMs) {
      aspect = cabinet.beat(steadyMs);
      send(voice.spat(aspect, planner.plan(), timeMs), Counter.SPATS);
      if (RealTime.floor(timeMs, Pace.TICK_MS) != mapMs) {
        mapMs = RealTime.floor(timeMs, Pace.TICK_MS);
        send(voice.map(), Counter.MAPS);
      }
    }

    private void send(byte @Nullable [] message, Counter counter) {
      if (message != null && !wiring.radios().isEmpty()) {
        wiring.radios().forEach(radio -> radioOut.send(radio, message));
        tally.count(counter);
      }
    }

    @Override
    public CompletableFuture<Void> tick(long timeMs) {
      if (aspect == null) {
        tally.count(Counter.TICKS_SKIPPED);
        return CompletableFuture.completedFuture(null);
      }
      CabinetReport street = Objects.requireNonNullElse(pace.street(), aspect.report());
      return planner.tick(
          new CabinetReport(
              timeMs,
              aspect.report().lights(),
              street.hasDetectors(),
              street.occupiedLanes(),
              street.calledHeads()));
    }

    @Override
    public void deadline(long tickMs) {
      planner.deadline(tickMs);
    }
  }

  /**
   * Shows each tick from now on. The watcher is called on the agent's thread, and must not wait.
   */
  public void watch(Consumer<Sight> watcher) {
    planner.watch(watcher);
  }

  /** Where it listens to the radio. */
  public InetSocketAddress address() {
    return radioIn.address();
  }

  public long count(Counter counter) {
    return tally.get(counter);
  }

  /** The time for one decision, at the 99th percentile. */
  public double planP99Ms() {
    return planner.planP99Ms();
  }

  @Override
  public synchronized void close() {
    beats.interrupt();
    Threads.join(beats);
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }
}
