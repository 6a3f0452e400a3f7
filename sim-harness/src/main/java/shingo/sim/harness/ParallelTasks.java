package shingo.sim.harness;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import shingo.files.input.RunFailedException;

/** Work on other threads, whose failures come back as the caller's own. */
public final class ParallelTasks {
  private ParallelTasks() {}

  /** The jobs' results in their order. The first failure ends the rest. */
  public static <T> List<T> all(int threads, List<Callable<T>> jobs) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      return jobs.stream().map(pool::submit).toList().stream().map(ParallelTasks::get).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  public static <T> T get(Future<T> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      result.cancel(true);
      throw new RunFailedException("the run was interrupted.", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new RunFailedException("the run failed: " + e.getCause(), e);
    }
  }
}
