package shingo.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.files.settings.SettingsWarnings;
import shingo.road.RoadMap;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Scenarios;
import shingo.timing.Imported;
import shingo.timing.sumo.ImportNotes;
import shingo.timing.sumo.ScenarioFiles;

/**
 * What the user has named as a scenario. An engineer's files are imported into a temporary folder.
 */
final class ScenarioSource {
  private static final long IMPORT_SEED = 1;

  private final List<String> names;
  private final @Nullable Imported imported;
  private final String loadable;

  ScenarioSource(List<String> names, ImportOptions options, boolean periodHasOtherUse) {
    this.names = names;
    String first = names.get(0);
    if (Scenarios.namesMap(first) || (names.size() == 1 && !Files.exists(InputFile.path(first)))) {
      List<String> stray = new ArrayList<>(names.subList(1, names.size()));
      stray.addAll(options.arguments(!periodHasOtherUse));
      if (!stray.isEmpty() && Scenarios.namesMap(first)) {
        throw new BadInputException(
            stray.get(0)
                + " goes with a UTDF file or CityFlow's, and "
                + first
                + " is neither. Leave it out.");
      }
      imported = null;
      loadable = first;
    } else {
      FlagChecks.needs(
          options.period != null && !periodHasOtherUse,
          "--period",
          names.size() > 1,
          "a count sheet");
      imported = options.read(names, IMPORT_SEED);
      // The folder is left until Shingo exits, since runs read from it.
      loadable = new TempFolder(imported.files()).file(ScenarioFiles.CONFIG).toString();
    }
  }

  /** The name that {@link Scenarios} takes. */
  String loadable() {
    return loadable;
  }

  @Nullable Imported imported() {
    return imported;
  }

  /** The user's own files, if they were imported. */
  List<Path> importedFiles() {
    return imported == null ? List.of() : names.stream().map(Path::of).toList();
  }

  ImportNotes notes(RoadMap map) {
    return loadable.startsWith("grid:")
        ? ImportNotes.NONE
        : ImportNotes.beside(Path.of(loadable), map, SettingsWarnings::give);
  }
}
