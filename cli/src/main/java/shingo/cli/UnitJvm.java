package shingo.cli;

import java.util.List;
import shingo.sim.process.JavaCommand;

/** How a unit is started as a process of its own. */
final class UnitJvm {
  static final int HEAP_MB = 128;

  private UnitJvm() {}

  /** A list that the caller may add to. The arguments are those of {@code shingo rsu}. */
  static List<String> command(List<String> arguments) {
    List<String> command =
        JavaCommand.of(
            List.of("-Xmx" + HEAP_MB + "m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError"),
            List.of(Main.class.getName(), "rsu"));
    command.addAll(arguments);
    return command;
  }
}
