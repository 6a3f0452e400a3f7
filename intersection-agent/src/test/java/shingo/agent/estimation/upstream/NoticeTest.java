package shingo.agent.estimation.upstream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.arriving;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The bins are 4 s long. */
class NoticeTest {
  private static final int QUEUE = EASTBOUND.queue();

  private final Notice notice = new Notice(SITE);

  @Test
  void probesAreExpectedOnlyBeyondTheNoticeThatTheyGive() {
    for (int second = 0; second < 10; second++) {
      notice.know(QUEUE, List.of(arriving(EASTBOUND, 10 - second)), 1000L * second);
    }

    assertThat(notice.unannounced(QUEUE, 0.2)).startsWith(0, 0, 0.1, 0.2, 0.2);
  }

  @Test
  void aVehicleThatComesAgainMuchLaterIsNew() {
    notice.know(QUEUE, List.of(arriving(EASTBOUND, 18)), 0);
    notice.know(QUEUE, List.of(arriving(EASTBOUND, 2)), 60_000);

    assertThat(notice.unannounced(QUEUE, 0.2)[2])
        .as("half turn up at short notice")
        .isCloseTo(0.1, within(0.002));
  }
}
