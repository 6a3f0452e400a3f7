package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import shingo.roadside.junction.MessageFile;
import shingo.roadside.status.FrameJson;

/** {@code shingo decode} prints J2735 and ETSI messages as JSON. */
@CommandLine.Command(
    name = "decode",
    description = "Print the V2X messages in a file as JSON Lines.",
    footer = "  shingo decode capture.hex")
final class DecodeCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      description = "J2735 or ETSI messages: binary and end to end, hex, or a log of hex.")
  @Nullable Path file;

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    MessageFile.read(
        requireNonNull(file), (message, bytes) -> out.print(FrameJson.of(message) + "\n"));
    return Main.DONE;
  }
}
