package shingo.sim.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildProcessesTest {
  private static final Path SLEEP = Path.of("/bin/sleep");

  /** Starts sleepers without a pause, so that a stop always finds one half started. */
  static final class Parent {
    private Parent() {}

    public static void main(String[] args) throws IOException {
      for (int child = 0; child < 500; child++) {
        ChildProcesses.start(new ProcessBuilder(args[0], "120"), Process::destroyForcibly);
      }
      System.in.read();
    }
  }

  @TempDir Path folder;

  @Test
  void aStopWhileProgramsAreStartingLeavesNoneBehind() throws IOException {
    assumeTrue(Files.isExecutable(SLEEP), SLEEP + " is missing");
    // A copy, so that its path tells this test's sleepers from any others, even as orphans.
    String sleeper = Files.copy(SLEEP, folder.resolve("sleep")).toRealPath().toString();
    Process parent =
        new ProcessBuilder(JavaCommand.of(List.of(), List.of(Parent.class.getName(), sleeper)))
            .start();
    try {
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(5))
          .until(() -> running(sleeper).size() > 2);
      parent.destroy();
      await().atMost(Duration.ofMinutes(1)).until(() -> !parent.isAlive());
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(() -> assertThat(running(sleeper)).isEmpty());
    } finally {
      parent.destroyForcibly();
      running(sleeper).forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static List<ProcessHandle> running(String program) {
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().command().orElse("").equals(program))
        .toList();
  }
}
