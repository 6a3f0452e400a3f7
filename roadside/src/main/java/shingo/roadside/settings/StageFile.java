package shingo.roadside.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.files.settings.Settings;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.SiteMap;
import shingo.roadside.junction.StageList;

/** Reads the stage list that goes with a site's MAP message. */
public final class StageFile {
  private static final int MAX_STAGES = 16;

  private StageFile() {}

  public static Junction read(Path file, String mapFile, @Nullable String intersection) {
    SiteMap map = SiteMap.read(InputFile.path(mapFile), intersection);
    Settings settings = Settings.of(file, "shingo/roadside/settings/stages.conf");
    long minGreenMs = ms(settings, "min-green-s", 5, 60);
    List<StageList.Entry> entries = new ArrayList<>();
    for (Settings stage :
        settings.groups(
            "stages", Map.of("protected", List.of(), "permitted", List.of()), "green-s")) {
      var entry =
          new StageList.Entry(
              groups(stage, "protected", map),
              groups(stage, "permitted", map),
              ms(stage, "green-s", minGreenMs / 1000.0, 300));
      if (!Collections.disjoint(entry.protectedGroups(), entry.permittedGroups())) {
        throw stage.bad("permitted", "repeats a protected group. Give each group once.");
      }
      if (entry.protectedGroups().isEmpty() && entry.permittedGroups().isEmpty()) {
        throw stage.bad(
            "green-s", "is the green of no group. List some as protected or permitted.");
      }
      entries.add(entry);
    }
    if (entries.size() < 2 || entries.size() > MAX_STAGES) {
      throw new BadInputException(
          file, "it has " + entries.size() + " stages. List from 2 to " + MAX_STAGES + ".");
    }
    var stages =
        new StageList(
            entries,
            ms(settings, "amber-s", 3, 10),
            ms(settings, "all-red-s", 0, 30),
            minGreenMs,
            settings.number("speed-kmh", 10, 130) / 3.6,
            settings.choice("driving-side", Map.of("left", true, "right", false)));
    List<Integer> unserved = new ArrayList<>(map.vehicleGroups());
    unserved.removeAll(stages.groups());
    if (!unserved.isEmpty()) {
      throw new BadInputException(
          file, "no stage has the signal groups " + unserved + ". Add each to a stage.");
    }
    return map.junction(stages);
  }

  /** In whole tenths of a second, as lights change. */
  private static long ms(Settings settings, String key, double least, double most) {
    return Math.round(settings.number(key, least, most) * 10) * 100;
  }

  private static List<Integer> groups(Settings stage, String key, SiteMap map) {
    List<Integer> groups = stage.wholes(key, 0, 255);
    if (!map.groups().containsAll(groups)) {
      throw stage.bad(
          key, "has a signal group that the MAP lacks. Choose from " + map.groups() + ".");
    }
    return groups;
  }
}
