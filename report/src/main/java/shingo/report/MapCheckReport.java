package shingo.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import shingo.road.RoadMap;
import shingo.road.signal.Light;
import shingo.road.signal.OwnControl;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;
import shingo.road.sumo.MapWarnings;

/** How Shingo reads each signal of a map, in words and as JSON. */
public final class MapCheckReport {
  private final String source;
  private final RoadMap map;
  private final List<SignalRules> signals;

  public MapCheckReport(String source, RoadMap map) {
    this.source = source;
    this.map = map;
    signals = SignalRules.of(map.signals());
  }

  public String text() {
    long controlled =
        map.signals().stream().filter(signal -> signal.control().leftAlone() == null).count();
    var text =
        new StringBuilder(
            line(
                "%s: Shingo can control %d of %d signals."
                    .formatted(source, controlled, signals.size() + map.railSignals().size())));
    signals.forEach(rules -> text.append('\n').append(text(rules)));
    List<String> warnings = MapWarnings.of(map);
    text.append(warnings.isEmpty() ? "" : "\n");
    warnings.forEach(warning -> text.append(line("Warning: " + warning)));
    return text.toString();
  }

  private static String line(String text) {
    return new Table(1).row(text).toString();
  }

  private static String text(SignalRules rules) {
    OwnControl control = rules.signal().control();
    String title = "Signal " + rules.signal().name() + ", " + control.type();
    if (control.leftAlone() != null) {
      return line(title + ": left alone, because " + control.leftAlone() + ".");
    }
    var stages = new Table(1).row("  stage", "planned (s)", "minimum (s)");
    for (Stage stage : rules.stages()) {
      stages.row("  " + stage.lights(), seconds(stage.plannedMs()), seconds(stage.minimumMs()));
    }
    var heads = new Table(4).row("  signal group", "amber (s)", "minimum green (s)", "intergreens");
    for (int head = 0; head < rules.heads(); head++) {
      heads.row(
          "  " + (head + 1) + (rules.signal().crossing(head) ? " (crossing)" : ""),
          seconds(rules.amberMs(head)),
          seconds(rules.minGreenMs(head)),
          intergreens(rules, head));
    }
    int further = rules.showable().size() - rules.stages().size();
    return line(title + ": " + rules.stages().size() + " stages, and " + further + " further ones.")
        + stages
        + heads;
  }

  private static String intergreens(SignalRules rules, int head) {
    Map<Long, String> foesByTime = new TreeMap<>();
    for (int foe : apart(rules, head)) {
      foesByTime.merge(
          rules.intergreenMs(head, foe), "" + (foe + 1), (one, other) -> one + " " + other);
    }
    return foesByTime.entrySet().stream()
        .map(entry -> seconds(entry.getKey()) + " s to " + entry.getValue())
        .collect(Collectors.joining("; "));
  }

  private static int[] apart(SignalRules rules, int head) {
    return Arrays.stream(rules.foes(head))
        .filter(foe -> !rules.together(head, foe, Light::green))
        .toArray();
  }

  private static String seconds(long ms) {
    return BigDecimal.valueOf(ms, 3).stripTrailingZeros().toPlainString();
  }

  public ObjectNode json() {
    ObjectNode json = Json.header(source);
    ArrayNode list = json.putArray("signals");
    signals.forEach(rules -> put(list.addObject(), rules));
    map.railSignals()
        .forEach(
            name ->
                list.addObject()
                    .put("signal", name)
                    .put("type", "rail")
                    .put("left_alone", MapWarnings.RAIL));
    MapWarnings.of(map).forEach(json.putArray("warnings")::add);
    return json;
  }

  private static void put(ObjectNode json, SignalRules rules) {
    Signal signal = rules.signal();
    json.put("signal", signal.name())
        .put("type", signal.control().type())
        .put("left_alone", signal.control().leftAlone());
    if (signal.control().leftAlone() != null) {
      return;
    }
    ArrayNode stages = json.putArray("stages");
    for (Stage stage : rules.stages()) {
      stages
          .addObject()
          .put("lights", stage.lights().letters())
          .put("planned_s", stage.plannedMs() / 1000.0)
          .put("minimum_s", stage.minimumMs() / 1000.0);
    }
    json.put("further_stages", rules.showable().size() - rules.stages().size());
    ArrayNode heads = json.putArray("heads");
    for (int head = 0; head < rules.heads(); head++) {
      ObjectNode intergreens =
          heads
              .addObject()
              .put("signal_group", head + 1)
              .put("crossing", signal.crossing(head))
              .put("amber_s", rules.amberMs(head) / 1000.0)
              .put("min_green_s", rules.minGreenMs(head) / 1000.0)
              .putObject("intergreen_s");
      for (int foe : apart(rules, head)) {
        intergreens.put("" + foe, rules.intergreenMs(head, foe) / 1000.0);
      }
    }
  }
}
