package shingo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.report.OutputFile;
import shingo.sim.scenario.Scenarios;
import shingo.studies.jam.Section;
import shingo.studies.jam.motorway.ClosedLoop;
import shingo.studies.jam.motorway.JamReport;
import shingo.studies.jam.motorway.LaneFiles;
import shingo.studies.jam.motorway.Motorway;
import shingo.studies.jam.motorway.MotorwayRun;
import shingo.studies.jam.motorway.SectionAnalysis;

/** {@code shingo jam} analyses or simulates jam absorption on a motorway lane. */
@CommandLine.Command(
    name = "jam",
    description = {
      "Estimate a motorway lane's trajectories from detectors and probes, find its shock waves, and work out how one car can absorb each.",
      "With no files, simulate such a lane without and with a roadside agent."
    },
    footer = {
      "  shingo jam --out lane",
      "  shingo jam --upstream lane/upstream.csv --downstream lane/downstream.csv"
    })
final class JamCommand implements Callable<Integer> {
  private static final String TRAJECTORIES = "trajectories.csv";

  /** The flags for a record of one's own. */
  static final class Recorded {
    @Option(
        names = "--upstream",
        required = true,
        paramLabel = "FILE",
        description = "The pulses of the upstream detector, in CSV.")
    Path upstream = Path.of("");

    @Option(
        names = "--downstream",
        required = true,
        paramLabel = "FILE",
        description = "Those of the downstream one.")
    Path downstream = Path.of("");

    @Option(names = "--probes", paramLabel = "FILE", description = "The traces of some vehicles.")
    @Nullable Path probes;

    @Option(names = "--length", paramLabel = "M", description = "Between the detectors (1000).")
    double lengthM = Section.USUAL.lengthM();

    @Option(
        names = "--forward",
        paramLabel = "KMH",
        description = "The speed of free traffic (72).")
    double forwardKmh = 3.6 * Section.USUAL.forwardMps();

    @Option(names = "--backward", paramLabel = "KMH", description = "That of a wave (19).")
    double backwardKmh = 3.6 * Section.USUAL.backwardMps();

    @Option(names = "--capacity", paramLabel = "N", description = "Vehicles an hour (2200).")
    double capacity = 3600 * Section.USUAL.capacityPerSecond();

    Section section() {
      return new Section(
          FlagChecks.within("--length", lengthM, 50, 5000),
          FlagChecks.within("--forward", forwardKmh, 20, 200) / 3.6,
          FlagChecks.within("--backward", backwardKmh, 5, 50) / 3.6,
          FlagChecks.within("--capacity", capacity, 500, 4000) / 3600);
    }
  }

  /** The flags for the simulated lane. */
  static final class Simulated {
    @Option(names = "--sumo", description = "Simulate it in SUMO.")
    boolean sumo;

    @Option(names = "--flow", paramLabel = "N", description = "Vehicles an hour (2050).")
    int flow = MotorwayRun.SetUp.USUAL_PER_HOUR;

    @Option(
        names = "--duration",
        paramLabel = "S",
        description = "How long they keep coming (900).")
    int duration = MotorwayRun.SetUp.USUAL_SECONDS;

    @Option(names = "--seed", paramLabel = "N", description = "Picks them (1).")
    long seed = 1;

    @Option(
        names = "--equipped",
        paramLabel = "F",
        description = "The share that have a radio, and obey it (1).")
    @Nullable String equipped;

    @Option(names = "--loss", paramLabel = "F", description = "The share of messages lost (0).")
    @Nullable String loss;

    MotorwayRun.SetUp setUp() {
      return new MotorwayRun.SetUp(
          FlagChecks.within("--flow", flow, 100, 2200),
          FlagChecks.within("--duration", duration, 1, 7200),
          sumo,
          Scenarios.conditions(
              new Flags()
                  .add("--equipped", "radio.equipped", equipped)
                  .add("--loss", "radio.loss", loss)
                  .list()));
    }
  }

  @CommandLine.ArgGroup(exclusive = false, heading = "%nFrom files:%n")
  @Nullable Recorded recorded;

  @CommandLine.ArgGroup(exclusive = false, heading = "%nSimulated:%n")
  @Nullable Simulated simulated;

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (recorded != null && simulated != null) {
      throw new BadInputException(
          "with files nothing is simulated. Leave out --sumo, --flow, --duration, --seed, --equipped and --loss.");
    }
    return output.perform(
        progress ->
            recorded != null
                ? analyse(recorded)
                : simulate(simulated == null ? new Simulated() : simulated));
  }

  private OutputOptions.Output analyse(Recorded given) {
    if (output.out != null) {
      new OutputFile(output.out.resolve(TRAJECTORIES))
          .apartFrom(
              Stream.of(given.upstream, given.downstream, given.probes)
                  .filter(Objects::nonNull)
                  .toList());
    }
    SectionAnalysis analysis =
        SectionAnalysis.read(given.section(), given.upstream, given.downstream, given.probes);
    var report = new JamReport(analysis);
    return output(
        report,
        () ->
            Map.of(
                TRAJECTORIES,
                LaneFiles.ofTrajectories(analysis.section(), analysis.trajectories()),
                "time-space.svg",
                report.svg()));
  }

  private static OutputOptions.Output simulate(Simulated given) {
    ClosedLoop loop = ClosedLoop.run(given.setUp(), given.seed);
    return output(
        new JamReport(loop),
        () ->
            Map.of(
                "upstream.csv",
                LaneFiles.ofPulses(loop.without().upstream()),
                "downstream.csv",
                LaneFiles.ofPulses(loop.without().downstream()),
                "probes.csv",
                LaneFiles.ofTrajectories(Motorway.SECTION, loop.probes(given.seed))));
  }

  private static OutputOptions.Output output(
      JamReport report, Supplier<Map<String, String>> files) {
    return new OutputOptions.Output(
        report.json(), report.text(), report::page, List.of(), null, files);
  }
}
