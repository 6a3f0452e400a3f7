package shingo.timing.utdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the UTDF file, node 1 has 760 vehicles an hour on EBT and 520 on WBT. */
class CountSheetsTest {
  private Example example;

  @BeforeEach
  void start(@TempDir Path folder) {
    example = new Example(folder);
    example.signals = List.of("1");
    example.counts =
        """
        Turning Movement Count
        15 Minute Counts
        DATE,TIME,INTID,EBT,WBT,
        3/10/2026,="0700",1,10,*,
        3/10/2026,="0715",1,100,*,
        3/10/2026,="0730",1,*,*,
        3/10/2026,="0745",1,200,*,
        3/10/2026,="0800",1,300,*,
        Total,,5,610
        """;
  }

  @Test
  void theBusiestHourIsTakenAndAMissingCountIsTheMeanOfTheOthers() throws IOException {
    assertThat(example.volume("1", "EBT")).isEqualTo(800);
    assertThat(example.volume("1", "WBT")).isEqualTo(520);
    assertThat(example.warnings).anyMatch(text -> text.contains("counts.csv:6: EBT at node 1"));
  }

  @Test
  void aPeriodAndADayArePicked() throws IOException {
    example.period = CountSheets.Span.parse("--period", "7-7:30");
    assertThat(example.volume("1", "EBT")).isEqualTo(220);
    example.counts += "03/11/2026,700,1,30,1\n03/11/2026,7:15 AM,1,100,1\n";
    assertThat(example.volume("1", "EBT")).isEqualTo(240);
    example.date = "3/11/2026";
    assertThat(example.volume("1", "EBT")).isEqualTo(260);
  }

  @Test
  void anHourIsNotBusierForBeingCountedOnMoreDays() throws IOException {
    example.counts = "DATE,TIME,INTID,EBT\n1,0700,1,800\n2,0700,1,800\n1,0800,1,1200\n";
    assertThat(example.volume("1", "EBT")).isEqualTo(1200);
  }

  @Test
  void aCountWhoseLengthDoesNotShowGetsAWarning() throws IOException {
    example.counts = "DATE,TIME,INTID,EBT\n1,0700,1,100\n1,1700,1,200\n";
    assertThat(example.volume("1", "EBT")).isEqualTo(800);
    assertThat(example.warnings).anyMatch(text -> text.endsWith("taken to last 15 minutes."));
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "15,15",
    "715,435",
    "0715,435",
    "1700,1020",
    "07:15:00,435",
    "12:15 AM,15",
    "5:00 pm,1020"
  })
  void aTimeIsReadAsSpreadsheetsShowIt(String cell, long minutes) {
    assertThat(CountSheet.clockMs(cell)).hasValue(60_000 * minutes);
  }

  @Test
  void whatCannotBeMeantIsRefused() {
    String counts = example.counts;
    example.counts = counts + "3/10/2026,0700,1,11,*\n";
    assertThatThrownBy(example::notes)
        .hasMessageContaining("counts.csv:10: EBT at node 1 is \"11\"");
    example.counts = counts.replace("0745", "0775");
    assertThatThrownBy(example::notes).hasMessageContaining("counts.csv:7: in column TIME");
    example.counts = counts.replace("0715", "0716");
    assertThatThrownBy(example::notes).hasMessageContaining("counts.csv:5: TIME is \"0716\"");
    example.counts = counts;
    example.period = CountSheets.Span.parse("--period", "7:05-8:05");
    assertThatThrownBy(example::notes).hasMessageContaining("Begin it at one, such as 7:15.");
    example.period = CountSheets.Span.parse("--period", "16:00-17:00");
    assertThatThrownBy(example::notes).hasMessageContaining("within 7:00-8:15");
  }
}
