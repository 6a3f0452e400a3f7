package shingo.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code shingo completion} prints a script for Tab completion. */
@CommandLine.Command(
    name = "completion",
    description = "Print a script that makes Tab complete commands and flags, in bash and zsh.",
    footer = "  source <(shingo completion)")
final class CompletionCommand implements Runnable {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Override
  public void run() {
    requireNonNull(command)
        .commandLine()
        .getOut()
        .print(AutoComplete.bash("shingo", Main.commandLine()));
  }
}
