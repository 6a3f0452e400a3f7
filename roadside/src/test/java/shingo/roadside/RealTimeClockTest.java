package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealTimeClockTest implements UnitClock.Listener {
  private final List<Long> told = new ArrayList<>();
  private final List<Long> steady = new ArrayList<>();

  @Override
  public void update(long timeMs, long steadyMs) {
    told.add(timeMs);
    steady.add(steadyMs);
    if (told.size() == 4) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public CompletableFuture<Void> tick(long timeMs) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void deadline(long tickMs) {}

  @ParameterizedTest
  @ValueSource(longs = {3_600_000, -3_600_000})
  void whenTheClockIsSetTheLightsKeepTheTimeThatReallyPassed(long stepMs) {
    long startNanos = System.nanoTime();
    var clock =
        new RealTimeClock(
            () -> (System.nanoTime() - startNanos) / 1_000_000 + (told.size() < 2 ? 0 : stepMs));
    assertThatThrownBy(() -> clock.run(this)).isInstanceOf(InterruptedException.class);
    long passedMs = (System.nanoTime() - startNanos) / 1_000_000;
    assertThat(Math.abs(told.get(3))).isGreaterThan(3_000_000);
    assertThat(steady).isSorted();
    assertThat(steady.get(3)).isBetween(100L, passedMs + UnitClock.UPDATE_MS);
  }
}
