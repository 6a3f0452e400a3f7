package shingo.files.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
  @TempDir Path folder;

  private double[] times(String header, String rows) throws IOException {
    return TimeColumn.read(
        CsvFile.withColumns(
            Files.writeString(
                folder.resolve("t.csv"),
                "Detector 4;\n\n" + header + ";n\n" + rows.replace(" & ", ";1\n") + ";1\n"),
            "",
            TimeColumn.COLUMN,
            "n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time | 27000.5 & 27060",
        "Time (s) | 27000,5 & 27060",
        "t | 27.000,5 & 27.060",
        "time | 27,000.5 & 27,060",
        "time | 27 000,5 & 2,706E+04",
        "time_ms | 27000500 & 27060000",
        "time | 07:30:00,5 & 7:31:00",
        "time | 7:30:00.5 AM & 7:31:00 am",
        "timestamp | 1970-01-01T08:30:00.5+01:00 & 1970/01/01 07:31:00Z",
        "date;time | 01.01.1970;7:30:00.5 & 1.1.1970;7:31:00"
      })
  void timesReadAlikeHoweverTheyAreWritten(String header, String rows) throws IOException {
    assertThat(times(header, rows)).containsExactly(27000.5, 27060);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0:00:00",
    "27599.6, 7:40:00",
    "90061, 25:01:01",
    "1741937400, 2025-03-14 07:30:00 UTC"
  })
  void aTimeIsWrittenAsItCanBeRead(double seconds, String text) {
    assertThat(TimeColumn.written(seconds)).isEqualTo(text);
    assertThat(TimeColumn.parse("--depart", text)).isEqualTo(Math.rint(seconds));
  }

  @Test
  void oneDateThatShowsItsOrderSettlesTheOthers() throws IOException {
    assertThat(times("time", "1/2/1970 0:00:00 & 1/13/1970 12:00:00 AM"))
        .containsExactly(86_400, 12 * 86_400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "27,060 | may have a decimal comma",
        "1,5 & 2.5 | is not a number like the others",
        "soon | is not a number",
        "01/02/2025 7:30:00 | does not show which number is the day",
        "2025-02-30 7:30:00 | is no real date",
        "7:30 | is not a time",
        "45730.1 & 45730.11 & 45730.12 & 45730.13 & 45730.14 & 45730.15 & 45730.16 & 45730.17 & 45730.18 & 45730.19 & 45730.2 | count of days",
        "23:59:58 & 0:00:01 | seems to lie across midnight"
      })
  void whatIsInDoubtIsRefused(String rows, String cause) {
    assertThatThrownBy(() -> times("time", rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("t.csv:", "in column time", cause);
  }
}
