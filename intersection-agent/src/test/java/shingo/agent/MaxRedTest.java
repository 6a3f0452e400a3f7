package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SETTINGS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.road.signal.Lights;

class MaxRedTest {
  private final MaxRed maxRed = new MaxRed(SITE, SETTINGS);

  @ParameterizedTest
  @CsvSource({"20,true", "105,false"})
  void aStageForAnOverdueHeadMustServeThoseThatAreDueWithIt(int oncomingSeconds, boolean alone) {
    Situation seen = Crossroads.situation();
    seen.waitedSeconds()[SOUTHBOUND.head()] = 110;
    seen.waitedSeconds()[NORTHBOUND.head()] = oncomingSeconds;
    Lights columns = SITE.stages().get(COLUMNS).lights();
    var letters = new StringBuilder(columns.letters());
    letters.setCharAt(NORTHBOUND.head(), 'r');

    assertThat(maxRed.serves(seen, SOUTHBOUND.head(), columns)).isTrue();
    assertThat(maxRed.serves(seen, SOUTHBOUND.head(), SITE.stages().get(ROWS).lights())).isFalse();
    assertThat(maxRed.serves(seen, SOUTHBOUND.head(), new Lights(letters.toString())))
        .isEqualTo(alone);
  }
}
