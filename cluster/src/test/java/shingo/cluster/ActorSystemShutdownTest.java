package shingo.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ActorSystemShutdownTest {
  @Test
  void anActorThatNeverStopsIsNotWaitedFor() {
    var started = new CompletableFuture<Boolean>();
    var letGo = new CompletableFuture<Boolean>();
    ActorSystem<String> system =
        ActorSystem.create(
            Behaviors.receive(String.class)
                .onAnyMessage(
                    message -> {
                      started.complete(true);
                      return Behaviors.same();
                    })
                .onSignal(
                    PostStop.class,
                    stopped -> {
                      letGo.join();
                      return Behaviors.same();
                    })
                .build(),
            "stuck");
    var ending = new ActorSystemShutdown(system, Duration.ofMillis(100));
    try {
      system.tell("start");
      assertThat(started).succeedsWithin(Duration.ofMinutes(1));
      assertThat(CompletableFuture.runAsync(ending::now)).succeedsWithin(Duration.ofMinutes(1));
      assertThat(system.whenTerminated().isCompleted()).isFalse();
    } finally {
      letGo.complete(true);
    }
  }
}
