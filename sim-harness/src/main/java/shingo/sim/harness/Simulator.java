package shingo.sim.harness;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import shingo.sim.result.RunResult;
import shingo.sim.world.World;

/** Makes runs, on one actor system. Several may be under way at once. */
public final class Simulator implements AutoCloseable {
  private final ActorSystem<Void> system;
  private final int threads;
  private final AtomicInteger runs = new AtomicInteger();

  /** Agents share this many threads. A result does not depend on the number. */
  public Simulator(int threads) {
    this.threads = threads;
    // Started from several of Akka's threads at once, SLF4J would complain on standard error.
    LoggerFactory.getILoggerFactory();
    String pool = "akka.actor.default-dispatcher.fork-join-executor.parallelism-";
    Config config =
        ConfigFactory.parseMap(Map.of(pool + "min", threads, pool + "max", threads))
            .withFallback(ConfigFactory.parseResources(Simulator.class, "akka.conf"));
    system = ActorSystem.create(Behaviors.empty(), "shingo", ConfigFactory.load(config));
  }

  /** Makes one run, and tells {@code progress} how far it is, from 0 to 1. */
  public RunResult run(RunSpec spec, DoubleConsumer progress) {
    return run(spec, null, progress);
  }

  /** Makes one run with its agents on {@code host}, or in this process if that is null. */
  public RunResult run(RunSpec spec, Agents.@Nullable Host host, DoubleConsumer progress) {
    long startNanos = System.nanoTime();
    try (World world = spec.scenario().source().open(spec.seed());
        Agents agents = host == null ? null : host.start(spec, world.nowMs())) {
      var result = new CompletableFuture<RunResult>();
      system.systemActorOf(
          HarnessActor.create(spec, new Street(spec, world, startNanos), agents, progress, result),
          "run-" + runs.incrementAndGet(),
          MailboxSelector.bounded(64).withDispatcherFromConfig("harness-dispatcher"));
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
    system.terminate();
  }
}
