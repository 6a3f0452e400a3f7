package shingo.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import shingo.files.failure.FailureLog;
import shingo.files.failure.StackTraces;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.files.settings.SettingsWarnings;
import shingo.sim.process.OutOfMemory;
import shingo.sim.process.ParentProcess;

/** The {@code shingo} command. */
@CommandLine.Command(
    name = "shingo",
    description = "Traffic lights that cut CO2 and delay with no control centre.",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  shingo run --out results",
    versionProvider = Version.class,
    usageHelpAutoWidth = true)
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          CompareCommand.class,
          CheckCommand.class,
          ImportCommand.class,
          RetimeCommand.class,
          ExportCommand.class,
          ReproduceCommand.class,
          StagesCommand.class,
          WavesCommand.class,
          RouteCommand.class,
          EtaCommand.class,
          JamCommand.class,
          BenchmarkCommand.class,
          ChaosCommand.class,
          ClusterCommand.class,
          NodeCommand.class,
          CertsCommand.class,
          RsuCommand.class,
          RsuConfigCommand.class,
          RsuCorridorCommand.class,
          RsuBenchCommand.class,
          CabinetCommand.class,
          ReplayCommand.class,
          DecodeCommand.class,
          EnvCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--debug",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Print the stack trace of a failure.")
  boolean debug;

  private Main() {}

  public static void main(String[] args) {
    OutOfMemory.watch();
    ParentProcess.watch();
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    // What a plug-in prints must not end up in a result.
    System.setOut(System.err);
    System.exit(run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), args));
  }

  /** Reading every command's options takes a fifth of a second, so a named one is read alone. */
  static CommandLine commandLine(String... args) {
    var line = new CommandLine(new Main());
    if (List.of(args).equals(List.of("--version"))) {
      return line;
    }
    for (Class<?> command : COMMANDS) {
      if (args.length > 0
          && command.getAnnotation(CommandLine.Command.class).name().equals(args[0])) {
        return line.addSubcommand(command);
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line;
  }

  @SuppressWarnings("try")
  static int run(PrintWriter out, PrintWriter err, String... args) {
    try (var warnings = SettingsWarnings.open(text -> warn(err, text))) {
      return execute(out, err, args);
    }
  }

  static void warn(PrintWriter err, String text) {
    err.println("shingo: warning: " + oneLine(text));
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}[\\p{Cc} ]*", " ");
  }

  private static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = commandLine(args);
    Main main = line.getCommand();
    int status =
        line.setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setExecutionStrategy(parsed -> main.perform(parsed, err))
            .setParameterExceptionHandler(
                (e, unused) -> {
                  String help =
                      "`" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`";
                  err.println(
                      "shingo: "
                          + e.getMessage()
                          + "."
                          + NearestFlag.hint(e.getCommandLine())
                          + " See "
                          + help
                          + ".");
                  main.trace(e, err);
                  return BAD_INPUT;
                })
            .setExecutionExceptionHandler((e, command, parsed) -> main.report(e, err))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  @SuppressWarnings("try")
  private int perform(CommandLine.ParseResult parsed, PrintWriter err) {
    try (var printing = debug ? FailureLog.printTo(err::println) : null) {
      return new CommandLine.RunLast().execute(parsed);
    }
  }

  /** Says in one line why a command has ended, and gives its status. */
  private int report(Exception failure, PrintWriter err) {
    OutOfMemory.endIfCauseOf(failure);
    String message =
        failure instanceof BadInputException || failure instanceof RunFailedException
            ? String.valueOf(failure.getMessage())
            : "the command failed with "
                + StackTraces.summary(failure)
                + ". Please report this, with the stack trace that --debug prints.";
    err.println("shingo: " + oneLine(message));
    trace(failure, err);
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  private void trace(Exception failure, PrintWriter err) {
    if (debug) {
      failure.printStackTrace(err);
    }
  }
}
