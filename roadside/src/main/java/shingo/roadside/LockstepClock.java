package shingo.roadside;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;

/**
 * Virtual time on a bench. A report follows each second's beacons and starts its tick, and the ten
 * updates of that second follow the decision at once.
 */
final class LockstepClock implements UnitClock {
  /** Only a lost message or a dead neighbour makes a tick last this long. */
  private static final long DEADLINE_SECONDS = 10;

  private final BlockingQueue<CabinetReport> reports = new ArrayBlockingQueue<>(16);
  private volatile long nowMs;
  private volatile @Nullable CabinetReport benchReport;

  LockstepClock(long startMs) {
    nowMs = startMs;
  }

  @Override
  public long nowMs() {
    return nowMs;
  }

  @Override
  public void run(Listener unit) throws InterruptedException {
    unit.update(nowMs, nowMs);
    while (true) {
      CabinetReport report = reports.take();
      long tickMs = report.timeMs();
      if (tickMs < nowMs) {
        continue;
      }
      nowMs = tickMs;
      benchReport = report;
      CompletableFuture<Void> done = unit.tick(tickMs);
      while (!finished(done)) {
        unit.deadline(tickMs);
      }
      nowMs = RealTimeClock.floor(tickMs, TICK_MS) + TICK_MS;
      for (long updateMs = tickMs; updateMs < nowMs; updateMs += UPDATE_MS) {
        unit.update(updateMs, updateMs);
      }
    }
  }

  private static boolean finished(CompletableFuture<Void> tick) throws InterruptedException {
    try {
      tick.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  @Override
  public boolean receive(CabinetReport report) {
    return reports.offer(report);
  }

  @Override
  public @Nullable CabinetReport benchReport() {
    return benchReport;
  }
}
