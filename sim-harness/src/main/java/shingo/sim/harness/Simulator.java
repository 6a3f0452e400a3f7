package shingo.sim.harness;

import akka.actor.BootstrapSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.ExecutionContexts;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.sim.process.AkkaClassLoader;
import shingo.sim.process.Logging;
import shingo.sim.result.RunResult;
import shingo.sim.world.World;

/** Makes runs, on one actor system. Several may be under way at once. */
public final class Simulator implements AutoCloseable {
  /** Started by the first run that needs it, while that run builds its world. */
  private final FutureTask<ActorSystem<Void>> system;

  private boolean started;
  private final int threads;
  private final BatchingExecutor workers;
  private final Map<Integer, CompletableFuture<RunResult>> open = new ConcurrentHashMap<>();
  private final AtomicInteger runs = new AtomicInteger();

  /** Agents share this many threads. A result does not depend on the number. */
  public Simulator(int threads) {
    this.threads = threads;
    workers =
        new BatchingExecutor(
            threads, fatal -> open.values().forEach(run -> run.completeExceptionally(fatal)));
    system = new FutureTask<>(this::start);
  }

  private synchronized void startActors() {
    if (!started) {
      started = true;
      Logging.start();
      new Thread(system, "starting-actors").start();
    }
  }

  private ActorSystem<Void> start() {
    Config config =
        ConfigFactory.parseMap(
                Map.of("intersection-mailbox.mailbox-capacity", AgentHost.MAILBOX_SIZE))
            .withFallback(ConfigFactory.parseResources(Simulator.class, "akka.conf"));
    ClassLoader loader = AkkaClassLoader.local();
    return ActorSystem.create(
        Behaviors.empty(),
        "shingo",
        BootstrapSetup.create(ConfigFactory.load(loader, config))
            .withClassloader(loader)
            .withDefaultExecutionContext(ExecutionContexts.fromExecutor(workers)));
  }

  /** Makes one run, and tells {@code progress} how far it is, from 0 to 1. */
  public RunResult run(RunSpec spec, DoubleConsumer progress) {
    return run(spec, null, progress);
  }

  /** Makes one run with its agents on {@code host}, or in this process if that is null. */
  public RunResult run(RunSpec spec, Agents.@Nullable Host host, DoubleConsumer progress) {
    long startNanos = System.nanoTime();
    if (host == null && spec.controller().needs() == ControllerKind.Needs.NOTHING) {
      try (World world = spec.scenario().source().open(spec.seed())) {
        // Such agents have so little work that handing it to actors would take longer than doing
        // it.
        var signalled = new SignalledWorld(spec, world, startNanos);
        return new SteppedRun(spec, signalled, signalled.sites()).run(progress);
      }
    }
    startActors();
    var result = new CompletableFuture<RunResult>();
    int number = runs.incrementAndGet();
    open.put(number, result);
    try (ControllerKind.Session session = host == null ? spec.openController() : null;
        World world = spec.scenario().source().open(spec.seed());
        Agents agents = host == null ? null : host.start(spec, world.nowMs())) {
      var signalled = new SignalledWorld(spec, world, startNanos);
      List<Site> sites = host == null ? signalled.sites() : List.of();
      ParallelTasks.get(system)
          .systemActorOf(
              HarnessActor.create(
                  session == null ? spec : spec.in(session),
                  signalled,
                  sites,
                  agents,
                  workers,
                  progress,
                  result),
              "run-" + number,
              MailboxSelector.bounded(64));
      RunResult run = ParallelTasks.get(result);
      return session == null ? run : run.warnedOf(session.finish().get());
    } finally {
      open.remove(number);
    }
  }

  /** Makes runs side by side, and gives their results in the same order. */
  public List<RunResult> runAll(List<RunSpec> specs, DoubleConsumer progress) {
    return sideBySide(specs, this::run, progress);
  }

  /** Does jobs side by side, each of which tells how far it is. */
  public <J, R> List<R> sideBySide(
      List<J> jobs, BiFunction<J, DoubleConsumer, R> work, DoubleConsumer progress) {
    double[] done = new double[jobs.size()];
    List<Callable<R>> calls = new ArrayList<>();
    for (J job : jobs) {
      int index = calls.size();
      DoubleConsumer own =
          share -> {
            synchronized (done) {
              done[index] = share;
              progress.accept(Arrays.stream(done).sum() / done.length);
            }
          };
      calls.add(() -> work.apply(job, own));
    }
    return ParallelTasks.all(threads, calls);
  }

  @Override
  public synchronized void close() {
    if (started) {
      ParallelTasks.get(system).terminate();
    }
  }
}
