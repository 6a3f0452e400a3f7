package shingo.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.RunFailedException;
import shingo.report.store.RunKey;
import shingo.report.store.RunStore;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** The runs of {@code compare}. It stores each as it ends, and knows which are still to make. */
final class Experiment {
  /**
   * One value of each swept setting. A plain comparison has one point, with no values.
   *
   * @param specs by controller, and then by seed
   */
  record Point(List<String> values, List<RunSpec> specs, Function<RunSpec, RunKey> keys) {}

  /** A run, by its places among the points, controllers and seeds. */
  private record Job(int point, int controller, int seed) {}

  private final List<Point> points;
  private final int seeds;
  private final int controllers;
  private final @Nullable RunStore store;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Job, RunResult> ended = new ConcurrentHashMap<>();
  private boolean over;

  /**
   * Runs go seed by seed, so that an interrupted sweep has its whole curves.
   *
   * @param first the point with which each seed begins
   */
  Experiment(List<Point> points, int first, int seeds, @Nullable RunStore store) {
    this.points = points;
    this.seeds = seeds;
    this.store = store;
    controllers = points.get(0).specs().size() / seeds;
    for (int point = 0; point < points.size(); point++) {
      for (int run = 0; run < controllers * seeds; run++) {
        jobs.add(new Job(point, run / seeds, run % seeds));
      }
    }
    jobs.sort(Comparator.comparingInt(Job::seed).thenComparing(job -> job.point() != first));
  }

  private RunSpec spec(Job job) {
    return points.get(job.point()).specs().get(job.controller() * seeds + job.seed());
  }

  private RunKey key(Job job) {
    return points.get(job.point()).keys().apply(spec(job));
  }

  int planned() {
    return jobs.size();
  }

  int ended() {
    return ended.size();
  }

  /** Takes the runs that the store already holds. */
  void resume(Consumer<String> onWarning) {
    for (Job job : jobs) {
      Optional.ofNullable(store)
          .flatMap(kept -> kept.load(key(job), spec(job), onWarning))
          .ifPresent(run -> ended.put(job, run));
    }
  }

  /** Makes the remaining runs, or as many as end before the interruption. */
  void run(Simulator simulator, DoubleConsumer progress, Interruption interruption) {
    List<Job> left = jobs.stream().filter(job -> !ended.containsKey(job)).toList();
    // On a thread of its own, since a run that waits for a program may be slow to stop.
    interruption.await(
        CompletableFuture.runAsync(
            () ->
                simulator.sideBySide(
                    left, (job, own) -> make(job, simulator, own, interruption), progress),
            work -> new Thread(work, "experiment").start()));
    // A run that is being stored is waited for, and none is added afterwards.
    synchronized (this) {
      over = true;
    }
  }

  private RunResult make(
      Job job, Simulator simulator, DoubleConsumer progress, Interruption interruption) {
    DoubleConsumer watched =
        share -> {
          if (interruption.happened()) {
            throw new RunFailedException("the run was interrupted.");
          }
          progress.accept(share);
        };
    watched.accept(0);
    RunResult run = simulator.run(spec(job), watched);
    watched.accept(1);
    keep(job, run);
    return run;
  }

  private synchronized void keep(Job job, RunResult run) {
    if (!over) {
      if (store != null) {
        store.save(key(job), spec(job), run);
      }
      ended.put(job, run);
    }
  }

  /** Whether every controller's run of this seed has ended, by their places. */
  boolean has(int point, int seed) {
    return IntStream.range(0, controllers)
        .allMatch(controller -> ended.containsKey(new Job(point, controller, seed)));
  }

  /** A point's runs, of those seeds that every controller has ended. Empty if there is none. */
  Optional<Sweep.Step> step(int point) {
    List<Integer> whole =
        IntStream.range(0, seeds).filter(seed -> has(point, seed)).boxed().toList();
    List<Summary> summaries =
        IntStream.range(0, controllers)
            .mapToObj(
                controller ->
                    new Summary(
                        whole.stream()
                            .map(seed -> ended.get(new Job(point, controller, seed)))
                            .toList()))
            .toList();
    return whole.isEmpty()
        ? Optional.empty()
        : Optional.of(new Sweep.Step(points.get(point).values(), summaries));
  }
}
