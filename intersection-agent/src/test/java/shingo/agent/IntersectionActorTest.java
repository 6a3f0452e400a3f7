package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.proto.cluster.ToAgent;

class IntersectionActorTest {
  private static final ToAgent.Start START = new ToAgent.Start("", "", "", 0, "cop", 1, 0);
  private static final long FATAL_MS = 666;

  private final List<String> log = new ArrayList<>();
  private final BehaviorTestKit<ToAgent> actor =
      BehaviorTestKit.create(IntersectionActor.create(new Logged()));

  private final class Logged implements IntersectionActor.Environment {
    @Override
    public IntersectionActor.Host start(ToAgent message, ToAgent.Start start) {
      log.add("start " + message.epoch());
      return input -> {
        long nowMs = ((ToAgent.Deadline) input).nowMs();
        if (nowMs == FATAL_MS) {
          throw new IllegalStateException("broken");
        }
        log.add("copy " + message.epoch() + " takes " + nowMs);
      };
    }

    @Override
    public void confirmStart() {
      log.add("confirm");
    }

    @Override
    public void failed(Exception cause) {
      log.add(cause.getMessage());
    }
  }

  private void tell(int epoch, ToAgent.Body body) {
    actor.run(new ToAgent(7, 0, 0, epoch, body));
  }

  @Test
  void onlyAHigherEpochReplacesTheAgentAndOnlyItsOwnInputReachesIt() {
    tell(1, START);
    tell(1, START);
    tell(2, START);
    tell(1, new ToAgent.Deadline(10));
    tell(1, new ToAgent.Stop());
    tell(2, new ToAgent.Deadline(20));
    tell(ToAgent.ANY_EPOCH, new ToAgent.Deadline(30));
    tell(2, new ToAgent.Stop());
    assertThat(log)
        .containsExactly(
            "start 1",
            "confirm",
            "confirm",
            "start 2",
            "confirm",
            "copy 2 takes 20",
            "copy 2 takes 30");
    assertThat(actor.isAlive()).isFalse();
  }

  @Test
  void anActorThatWasNeverStartedStopsAtItsFirstInput() {
    tell(ToAgent.ANY_EPOCH, new ToAgent.Deadline(10));
    assertThat(log).isEmpty();
    assertThat(actor.isAlive()).isFalse();
  }

  @Test
  void aFailureIsReportedBeforeTheActorStops() {
    tell(1, START);
    tell(1, new ToAgent.Deadline(FATAL_MS));
    assertThat(log).endsWith("broken");
    assertThat(actor.isAlive()).isFalse();
  }
}
