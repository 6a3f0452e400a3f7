package shingo.roadside;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;

/** Real time on a bench: the world's clock, which starts with the world's first report. */
final class BenchClock implements UnitClock {
  private final long startMs;
  private final CompletableFuture<Long> startedNanos = new CompletableFuture<>();
  private volatile @Nullable CabinetReport benchReport;

  BenchClock(long startMs) {
    this.startMs = startMs;
  }

  @Override
  public long nowMs() {
    Long since = startedNanos.getNow(null);
    return startMs + (since == null ? 0 : (System.nanoTime() - since) / 1_000_000);
  }

  @Override
  public void run(Listener unit) throws InterruptedException {
    while (!startedNanos.isDone()) {
      Thread.sleep(1);
    }
    new RealTimeClock(this::nowMs).run(unit);
  }

  @Override
  public boolean receive(CabinetReport report) {
    benchReport = report;
    startedNanos.complete(System.nanoTime());
    return true;
  }

  @Override
  public @Nullable CabinetReport benchReport() {
    return benchReport;
  }
}
