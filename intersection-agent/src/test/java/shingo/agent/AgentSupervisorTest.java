package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.DeadlinePassed;
import shingo.proto.NeighbourMessage;

class AgentSupervisorTest {
  enum Call {
    CONSTRUCTOR,
    TICK,
    RECEIVE,
    DEADLINE
  }

  private final List<Long> failedAt = new ArrayList<>();
  private final List<Long> epochs = new ArrayList<>();
  private long second;

  /** Its agents do nothing, but for the bug in one call at some seconds. */
  private AgentSupervisor supervisor(Call broken, LongPredicate when, Runnable bug) {
    class Planted implements Agent {
      Planted(long epoch) {
        epochs.add(epoch);
        enter(Call.CONSTRUCTOR);
      }

      private void enter(Call call) {
        if (call == broken && when.test(second)) {
          bug.run();
        }
      }

      @Override
      public boolean tick(CabinetReport report, List<Beacon> beacons) {
        enter(Call.TICK);
        return true;
      }

      @Override
      public void receive(NeighbourMessage message) {
        enter(Call.RECEIVE);
      }

      @Override
      public void deadline(long timeMs) {
        enter(Call.DEADLINE);
      }
    }
    return new AgentSupervisor(Planted::new, 10, (cause, backOffMs) -> failedAt.add(second));
  }

  private void run(AgentSupervisor supervisor, long from, long until) {
    for (second = from; second < until; second++) {
      long nowMs = 1000 * second;
      supervisor.advanceTo(nowMs);
      supervisor.start();
      supervisor.tick(new CabinetReport(nowMs, "", false, new int[0], new int[0]), List.of());
      supervisor.receive(new DeadlinePassed(1, nowMs, 0));
      supervisor.deadline(nowMs);
    }
  }

  private static void bug() {
    throw new AssertionError("planted");
  }

  @ParameterizedTest
  @EnumSource
  void theBackOffDoublesUpToFiveMinutesAndEachAgentHasAHigherEpoch(Call broken) {
    run(supervisor(broken, always -> true, AgentSupervisorTest::bug), 0, 1000);

    assertThat(failedAt).containsExactly(0L, 5L, 15L, 35L, 75L, 155L, 315L, 615L, 915L);
    assertThat(epochs).containsExactly(11L, 12L, 13L, 14L, 15L, 16L, 17L, 18L, 19L);
  }

  @Test
  void fiveMinutesWithoutAFailureEarnTheShortBackOffAgain() {
    run(supervisor(Call.TICK, now -> now < 20 || now >= 335, AgentSupervisorTest::bug), 0, 360);

    assertThat(failedAt).containsExactly(0L, 5L, 15L, 335L, 340L, 350L);
  }

  @Test
  void aClockThatIsSetBackDoesNotKeepTheAgentAway() {
    AgentSupervisor supervisor =
        supervisor(Call.TICK, now -> now == 3600, AgentSupervisorTest::bug);

    run(supervisor, 3600, 3603);
    run(supervisor, 0, 3);
    assertThat(supervisor.agent()).isNull();
    run(supervisor, 3, 4);
    assertThat(supervisor.agent()).isNotNull();
  }

  @Test
  void aLackOfMemoryIsPassedOnEvenIfItIsWrapped() {
    AgentSupervisor supervisor =
        supervisor(
            Call.TICK,
            always -> true,
            () -> {
              throw new IllegalStateException(new OutOfMemoryError("planted"));
            });

    assertThatThrownBy(() -> run(supervisor, 0, 1)).isInstanceOf(OutOfMemoryError.class);
    assertThat(failedAt).isEmpty();
  }
}
