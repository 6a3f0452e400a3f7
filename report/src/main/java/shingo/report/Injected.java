package shingo.report;

import static shingo.files.settings.Settings.word;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import shingo.files.settings.Settings;
import shingo.road.RoadMap;
import shingo.sim.link.Fault;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;

/** The faults that acted in one run, in the words of a fault file. */
public record Injected(long seed, List<Fault> faults, RoadMap map) {
  /** Those of the scenario that were in force at a tick of this run. */
  public static Injected of(Scenario scenario, RunResult run) {
    double endSeconds = run.figures().get(Figure.SIMULATED);
    return new Injected(
        run.seed(),
        scenario.conditions().faults().stream()
            .filter(
                fault ->
                    Math.ceil(fault.fromMs() / 1000.0)
                        < Math.min(endSeconds, fault.untilMs() / 1000.0))
            .toList(),
        scenario.map());
  }

  /** A run's JSON with the key {@code injected}. */
  public String addTo(String result) {
    ObjectNode json = Json.parse(result);
    addTo(json.putArray("injected"));
    return json.toString();
  }

  void addTo(ArrayNode list) {
    for (Fault fault : faults) {
      ObjectNode one =
          list.addObject()
              .put("seed", seed)
              .put("kind", word(fault.kind()))
              .put("place", Faults.place(fault, map));
      Json.put(one, "from_s", fault.fromMs() / 1000.0);
      Json.put(
          one,
          "until_s",
          fault.untilMs() == Fault.FOR_EVER ? Double.NaN : fault.untilMs() / 1000.0);
      if (fault.kind().onLinks()) {
        one.put("on", word(fault.on())).put("direction", word(fault.direction()));
      }
      fault
          .kind()
          .amounts()
          .forEach(amount -> one.put(amount.name().toLowerCase(Locale.ROOT), fault.amount(amount)));
      if (fault.kind() == Fault.Kind.LOSS) {
        one.put("loss", fault.amount(Fault.Amount.SHARE));
      }
    }
  }

  /** A row for each. */
  public Table table() {
    Table table = new Table(2).row("fault", "place", "from (s)", "until (s)");
    for (Fault fault : faults) {
      var what = new StringBuilder(word(fault.kind()));
      if (fault.on() != Fault.Medium.BOTH && fault.between().isEmpty()) {
        what.append(", on=").append(word(fault.on()));
      }
      if (fault.direction() != Fault.Direction.BOTH) {
        what.append(", direction=").append(word(fault.direction()));
      }
      fault
          .kind()
          .amounts()
          .forEach(
              amount ->
                  what.append(", " + word(amount) + "=" + Settings.plain(fault.amount(amount))));
      table.row(
          what.toString(),
          fault.at().isEmpty() && fault.between().isEmpty()
              ? "everywhere"
              : Faults.place(fault, map),
          Settings.plain(fault.fromMs() / 1000.0),
          fault.untilMs() == Fault.FOR_EVER ? "-" : Settings.plain(fault.untilMs() / 1000.0));
    }
    return table;
  }
}
