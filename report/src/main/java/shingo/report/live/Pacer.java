package shingo.report.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Holds a run to a multiple of real time, or still. Safe between threads. */
final class Pacer {
  /** The speed of a run that is not held at all. */
  static final double FLAT_OUT = 0;

  private double speed;
  private boolean paused;
  private int lastSecond = -1;
  private long lastNanos;
  private int askedSecond;
  private CompletableFuture<Void> due = CompletableFuture.completedFuture(null);

  /** Counts the changes, so that a timer from before one does nothing. */
  private long turn;

  Pacer(double speed) {
    this.speed = speed;
  }

  synchronized CompletableFuture<Void> due(int second) {
    askedSecond = second;
    due = new CompletableFuture<>();
    CompletableFuture<Void> asked = due;
    schedule();
    return asked;
  }

  synchronized void set(double newSpeed, boolean newPaused) {
    speed = newSpeed;
    paused = newPaused;
    schedule();
  }

  synchronized double speed() {
    return speed;
  }

  synchronized boolean paused() {
    return paused;
  }

  private void schedule() {
    long own = ++turn;
    if (paused || due.isDone()) {
      return;
    }
    long nowNanos = System.nanoTime();
    long leftNanos =
        speed == FLAT_OUT || lastSecond < 0
            ? 0
            : lastNanos + Math.round((askedSecond - lastSecond) * 1e9 / speed) - nowNanos;
    if (leftNanos <= 0) {
      release(own, nowNanos);
    } else {
      CompletableFuture.delayedExecutor(leftNanos, TimeUnit.NANOSECONDS, Runnable::run)
          .execute(() -> release(own, nowNanos + leftNanos));
    }
  }

  private synchronized void release(long own, long nanos) {
    if (own == turn) {
      lastSecond = askedSecond;
      lastNanos = nanos;
      due.complete(null);
    }
  }
}
