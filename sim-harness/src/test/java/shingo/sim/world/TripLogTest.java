package shingo.sim.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.road.emission.VehicleClass;

class TripLogTest {
  private static final List<Trip> TRIPS =
      IntStream.range(0, 2 * TripLog.PAGE_TRIPS + 5).mapToObj(TripLogTest::trip).toList();

  @TempDir Path folder;

  private static Trip trip(int i) {
    VehicleClass kind = List.of(VehicleClass.values()).get(i % VehicleClass.values().length);
    return new Trip(
        "Straße " + i,
        -3 * i,
        kind,
        i - 1,
        i % 3 > 0,
        i / 3.0,
        i / 7.0,
        i / 9.0,
        -i,
        i / 11.0,
        i % 5,
        0.1);
  }

  @Test
  void tripsThatHaveLeftMemoryComeBackTheSameInAnyOrder() {
    var log = new TripLog(folder);
    log.addAll(TRIPS);
    assertThat(log.written()).isEqualTo(2 * TripLog.PAGE_TRIPS);
    assertThat(List.copyOf(log)).isEqualTo(TRIPS);
    for (int index : new int[] {TripLog.PAGE_TRIPS, 3, TripLog.PAGE_TRIPS - 1, 2}) {
      assertThat(log.get(index)).isEqualTo(TRIPS.get(index));
    }
  }

  @Test
  void withNowhereToWriteNoTripIsLost() {
    var log = new TripLog(folder.resolve("missing"));
    log.addAll(TRIPS);
    assertThat(log.written()).isZero();
    assertThat(List.copyOf(log)).isEqualTo(TRIPS);
  }
}
