package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SETTINGS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.road.signal.Lights;

class MaxRedTest {
  private final MaxRed maxRed = new MaxRed(SITE, SETTINGS);

  private static boolean southboundAlone(int stage) {
    Lights lights = SITE.rules().showable().get(stage).lights();
    return lights.green(SOUTHBOUND.head()) && !lights.green(NORTHBOUND.head());
  }

  @ParameterizedTest
  @CsvSource({"20,true", "105,false"})
  void aStageForAnOverdueHeadMustServeThoseThatAreDueWithIt(int oncomingSeconds, boolean alone) {
    Situation seen = Crossroads.situation();
    seen.waitedSeconds()[SOUTHBOUND.head()] = 110;
    seen.waitedSeconds()[NORTHBOUND.head()] = oncomingSeconds;
    int further = IntStream.range(0, SITE.rules().showable().size()).filter(MaxRedTest::southboundAlone).findFirst().orElseThrow();

    assertThat(maxRed.serves(seen, SOUTHBOUND.head(), COLUMNS)).isTrue();
    assertThat(maxRed.serves(seen, SOUTHBOUND.head(), ROWS)).isFalse();
    assertThat(maxRed.serves(seen, SOUTHBOUND.head(), further)).isEqualTo(alone);
  }
}
