package shingo.roadside.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.roadside.counters.Counters;

class EventLogTest {
  private static final long NOW_MS =
      LocalDateTime.parse("2025-06-01T23:59:59.900")
          .atZone(ZoneId.systemDefault())
          .toInstant()
          .toEpochMilli();
  private static final String HEADER = "TimeStamp,DeviceId,EventId,Parameter\n";

  @TempDir Path folder;
  private final AtomicLong clockMs = new AtomicLong(NOW_MS);

  private EventLog open(Path place) {
    return new EventLog(place, 12, clockMs::get, new Counters(), line -> {});
  }

  @Test
  void aFolderGetsAFileForEachDay() {
    try (EventLog log = open(folder)) {
      log.add(EventCode.PHASE_BEGIN_GREEN, 2);
      clockMs.addAndGet(100);
      log.add(EventCode.DETECTOR_ON, 5);
    }

    assertThat(folder.resolve("12-2025-06-01.csv"))
        .hasContent(HEADER + "2025-06-01 23:59:59.9,12,1,2");
    assertThat(folder.resolve("12-2025-06-02.csv"))
        .hasContent(HEADER + "2025-06-02 00:00:00.0,12,82,5");
  }

  @Test
  void aLogThatWasCutOffGoesOnAndAnyOtherFileIsLeftAlone() throws IOException {
    Path cut = Files.writeString(folder.resolve("cut.csv"), HEADER + "2025-06");
    Path other = Files.writeString(folder.resolve("notes.csv"), "mine");

    try (EventLog log = open(cut)) {
      log.add(EventCode.PHASE_BEGIN_YELLOW, 6);
    }

    assertThat(cut).hasContent(HEADER + "2025-06\n2025-06-01 23:59:59.9,12,8,6");
    assertThatThrownBy(() -> open(other)).hasMessageContaining("is no event log");
    assertThat(other).hasContent("mine");
  }
}
