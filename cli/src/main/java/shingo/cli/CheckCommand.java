package shingo.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shingo.files.settings.SettingsWarnings;
import shingo.report.MapCheckReport;
import shingo.road.RoadMap;
import shingo.sim.scenario.Scenarios;
import shingo.timing.plan.RingPlan;
import shingo.timing.sheet.RingDiagram;

@CommandLine.Command(
    name = "check",
    description = "Show how each signal of a map is read, and which are left alone.",
    footer = "  shingo check town.sumocfg")
final class CheckCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "MAP",
      description = "A SUMO .sumocfg or .net.xml, a UTDF file, or any SCENARIO.")
  List<String> names = List.of();

  @Mixin ImportOptions importing = new ImportOptions();
  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    var source = new ScenarioSource(names, importing, false);
    RoadMap map = Scenarios.map(source.loadable());
    Map<String, RingPlan> rings = source.notes(map).plans();
    var report = new MapCheckReport(names.get(0), map);
    ObjectNode json = report.json();
    for (JsonNode signal : json.path("signals")) {
      Optional.ofNullable(rings.get(signal.path("signal").asText()))
          .ifPresent(plan -> RingDiagram.put(((ObjectNode) signal).putObject("rings"), plan));
    }
    SettingsWarnings.given().forEach(json.withArrayProperty("warnings")::add);
    printer.print(json.toString(), report.text() + RingDiagram.text(rings));
  }
}
