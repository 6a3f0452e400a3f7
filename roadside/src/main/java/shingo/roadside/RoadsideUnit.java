package shingo.roadside;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shingo.proto.AgentFailure;
import shingo.proto.CabinetReport;
import shingo.proto.Message;
import shingo.proto.NeighbourMessage;
import shingo.road.input.BadInputException;
import shingo.road.signal.SignalRules;
import shingo.roadside.cabinet.Cabinet;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.junction.Junction;
import shingo.roadside.ntcip.ImmediateForwardTable;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.radio.BeaconReceiver;
import shingo.roadside.radio.RadioOutput;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.roadside.udp.UdpPort;

/** A running roadside unit. It only wires its parts together. */
public final class RoadsideUnit implements AutoCloseable {
  private final UnitConnections connections;
  private final UnitClock clock;
  private final Counters counters = new Counters();
  private final PriorityRequests priority;
  private final BeaconReceiver beaconReceiver;
  private final SpatMapBroadcaster broadcaster;
  private final @Nullable AuthenticatedBackhaul backhaul;
  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final UdpPort radioIn;
  private final RadioOutput radioOut;
  private final @Nullable UdpPort messages;
  private final Cabinet cabinet;
  private final AgentThread agent;
  private final Thread updates = new Thread(this::run, "updates");
  private final CompletableFuture<AgentThread> started = new CompletableFuture<>();

  /**
   * Opens the ports and starts.
   *
   * @param recording starts the recording, if there is to be one, once the ports are open
   */
  public RoadsideUnit(
      UnitConfig unitConfig,
      UnitConnections connections,
      UnitClock clock,
      Supplier<Optional<RecordingWriter>> recording,
      Consumer<String> log) {
    this.connections = connections;
    this.clock = clock;
    Junction junction = unitConfig.junction();
    priority =
        new PriorityRequests(junction.layout().reference(), connections.priority(), counters);
    beaconReceiver = new BeaconReceiver(junction, priority, counters);
    broadcaster = new SpatMapBroadcaster(junction, connections.radios().encoding());
    checkMap(junction, log);
    UnitConnections.Peers peers = connections.peers();
    backhaul =
        peers == null
            ? null
            : new AuthenticatedBackhaul(
                junction.site().id(),
                peers.addresses().keySet(),
                peers.key(),
                clock.nowMs(),
                counters);
    try {
      radioIn = open("radio-in", connections.listen(), BeaconReceiver.MAX_BYTES, this::fromRadio);
      radioOut = new RadioOutput(connections.radios(), counters, log);
      closers.push(radioOut::close);
      messages =
          peers == null
              ? null
              : open("backhaul", peers.listen(), UdpPort.MAX_BYTES, this::fromNeighbour);
      cabinet = cabinet(unitConfig, connections.cabinet(), counters, log);
      closers.push(cabinet::close);
      Optional<RecordingWriter> recorder = recording.get();
      recorder.ifPresent(one -> closers.push(one::close));
      agent =
          new AgentThread(
              unitConfig,
              beaconReceiver,
              cabinet,
              this::toNeighbour,
              recorder.orElse(null),
              counters,
              new UnitLog(counters, log));
      closers.push(agent::close);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    started.complete(agent);
    updates.setDaemon(true);
    updates.start();
  }

  private UdpPort open(String name, InetSocketAddress at, int maxBytes, Consumer<byte[]> receiver) {
    try {
      var port = new UdpPort(name, at, maxBytes, receiver, () -> counters.count(Counter.UNSENT));
      closers.push(port::close);
      return port;
    } catch (IOException e) {
      throw BadInputException.cannotListen(at, e);
    }
  }

  private void checkMap(Junction junction, Consumer<String> log) {
    int mapBytes = broadcaster.maps().stream().mapToInt(map -> map.length).max().orElse(0);
    if (connections.radios().table() != null
        && mapBytes > ImmediateForwardTable.MAX_PAYLOAD_BYTES) {
      throw new BadInputException(
          "the MAP of signal "
              + junction.name()
              + " has "
              + mapBytes
              + " bytes, and NTCIP 1218 forwards "
              + ImmediateForwardTable.MAX_PAYLOAD_BYTES
              + " at most. Give a MAP that is split into several messages.");
    }
    if (!junction.undrivenGroups().isEmpty()) {
      log.accept(
          "Warning: the MAP's signal groups "
              + junction.undrivenGroups()
              + " are in no stage, so each SPaT gives them as unavailable.");
    }
  }

  private static Cabinet cabinet(
      UnitConfig unitConfig,
      NtcipCabinet.@Nullable Link link,
      Counters counters,
      Consumer<String> log) {
    SignalRules rules = unitConfig.junction().site().rules();
    try {
      return link == null
          ? new GuardedLights(rules, unitConfig.settings().maxRedSeconds())
          : new NtcipCabinet(rules.signal(), link, counters, log);
    } catch (IOException e) {
      throw new BadInputException("no socket can be opened for the cabinet: " + e.getMessage());
    }
  }

  private void fromRadio(byte[] datagram) {
    Message other = beaconReceiver.receive(datagram, clock.nowMs());
    if (other != null && !(other instanceof CabinetReport report && clock.receive(report))) {
      counters.count(Counter.OTHER_TYPE);
    }
  }

  private void fromNeighbour(byte[] datagram) {
    NeighbourMessage message = requireNonNull(backhaul).open(datagram, clock.nowMs());
    if (message != null && started.isDone()) {
      started.join().receive(message);
    }
  }

  private boolean toNeighbour(int neighbour, NeighbourMessage message) {
    InetSocketAddress to =
        connections.peers() == null ? null : connections.peers().addresses().get(neighbour);
    if (to == null || messages == null || backhaul == null) {
      return false;
    }
    messages.send(to, backhaul.seal(neighbour, message));
    counters.count(Counter.LETTERS_SENT);
    return backhaul.recentlyHeard(neighbour, message.timeMs());
  }

  private void run() {
    try {
      clock.run(new Updates());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private final class Updates implements UnitClock.Listener {
    private @Nullable SignalState state;
    private long mapMs = Long.MIN_VALUE;

    @Override
    public void update(long timeMs, long steadyMs) {
      state = cabinet.state(steadyMs);
      radioOut.send(
          ImmediateForward.Service.SSM,
          broadcaster.ssm(priority.answers(cabinet.obeys(), timeMs), timeMs));
      radioOut.send(
          ImmediateForward.Service.SPAT,
          broadcaster.spat(
              state, cabinet.interruptions(), priority.anyGranted(), agent.plan(), timeMs));
      if (RealTimeClock.floor(timeMs, UnitClock.TICK_MS) != mapMs) {
        mapMs = RealTimeClock.floor(timeMs, UnitClock.TICK_MS);
        broadcaster.maps().forEach(map -> radioOut.send(ImmediateForward.Service.MAP, map));
      }
    }

    @Override
    public CompletableFuture<Void> tick(long timeMs) {
      if (state == null) {
        counters.count(Counter.TICKS_SKIPPED);
        return CompletableFuture.completedFuture(null);
      }
      CabinetReport detection =
          Objects.requireNonNullElse(clock.benchReport(), cabinet.takeReport(state));
      return agent.tick(
          new CabinetReport(
              timeMs,
              state.report().lights(),
              detection.hasDetectors(),
              detection.occupiedLanes(),
              detection.calledHeads()));
    }

    @Override
    public void deadline(long tickMs) {
      agent.deadline(tickMs);
    }
  }

  /**
   * Shows each tick from now on. The observer is called on the agent's thread, and must not wait.
   */
  public void watch(Consumer<TickSnapshot> observer) {
    agent.watch(observer);
  }

  /** Where it listens to the radio. */
  public InetSocketAddress address() {
    return radioIn.address();
  }

  public long count(Counter counter) {
    return counters.get(counter);
  }

  public Optional<AgentFailure> firstAgentFailure() {
    return agent.firstFailure();
  }

  /** The time for one decision, at the 99th percentile. */
  public double planP99Ms() {
    return agent.planP99Ms();
  }

  @Override
  public synchronized void close() {
    updates.interrupt();
    Threads.join(updates);
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }
}
