package shingo.roadside;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.proto.AgentFailure;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.Message;
import shingo.proto.NeighbourMessage;
import shingo.roadside.cabinet.Cabinet;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.events.EventLog;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.junction.Junction;
import shingo.roadside.ntcip.ImmediateForwardTable;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.radio.BeaconReceiver;
import shingo.roadside.radio.RadioOutput;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.roadside.shadow.ShadowReport;
import shingo.roadside.trust.MessageVerifier;
import shingo.roadside.udp.UdpPort;

/** A running roadside unit. It only wires its parts together. */
public final class RoadsideUnit implements AutoCloseable {
  /** Setting a slow radio up takes many round trips, and no SPaT could go out meanwhile. */
  private static final long FIRST_CONTACT_SECONDS = 20;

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
  private final Events events;
  private final UnitWatch watch;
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
    beaconReceiver =
        new BeaconReceiver(
            junction,
            priority,
            connections.trust() == null
                ? null
                : new MessageVerifier(
                    connections.trust(), junction.layout().plane(), clock.nowMs(), log),
            counters);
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

      messages =
          peers == null
              ? null
              : open("backhaul", peers.listen(), UdpPort.MAX_BYTES, this::fromNeighbour);
      events = events(junction, log);
      // A radio is set up only once every port is open.
      radioOut =
          new RadioOutput(
              connections.radios(), radioIn.address(), connections.trust() != null, counters, log);
      closers.push(radioOut::close);
      cabinet = cabinet(unitConfig, log);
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
    watch = new UnitWatch(unitConfig, backhaul, cabinet, radioOut, agent, counters, log);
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

  private Events events(Junction junction, Consumer<String> log) {
    if (connections.eventLog() == null) {
      return Events.NONE;
    }
    var eventLog =
        new EventLog(
            connections.eventLog(),
            junction.layout().reference().id(),
            clock::nowMs,
            counters,
            log);
    closers.push(eventLog::close);
    return eventLog;
  }

  private Cabinet cabinet(UnitConfig unitConfig, Consumer<String> log) {
    Junction junction = unitConfig.junction();
    NtcipCabinet.Link link = connections.cabinet();
    try {
      return link == null
          ? new GuardedLights(
              junction, unitConfig.settings().maxRedSeconds(), connections.shadow(), events)
          : new NtcipCabinet(junction.site().rules().signal(), link, counters, events, log);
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
      awaitFirstContact();
      clock.run(new Updates());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void awaitFirstContact() throws InterruptedException {
    try {
      CompletableFuture.allOf(radioOut.firstContact(), cabinet.firstContact())
          .get(FIRST_CONTACT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException late) {
      // The updates start without the device, which has its own log.
    }
  }

  private final class Updates implements UnitClock.Listener {
    private @Nullable SignalState state;
    private long mapMs = Long.MIN_VALUE;
    private final UnitEvents ownEvents = new UnitEvents(events);

    @Override
    public void update(long timeMs, long steadyMs) {
      state = cabinet.state(steadyMs);
      watch.updated(state, timeMs, steadyMs);
      if (state == null) {
        counters.count(Counter.SPATS_INVALID);
      }
      radioOut.send(
          ImmediateForward.Service.SSM,
          broadcaster.ssm(priority.answers(cabinet.obeys(), timeMs), timeMs));
      Set<Beacon.Priority> granted = priority.granted();
      ownEvents.see(granted, agent.cycle());
      radioOut.send(
          ImmediateForward.Service.SPAT,
          broadcaster.spat(
              state, cabinet.interruptions(), !granted.isEmpty(), agent.plan(), timeMs));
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
      List<Integer> crossings = beaconReceiver.calledCrossings(state.lights(), timeMs);
      crossings.forEach(cabinet::callCrossing);
      return agent.tick(
          new CabinetReport(
              timeMs,
              state.report().lights(),
              detection.hasDetectors(),
              detection.occupiedLanes(),
              IntStream.concat(
                      Arrays.stream(detection.calledHeads()),
                      crossings.stream().mapToInt(Integer::intValue))
                  .distinct()
                  .sorted()
                  .toArray()));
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

  public UnitHealth health() {
    return watch.health();
  }

  /**
   * What shadow mode has found, if the unit has been in it. It is whole once the unit is closed.
   */
  public Optional<ShadowReport> shadowReport() {
    return Optional.ofNullable(agent.shadowReport());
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
