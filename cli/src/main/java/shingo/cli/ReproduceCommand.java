package shingo.cli;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.files.input.BadInputException;
import shingo.report.page.ReplayRecorder;
import shingo.studies.papers.EmissionCopPaper;
import shingo.studies.papers.EtaPaper;
import shingo.studies.papers.ExperimentContext;
import shingo.studies.papers.JamPaper;
import shingo.studies.papers.Reproduction;
import shingo.studies.papers.ReproductionReport;
import shingo.studies.papers.WastedGreenPaper;
import shingo.studies.swirl.GreenSwirlPaper;
import shingo.studies.swirl.IslandSize;
import shingo.timing.FoundWaves;

/** {@code shingo reproduce} repeats a paper's experiments. */
@CommandLine.Command(
    name = "reproduce",
    description = "Run a paper's experiments, and show its findings beside ours.",
    footer = "  shingo reproduce emission-cop --out results")
final class ReproduceCommand implements Callable<Integer> {
  private static final List<String> NAMES =
      List.of(
          EmissionCopPaper.NAME,
          WastedGreenPaper.NAME,
          GreenSwirlPaper.NAME,
          EtaPaper.NAME,
          JamPaper.NAME);

  /** The papers, for help and completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return NAMES.iterator();
    }
  }

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The paper: ${COMPLETION-CANDIDATES}.")
  String name = "";

  @Option(
      names = "--seeds",
      preprocessor = SeedRanges.class,
      split = ",",
      paramLabel = "N",
      description = "One run of each case for each (1,2,3; for eta and --full-size, 1).")
  @Nullable List<Long> seeds;

  @Option(
      names = "--duration",
      paramLabel = "S",
      description = "How long vehicles keep coming in each run (as in the paper).")
  @Nullable String duration;

  @Option(
      names = "--full-size",
      description = "For green-swirl: an island of the paper's size, with its trips.")
  boolean fullSize;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "For green-swirl: the runs that routes learn from (15).")
  @Nullable Integer rounds;

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "there is no experiment \"" + name + "\". Choose from " + String.join(", ", NAMES) + ".");
    }
    boolean swirl = name.equals(GreenSwirlPaper.NAME);
    if ((fullSize || rounds != null) && !swirl) {
      throw new BadInputException("--full-size and --rounds are for green-swirl. Leave them out.");
    }
    List<Long> each =
        OutputOptions.distinct(
            "--seeds",
            seeds != null
                ? seeds
                : fullSize || name.equals(EtaPaper.NAME) ? List.of(1L) : List.of(1L, 2L, 3L));
    ReplayRecorder recorder = output.recorder();
    return output.perform(
        (simulator, progress) -> {
          Reproduction reproduction =
              run(
                  new ExperimentContext(
                      simulator,
                      each,
                      new Flags().add("--duration", "demand.duration-s", duration).list(),
                      recorder,
                      progress));
          return new OutputOptions.Output(
              new ReproductionReport(reproduction).json(),
              new ReproductionReport(reproduction).text(),
              () -> new ReproductionReport(reproduction).page(recorder.replays()),
              List.of());
        });
  }

  private Reproduction run(ExperimentContext context) {
    IslandSize size = fullSize ? IslandSize.FULL : IslandSize.SMALL;
    return switch (name) {
      case WastedGreenPaper.NAME -> WastedGreenPaper.run(context);
      case GreenSwirlPaper.NAME ->
          GreenSwirlPaper.run(
              context,
              rounds == null
                  ? size
                  : size.inRounds(FlagChecks.within("--rounds", rounds, 1, 10_000)),
              (scenario, ways, closed, seed) ->
                  FoundWaves.search(scenario, seed).best(ways, closed));
      case EtaPaper.NAME -> EtaPaper.run(context);
      case JamPaper.NAME -> JamPaper.run(context);
      default -> EmissionCopPaper.run(context);
    };
  }
}
