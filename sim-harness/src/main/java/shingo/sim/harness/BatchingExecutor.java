package shingo.sim.harness;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Runs the mailboxes of actors on a pool of workers, a batch to each wake-up. A signal's turn takes
 * some microseconds, which is less than it costs to wake a thread for it. So whoever tells many
 * actors at once does so through {@link #inBatches}. A mailbox that becomes ready while a batch is
 * running joins that batch, so a forecast is read on the core that wrote it.
 */
final class BatchingExecutor implements Executor {
  /** More than one, so that a worker whose signals are idle can take over another's. */
  private static final int BATCHES_PER_WORKER = 4;

  private final ForkJoinPool pool;

  /** Only the workers of this pool set it, and they end with the pool. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Queue<Runnable>> batch = new ThreadLocal<>();

  BatchingExecutor(int workers) {
    // Its threads are daemons, and end by themselves once they are idle.
    pool = new ForkJoinPool(workers);
  }

  @Override
  public void execute(Runnable mailbox) {
    Queue<Runnable> present = batch.get();
    if (present == null) {
      start(new ArrayDeque<>(List.of(mailbox)));
    } else {
      present.add(mailbox);
    }
  }

  /**
   * Sends messages, and then shares out their receivers, with those told in a row kept together.
   */
  void inBatches(Runnable sending) {
    Queue<Runnable> ready = new ArrayDeque<>();
    within(ready, sending);
    int batches = BATCHES_PER_WORKER * pool.getParallelism();
    for (int left = Math.min(batches, ready.size()); left > 0; left--) {
      Queue<Runnable> one = new ArrayDeque<>();
      for (int count = ready.size() / left; count > 0; count--) {
        one.add(ready.remove());
      }
      start(one);
    }
  }

  private void start(Queue<Runnable> mailboxes) {
    pool.execute(() -> within(mailboxes, () -> drain(mailboxes)));
  }

  private static void drain(Queue<Runnable> mailboxes) {
    for (Runnable next = mailboxes.poll(); next != null; next = mailboxes.poll()) {
      next.run();
    }
  }

  private void within(Queue<Runnable> own, Runnable work) {
    Queue<Runnable> outer = batch.get();
    batch.set(own);
    try {
      work.run();
    } finally {
      batch.set(outer);
    }
  }
}
