package shingo.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TripsCsvTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "bus_1|bus_1",
        "a,b|\"a,b\"",
        "a\"b|\"a\"\"b\"",
        "=SUM(A1)|'=SUM(A1)",
        "-130160207#0|'-130160207#0",
        "'-a|''-a",
        "'s-Gravendijkwal|'s-Gravendijkwal",
        "-1,2|\"'-1,2\""
      })
  void aVehiclesNameStaysText(String name, String cell) {
    assertThat(TripsCsv.text(name)).isEqualTo(cell);
  }
}
