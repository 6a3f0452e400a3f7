package shingo.studies.jam.motorway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.report.Json;
import shingo.report.Table;
import shingo.report.page.Picture;
import shingo.report.page.Report;
import shingo.sim.result.Figure;
import shingo.sim.result.Sheet;
import shingo.sim.world.Trip;
import shingo.studies.jam.AbsorptionForecast;
import shingo.studies.jam.ShockWave;
import shingo.studies.jam.TrajectoryMeasures;

/** What was found on a motorway section, in words, as JSON and as a page. */
public final class JamReport {

  private final String headline;
  private final ObjectNode json = Json.versioned();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<Supplier<Picture>> pictures = new ArrayList<>();

  public JamReport(SectionAnalysis analysis) {
    headline =
        analysis.trajectories().size()
            + " vehicles, "
            + analysis.probes()
            + " probes"
            + (analysis.timed()
                ? " and " + analysis.waves().size() + " shock waves"
                : ". To find waves, the downstream pulses need covered_s");
    put(
        json.put("vehicles", analysis.trajectories().size())
            .put("probes", analysis.probes())
            .putObject("estimated"),
        TrajectoryMeasures.of(analysis.trajectories()));
    ArrayNode waves = analysis.timed() ? json.putArray("waves") : json.arrayNode();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "known at (s)",
                    "delay (s)",
                    "control (km/h)",
                    "from (m)",
                    "until (m)",
                    "acts",
                    "hard braking, known inflow",
                    "at capacity")));
    for (SectionAnalysis.Case one : analysis.waves()) {
      ShockWave wave = one.known().wave();
      boolean acts = one.acts();
      ObjectNode node =
          waves
              .addObject()
              .put("start_s", Json.rounded(wave.startSeconds()))
              .put("end_s", Json.rounded(wave.endSeconds()))
              .put("delay_s", Json.rounded(wave.delaySeconds()))
              .put("acts", acts);
      Optional<AbsorptionForecast.Control> control = one.known().control();
      control.ifPresent(
          slow ->
              node.put("control_kmh", Json.rounded(3.6 * slow.speedMps()))
                  .put("from_m", Json.rounded(slow.fromM()))
                  .put("until_m", Json.rounded(slow.untilM())));
      rows.add(
          List.of(
              number(wave.endSeconds()),
              number(wave.delaySeconds()),
              control.map(slow -> number(3.6 * slow.speedMps())).orElse("-"),
              control.map(slow -> number(slow.fromM())).orElse("-"),
              control.map(slow -> number(slow.untilM())).orElse("-"),
              acts ? "yes" : "no",
              both(node.putObject("known_inflow"), one.known()),
              both(node.putObject("at_capacity"), one.atCapacity())));
    }
    if (!analysis.waves().isEmpty()) {
      sheets.add(new Sheet("The waves", rows));
      sheets.add(
          change(
              "Predicted for the known inflow",
              analysis.waves().stream().map(SectionAnalysis.Case::known).toList()));
      sheets.add(
          change(
              "Predicted for an inflow at capacity",
              analysis.waves().stream().map(SectionAnalysis.Case::atCapacity).toList()));
    }
    pictures.add(
        () ->
            TimeSpaceDiagram.of(
                "The estimated trajectories", analysis.section(), analysis.trajectories()));
  }

  public JamReport(ClosedLoop loop) {
    headline =
        "A simulated lane: "
            + loop.with().trajectories().size()
            + " vehicles, "
            + loop.with().waves()
            + " shock waves and "
            + loop.with().orders()
            + " cars slowed";
    json.put("vehicles", loop.with().trajectories().size())
        .put("emission_model", loop.with().outcome().emissionModel())
        .put("waves_found", loop.with().waves())
        .put("orders", loop.with().orders());
    put(json.putObject("without"), loop.without());
    put(json.putObject("with"), loop.with());
    sheets.add(
        closedLoopSheet(
            "Jam absorption, with the emission model " + loop.with().outcome().emissionModel(),
            List.of(loop)));
    pictures.add(
        () ->
            TimeSpaceDiagram.of(
                "Without control", Motorway.SECTION, loop.without().trajectories()));
    pictures.add(
        () -> TimeSpaceDiagram.of("With control", Motorway.SECTION, loop.with().trajectories()));
  }

  private static void put(ObjectNode node, MotorwayRun.Result run) {
    put(node, TrajectoryMeasures.of(run.trajectories()))
        .put("co2_g", Json.rounded(run.mean(Trip::co2Grams)))
        .put("travel_time_s", Json.rounded(run.mean(Trip::travelSeconds)))
        .put("collisions", run.outcome().collisions());
  }

  private static String both(ObjectNode node, AbsorptionForecast absorption) {
    TrajectoryMeasures without = absorption.measuredWithout();
    TrajectoryMeasures with = absorption.measuredWith();
    put(node.putObject("without"), without);
    put(node.putObject("with"), with);
    return without.hardBrakings() + " to " + with.hardBrakings();
  }

  private static ObjectNode put(ObjectNode node, TrajectoryMeasures measures) {
    for (int i = 0; i < TrajectoryMeasures.SPEEDS_KMH.size(); i++) {
      node.withObjectProperty("slow_s")
          .put(
              TrajectoryMeasures.SPEEDS_KMH.get(i).toString(),
              Math.round(measures.slowSeconds()[i]));
      node.withObjectProperty("slow_m_s")
          .put(TrajectoryMeasures.SPEEDS_KMH.get(i).toString(), Math.round(measures.slowArea()[i]));
    }
    return node.put("hard_brakings", measures.hardBrakings());
  }

  private static Sheet change(String title, List<AbsorptionForecast> waves) {
    return new Sheet(
        title,
        rows(
            TrajectoryMeasures.sum(waves, AbsorptionForecast::measuredWithout),
            TrajectoryMeasures.sum(waves, AbsorptionForecast::measuredWith)));
  }

  /** The measures are sums over the runs, and the rest are means. */
  public static Sheet closedLoopSheet(String title, List<ClosedLoop> loops) {
    List<List<String>> rows =
        rows(
            TrajectoryMeasures.sum(
                loops, loop -> TrajectoryMeasures.of(loop.without().trajectories())),
            TrajectoryMeasures.sum(
                loops, loop -> TrajectoryMeasures.of(loop.with().trajectories())));
    BiConsumer<String, ToDoubleFunction<Trip>> add =
        (label, figure) ->
            rows.add(
                row(
                    label,
                    loops.stream()
                        .mapToDouble(loop -> loop.without().mean(figure))
                        .average()
                        .orElse(0),
                    loops.stream()
                        .mapToDouble(loop -> loop.with().mean(figure))
                        .average()
                        .orElse(0)));
    add.accept(Figure.CO2.label(), Trip::co2Grams);
    add.accept(Figure.TRAVEL_TIME.label(), Trip::travelSeconds);
    return new Sheet(title, rows);
  }

  private static List<List<String>> rows(TrajectoryMeasures without, TrajectoryMeasures with) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("", "without control", "with", "change")));
    rows.addAll(bySpeed("time at %d km/h or less (s)", without.slowSeconds(), with.slowSeconds()));
    rows.addAll(bySpeed("area at %d km/h or less (m s)", without.slowArea(), with.slowArea()));
    rows.add(row("hard braking", without.hardBrakings(), with.hardBrakings()));
    return rows;
  }

  private static List<List<String>> bySpeed(String label, double[] without, double[] with) {
    return IntStream.range(0, TrajectoryMeasures.SPEEDS_KMH.size())
        .mapToObj(
            i ->
                row(
                    String.format(Locale.ROOT, label, TrajectoryMeasures.SPEEDS_KMH.get(i)),
                    without[i],
                    with[i]))
        .toList();
  }

  private static List<String> row(String label, double without, double with) {
    return List.of(
        label,
        number(without),
        number(with),
        without == 0 ? "-" : String.format(Locale.ROOT, "%+.1f %%", 100 * (with / without - 1)));
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, value == Math.rint(value) ? "%.0f" : "%.1f", value);
  }

  public String text() {
    return new Table(1).row(headline)
        + sheets.stream()
            .map(sheet -> "\n" + sheet.title() + "\n\n" + Table.of(sheet.rows()))
            .collect(Collectors.joining());
  }

  public String json() {
    return json.toString();
  }

  public String svg() {
    return pictures.get(0).get().svg();
  }

  public Report page() {
    var page = new Report("Jam absorption on one motorway lane").headline(headline);
    sheets.forEach(sheet -> page.finding(sheet.title(), sheet.rows()));
    pictures.forEach(picture -> page.picture(picture.get()));
    return page;
  }
}
