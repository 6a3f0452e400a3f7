package shingo.cluster;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The end of an actor system, with a deadline. Artery waits for its streams without one, and now
 * and then one never ends. That would keep a finished run from printing its result, and a node that
 * was put out from being started again.
 */
final class ActorSystemShutdown {
  private static final Duration GRACE = Duration.ofSeconds(5);

  private final ActorSystem<?> system;
  private final CompletableFuture<Done> ended = new CompletableFuture<>();

  ActorSystemShutdown(ActorSystem<?> system) {
    this(system, GRACE);
  }

  /** The grace begins once the system has left its cluster, and has only its actors to stop. */
  ActorSystemShutdown(ActorSystem<?> system, Duration grace) {
    this.system = system;
    var unused = system.getWhenTerminated().thenAccept(ended::complete);
    CoordinatedShutdown.get(system)
        .addTask(
            CoordinatedShutdown.PhaseBeforeActorSystemTerminate(),
            "deadline",
            () -> {
              var unusedSame =
                  ended.completeOnTimeout(Done.done(), grace.toMillis(), TimeUnit.MILLISECONDS);
              return CompletableFuture.completedFuture(Done.done());
            });
  }

  /** Waits for the end, whoever brings it about. */
  void await() {
    ended.join();
  }

  /** Brings it about, and waits. */
  void now() {
    system.terminate();
    await();
  }
}
