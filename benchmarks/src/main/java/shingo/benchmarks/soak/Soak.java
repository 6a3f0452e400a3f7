package shingo.benchmarks.soak;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.files.settings.SeedList;
import shingo.report.ChaosReport;
import shingo.sim.harness.ParallelTasks;

/** The {@code soak} command: every map, under every condition, with every seed. */
@CommandLine.Command(
    name = "benchmarks/soak",
    description =
        "Run maps with `shingo run`, and fail on a crash, an agent failure or an unsafe light.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  benchmarks/soak ../shared/scenarios/cologne1 --duration 300 --seed-count 1")
public final class Soak implements Callable<Integer> {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int MAX_SEEDS = 1000;
  private static final int MAX_JOBS = 256;

  /** The launcher of a checkout may have to build the program first. */
  private static final Duration STARTING = Duration.ofMinutes(30);

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "MAP",
      description = "A scenario, or a folder of them (../shared/scenarios).")
  List<String> maps = List.of("../shared/scenarios");

  @Option(names = "--seed-count", paramLabel = "N", description = "Draw so many fresh seeds (2).")
  @Nullable Integer seedCount;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Use these seeds instead, as in 1-10,15.")
  void seeds(List<String> texts) {
    seeds =
        texts.stream()
            .flatMap(text -> Stream.of(SeedList.expanded(text).split(",", 0)))
            .map(Long::valueOf)
            .toList();
  }

  List<Long> seeds = List.of();

  @Option(
      names = "--conditions",
      split = ",",
      paramLabel = "NAME",
      description =
          "Of ideal, field-1, field-0.25, field-0.1 and field-0.02, each also with +detectors (all ten).")
  List<String> conditions = Condition.ALL.stream().map(Condition::name).toList();

  @Option(
      names = "--duration",
      paramLabel = "S",
      description = "Run only the vehicles of a map's first S seconds (all).")
  @Nullable Integer duration;

  @Option(names = "--controller", paramLabel = "NAME", description = "As for run (cop).")
  @Nullable String controller;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Runs side by side (one for each core).")
  int jobs = Math.min(MAX_JOBS, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "A run that takes longer counts as a crash (3600).")
  int timeoutSeconds = 3600;

  @Option(names = "--shingo", paramLabel = "FILE", description = "The program to run (./shingo).")
  String shingo = System.getProperty("shingo.launcher", "./shingo");

  @Option(names = "--debug", description = "Print the stack trace of a failure of the soak itself.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Soak() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    var soak = new Soak();
    return new CommandLine(soak)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> soak.refuse(e))
        .setExecutionExceptionHandler((e, line, parsed) -> soak.refuse(e));
  }

  private int refuse(Exception cause) {
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    err.println("soak: " + cause.getMessage());
    if (debug) {
      cause.printStackTrace(err);
    }
    err.flush();
    return BAD_INPUT;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    within("--jobs", jobs, MAX_JOBS);
    within("--timeout", timeoutSeconds, Integer.MAX_VALUE);
    List<Long> chosen = chooseSeeds();
    List<List<String>> commands = commands(chosen);
    Invocation version = Invocation.of(List.of(shingo, "--version"), STARTING);
    if (!version.status().equals(OptionalInt.of(0))) {
      throw new IOException(shingo + " does not start. " + version.err().strip());
    }

    say(
        "%s: %s runs, with --seeds %s"
            .formatted(
                version.out().strip(),
                commands.size(),
                chosen.stream().map(String::valueOf).collect(Collectors.joining(","))));
    return report(commands, runAll(commands));
  }

  private List<Long> chooseSeeds() {
    if (seeds.isEmpty()) {
      int count = within("--seed-count", seedCount == null ? 2 : seedCount, MAX_SEEDS);
      // SUMO's seeds are positive numbers of 32 bits.
      return new SplittableRandom()
          .longs(1, Integer.MAX_VALUE)
          .distinct()
          .limit(count)
          .boxed()
          .toList();
    }
    if (seedCount != null) {
      throw new IllegalArgumentException("Give --seeds or --seed-count, and not both.");
    }
    return seeds;
  }

  /** A seed's runs come together, so a soak that is stopped early has still seen every map. */
  private List<List<String>> commands(List<Long> chosen) throws IOException {
    List<String> scenarios = new ArrayList<>();
    for (String map : maps) {
      scenarios.addAll(Maps.named(map));
    }
    List<Condition> named = conditions.stream().map(Soak::condition).toList();
    List<List<String>> commands = new ArrayList<>();
    for (long seed : chosen) {
      for (Condition condition : named) {
        scenarios.forEach(scenario -> commands.add(command(scenario, condition, seed)));
      }
    }
    return commands;
  }

  private List<String> command(String scenario, Condition condition, long seed) {
    List<String> words = new ArrayList<>(List.of(shingo, "run", scenario));
    words.addAll(condition.flags());
    if (controller != null) {
      words.addAll(List.of("--controller", controller));
    }
    if (duration != null) {
      words.addAll(List.of("--duration", "" + within("--duration", duration, Integer.MAX_VALUE)));
    }
    words.addAll(List.of("--seed", Long.toString(seed)));
    return words;
  }

  private List<Verdict> runAll(List<List<String>> commands) {
    var done = new AtomicInteger();
    List<Callable<Verdict>> runs = new ArrayList<>();
    for (List<String> command : commands) {
      runs.add(
          () -> {
            Verdict verdict =
                Verdict.of(
                    Invocation.of(
                        Stream.concat(command.stream(), Stream.of("--json")).toList(),
                        Duration.ofSeconds(timeoutSeconds)));
            say(
                "%s/%s %s %s"
                    .formatted(
                        done.incrementAndGet(),
                        commands.size(),
                        verdict.passed() ? "passed" : "FAILED",
                        forShell(command)));
            return verdict;
          });
    }
    return ParallelTasks.all(jobs, runs);
  }

  private int report(List<List<String>> commands, List<Verdict> verdicts) {
    int failed = 0;
    for (int run = 0; run < commands.size(); run++) {
      if (!verdicts.get(run).passed()) {
        failed++;
        say("");
        say(forShell(commands.get(run)) + " --debug");
        verdicts.get(run).problems().forEach(problem -> say("  " + problem));
      }
    }
    say("");
    say(failed + " of " + commands.size() + " runs failed.");
    return failed == 0 ? 0 : FAILED;
  }

  private void say(String line) {
    requireNonNull(spec).commandLine().getOut().println(line);
  }

  private static Condition condition(String name) {
    return Condition.ALL.stream()
        .filter(condition -> condition.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--conditions names "
                        + name
                        + ". Give any of "
                        + Condition.ALL.stream().map(Condition::name).toList()
                        + "."));
  }

  private static int within(String flag, int value, int most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(
          flag + " is " + value + ". Give a number from 1 to " + most + ".");
    }
    return value;
  }

  private static String forShell(List<String> words) {
    return words.stream().map(ChaosReport::quoted).collect(Collectors.joining(" "));
  }
}
