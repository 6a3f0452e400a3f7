package shingo.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Prints a command's result, for people or for scripts. */
final class Printer {
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  CommandLine.Model.@Nullable CommandSpec command;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  void warn(String text) {
    Main.warn(requireNonNull(command).commandLine().getErr(), text);
  }

  void print(String asJson, String asText) {
    requireNonNull(command).commandLine().getOut().print(json ? asJson + "\n" : asText);
  }
}
