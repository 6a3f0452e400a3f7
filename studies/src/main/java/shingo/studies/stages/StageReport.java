package shingo.studies.stages;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.report.Json;
import shingo.report.Table;
import shingo.road.signal.BitSets;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/**
 * A junction's feasible stages, in words and as JSON.
 *
 * @param signal the one that the table is of, if it comes from a map
 * @param all whether the list is of all stages, and not only of the full ones
 */
public record StageReport(
    String source,
    ConflictTable table,
    @Nullable Signal signal,
    Optional<BigInteger> count,
    StageSearch.Listed listed,
    boolean all) {
  public static StageReport of(
      String source, ConflictTable table, @Nullable Signal signal, boolean onlyFull, int limit) {
    var search = new StageSearch(table);
    Optional<BigInteger> count = search.count();
    boolean all =
        !onlyFull
            && count.filter(many -> many.compareTo(BigInteger.valueOf(limit)) <= 0).isPresent();
    return new StageReport(
        source, table, signal, count, all ? search.all() : search.full(limit), all);
  }

  public String text() {
    Table rows = new Table(3);
    for (BitSet stage : listed.stages()) {
      if (signal == null) {
        rows.row(stage.isEmpty() ? "(all red)" : String.join(" ", table.names(stage)));
      } else {
        rows.row(
            ConflictTable.lights(signal, stage).letters(),
            inProgram(signal, stage) ? "in the program" : "");
      }
    }
    return new Table(1)
            .row(
                source
                    + (signal == null ? "" : ", signal " + signal.name())
                    + ": "
                    + table.movements().size()
                    + " movements allow "
                    + count.map(BigInteger::toString).orElse("too many")
                    + " stages"
                    + (count.isPresent() ? ", with all-red." : " to count."))
            .row(
                (listed.whole()
                        ? "These are the "
                        : "The list is cut short (see --limit). Here are ")
                    + listed.stages().size()
                    + (all ? ", the largest first:" : " that can take no further green:"))
        + "\n"
        + rows;
  }

  private static boolean inProgram(Signal signal, BitSet stage) {
    return signal.program().steps().stream()
        .map(Program.Step::lights)
        .anyMatch(
            lights -> !lights.changing() && BitSets.of(lights.size(), lights::green).equals(stage));
  }

  public String json() {
    ObjectNode json = Json.header(source);
    if (signal != null) {
      json.put("signal", signal.name());
    }
    table.movements().forEach(json.putArray("movements")::add);
    json.put("feasible", count.orElse(null)).put("only_full", !all).put("complete", listed.whole());
    ArrayNode stages = json.putArray("stages");
    for (BitSet stage : listed.stages()) {
      ObjectNode one = stages.addObject();
      table.names(stage).forEach(one.putArray("green")::add);
      if (signal != null) {
        one.put("lights", ConflictTable.lights(signal, stage).letters())
            .put("in_program", inProgram(signal, stage));
      }
    }
    return json.toString();
  }
}
