package shingo.timing.sumo;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.timing.plan.RingPlan;

/**
 * What an import knows and SUMO's files have no place for. It is stored beside the configuration.
 *
 * @param plans by signal
 */
public record ImportNotes(int version, Map<String, RingPlan> plans, List<Volume> volumes) {
  public static final ImportNotes NONE = new ImportNotes(Map.of(), List.of());
  public static final String FILE = "scenario.imported.json";

  private static final int VERSION = 1;
  private static final int LIMIT_MIB = 64;

  /**
   * One movement's volume, as the engineer gave it.
   *
   * @param from the name of its road in the network, as is {@code to}
   */
  public record Volume(
      String node, String movement, String from, String to, double vehiclesPerHour) {}

  public ImportNotes(Map<String, RingPlan> plans, List<Volume> volumes) {
    this(VERSION, plans, volumes);
  }

  private static ObjectMapper json() {
    return new ObjectMapper()
        .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
        .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);
  }

  public String text() {
    return json().valueToTree(this) + "\n";
  }

  /** Those beside a scenario, less any plan that its map no longer runs. */
  public static ImportNotes beside(Path config, RoadMap map, Consumer<String> warn) {
    Path file = config.resolveSibling(FILE);
    if (!config.endsWith(ScenarioFiles.CONFIG) || !Files.exists(file)) {
      return NONE;
    }
    try {
      JsonNode tree = json().readTree(InputFile.text(file, LIMIT_MIB));
      if (tree.path("version").asInt() > VERSION) {
        warn.accept(file + ": a later release wrote this file, so it is not used.");
        return NONE;
      }
      return json()
          .treeToValue(tree, ImportNotes.class)
          .fitting(
              map,
              signal ->
                  warn.accept(
                      file
                          + ": signal "
                          + signal
                          + " now has another program, so its phase numbers are not used."));
    } catch (JsonProcessingException | RuntimeException e) {
      throw new BadInputException(file, "this file is damaged. Import again, or remove it.");
    }
  }

  private ImportNotes fitting(RoadMap map, Consumer<String> changed) {
    Map<String, RingPlan> kept = new LinkedHashMap<>();
    for (Signal signal : map.signals()) {
      RingPlan plan = plans.get(signal.name());
      if (plan != null && runs(signal, plan)) {
        kept.put(signal.name(), plan);
      } else if (plan != null) {
        changed.accept(signal.name());
      }
    }
    return new ImportNotes(kept, volumes);
  }

  private static boolean runs(Signal signal, RingPlan plan) {
    return signal.program().rings() != null
        ? signal.heads() == plan.heads().size()
        : signal.program().equals(plan.program());
  }
}
