package shingo.proto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WireTest {
  private static final Beacon BEACON =
      new Beacon(
          -7,
          25_200_000,
          VehicleKind.BUS,
          12,
          13.89,
          50.9412345,
          -6.9512345,
          359.99,
          new int[] {3, 400});
  private static final Beacon SILENT =
      new Beacon(8, 1000, VehicleKind.DIESEL, 4.5, 0, 0, 0, 0, null);

  static Stream<Message> messages() {
    return Stream.of(
        new Beacons(
            List.of(
                BEACON, SILENT, new Beacon(9, 0, VehicleKind.PETROL, 4, 1, 1, 1, 1, new int[0]))),
        new Beacons(List.of()),
        new SignalTiming(
            2, 5000, "Gr", new int[] {3000, 0}, new int[] {9000, SignalTiming.UNKNOWN}),
        new CabinetReport(5000, "yr", true, new int[] {4}, new int[] {1}),
        new StageRequest(2, 3, 5000, new StageRequest.Show(0)),
        new StageRequest(2, 3, 5000, new StageRequest.Show(1, true)),
        new StageRequest(2, 3, 5000, new StageRequest.FixedPlan(45_000)),
        new Traffic(1, 5000, 12, 8.5, 4),
        new Rank(1, 5000, 2, 3),
        new Forecast(
            1,
            5000,
            List.of(
                new Forecast.Coming(
                    5, VehicleKind.PETROL, 17, -14.4, 12.5, 11.11, 3.25, new int[] {18})),
            List.of(new Forecast.Outlook(3, new byte[] {9, 8, 0}, 2))),
        new DeadlinePassed(1, 5000, Letter.FORECAST_EXCHANGE));
  }

  @ParameterizedTest
  @MethodSource("messages")
  void everyMessageSurvivesTheWire(Message message) throws MalformedMessageException {
    assertThat(Wire.decode(Wire.encode(message), Message.class))
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .isEqualTo(message);
  }

  /** Programs in other languages depend on these bytes. */
  @Test
  void theEncodingOfVersionOneStaysAsItIs() {
    assertThat(HexFormat.of().formatHex(Wire.encode(new Rank(1, 5000, 2, 3))))
        .isEqualTo("08013a09080110882718022003");
    assertThat(HexFormat.of().formatHex(Wire.encode(new Beacons(List.of(SILENT)))))
        .isEqualTo("0801120f0a0d0d0800000010e807180120c203");
  }

  @Test
  void twoBatchesEndToEndReadAsOne() throws MalformedMessageException {
    var both = new ByteArrayOutputStream();
    both.writeBytes(Wire.encode(new Beacons(List.of(BEACON))));
    both.writeBytes(Wire.encode(new Beacons(List.of(SILENT))));
    assertThat(Wire.decode(both.toByteArray(), Beacons.class).beacons())
        .extracting(Beacon::vehicle)
        .containsExactly(-7, 8);
  }

  @ParameterizedTest
  @CsvSource({
    "08023a00,version 2",
    "0801,no known body",
    "08013a09,not an envelope",
    "08011200,not Letter"
  })
  void whatIsNotTheExpectedMessageIsRefused(String hex, String cause) {
    assertThatThrownBy(() -> Wire.decode(HexFormat.of().parseHex(hex), Letter.class))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(cause);
  }
}
