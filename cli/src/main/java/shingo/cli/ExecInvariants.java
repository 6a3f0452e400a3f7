package shingo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.report.ChaosJson;
import shingo.report.TraceFile;
import shingo.sim.chaos.Invariants;
import shingo.sim.harness.RunSpec;
import shingo.sim.observer.SignalTrace;
import shingo.sim.plugin.ExecCommand;
import shingo.sim.plugin.LastLines;
import shingo.sim.process.ChildProcesses;
import shingo.sim.process.TempFolder;
import shingo.sim.result.RunResult;

/**
 * The programs of {@code --invariant}. Each is started after a run, and reads JSON Lines: the
 * result, and then the trace. Both its input and its output are files, so it may read as little as
 * it likes.
 */
final class ExecInvariants implements Invariants {
  private static final int MAX_READ_BYTES = 1 << 16;

  private record Program(String name, ExecCommand command) {}

  private final List<Program> programs = new ArrayList<>();
  private final int timeoutSeconds;

  ExecInvariants(List<String> names, int timeoutSeconds) {
    this.timeoutSeconds = timeoutSeconds;
    for (String name : names) {
      if (!name.startsWith(ExecCommand.PREFIX)) {
        throw new BadInputException(
            "--invariant is " + name + ". Give a command, as in 'exec:python3 check.py'.");
      }
      programs.add(new Program(name, ExecCommand.parse(name)));
    }
  }

  /** The files that the commands name, on which the verdicts rest. */
  List<Path> files() {
    return programs.stream()
        .flatMap(program -> program.command().words().stream())
        .filter(word -> new File(word).isFile())
        .map(Path::of)
        .toList();
  }

  @Override
  public Watch watch(RunSpec spec) {
    var folder = new TempFolder(Map.of());
    Path traceFile = folder.file("trace.jsonl");
    var trace = new TraceFile(traceFile, List.of());
    return new Watch() {
      @Override
      public void accept(SignalTrace line) {
        trace.accept(line);
      }

      @Override
      public List<String> breaches(RunResult result) {
        trace.close();
        Path input = folder.file("input.jsonl");
        List<String> breaches = new ArrayList<>();
        try {
          Files.writeString(input, ChaosJson.of(spec, result) + "\n");
          try (OutputStream out = Files.newOutputStream(input, APPEND)) {
            Files.copy(traceFile, out);
          }
          for (Program program : programs) {
            breach(program, spec.seed(), input, folder.file("output")).ifPresent(breaches::add);
          }
        } catch (IOException e) {
          throw new RunFailedException(
              "could not keep a run for --invariant (" + e.getMessage() + "). Free some space.", e);
        }
        return breaches;
      }

      @Override
      public void close() {
        try (folder) {
          trace.close();
        }
      }
    };
  }

  private Optional<String> breach(Program program, long seed, Path input, Path output)
      throws IOException {
    Process process = start(program, input, output);
    try {
      if (!process.waitFor(timeoutSeconds, TimeUnit.SECONDS)) {
        throw new RunFailedException(
            "with seed %d, the invariant %s had not ended after %d s. If it needs longer, raise --invariant-timeout."
                .formatted(seed, program.name(), timeoutSeconds));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the run was interrupted.", e);
    } finally {
      ChildProcesses.kill(process);
    }
    ChildProcesses.failIfStopping();
    if (process.exitValue() == 0) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(output)) {
      in.skipNBytes(Math.max(0, Files.size(output) - MAX_READ_BYTES));
      return Optional.of(
          (program.name() + " exited with status " + process.exitValue() + ".")
              + LastLines.of(new String(in.readNBytes(MAX_READ_BYTES), UTF_8)));
    }
  }

  private static Process start(Program program, Path input, Path output) {
    var builder =
        new ProcessBuilder(program.command().words())
            .redirectInput(input.toFile())
            .redirectOutput(output.toFile())
            .redirectErrorStream(true);
    try {
      return ChildProcesses.start(builder, ChildProcesses::kill);
    } catch (IOException e) {
      throw new BadInputException(
          "the invariant %s cannot be started (%s). Check the program's name. No shell reads the command."
              .formatted(program.name(), (e.getCause() == null ? e : e.getCause()).getMessage()));
    }
  }
}
