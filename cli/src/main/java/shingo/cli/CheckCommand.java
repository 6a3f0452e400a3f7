package shingo.cli;

import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shingo.report.MapCheckReport;
import shingo.sim.scenario.Scenarios;

@CommandLine.Command(
    name = "check",
    description = "Show how each signal of a map is read, and which are left alone.",
    footer = "  shingo check town.sumocfg")
final class CheckCommand implements Runnable {
  @Parameters(paramLabel = "MAP", description = "A SUMO .sumocfg or .net.xml, or any SCENARIO.")
  String source = "";

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    var report = new MapCheckReport(source, Scenarios.map(source));
    printer.print(report.json(), report.text());
  }
}
