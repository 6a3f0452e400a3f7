package shingo.sim.harness;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the mailboxes of actors on a pool of workers, a batch to each wake-up. A signal's turn takes
 * some microseconds, which is less than it costs to wake a thread for it. So whoever tells many
 * actors at once does so through {@link #inBatches}. A mailbox that becomes ready while a batch is
 * running joins that batch, so a forecast is read on the core that wrote it. The last batch of a
 * tick gathers all the signals that waited for it, and so gives half to a worker that has run dry.
 */
final class BatchingExecutor implements Executor {
  /** More than one, so that a worker whose signals are idle can take over another's. */
  private static final int BATCHES_PER_WORKER = 4;

  /** A batch that has grown to so many is worth sharing with an idle worker. */
  private static final int LEAST_SHARED = 12;

  private final ForkJoinPool pool;
  private final Consumer<Throwable> onFatal;

  /** Only the workers of this pool set it, and they end with the pool. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Queue<Runnable>> batch = new ThreadLocal<>();

  /** Akka lets a fatal error through, such as a stack overflow, and {@code onFatal} gets it. */
  BatchingExecutor(int workers, Consumer<Throwable> onFatal) {
    this.onFatal = onFatal;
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
   *
   * @param least how many of them are worth a wake-up. If they make only one batch, the caller's
   *     own worker runs it
   */
  void inBatches(int least, Runnable sending) {
    Queue<Runnable> ready = new ArrayDeque<>();
    within(ready, sending);
    int batches = Math.min(BATCHES_PER_WORKER * pool.getParallelism(), ready.size() / least);
    if (batches <= 1 || pool.getParallelism() == 1) {
      ready.forEach(this::execute);
      return;
    }
    for (int left = batches; left > 0; left--) {
      start(take(ready, ready.size() / left));
    }
  }

  private static Queue<Runnable> take(Queue<Runnable> mailboxes, int count) {
    Queue<Runnable> taken = new ArrayDeque<>();
    while (taken.size() < count) {
      taken.add(mailboxes.remove());
    }
    return taken;
  }

  private void start(Queue<Runnable> mailboxes) {
    pool.execute(() -> within(mailboxes, () -> drain(mailboxes)));
  }

  private void drain(Queue<Runnable> mailboxes) {
    for (Runnable next = mailboxes.poll(); next != null; next = mailboxes.poll()) {
      if (mailboxes.size() >= LEAST_SHARED && pool.getActiveThreadCount() < pool.getParallelism()) {
        start(take(mailboxes, mailboxes.size() / 2));
      }
      try {
        next.run();
      } catch (Throwable fatal) {
        onFatal.accept(fatal);
      }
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
