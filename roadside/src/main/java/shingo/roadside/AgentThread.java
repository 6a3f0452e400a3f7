package shingo.agent.roadside;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;
import org.jspecify.annotations.Nullable;
import shingo.agent.Outbox;
import shingo.agent.roadside.cabinet.Cabinet;
import shingo.agent.roadside.radio.Hearing;
import shingo.agent.roadside.tally.Counter;
import shingo.agent.roadside.tally.Tally;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.DeadlinePassed;
import shingo.proto.Insight;
import shingo.proto.Letter;
import shingo.proto.MalformedMessageException;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.roadside.Recorded;

/** The agent's thread. Its queue is bounded, and holds one tick at most. */
final class Planner implements Outbox, AutoCloseable {
  private static final int MAX_WAITING = 1024;

  /** Sends a letter, and says whether the neighbour's own is worth waiting for. */
  interface Post {
    boolean send(int neighbour, Letter letter);
  }

  private final Hearing hearing;
  private final Cabinet cabinet;
  private final Post post;
  private final @Nullable Recorder recorder;
  private final Tally tally;
  private final Journal journal;
  private final Decider decider;
  private final BlockingQueue<Runnable> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final AtomicBoolean tickWaiting = new AtomicBoolean();
  private final Histogram planMicros = new SynchronizedHistogram(2);
  private final Thread thread = new Thread(this::run, "planner");
  private volatile boolean closed;
  private volatile @Nullable SignalTiming plan;
  private CompletableFuture<Void> done = CompletableFuture.completedFuture(null);
  private long tickMs;
  private long startedNanos;
  private volatile @Nullable Consumer<Sight> watcher;
  private @Nullable StageRequest asked;
  private @Nullable Insight insight;

  Planner(
      Mind mind,
      Hearing hearing,
      Cabinet cabinet,
      Post post,
      @Nullable Recorder recorder,
      Tally tally,
      Journal journal) {
    this.hearing = hearing;
    this.cabinet = cabinet;
    this.post = post;
    this.recorder = recorder;
    this.tally = tally;
    this.journal = journal;
    decider =
        new Decider(
            mind,
            this,
            reason -> {
              tally.count(Counter.AGENT_RESTARTS);
              journal.restarted(reason);
            });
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
    }
  }

  /** Starts a tick, unless the last is still waiting to start. The result says when it is done. */
  CompletableFuture<Void> tick(CabinetReport report) {
    var finished = new CompletableFuture<Void>();
    if (tickWaiting.getAndSet(true)) {
      tally.count(Counter.TICKS_SKIPPED);
    } else if (!waiting.offer(() -> start(report, finished))) {
      tickWaiting.set(false);
      tally.count(Counter.TICKS_SKIPPED);
    }
    return finished;
  }

  private void start(CabinetReport report, CompletableFuture<Void> finished) {
    tickWaiting.set(false);
    expire(tickMs);
    tickMs = report.timeMs();
    done = finished;
    List<Beacon> beacons = hearing.take(tickMs);
    tally.count(Counter.TICKS);
    asked = null;
    insight = null;
    Consumer<Sight> present = watcher;
    if (present != null) {
      var unused =
          finished.thenRun(() -> present.accept(new Sight(report, beacons, asked, insight)));
    }
    journal.ticked(report, beacons.size());
    hear(new Recorded.Tick(Wire.encode(report), Wire.encode(new Beacons(beacons))));
  }

  void receive(Letter letter) {
    if (!waiting.offer(() -> hear(new Recorded.Post(Wire.encode(letter))))) {
      tally.count(Counter.SHED);
    }
  }

  /** Ends the waits of the tick at this time. With a full queue, the next tick ends them. */
  void deadline(long timeMs) {
    boolean unused = waiting.offer(() -> expire(timeMs));
  }

  private void expire(long timeMs) {
    if (timeMs == tickMs && !done.isDone()) {
      hear(new Recorded.Deadline(timeMs));
      done.complete(null);
    }
  }

  private void hear(Recorded record) {
    record(record);
    startedNanos = System.nanoTime();
    try {
      decider.hear(record);
    } catch (MalformedMessageException e) {
      tally.count(Counter.MALFORMED);
    }
  }

  private void record(Recorded record) {
    if (recorder != null) {
      recorder.add(record);
    }
  }

  /** What the agent last said of its plan. */
  @Nullable SignalTiming plan() {
    return plan;
  }

  double planP99Ms() {
    return planMicros.getValueAtPercentile(99) / 1000.0;
  }

  @Override
  public void toNeighbour(int signal, Letter letter) {
    if (!post.send(signal, letter)) {
      receive(new DeadlinePassed(signal, letter.timeMs(), letter.exchange()));
    }
  }

  @Override
  public void toGuard(StageRequest request) {
    planMicros.recordValue((System.nanoTime() - startedNanos) / 1000);
    cabinet.request(request);
    asked = request;
    record(new Recorded.Decided(Wire.encode(request)));
    journal.decided(request);
  }

  @Override
  public void toVehicles(SignalTiming timing) {
    plan = timing;
  }

  void watch(Consumer<Sight> other) {
    watcher = other;
  }

  @Override
  public boolean watched() {
    return watcher != null;
  }

  @Override
  public void toWatcher(Insight said) {
    insight = said;
  }

  @Override
  public void tickDone(long timeMs) {
    done.complete(null);
  }

  @Override
  public void close() {
    closed = true;
    boolean unused = waiting.offer(() -> {});
    Threads.join(thread);
  }
}
