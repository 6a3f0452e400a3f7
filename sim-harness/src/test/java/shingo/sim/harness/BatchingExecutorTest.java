package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchingExecutorTest {
  private final BatchingExecutor workers = new BatchingExecutor(2);
  private final Map<Integer, Thread> ranOn = new ConcurrentHashMap<>();

  private void note(int task) {
    ranOn.put(task, Thread.currentThread());
  }

  @Test
  void tasksInARowShareAWorkerWithThoseThatTheyWake() {
    workers.inBatches(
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
