package shingo.cli;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import shingo.files.settings.SeedList;

/** Writes out the ranges in the value of {@code --seeds}, before that is read as numbers. */
final class SeedRanges implements CommandLine.IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete")
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    if (!args.isEmpty()) {
      String text = args.pop();
      try {
        args.push(SeedList.expanded(text));
      } catch (IllegalArgumentException e) {
        throw new CommandLine.ParameterException(
            command.commandLine(), "--seeds is " + text + ". " + e.getMessage(), e);
      }
    }
    return false;
  }
}
