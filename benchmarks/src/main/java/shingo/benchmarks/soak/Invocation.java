package shingo.benchmarks.soak;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import shingo.sim.process.ChildProcesses;
import shingo.sim.process.TempFolder;

/**
 * A command that has been run as a process.
 *
 * @param status empty if it had to be stopped, because its time was up
 */
record Invocation(OptionalInt status, String out, String err) {
  static Invocation of(List<String> command, Duration limit)
      throws IOException, InterruptedException {
    try (var temp = new TempFolder(Map.of())) {
      Path out = temp.file("out");
      Path err = temp.file("err");
      Process process =
          ChildProcesses.start(
              new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile()),
              ChildProcesses::kill);
      try {
        boolean ended = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        return new Invocation(
            ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty(),
            text(out),
            text(err));
      } finally {
        // A run that hangs may not end its own SUMO.
        ChildProcesses.kill(process);
      }
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
