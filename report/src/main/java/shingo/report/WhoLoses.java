package shingo.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.result.VehicleChanges;
import shingo.sim.result.VehicleChanges.Spread;

/** One controller's gains and losses vehicle by vehicle, in words, in a table and in JSON. */
public record WhoLoses(
    String controller, String baselineName, boolean severalSeeds, VehicleChanges changes) {
  private static final List<Integer> PERCENTILES = List.of(5, 25, 50, 75, 95);

  public static WhoLoses of(Summary summary, Comparison comparison) {
    return new WhoLoses(
        summary.controller(),
        comparison.baselineName(),
        summary.runs().size() > 1,
        VehicleChanges.of(summary, comparison.baseline()));
  }

  /** All vehicles, and those with a radio and without one if there are both. */
  public Map<String, Spread> groups() {
    Map<String, Spread> groups = new LinkedHashMap<>(Map.of("all", changes.all()));
    if (!changes.withRadio().isEmpty() && !changes.withoutRadio().isEmpty()) {
      groups.put("with a radio", changes.withRadio());
      groups.put("without a radio", changes.withoutRadio());
    }
    return groups;
  }

  public String sentence() {
    Spread all = changes.all();
    if (all.isEmpty()) {
      return "No vehicle under " + controller + " has the name of one under " + baselineName + ".";
    }
    return "Under "
        + controller
        + (severalSeeds ? ", in an average run, " : ", ")
        + Figure.VEHICLES.format(all.slower())
        + " of "
        + Figure.VEHICLES.format(all.vehicles())
        + " vehicles ("
        + percent(all.slower(), all)
        + " %) were slower than under "
        + baselineName
        + (groups().size() > 1
            ? ": "
                + percent(changes.withRadio().slower(), changes.withRadio())
                + " % of those with a radio, and "
                + percent(changes.withoutRadio().slower(), changes.withoutRadio())
                + " % of those without."
            : ".");
  }

  private static String percent(double count, Spread of) {
    return Comparison.decimal(100 * count / of.vehicles(), 0);
  }

  /** A column for each of the {@link #groups}. */
  public Table table() {
    Map<String, Spread> groups = groups();
    Table table = new Table(1).row(Stream.concat(Stream.of(""), groups.keySet().stream()));
    Map<String, Function<Spread, String>> rows = new LinkedHashMap<>();
    rows.put("vehicles", one -> Figure.VEHICLES.format(one.vehicles()));
    rows.put("faster (%)", one -> percent(one.faster(), one));
    rows.put("slower (%)", one -> percent(one.slower(), one));
    rows.put("mean change (s)", one -> signed(one.meanSeconds()));
    rows.put("least (s)", one -> signed(one.percentileSeconds(0)));
    PERCENTILES.forEach(
        percent ->
            rows.put(percent + "th percentile (s)", one -> signed(one.percentileSeconds(percent))));
    rows.put("most (s)", one -> signed(one.percentileSeconds(100)));
    rows.forEach(
        (name, cell) ->
            table.row(Stream.concat(Stream.of(name), groups.values().stream().map(cell))));
    return table;
  }

  private static String signed(double seconds) {
    return Comparison.signed(seconds, OptionalDouble.empty());
  }

  /** Adds the key {@code by_vehicle}. */
  void addTo(ObjectNode result) {
    ObjectNode json = result.putObject("by_vehicle");
    put(json.putObject("all"), changes.all());
    put(json.putObject("with_radio"), changes.withRadio());
    put(json.putObject("without_radio"), changes.withoutRadio());
  }

  private static void put(ObjectNode json, Spread spread) {
    Json.put(json, "vehicles", spread.vehicles());
    Json.put(json, "faster", spread.faster());
    Json.put(json, "slower", spread.slower());
    Json.put(json, "mean_s", spread.meanSeconds());
    Json.put(json, "min_s", spread.percentileSeconds(0));
    PERCENTILES.forEach(
        percent -> Json.put(json, "p" + percent + "_s", spread.percentileSeconds(percent)));
    Json.put(json, "max_s", spread.percentileSeconds(100));
  }
}
