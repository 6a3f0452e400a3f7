package shingo.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.report.Assumptions;
import shingo.report.Provenance;
import shingo.sim.result.RunResult;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/**
 * What stands beside a page's headline: what was assumed, what may have moved the figures, and how
 * to make them again.
 *
 * @param controllers a sentence on each
 * @param caveats empty if there is nothing to beware of
 * @param sheets the input files and all the settings
 */
record Basis(
    List<String> controllers,
    List<Assumptions.Assumption> assumptions,
    @Nullable List<String> caveats,
    String command,
    List<Sheet> sheets) {
  private static final Map<String, String> EXPLAINED =
      Map.ofEntries(
          Map.entry(
              "cop",
              "is Shingo's controller. Each junction plans its greens for the vehicles that it hears, by controlled optimisation of phases (COP)."),
          Map.entry(
              "cop-cycle", "is the published emission COP, which plans within a fixed cycle."),
          Map.entry("fixed", "is the map's own signal plan."),
          Map.entry("alternate", "is the map's own plan, with neighbours half a cycle apart."),
          Map.entry("webster", "is a fixed cycle, timed by Webster's formula from measured flows."),
          Map.entry(
              "actuated", "serves the stages in order, and ends a green at a gap in the traffic."),
          Map.entry(
              "max-pressure",
              "serves the stage with the most vehicles coming, less those that stand on its exits."),
          Map.entry("wish", "chooses stages from the vehicles' wishes for green and for red."),
          Map.entry("green-wave", "keeps one cycle, with offsets that follow corridors."),
          Map.entry("green-swirl", "keeps one cycle, with offsets that follow loops."),
          Map.entry("retimed", "is the new fixed plan."));

  /** Of all the runs that the page's figures come from, and of their sweep if they are one. */
  static Basis of(List<RunResult> runs, @Nullable Sweep sweep, @Nullable Provenance provenance) {
    List<String> warnings = provenance == null ? List.of() : provenance.warnings();
    List<String> caveats =
        runs.isEmpty()
            ? null
            : sweep == null ? Caveats.of(runs, warnings) : Caveats.of(sweep, warnings);
    List<Summary> summaries = Summary.byController(runs);
    List<String> controllers =
        summaries.stream()
            .map(Summary::controller)
            .map(
                name ->
                    name + " " + EXPLAINED.getOrDefault(name, "is a controller of the user's own."))
            .toList();
    if (provenance == null) {
      return new Basis(controllers, List.of(), caveats, "", List.of());
    }
    List<Assumptions.Assumption> assumed = new ArrayList<>(Assumptions.of(provenance));
    String versions = "Shingo " + provenance.version();
    if (!runs.isEmpty()) {
      RunResult first = runs.get(0);
      assumed.add(
          plain(
              "Seeds",
              runs.stream()
                  .map(run -> Long.toString(run.seed()))
                  .distinct()
                  .collect(Collectors.joining(", "))));
      assumed.add(plain("Emission model", first.emissionModel()));
      versions +=
          first.sumoVersion().isEmpty() ? ", built-in world" : ", SUMO " + first.sumoVersion();
    }
    assumed.add(plain("Versions", versions));
    return new Basis(controllers, assumed, caveats, provenance.command(), sheets(provenance));
  }

  private static Assumptions.Assumption plain(String label, String value) {
    return new Assumptions.Assumption(label, value, false);
  }

  private static List<Sheet> sheets(Provenance provenance) {
    List<List<String>> inputs = new ArrayList<>(List.of(List.of("file", "SHA-256")));
    provenance
        .digests()
        .forEach((file, digest) -> inputs.add(List.of(Provenance.shortName(file), digest)));
    List<List<String>> settings = new ArrayList<>(List.of(List.of("setting", "value")));
    provenance
        .settings()
        .forEach((name, value) -> settings.add(List.of(name, String.valueOf(value))));
    return Stream.of(new Sheet("Input files", inputs), new Sheet("All settings", settings))
        .filter(sheet -> sheet.rows().size() > 1)
        .toList();
  }
}
