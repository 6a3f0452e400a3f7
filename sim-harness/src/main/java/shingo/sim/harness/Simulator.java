package shingo.sim.harness;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.world.World;

/** Makes runs, on one actor system. Several may be under way at once. */
public final class Simulator implements AutoCloseable {
  /** Started by the first run that needs it, while that run builds its world. */
  private final FutureTask<ActorSystem<Void>> system;

  private final AtomicBoolean started = new AtomicBoolean();
  private final int threads;
  private final AtomicInteger runs = new AtomicInteger();

  /** Agents share this many threads. A result does not depend on the number. */
  public Simulator(int threads) {
    this.threads = threads;
    system = new FutureTask<>(() -> start(threads));
  }

  private static ActorSystem<Void> start(int threads) {
    // Started from several of Akka's threads at once, SLF4J would complain on standard error.
    LoggerFactory.getILoggerFactory();
    String pool = "akka.actor.default-dispatcher.fork-join-executor.parallelism-";
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    pool + "min",
                    threads,
                    pool + "max",
                    threads,
                    "station-mailbox.mailbox-capacity",
                    Station.MAILBOX_SIZE))
            .withFallback(ConfigFactory.parseResources(Simulator.class, "akka.conf"));
    return ActorSystem.create(Behaviors.empty(), "shingo", ConfigFactory.load(config));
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
        return PlainRun.run(spec, new Street(spec, world, startNanos), progress);
      }
    }
    if (!started.getAndSet(true)) {
      new Thread(system, "starting-actors").start();
    }
    if (host != null) {
      // A cluster's client has actors of its own, and the two must not start up at once.
      SideBySide.get(system);
    }
    try (World world = spec.scenario().source().open(spec.seed());
        Agents agents = host == null ? null : host.start(spec, world.nowMs())) {
      Props mailbox = MailboxSelector.bounded(64);
      var result = new CompletableFuture<RunResult>();
      var street = new Street(spec, world, startNanos);
      List<Site> sites = host == null ? street.sites() : List.of();
      SideBySide.get(system)
          .systemActorOf(
              HarnessActor.create(spec, street, sites, agents, progress, result),
              "run-" + runs.incrementAndGet(),
              spec.scenario().source() instanceof Scenario.OnGrid
                  ? mailbox
                  : mailbox.withDispatcherFromConfig("harness-dispatcher"));
      return SideBySide.get(result);
    }
  }

  /** Makes runs side by side, and gives their results in the same order. */
  public List<RunResult> runAll(List<RunSpec> specs, DoubleConsumer progress) {
    double[] done = new double[specs.size()];
    List<Callable<RunResult>> jobs = new ArrayList<>();
    for (RunSpec spec : specs) {
      int index = jobs.size();
      DoubleConsumer own =
          share -> {
            synchronized (done) {
              done[index] = share;
              progress.accept(Arrays.stream(done).sum() / done.length);
            }
          };
      jobs.add(() -> run(spec, own));
    }
    return SideBySide.all(threads, jobs);
  }

  @Override
  public void close() {
    if (started.get()) {
      SideBySide.get(system).terminate();
    }
  }
}
