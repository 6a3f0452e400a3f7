package shingo.studies.papers;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.wish.Wishes;
import shingo.report.Tables;
import shingo.road.signal.BitSets;
import shingo.road.signal.Lights;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;
import shingo.studies.stages.ConflictTable;
import shingo.studies.stages.StageSearch;

/** The worked cases of Shirahata et al., and the run in traffic that they leave open. */
public final class WastedGreenPaper {
  public static final String NAME = "wasted-green";

  /** Arms go clockwise, and traffic keeps left: from A, AB turns left and AD turns right. */
  private static final String CROSSROADS = "AB AC AD BC BD BA CD CA CB DA DB DC";

  private static final String CONFLICTS_OF_A = "AC-BD AC-BA AC-DB AD-BA AD-DB AD-DC";
  private static final String TEE = "AB AC BC BA CA CB";
  private static final String TEE_CONFLICTS = "AB-CB AC-BC AC-BA AC-CB";

  /** For green, or below 0 for red. */
  private static final double[] WISHES = {20, 40, -30, -60, 30, -70, 20, 40, -50, -30, 40, 20};

  private WastedGreenPaper() {}

  public static Reproduction run(ExperimentContext context) {
    String conflicts =
        IntStream.range(0, 4).mapToObj(WastedGreenPaper::turned).collect(Collectors.joining(" "));
    List<Reproduction.Finding> findings =
        List.of(
            stages(
                "four arms, an arrow for every movement",
                "560",
                table(CROSSROADS, conflicts, CROSSROADS)),
            stages("one head per arm", "7", table(CROSSROADS, conflicts, "A B C D")),
            stages(
                "one head and a right arrow per arm",
                "17",
                table(CROSSROADS, conflicts, "A B C D AD BA CB DC")),
            stages("three arms", "28", table(TEE, TEE_CONFLICTS, TEE)),
            stages(
                "three arms, one head each, a right arrow on B",
                "7",
                table(TEE, TEE_CONFLICTS, "A B C BA")),
            Reproduction.Finding.of(
                "fitness of AB AC CD CA",
                "250, counting AC as 20 and not 40",
                "%.0f",
                new Wishes(WISHES).fitness(new Lights("GGrrrrGGrrrr"))));
    List<Summary> summaries =
        Summary.byController(
            context
                .simulator()
                .runAll(
                    context
                        .recorder()
                        .firstSeed(
                            context.specs(
                                context.scenario("grid:3x3", Map.of()),
                                List.of("wish", "cop", "actuated", "fixed"))),
                    context.progress()));
    var shown = new Reproduction.Case("150 an hour", summaries);
    String title = "The method in traffic, on grid:3x3";
    return new Reproduction(
        NAME,
        List.of(new Reproduction.Experiment(title, List.of(shown))),
        List.of(new Sheet(title, Tables.figures(summaries).rows())),
        findings,
        shown);
  }

  private static String turned(int arms) {
    return CONFLICTS_OF_A
        .chars()
        .map(letter -> Character.isLetter(letter) ? 'A' + (letter - 'A' + arms) % 4 : letter)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static Reproduction.Finding stages(String junction, String paper, ConflictTable table) {
    return Reproduction.Finding.of(
        "stages: " + junction,
        paper,
        "%.0f",
        new StageSearch(table).count().orElseThrow().doubleValue());
  }

  /** A lamp lets go the movements whose names begin with its own. */
  private static ConflictTable table(String movements, String conflicts, String lamps) {
    List<String> names = List.of(movements.split(" ", -1));
    return new ConflictTable(
        names,
        names.stream()
            .map(
                one ->
                    BitSets.of(
                        names.size(),
                        other ->
                            conflicts.contains(one + "-" + names.get(other))
                                || conflicts.contains(names.get(other) + "-" + one)))
            .toList(),
        Stream.of(lamps.split(" ", -1))
            .map(lamp -> BitSets.of(names.size(), movement -> names.get(movement).startsWith(lamp)))
            .toList());
  }
}
