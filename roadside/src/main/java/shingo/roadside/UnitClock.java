package shingo.roadside;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;

/** A unit's clock, which also says when each update and tick falls due. */
public interface UnitClock {
  long UPDATE_MS = 100;
  long TICK_MS = 1000;

  /** What a clock drives. */
  interface Listener {
    /**
     * Updates the lights and tells the vehicles.
     *
     * @param steadyMs the same clock, but without its steps
     */
    void update(long timeMs, long steadyMs);

    /** Has the agent plan, from the last update's lights. The result says when it has. */
    CompletableFuture<Void> tick(long timeMs);

    /** Has the agent stop waiting for its neighbours. */
    void deadline(long tickMs);
  }

  long nowMs();

  /** Runs until the thread is interrupted. */
  void run(Listener unit) throws InterruptedException;

  /** Takes a message from a bench's world, and says whether this clock has any use for one. */
  default boolean receive(CabinetReport benchReport) {
    return false;
  }

  /** The detectors and buttons of a bench's world, if there is one. */
  default @Nullable CabinetReport benchReport() {
    return null;
  }

  static UnitClock wallClock() {
    return new RealTimeClock(System::currentTimeMillis);
  }

  /** Stands at this time until a bench's first report, and then runs in real time. */
  static UnitClock benchRealTime(long startMs) {
    return new BenchClock(startMs);
  }

  /** Runs one second for each report of a bench, as fast as it can. */
  static UnitClock benchLockstep(long startMs) {
    return new LockstepClock(startMs);
  }
}
