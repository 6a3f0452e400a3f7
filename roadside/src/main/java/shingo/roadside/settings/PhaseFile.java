package shingo.roadside.settings;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.road.input.BadInputException;
import shingo.road.settings.Settings;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.cabinet.PhaseMasks;
import shingo.roadside.junction.Junction;
import shingo.roadside.ntcip.SnmpAccess;

/** Reads the file that maps a signal's stages to a cabinet's phases, and says how to reach it. */
public final class PhaseFile {
  /** The least that SNMP v3 allows. */
  private static final int LEAST_PASSWORD = 8;

  private static final int MOST_NAME_BYTES = 32;

  private final Path file;
  private final Settings settings;

  public PhaseFile(Path file) {
    this.file = file;
    settings = Settings.of(file, "shingo/roadside/settings/phases.conf");
  }

  public SnmpAccess access() {
    int version = settings.choice("snmp.version", Map.of("v1", 1, "v2c", 2, "v3", 3));
    if (version < 3) {
      return new SnmpAccess.Community(version, settings.text("snmp.community"));
    }
    String user = settings.text("snmp.user");
    if (user.isEmpty() || user.getBytes(StandardCharsets.UTF_8).length > MOST_NAME_BYTES) {
      throw new BadInputException(
          file, "SNMP v3 needs snmp.user. Give a name of 1 to " + MOST_NAME_BYTES + " letters.");
    }
    SnmpAccess.Privacy privacy =
        settings.choice("snmp.privacy", Settings.named(SnmpAccess.Privacy.values()));
    return new SnmpAccess.User(
        user,
        settings.choice("snmp.auth", Settings.named(SnmpAccess.Auth.values())),
        password("snmp.auth-password"),
        privacy,
        privacy == SnmpAccess.Privacy.NONE ? "" : password("snmp.privacy-password"));
  }

  private String password(String key) {
    String password = settings.text(key);
    if (password.length() < LEAST_PASSWORD) {
      throw new BadInputException(
          file, key + " is missing or short. Give at least " + LEAST_PASSWORD + " characters.");
    }
    return password;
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
    List<PhaseMap.Drive> drives = drives(junction);
    var map =
        new PhaseMap(
            stages,
            drives.isEmpty() ? PhaseMap.implied(rules, stages) : drives,
            detectors(junction));
    for (int stage = 0; stage < stages.size(); stage++) {
      Lights wanted = rules.stages().get(stage).lights();
      Lights given = map.lights(rules.heads(), stages.get(stage), 0);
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

  private List<PhaseMap.Drive> drives(Junction junction) {
    List<PhaseMap.Drive> drives = new ArrayList<>();
    for (Settings phase :
        settings.groups(
            "phases", Map.of("protected", List.of(), "permitted", List.of()), "phase")) {
      int mask = PhaseMasks.of(phase.whole("phase", 1, PhaseMasks.MAX));
      for (Light light : List.of(Light.PROTECTED, Light.PERMITTED)) {
        String key = light.name().toLowerCase(Locale.ROOT);
        for (int group : phase.wholes(key, 0, 256)) {
          if (!junction.groups().contains(group)) {
            throw phase.bad(
                key, "has an unknown signal group. Choose from " + junction.groups() + ".");
          }
          drives.add(new PhaseMap.Drive(mask, junction.groups().indexOf(group), light));
        }
      }
    }
    return drives;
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
