package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.files.input.BadInputException;
import shingo.report.OutputFolder;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.road.sumo.StreetNames;
import shingo.road.sumo.SumoConfig;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.settings.PhaseFile;
import shingo.roadside.status.UnitReports;
import shingo.roadside.trust.SecretFile;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Scenarios;
import shingo.timing.Imported;
import shingo.timing.plan.RingPlan;
import shingo.timing.sumo.ScenarioFiles;
import shingo.timing.utdf.LinkNames;

/** {@code shingo rsu-config} writes the files for a unit at each signal of a map. */
@CommandLine.Command(
    name = "rsu-config",
    description = "Write a unit's settings and phase file for each signal of a map or a UTDF file.",
    footer = "  shingo rsu-config UTDF.csv --to units")
final class RsuConfigCommand implements Callable<Integer> {
  private static final int MAX_UNITS = 1000;
  private static final String MAP_FOLDER = "map";

  @Parameters(arity = "1..*", paramLabel = "MAP", description = "A UTDF file, or any SCENARIO.")
  List<String> names = List.of();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where the files go. None is overwritten.")
  Path to = Path.of("");

  @Mixin CorridorAddresses addresses = new CorridorAddresses();
  @Mixin ImportOptions importing = new ImportOptions();
  @Mixin Printer printer = new Printer();

  @Override
  public Integer call() throws IOException {
    var folder = new OutputFolder(to);
    var source = new ScenarioSource(names, importing, false);
    RoadMap map = Scenarios.map(source.loadable());
    List<Signal> signals = controllable(map);
    Map<String, CorridorAddresses.Unit> units =
        addresses.assign(signals.stream().map(Signal::name).toList());
    var corridor = new CorridorFiles(map, streets(source), addresses, units);
    Map<String, RingPlan> plans = source.notes(map).plans();
    Map<String, String> files = new LinkedHashMap<>();
    ObjectNode json = UnitReports.object();
    ArrayNode listed = json.putArray("units");
    var text = new StringBuilder();
    for (Signal signal : signals) {
      Junction junction = Junction.of(map, signal.name(), MapIdentity.UNASSIGNED);
      String stem = CorridorFiles.stem(signal);
      Optional<String> phases = phases(corridor, junction, plans.get(signal.name()));
      phases.ifPresent(sheet -> files.put(stem + CorridorFiles.PHASES, sheet));
      files.put(
          stem + CorridorFiles.UNIT,
          corridor.unit(junction.site(), scenario(source), phases.isPresent()));
      Path file = to.resolve(stem + CorridorFiles.UNIT);
      CorridorAddresses.Unit unit = requireNonNull(units.get(signal.name()));
      listed
          .addObject()
          .put("signal", signal.name())
          .put("config", file.toString())
          .put("listen", unit.listen())
          .put("http_port", unit.httpPort());
      text.append(file).append("  ").append(corridor.title(signal)).append('\n');
    }
    write(folder, files, source.imported());
    printer.print(json.toString(), text.toString());
    return Main.DONE;
  }

  private List<Signal> controllable(RoadMap map) {
    map.signals().stream()
        .filter(signal -> signal.control().leftAlone() != null)
        .forEach(
            signal ->
                printer.warn(
                    "signal "
                        + signal.name()
                        + " gets no unit, because "
                        + signal.control().leftAlone()
                        + "."));
    List<Signal> signals =
        map.signals().stream().filter(signal -> signal.control().leftAlone() == null).toList();
    if (signals.isEmpty() || signals.size() > MAX_UNITS) {
      throw new BadInputException(
          names.get(0)
              + " has "
              + signals.size()
              + " signals that Shingo can control. Give a map with 1 to "
              + MAX_UNITS
              + ".");
    }
    return signals;
  }

  private static Map<String, String> streets(ScenarioSource source) {
    Imported imported = source.imported();
    if (imported != null && imported.utdf() != null) {
      return LinkNames.of(imported.utdf());
    }
    return source.loadable().endsWith(".sumocfg")
        ? StreetNames.of(SumoConfig.read(Path.of(source.loadable())).net())
        : Map.of();
  }

  /** An import goes into the folder. Any other map stays where it is. */
  private String scenario(ScenarioSource source) {
    if (source.imported() != null) {
      return MAP_FOLDER + "/" + ScenarioFiles.CONFIG;
    }
    if (source.loadable().startsWith("grid:")) {
      return source.loadable();
    }
    if (source.loadable().endsWith(".net.xml")) {
      throw new BadInputException(
          source.loadable()
              + ": a unit needs a scenario. Give a .sumocfg that names this network.");
    }
    Path file = Path.of(source.loadable()).toAbsolutePath().normalize();
    Path folder = to.toAbsolutePath().normalize();
    return (file.startsWith(folder) ? folder.relativize(file) : file).toString();
  }

  /** The phase file, if a unit would accept it. */
  private Optional<String> phases(
      CorridorFiles corridor, Junction junction, @Nullable RingPlan plan) {
    String name = junction.name();
    try {
      String text = corridor.phases(junction.site(), plan);
      try (var trial = new TempFolder(Map.of("phases", text))) {
        PhaseMap phases = new PhaseFile(trial.file("phases")).map(junction);
        if (!addresses.cabinets.containsKey(name)) {
          CabinetOptions.emulated(phases, junction.site().rules());
        }
      }
      return Optional.of(text);
    } catch (BadInputException e) {
      printer.warn(
          "signal "
              + name
              + " gets no cabinet, because its stages do not fit one: "
              + String.valueOf(e.getMessage()).replaceFirst("^.*?phases(:\\d+)?: ", "")
              + " Write its phase file by hand.");
      return Optional.empty();
    }
  }

  private void write(OutputFolder folder, Map<String, String> files, @Nullable Imported imported)
      throws IOException {
    Stream.concat(
            files.keySet().stream(),
            imported == null
                ? Stream.of(CorridorFiles.KEY)
                : Stream.of(CorridorFiles.KEY, MAP_FOLDER))
        .map(to::resolve)
        .filter(Files::exists)
        .findFirst()
        .ifPresent(
            file -> {
              throw new BadInputException(
                  file, "it exists already, and may hold your changes. Name another folder.");
            });
    folder.write(files);
    if (imported != null) {
      new OutputFolder(to.resolve(MAP_FOLDER)).write(imported.files());
    }
    byte[] secret = new byte[32];
    new SecureRandom().nextBytes(secret);
    SecretFile.write(to.resolve(CorridorFiles.KEY), HexFormat.of().formatHex(secret) + "\n");
  }
}
