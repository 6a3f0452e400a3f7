package shingo.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.files.memory.AgentMemory;
import shingo.files.memory.MemoryFolder;

/** The folder in which agents keep what they learn. It is no setting: no file or peer names it. */
final class MemoryOption {
  @Option(
      names = "--memory",
      paramLabel = "DIR",
      description = "Agents start from what they have learned in this folder (none).")
  @Nullable Path folder;

  /** For agents that go on learning. */
  AgentMemory open(Consumer<String> onWarning) {
    return folder == null ? AgentMemory.NONE : MemoryFolder.open(folder, onWarning);
  }

  /** For runs that are compared, and so must all start alike. */
  AgentMemory readOnly() {
    return folder == null ? AgentMemory.NONE : MemoryFolder.readOnly(folder);
  }
}
