package shingo.agent.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.proto.DeadlinePassed;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;

class InboxTest {
  private static final int NEIGHBOUR = 7;

  private final Inbox inbox = new Inbox(new int[] {NEIGHBOUR});

  private static Forecast forecast(long timeMs) {
    return new Forecast(NEIGHBOUR, timeMs, List.of(), List.of());
  }

  @Test
  void theNewestForecastThatMissedItsTickIsGivenOnceInTheNext() {
    inbox.open(5000);
    inbox.put(new DeadlinePassed(NEIGHBOUR, 5000, NeighbourMessage.FORECAST_EXCHANGE));
    inbox.put(forecast(5000));
    inbox.put(forecast(3000));
    assertThat(inbox.takeForecast(0)).isNull();

    inbox.open(6000);
    assertThat(inbox.takeLateForecast(0)).isEqualTo(forecast(5000));
    assertThat(inbox.takeLateForecast(0)).isNull();
  }

  @Test
  void aForecastThatWasOvertakenOrIsVeryOldIsNotUsed() {
    inbox.open(5000);
    inbox.put(forecast(5000));
    assertThat(inbox.takeForecast(0)).isEqualTo(forecast(5000));
    inbox.put(forecast(4000));
    inbox.open(6000);
    assertThat(inbox.takeLateForecast(0)).isNull();

    inbox.open(40_000);
    inbox.put(forecast(9000));
    assertThat(inbox.takeLateForecast(0)).isNull();
  }
}
