package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import shingo.proto.Forecast;
import shingo.proto.VehicleKind;

/** Each letter is a second: F if a forecast is sent in it. */
class SentForecastsTest {
  private static String sent(int standsSeconds, IntFunction<Forecast> bySecond) {
    var text = new StringBuilder();
    var sent =
        new SentForecasts(
            0,
            new int[] {1},
            (to, message) -> text.append(message instanceof Forecast ? 'F' : '.'));
    for (int second = 0; second < 8; second++) {
      if (second % standsSeconds == 0) {
        sent.offer(0, bySecond.apply(second), standsSeconds);
      } else {
        sent.unchanged(1000L * second);
      }
    }
    return text.toString();
  }

  /** Of cars that cross at these times on the clock. */
  private static Forecast crossing(int second, int... atSeconds) {
    return new Forecast(
        0,
        1000L * second,
        Arrays.stream(atSeconds)
            .mapToObj(
                at ->
                    new Forecast.Coming(
                        at / 10, VehicleKind.PETROL, 1, -10, at - second, 9, 0, null))
            .toList(),
        List.of());
  }

  @Test
  void whatOnlyGrowsOlderIsRepeatedEveryFiveSeconds() {
    assertThat(sent(1, second -> crossing(second, 20))).isEqualTo("F....F..");
    assertThat(sent(3, second -> crossing(second, 20))).as("never later").isEqualTo("F..F..F.");
  }

  @Test
  void aCarThatIsNewOrLaterOrGoneIsToldOfAtOnce() {
    assertThat(sent(1, second -> second < 3 ? crossing(second, 20) : crossing(second, 20, 30)))
        .isEqualTo("F..F....");
    assertThat(sent(1, second -> crossing(second, second < 3 ? 20 : 22))).isEqualTo("F..F....");
    assertThat(sent(1, second -> second < 3 ? crossing(second, 20) : crossing(second)))
        .isEqualTo("F..F....");
  }

  @Test
  void aGreenThatIsPutOffIsToldOfAtOnce() {
    IntFunction<Forecast> outlook =
        second -> {
          int opens = (second < 3 ? 20 : 25) - second;
          byte[] waits = new byte[60];
          for (int due = 0; due < opens; due++) {
            waits[due] = (byte) (opens - due);
          }
          return new Forecast(
              0, 1000L * second, List.of(), List.of(new Forecast.Outlook(2, waits, opens)));
        };
    assertThat(sent(1, outlook)).isEqualTo("F..F....");
  }

  @Test
  void aVehicleWithPriorityIsToldOfInEverySecond() {
    assertThat(
            sent(
                1,
                second ->
                    new Forecast(
                        0,
                        1000L * second,
                        List.of(
                            new Forecast.Coming(
                                1, VehicleKind.EMERGENCY, 1, -10, 20 - second, 9, 0, null, true)),
                        List.of())))
        .isEqualTo("FFFFFFFF");
  }

  @Test
  void aRoadThatBlocksIsToldOfAtOnce() {
    assertThat(
            sent(
                1,
                second ->
                    with(second, List.of(), List.of(new Forecast.Storage(1, 2, 3, second >= 3)))))
        .isEqualTo("F..F....");
  }

  @Test
  void aFlowWithoutRadiosIsNewsEvenIfItWasPredicted() {
    byte[] steady = new byte[32];
    Arrays.fill(steady, (byte) 20);
    assertThat(
            sent(
                1,
                second -> with(second, List.of(new Forecast.Discharge(1, 0.1, steady)), List.of())))
        .isEqualTo("FFFFFFFF");
  }

  private static Forecast with(
      int second, List<Forecast.Discharge> discharges, List<Forecast.Storage> storages) {
    return new Forecast(0, 1000L * second, List.of(), List.of(), 0, 0, discharges, storages);
  }
}
