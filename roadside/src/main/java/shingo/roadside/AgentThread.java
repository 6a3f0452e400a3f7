package shingo.roadside;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;
import org.jspecify.annotations.Nullable;
import shingo.agent.Outbox;
import shingo.proto.AgentFailure;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.CycleStatus;
import shingo.proto.DeadlinePassed;
import shingo.proto.Insight;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.roadside.cabinet.Cabinet;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.radio.BeaconReceiver;
import shingo.roadside.shadow.ShadowReport;
import shingo.roadside.shadow.ShadowStudy;

/** The agent's thread. Its queue is bounded, and holds one tick at most. */
final class AgentThread implements Outbox, RestartingAgent.Listener, AutoCloseable {
  private static final int MAX_WAITING = 1024;

  /** Sends a message, and says whether the neighbour's own is worth waiting for. */
  interface NeighbourSender {
    boolean send(int neighbour, NeighbourMessage message);
  }

  private final BeaconReceiver beaconReceiver;
  private final Cabinet cabinet;
  private final NeighbourSender neighbours;
  private final @Nullable RecordingWriter recorder;
  private final Counters counters;
  private final UnitLog unitLog;
  private final RestartingAgent restartingAgent;
  private final ShadowStudy shadow;
  private final BlockingQueue<Runnable> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final AtomicBoolean tickWaiting = new AtomicBoolean();
  private final AtomicReference<@Nullable AgentFailure> firstFailure = new AtomicReference<>();
  private final Histogram planMicros = new SynchronizedHistogram(2);
  private final Thread thread = new Thread(this::run, "planner");
  private volatile boolean closed;
  private volatile @Nullable SignalTiming plan;
  private CompletableFuture<Void> done = CompletableFuture.completedFuture(null);
  private long tickMs;
  private long startedNanos;
  private volatile @Nullable Consumer<TickSnapshot> observer;
  private @Nullable StageRequest asked;
  private @Nullable Insight insight;
  private @Nullable CycleStatus cycle;

  /** As of the last tick that was finished. */
  private volatile @Nullable CycleStatus keptCycle;

  private volatile @Nullable Insight keptInsight;
  private volatile boolean running = true;

  AgentThread(
      UnitConfig unitConfig,
      BeaconReceiver beaconReceiver,
      Cabinet cabinet,
      NeighbourSender neighbours,
      @Nullable RecordingWriter recorder,
      Counters counters,
      UnitLog unitLog) {
    this.beaconReceiver = beaconReceiver;
    this.cabinet = cabinet;
    this.neighbours = neighbours;
    this.recorder = recorder;
    this.counters = counters;
    this.unitLog = unitLog;
    shadow =
        new ShadowStudy(
            unitConfig.junction().site(),
            unitConfig.settings(),
            unitConfig.controller(),
            unitLog::note);
    restartingAgent =
        new RestartingAgent(
            new UnitConfig(unitConfig.junction(), unitConfig.settings(), shadow.controller()),
            this,
            this);
    running = restartingAgent.running();
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    try {
      while (!closed) {
        waiting.take().run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      restartingAgent.close();
      shadow.close();
    }
  }

  /** Starts a tick, unless the last is still waiting to start. The result says when it is done. */
  CompletableFuture<Void> tick(CabinetReport report) {
    var finished = new CompletableFuture<Void>();
    if (tickWaiting.getAndSet(true)) {
      counters.count(Counter.TICKS_SKIPPED);
    } else if (!waiting.offer(() -> start(report, finished))) {
      tickWaiting.set(false);
      counters.count(Counter.TICKS_SKIPPED);
    }
    return finished;
  }

  private void start(CabinetReport report, CompletableFuture<Void> finished) {
    tickWaiting.set(false);
    expire(tickMs);
    tickMs = report.timeMs();
    done = finished;
    List<Beacon> beacons = beaconReceiver.take(tickMs);
    counters.count(Counter.TICKS);
    asked = null;
    insight = null;
    cycle = null;
    Consumer<TickSnapshot> present = observer;
    boolean shadowed = cabinet.shadowed();
    // This runs when the tick ends, which is before the next starts, and on this thread.
    var unused =
        finished.thenRun(
            () -> {
              keptCycle = cycle;
              keptInsight = insight;
              if (shadowed) {
                shadow.see(report, beacons, asked);
              }
              if (present != null) {
                present.accept(new TickSnapshot(report, beacons, asked, insight, cycle));
              }
            });
    unitLog.ticked(report, beacons.size());
    feed(new RecordedEvent.Tick(Wire.encode(report), Wire.encode(new Beacons(beacons))));
  }

  void receive(NeighbourMessage message) {
    if (!waiting.offer(() -> feed(new RecordedEvent.Post(Wire.encode(message))))) {
      counters.count(Counter.SHED);
    }
  }

  /** Ends the waits of the tick at this time. With a full queue, the next tick ends them. */
  void deadline(long timeMs) {
    boolean unused = waiting.offer(() -> expire(timeMs));
  }

  private void expire(long timeMs) {
    if (timeMs == tickMs && !done.isDone()) {
      feed(new RecordedEvent.Deadline(timeMs));
      done.complete(null);
    }
  }

  private void feed(RecordedEvent record) {
    record(record);
    startedNanos = System.nanoTime();
    try {
      restartingAgent.feed(record);
    } catch (MalformedMessageException e) {
      counters.count(Counter.MALFORMED);
    }
    running = restartingAgent.running();
  }

  private void record(RecordedEvent record) {
    if (recorder != null) {
      recorder.add(record);
    }
  }

  /** What the agent last said of its plan. */
  @Nullable SignalTiming plan() {
    return plan;
  }

  /** Whether there is an agent, as against a back-off after a failure. */
  boolean running() {
    return running;
  }

  /** The common cycle that the signal keeps, or null if it runs free. */
  @Nullable CycleStatus cycle() {
    return keptCycle;
  }

  /** What the agent reckoned with in its last tick, or null if it listens to nothing. */
  @Nullable Insight insight() {
    return keptInsight;
  }

  @Nullable ShadowReport shadowReport() {
    return shadow.report();
  }

  Optional<AgentFailure> firstFailure() {
    return Optional.ofNullable(firstFailure.get());
  }

  double planP99Ms() {
    return planMicros.getValueAtPercentile(99) / 1000.0;
  }

  @Override
  public void toNeighbour(int signal, NeighbourMessage message) {
    if (!neighbours.send(signal, message)) {
      receive(new DeadlinePassed(signal, message.timeMs(), message.exchange()));
    }
  }

  @Override
  public void toGuard(StageRequest request) {
    planMicros.recordValue((System.nanoTime() - startedNanos) / 1000);
    cabinet.request(request);
    asked = request;
    record(new RecordedEvent.Decided(Wire.encode(request)));
    unitLog.decided(request);
  }

  @Override
  public void toVehicles(SignalTiming timing) {
    plan = timing;
  }

  void watch(Consumer<TickSnapshot> other) {
    observer = other;
  }

  /** The unit's health may be asked for at any time. */
  @Override
  public boolean watched() {
    return true;
  }

  @Override
  public void toObserver(Insight latest) {
    insight = latest;
  }

  @Override
  public void toScorer(CycleStatus status) {
    cycle = status;
  }

  @Override
  public void tickDone(long timeMs) {
    done.complete(null);
  }

  @Override
  public void failed(AgentFailure failure, long backOffMs) {
    // Vehicles must not be told of a plan that nobody follows any longer.
    plan = null;
    firstFailure.compareAndSet(null, failure);
    counters.count(Counter.AGENT_FAILURES);
    unitLog.failed(failure.cause(), backOffMs);
  }

  @Override
  public void restarted(String reason) {
    counters.count(Counter.AGENT_RESTARTS);
    unitLog.restarted(reason);
  }

  @Override
  public void close() {
    closed = true;
    boolean unused = waiting.offer(() -> {});
    Threads.join(thread);
  }
}
