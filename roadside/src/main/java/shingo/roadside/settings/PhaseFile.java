package shingo.roadside.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.files.settings.Settings;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.cabinet.PhaseMasks;
import shingo.roadside.junction.Junction;
import shingo.roadside.ntcip.SnmpAccess;

/** Reads the file that maps a signal's stages to a cabinet's phases, and says how to reach it. */
public final class PhaseFile {
  private static final Map<String, Object> NO_GROUPS =
      Map.of("protected", List.of(), "permitted", List.of());

  private final Path file;
  private final Settings settings;

  public PhaseFile(Path file) {
    this.file = file;
    settings = Settings.of(file, "shingo/roadside/settings/phases.conf");
  }

  public SnmpAccess access() {
    return SnmpSettings.read(file, settings);
  }

  /** The parent phases of each overlap, by its number. */
  public Map<Integer, Integer> overlaps() {
    Map<Integer, Integer> parents = new TreeMap<>();
    int staged = stages().stream().reduce(0, (one, other) -> one | other);
    for (Settings overlap : overlapEntries()) {
      int phases = PhaseMasks.of(overlap.wholes("phases", 1, PhaseMasks.MAX));
      if (phases == 0 || (staged != 0 && !PhaseMasks.covers(staged, phases))) {
        throw overlap.bad(
            "phases", "are not its parent phases. List one or more that are in a stage.");
      }
      if (parents.put(overlap.whole("overlap", 1, PhaseMasks.MAX), phases) != null) {
        throw overlap.bad("overlap", "is listed twice. Give each overlap one entry.");
      }
    }
    return parents;
  }

  private List<Settings> overlapEntries() {
    return settings.groups("overlaps", NO_GROUPS, "overlap", "phases");
  }

  /** The phases of each stage, as masks. There are none if the file only says how to get in. */
  public List<Integer> stages() {
    List<Integer> stages =
        settings.wholeLists("stages", 1, PhaseMasks.MAX).stream().map(PhaseMasks::of).toList();
    for (int stage : stages) {
      // A cabinet ends a green only for a call that conflicts with it.
      if (stage == 0
          || stages.stream().filter(other -> PhaseMasks.covers(other, stage)).count() > 1) {
        throw settings.bad(
            "stages",
            "has a stage, "
                + PhaseMasks.in(stage)
                + ", with no phase that the others lack. Give each stage its own set.");
      }
    }
    return stages;
  }

  public PhaseMap map(Junction junction) {
    SignalRules rules = junction.site().rules();
    List<Integer> stages = stages();
    if (stages.size() != rules.stages().size()) {
      throw new BadInputException(
          file,
          "stages needs a list of phases for each of the signal's "
              + rules.stages().size()
              + " stages, in this order: "
              + rules.stages().stream()
                  .map(stage -> described(junction, stage.lights()))
                  .collect(Collectors.joining("; "))
              + ".");
    }
    var map = new PhaseMap(stages, drives(junction, stages), detectors(junction));
    for (int stage = 0; stage < stages.size(); stage++) {
      Lights wanted = rules.stages().get(stage).lights();
      Lights given = map.stageLights(rules.heads(), stages.get(stage));
      if (!wanted.equals(given)) {
        throw new BadInputException(
            file,
            "stage "
                + (stage + 1)
                + " has "
                + described(junction, wanted)
                + ", but its phases "
                + PhaseMasks.in(stages.get(stage))
                + (given == null
                    ? " are not all listed under phases"
                    : " give " + described(junction, given))
                + ". Make them agree.");
      }
    }
    return map;
  }

  private static String described(Junction junction, Lights lights) {
    List<String> parts = new ArrayList<>();
    for (Light light : Light.values()) {
      List<Integer> groups =
          IntStream.range(0, lights.size())
              .filter(head -> lights.at(head) == light)
              .mapToObj(junction.groups()::get)
              .toList();
      if (light != Light.RED && !groups.isEmpty()) {
        parts.add(light.name().toLowerCase(Locale.ROOT) + " " + groups);
      }
    }
    return String.join(" and ", parts);
  }

  private List<PhaseMap.Drive> drives(Junction junction, List<Integer> stages) {
    List<PhaseMap.Drive> drives = new ArrayList<>();
    for (Settings phase : settings.groups("phases", NO_GROUPS, "phase")) {
      int number = phase.whole("phase", 1, PhaseMasks.MAX);
      List<PhaseMap.Drive> shown = drives(junction, phase, number, 0);
      drives.addAll(
          shown.isEmpty()
              ? List.of(
                  new PhaseMap.Drive(PhaseMasks.of(number), PhaseMap.Drive.NO_HEAD, Light.RED))
              : shown);
    }
    // No phase names a light such as a turn on red, so that always goes by the stages.
    boolean listed = !drives.isEmpty();
    PhaseMap.implied(junction.site().rules(), stages).stream()
        .filter(drive -> !listed || !drive.light().green())
        .forEach(drives::add);
    for (int head : heads(junction, settings, "always-permitted")) {
      drives.add(new PhaseMap.Drive(0, head, Light.PERMITTED));
    }
    Map<Integer, Integer> parents = overlaps();
    for (Settings entry : overlapEntries()) {
      int overlap = entry.whole("overlap", 1, PhaseMasks.MAX);
      for (int parent : PhaseMasks.in(requireNonNull(parents.get(overlap)))) {
        for (PhaseMap.Drive drive : drives(junction, entry, parent, overlap)) {
          // The overlap's status says when the head has this light, and no phase's does.
          drives.removeIf(
              other ->
                  other.overlap() == 0
                      && other.head() == drive.head()
                      && other.light() == drive.light());
          drives.add(drive);
        }
      }
    }
    return drives;
  }

  private static List<PhaseMap.Drive> drives(
      Junction junction, Settings entry, int phase, int overlap) {
    List<PhaseMap.Drive> drives = new ArrayList<>();
    for (Light light : List.of(Light.PROTECTED, Light.PERMITTED)) {
      String key = light.name().toLowerCase(Locale.ROOT);
      for (int head : heads(junction, entry, key)) {
        drives.add(new PhaseMap.Drive(PhaseMasks.of(phase), head, light, overlap));
      }
    }
    return drives;
  }

  private static List<Integer> heads(Junction junction, Settings entry, String key) {
    List<Integer> groups = entry.wholes(key, 0, 256);
    if (!junction.groups().containsAll(groups)) {
      throw entry.bad(key, "has an unknown signal group. Choose from " + junction.groups() + ".");
    }
    return groups.stream().map(junction.groups()::indexOf).toList();
  }

  private Map<Integer, Integer> detectors(Junction junction) {
    Map<String, Integer> lanes = new TreeMap<>();
    junction.site().queues().stream()
        .filter(lane -> !lane.access().footway())
        .forEach(lane -> lanes.put(lane.name(), lane.id()));
    Map<Integer, Integer> detectors = new TreeMap<>();
    for (Settings detector : settings.groups("detectors", "detector", "lane")) {
      Integer lane = lanes.get(detector.text("lane"));
      if (lane == null) {
        throw detector.bad("lane", "has no stop line here. Choose from " + lanes.keySet() + ".");
      }
      if (detectors.put(detector.whole("detector", 1, PhaseMasks.MAX_DETECTORS), lane) != null) {
        throw detector.bad("detector", "is listed twice. Give each detector one lane.");
      }
    }
    lanes.values().removeAll(detectors.values());
    if (!detectors.isEmpty() && !lanes.isEmpty()) {
      throw new BadInputException(
          file,
          "the lanes "
              + lanes.keySet()
              + " have no detector, so the agent would take them to be empty. List a detector for"
              + " every lane, or none.");
    }
    return detectors;
  }
}
