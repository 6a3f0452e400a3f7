package shingo.agent.situation;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.waiting;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Situation;

/** The rows are green. */
class HeadWaitsTest {
  private final HeadWaits waits = new HeadWaits(SITE);

  private void pass(int seconds, Situation seen, boolean allHeard, IntPredicate detectedEmpty) {
    IntStream.range(0, seconds)
        .forEach(
            second ->
                waits.update(
                    queue ->
                        seen.queues().get(queue).arrivals().stream()
                            .anyMatch(car -> car.waitedSeconds() > 0),
                    seen.called(),
                    allHeard,
                    detectedEmpty,
                    seen.heads(),
                    1));
  }

  @Test
  void somebodyMayBeWaitingAtEveryRedThatNothingShowsToBeVacant() {
    pass(10, situation(), false, queue -> queue == NORTHBOUND.queue());

    assertThat(waits.seconds()[SOUTHBOUND.head()]).isEqualTo(10);
    assertThat(waits.seconds()[EASTBOUND.head()]).as("at green").isZero();
    assertThat(waits.vacantHeads()).contains(NORTHBOUND.head()).doesNotContain(SOUTHBOUND.head());
  }

  @Test
  void whereAllAreHeardTheWaitBeginsWhenACarStops() {
    pass(10, situation(arriving(SOUTHBOUND, 5)), true, queue -> false);
    pass(4, situation(waiting(SOUTHBOUND, 1)), true, queue -> false);

    assertThat(waits.seconds()[SOUTHBOUND.head()]).isEqualTo(4);
    assertThat(waits.seconds()[NORTHBOUND.head()]).isZero();
  }
}
