package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.files.settings.Settings;
import shingo.report.ChaosJson;
import shingo.report.ChaosJunit;
import shingo.report.ChaosReport;
import shingo.report.OutputFile;
import shingo.report.Provenance;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Report;
import shingo.report.page.Reports;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.ChaosRunner;
import shingo.sim.chaos.ChaosSettings;
import shingo.sim.chaos.Equipment;
import shingo.sim.chaos.TrialComponents;
import shingo.sim.harness.RunSpec;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/** {@code shingo chaos} checks safety, recovery and delay under random faults. */
@CommandLine.Command(
    name = "chaos",
    description = "Run the agents under drawn faults, and check safety, recovery and delay.",
    footer = "  shingo chaos grid:3x3 --runs 200")
final class ChaosCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 1_000_000;
  private static final int MAX_SECONDS = 86_400;

  /** A share of 1, but for rounding. */
  private static final double ALWAYS = 1 - 1e-9;

  private static final Set<String> NOT_REPLAYED =
      Set.of(
          "--runs",
          "--seed",
          "--fault",
          "--faults",
          "--no-faults",
          "--keep-equipment",
          "--json",
          "--out",
          "--junit",
          "--threads");

  /** A part of the equipment: its setting, and its value in a run. */
  private record Drawn(String setting, Function<Equipment, String> value) {}

  private static final Map<Equipment.Part, Drawn> DRAWN =
      Map.of(
          Equipment.Part.EQUIPPED,
          new Drawn("radio.equipped", one -> Settings.plain(one.equipped())),
          Equipment.Part.POSITION_ERROR,
          new Drawn("radio.position-error-m", one -> Settings.plain(one.positionErrorM())),
          Equipment.Part.DETECTORS,
          new Drawn("control.detectors", one -> Boolean.toString(one.detectors())));

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many, each with its own seed (100).")
  int runs = 100;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (1).")
  long seed = 1;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "Drawn faults begin after this long. Groups need some minutes to form (60).")
  int warmUpSeconds = ChaosSettings.USUAL_WARM_UP_SECONDS;

  @Option(names = "--no-faults", description = "Make the runs without any fault.")
  boolean noFaults;

  @Option(
      names = "--keep-equipment",
      description = "Draw no share of radios, position error or detectors.")
  boolean keepEquipment;

  @Mixin LimitOptions limits = new LimitOptions();

  @Option(
      names = "--invariant",
      paramLabel = "exec:COMMAND",
      description =
          "Your own check. It reads each run's result and trace as JSON Lines, and exits with 0 to pass.")
  List<String> invariants = new ArrayList<>();

  @Option(
      names = "--invariant-timeout",
      paramLabel = "S",
      description = "How long such a check may take (60).")
  int invariantTimeoutSeconds = 60;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the verdicts as JUnit XML.")
  @Nullable Path junit;

  @Mixin ControllerOption controller = new ControllerOption("cop");

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin MemoryOption memory = new MemoryOption();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    FlagChecks.within("--runs", runs, 1, MAX_RUNS);
    FlagChecks.within("--warm-up", warmUpSeconds, 0, MAX_SECONDS);
    var own =
        new ExecInvariants(
            invariants,
            FlagChecks.within("--invariant-timeout", invariantTimeoutSeconds, 1, MAX_SECONDS));
    Flags flags = flags();
    Scenario loaded = scenario.load(flags, null).with(memory.readOnly());
    boolean faultsGiven = !loaded.conditions().faults().isEmpty();
    var settings =
        new ChaosSettings(
            warmUpSeconds,
            noFaults,
            faultsGiven || keepEquipment ? Set.of() : notGiven(flags),
            limits.limits(),
            invariants.isEmpty() ? null : own);
    Provenance noted = output.describe(scenario, loaded, flags, faults).alsoReading(own.files());
    output.provenance = faultsGiven || noFaults ? noted : noted.withDrawnFaults();
    var chaos = new ChaosRunner(loaded, controller.kind(), TrialComponents.REAL, settings);
    output.describe(List.of(new RunSpec(loaded, controller.kind(), seed, false)));
    OutputFile junitFile =
        junit == null
            ? null
            : new OutputFile(junit).apartFrom(requireNonNull(output.provenance).digests().keySet());
    return output.perform(
        progress -> {
          var report = new ChaosReport(chaos.run(seed, runs, output.threads, progress), replayed());
          if (junitFile != null) {
            junitFile.write(ChaosJunit.of(report, untested(report.findings())));
          }
          return output(chaos, report, noted);
        });
  }

  private Flags flags() {
    if (!noFaults) {
      return faults.addTo(conditions.flags());
    }
    if (faults.file != null || !faults.texts.isEmpty()) {
      throw new BadInputException("--no-faults does not go with --fault or --faults. Give one.");
    }
    return conditions.flags().add(Faults.flag(null, List.of()));
  }

  /** The parts of the equipment that neither a flag nor the scenario's file has set. */
  private Set<Equipment.Part> notGiven(Flags flags) {
    Predicate<String> given = Scenarios.given(scenario.source().loadable(), flags.list());
    Set<Equipment.Part> parts = EnumSet.allOf(Equipment.Part.class);
    parts.removeIf(part -> given.test(requireNonNull(DRAWN.get(part)).setting()));
    if (given.test("control.actuated-detectors")) {
      parts.remove(Equipment.Part.DETECTORS);
    }
    return parts;
  }

  private OutputOptions.Output output(ChaosRunner chaos, ChaosReport report, Provenance noted) {
    ChaosFindings findings = report.findings();
    findings
        .warnings()
        .forEach(one -> Main.warn(requireNonNull(command).commandLine().getErr(), one.text()));
    for (Equipment.Part part : findings.settings().drawn()) {
      Drawn drawn = requireNonNull(DRAWN.get(part));
      output.drawn.put(
          drawn.setting(),
          findings.runs().stream()
              .map(run -> drawn.value().apply(run.equipment()))
              .distinct()
              .sorted()
              .toList());
    }
    return new OutputOptions.Output(
        ChaosJson.of(
            report, output.out == null ? UnaryOperator.identity() : ChaosReport::withoutFolders),
        report.table(),
        () -> page(chaos, report, noted),
        List.of(),
        findings.failed().isEmpty()
            ? untested(findings)
            : findings.failed().size() + " of " + runs + " runs failed a check.");
  }

  private @Nullable String untested(ChaosFindings findings) {
    return findings.failed().isEmpty()
            && controller.kind().plugin() != null
            && findings.fallbackShare() > ALWAYS
        ? "the controller "
            + ChaosReport.withoutFolders(controller.kind().label())
            + " never left the map's own plan, so these runs have not tested it. Give it more to hear, or let it decide for itself when it knows enough."
        : null;
  }

  /** Replays the first run that failed, or else the very first, beside its twin. */
  private Report page(ChaosRunner chaos, ChaosReport report, Provenance noted) {
    ChaosFindings findings = report.findings();
    ChaosFindings.Run run =
        findings.failed().isEmpty() ? findings.runs().get(0) : findings.failed().get(0).run();
    String label = ChaosReport.withoutFolders(controller.kind().label());
    List<RunSpec> specs =
        new ArrayList<>(List.of(named(chaos.spec(run.seed(), run.faults()), label)));
    if (!run.faults().isEmpty()) {
      specs.add(named(chaos.spec(run.seed(), List.of()), "its twin"));
    }
    ReplayRecorder recorder = output.recorder();
    // A replay needs a frame, though its run may have failed in the first tick.
    long seconds = Math.max(1, run.counts().seconds());
    recorder.firstSeed(specs).forEach(spec -> chaos.repeat(spec, seconds));
    return Reports.chaos(report, noted, recorder.replays());
  }

  private static RunSpec named(RunSpec spec, String label) {
    return new RunSpec(spec.scenario(), spec.controller().labelled(label), spec.seed(), false);
  }

  /** This command, with the flags that shape a run. */
  private List<String> replayed() {
    List<String> words = new ArrayList<>(List.of("shingo", "chaos"));
    words.addAll(scenario.names);
    for (OptionSpec option :
        requireNonNull(command).commandLine().getParseResult().matchedOptionsSet()) {
      String name = option.longestName();
      if (NOT_REPLAYED.contains(name)) {
        continue;
      }
      if (option.arity().max() == 0) {
        words.add(name);
      } else {
        option.originalStringValues().forEach(value -> words.addAll(List.of(name, value)));
      }
    }
    return words;
  }
}
