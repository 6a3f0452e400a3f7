package shingo.sim.harness;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import shingo.sim.result.RunResult;
import shingo.sim.world.RunFailedException;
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
    long startNanos = System.nanoTime();
    try (World world = spec.scenario().source().open(spec.seed())) {
      var result = new CompletableFuture<RunResult>();
      system.systemActorOf(
          HarnessActor.create(spec, new Street(spec, world, startNanos), progress, result),
          "run-" + runs.incrementAndGet(),
          MailboxSelector.bounded(spec.scenario().map().signals().size() + 64)
              .withDispatcherFromConfig("harness-dispatcher"));
      return get(result);
    }
  }

  /** Makes runs side by side, and gives their results in the same order. */
  public List<RunResult> runAll(List<RunSpec> specs, DoubleConsumer progress) {
    double[] done = new double[specs.size()];
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<RunResult>> results =
          IntStream.range(0, done.length)
              .mapToObj(
                  i ->
                      pool.submit(
                          () ->
                              run(
                                  specs.get(i),
                                  share -> {
                                    synchronized (done) {
                                      done[i] = share;
                                      progress.accept(Arrays.stream(done).sum() / done.length);
                                    }
                                  })))
              .toList();
      return results.stream().map(Simulator::get).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static RunResult get(Future<RunResult> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      result.cancel(true);
      throw new RunFailedException("the run was interrupted.", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new RunFailedException("the run failed: " + e.getCause(), e);
    }
  }

  @Override
  public void close() {
    system.terminate();
  }
}
