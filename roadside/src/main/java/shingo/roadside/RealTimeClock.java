package shingo.roadside;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Updates on the tenths of a clock's seconds. An update that is missed is not made up for. */
final class RealTimeClock implements UnitClock {
  /** How long a tick waits for its neighbours. */
  private static final long DEADLINE_MS = 500;

  /** A clock that is this far from the time that has really passed has been set. */
  private static final long STEP_MS = 50;

  private record Sample(long clockMs, long nanos) {}

  private final LongSupplier clock;

  RealTimeClock(LongSupplier clock) {
    this.clock = clock;
  }

  @Override
  public long nowMs() {
    return clock.getAsLong();
  }

  @Override
  public void run(Listener unit) throws InterruptedException {
    Sample last = read();
    long updateMs = floor(last.clockMs(), UPDATE_MS);
    long steadyMs = updateMs;
    unit.update(updateMs, steadyMs);
    while (true) {
      Thread.sleep(UPDATE_MS - Math.floorMod(nowMs(), UPDATE_MS));
      Sample now = read();
      long passedMs = (now.nanos() - last.nanos()) / 1_000_000;
      long nextMs = floor(now.clockMs(), UPDATE_MS);
      // Across a step only the time that has surely passed counts, so no light is cut short.
      boolean stepped = Math.abs(now.clockMs() - last.clockMs() - passedMs) > STEP_MS;
      if (stepped || nextMs > updateMs) {
        steadyMs += stepped ? floor(passedMs, UPDATE_MS) : nextMs - updateMs;
        if (floor(nextMs, TICK_MS) != floor(updateMs, TICK_MS)) {
          var unused = unit.tick(floor(nextMs, TICK_MS));
        } else if (Math.floorMod(nextMs, TICK_MS) >= DEADLINE_MS) {
          unit.deadline(floor(nextMs, TICK_MS));
        }
        updateMs = nextMs;
        last = now;
        unit.update(updateMs, steadyMs);
      }
    }
  }

  /** Both clocks at one moment. A pause between the two would look like a step. */
  private Sample read() {
    while (true) {
      long nanos = System.nanoTime();
      long clockMs = nowMs();
      if (System.nanoTime() - nanos < TimeUnit.MILLISECONDS.toNanos(STEP_MS / 5)) {
        return new Sample(clockMs, nanos);
      }
    }
  }

  static long floor(long timeMs, long unitMs) {
    return Math.floorDiv(timeMs, unitMs) * unitMs;
  }
}
