package shingo.sim.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Finds the processes that have inherited a program's standard output. Once the program has exited,
 * nothing else shows that they were its children. It needs Linux, and elsewhere finds none.
 */
final class OutputHolders {
  private final Optional<String> pipe;

  /** For a program that has just been started, with a pipe of its own as its output. */
  OutputHolders(Process program) {
    pipe = output(program.toHandle()).filter(name -> name.startsWith("pipe:"));
  }

  List<ProcessHandle> find() {
    // A program that has sent its output elsewhere may share that with this process.
    return pipe.isEmpty() || pipe.equals(output(ProcessHandle.current()))
        ? List.of()
        : ProcessHandle.allProcesses().filter(one -> output(one).equals(pipe)).toList();
  }

  private static Optional<String> output(ProcessHandle process) {
    try {
      return Optional.of(
          Files.readSymbolicLink(Path.of("/proc", Long.toString(process.pid()), "fd", "1"))
              .toString());
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }
}
