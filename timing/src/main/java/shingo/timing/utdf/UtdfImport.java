package shingo.timing.utdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shingo.road.RoadMap;
import shingo.road.signal.Program;
import shingo.road.sumo.ProgramWriter;
import shingo.road.sumo.XmlText.Tag;
import shingo.timing.demand.CountedDemand;
import shingo.timing.demand.TurningCounts;
import shingo.timing.plan.RingPlan;
import shingo.timing.sumo.ImportNotes;
import shingo.timing.sumo.NemaProgram;
import shingo.timing.sumo.PlainNetwork;
import shingo.timing.sumo.ScenarioFiles;

/** Turns a UTDF file, with any count sheets, into the files of a SUMO scenario. */
public final class UtdfImport {
  private static final int VERSION = 8;

  /**
   * What the engineer has chosen.
   *
   * @param signals the INTIDs along a corridor, or none for the whole file
   * @param period of the count sheets, or null for their busiest hour
   * @param date of the count sheets, or null for all their days
   * @param actuated whether actuated signals answer to their detectors, or run their whole splits
   * @param seed draws the vehicles
   */
  public record Choices(
      List<String> signals,
      CountSheets.@Nullable Span period,
      @Nullable String date,
      boolean actuated,
      long seed) {}

  private final Path path;
  private final Choices choices;
  private final PlainNetwork network = new PlainNetwork();
  private final List<Tag> programs = new ArrayList<>();
  private final Volumes volumes;
  private final ImportNotes notes;

  /** Reads and checks everything, and runs no other program. */
  public UtdfImport(UtdfFile file, List<Path> sheets, Choices choices, Consumer<String> warn) {
    path = file.path;
    this.choices = choices;
    Cell version = file.setting("UTDFVERSION");
    if (version.numberOr(VERSION, 0, 1000) != VERSION) {
      warn.accept(version.doubt("is not 8. The file is read as if it were."));
    }
    file.section("links").expect(Layout.DIRECTION, warn);
    file.section("lanes").expect(Pattern.compile(CountSheet.MOVEMENT + "|PED|HOLD"), warn);
    file.section("phases").expect(PhaseTable.COLUMN, warn);
    var layout = new Layout(file);
    if (layout.junctions().isEmpty()) {
      throw file.noGeometry("no link leads to an intersection");
    }
    var cabinets = new Cabinets(layout, warn);
    var streets =
        new Streets(layout, cabinets.whole(CorridorPick.of(layout, choices.signals())), warn);
    if (streets.junctions().isEmpty()) {
      throw file.noGeometry("no lane leads to an intersection");
    }
    cabinets.time(streets);
    streets.addTo(network, cabinets);
    cabinets.plans().forEach((signal, plan) -> addProgram(signal, plan, warn));
    long actuated =
        cabinets.plans().values().stream()
            .filter(plan -> plan.control() != RingPlan.Control.PRETIMED)
            .count();
    if (actuated > 0 && !choices.actuated()) {
      warn.accept(
          path
              + ": "
              + actuated
              + " of its signals are actuated, and here run their whole splits in every cycle. To let them answer to their detectors, give --actuated.");
    }
    volumes =
        new Volumes(
            streets,
            sheets.isEmpty()
                ? null
                : new CountSheets(sheets, streets, choices.period(), choices.date(), warn));
    notes = new ImportNotes(cabinets.plans(), volumes.atSignals(cabinets, warn));
  }

  private void addProgram(String signal, RingPlan plan, Consumer<String> warn) {
    Program program = plan.program();
    network.program(signal, program);
    boolean actuated = choices.actuated() && plan.control() != RingPlan.Control.PRETIMED;
    Optional<Tag> nema = actuated ? NemaProgram.of(signal, plan) : Optional.empty();
    if (actuated && nema.isEmpty()) {
      warn.accept(
          path
              + ": the phasing at node "
              + signal
              + " is beyond SUMO's actuated controller, so it runs its whole splits.");
    }
    programs.add(nema.orElse(ProgramWriter.logic(signal, "imported", program)));
  }

  public ImportNotes notes() {
    return notes;
  }

  /** A route file that makes the volumes on the imported map. */
  public String routes(RoadMap map, long seed) {
    Map<String, Double> trucks = volumes.truckShares();
    return CountedDemand.routes(
        map, volumes.counts(), road -> trucks.getOrDefault(road, 0.0), seed);
  }

  /** Their texts, by name. */
  public Map<String, String> files() {
    String net = network.build(path);
    List<TurningCounts> counts = volumes.counts();
    String routes = routes(ScenarioFiles.map(net), choices.seed());
    Map<String, String> files =
        ScenarioFiles.of(
            net, routes, programs, counts.get(0).beginMs(), counts.get(counts.size() - 1).endMs());
    files.put(ImportNotes.FILE, notes.text());
    return files;
  }
}
