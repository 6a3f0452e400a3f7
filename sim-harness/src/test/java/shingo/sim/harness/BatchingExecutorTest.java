package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.input.RunFailedException;
import shingo.sim.scenario.Scenarios;

class BatchingExecutorTest {
  private final BatchingExecutor workers = new BatchingExecutor(2, fatal -> {});
  private final Map<Integer, Thread> ranOn = new ConcurrentHashMap<>();

  private void note(int task) {
    ranOn.put(task, Thread.currentThread());
  }

  @Test
  void aFatalErrorInAnActorEndsItsRun() {
    var spec =
        new RunSpec(
            Scenarios.load("grid:1x1", List.of(), null), Controllers.named("cop"), 1, false);
    try (var simulator = new Simulator(2)) {
      assertThatThrownBy(
              () ->
                  simulator.run(
                      spec,
                      share -> {
                        throw new LinkageError("planted");
                      }))
          .isInstanceOf(RunFailedException.class)
          .hasMessageContaining("planted");
    }
  }

  @Test
  void aBatchThatGrowsIsSharedWithAnIdleWorker() {
    var turns = new Semaphore(0);
    workers.execute(
        () -> {
          for (int task : IntStream.range(0, 40).toArray()) {
            workers.execute(
                () -> {
                  note(task);
                  turns.acquireUninterruptibly();
                });
          }
        });

    try {
      await().until(() -> Set.copyOf(ranOn.values()).size() >= 2);
    } finally {
      turns.release(40);
    }
    await().until(() -> ranOn.size() == 40);
  }

  @Test
  void tasksInARowShareAWorkerWithThoseThatTheyWake() {
    workers.inBatches(
        1,
        () -> {
          for (int task : IntStream.range(0, 80).toArray()) {
            workers.execute(
                () -> {
                  note(task);
                  workers.execute(() -> note(100 + task));
                });
          }
          assertThat(ranOn).as("before all have been told").isEmpty();
        });

    await().until(() -> ranOn.size() == 160);
    for (int task = 0; task < 80; task++) {
      assertThat(ranOn.get(task))
          .isSameAs(ranOn.get(task / 10 * 10))
          .isSameAs(ranOn.get(100 + task));
    }
    assertThat(ranOn).doesNotContainValue(Thread.currentThread());
  }
}
