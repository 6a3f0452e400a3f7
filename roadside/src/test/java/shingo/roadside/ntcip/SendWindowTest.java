package shingo.roadside.ntcip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SendWindowTest {
  private record Write(long sentMs, long answeredMs) {}

  private int unsent;
  private long lateLongestMs;

  /**
   * Offers a write every 100 ms for two minutes.
   *
   * @param radio gives the time of an answer, from that of its write and that of the answer before
   */
  private void offer(LongBinaryOperator radio) {
    var window = new SendWindow();
    Deque<Write> underWay = new ArrayDeque<>();
    long lastAnswerMs = 0;
    for (long nowMs = 0; nowMs < 120_000; nowMs += 10) {
      while (!underWay.isEmpty() && underWay.element().answeredMs() <= nowMs) {
        long sentMs = underWay.remove().sentMs();
        window.answered(sentMs, nowMs);
        lateLongestMs = nowMs < 60_000 ? 0 : Math.max(lateLongestMs, nowMs - sentMs);
      }
      if (nowMs % 100 == 0 && window.open()) {
        window.sent();
        lastAnswerMs = radio.applyAsLong(nowMs, lastAnswerMs);
        underWay.add(new Write(nowMs, lastAnswerMs));
      } else if (nowMs % 100 == 0) {
        unsent++;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {250, 500, 1000})
  void aStallOnASlowLineCostsNoWrite(int stallMs) {
    offer(
        (sentMs, before) ->
            sentMs + 400 < 5000 ? sentMs + 400 : Math.max(sentMs + 400, 5000 + stallMs));
    assertThat(unsent).isZero();
  }

  @Test
  void aRadioThatIsItselfSlowIsKeptBusyButGetsNoBacklog() {
    offer((sentMs, before) -> Math.max(sentMs, before) + 400);
    assertThat(1200 - unsent).isGreaterThan(290);
    assertThat(lateLongestMs).isLessThanOrEqualTo(3 * 400);
  }
}
