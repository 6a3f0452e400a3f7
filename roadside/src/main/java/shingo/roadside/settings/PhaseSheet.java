package shingo.roadside.settings;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.road.Lane;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Light;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;

/**
 * The content of a phase file that is to be written for a signal of a street map.
 *
 * @param stages the phases of each of the signal's stages
 * @param phases by number: the green that each gives to each of its heads
 * @param alwaysPermitted the heads that never have to stop
 */
public record PhaseSheet(
    List<List<Integer>> stages,
    Map<Integer, Map<Integer, Light>> phases,
    List<Integer> alwaysPermitted) {
  /** The first phase of each pair, with the through phases of NEMA first. */
  private static final List<Integer> BY_IMPORTANCE = List.of(2, 4, 1, 3, 10, 12, 9, 11);

  private static final int TO_SECOND_RING = 4;
  private static final List<String> BOUNDS =
      List.of("northbound", "eastbound", "southbound", "westbound");

  /**
   * For a map that has no phase numbers. The longest stage gets the phases 2 and 6, the next 4 and
   * 8, and so on. The first of a pair serves one road, and the second the others.
   */
  public static PhaseSheet numbered(SignalRules rules) {
    List<Stage> longestFirst =
        rules.stages().stream()
            .sorted(Comparator.comparingLong(stage -> -stage.plannedMs()))
            .toList();
    if (longestFirst.size() > BY_IMPORTANCE.size()) {
      throw new BadInputException("it has more stages than a cabinet has pairs of phases.");
    }
    int[] roads = rules.signal().approaches();
    List<List<Integer>> stages = new ArrayList<>();
    Map<Integer, Map<Integer, Light>> phases = new TreeMap<>();
    for (Stage stage : rules.stages()) {
      int first = BY_IMPORTANCE.get(longestFirst.indexOf(stage));
      int[] greens = IntStream.range(0, rules.heads()).filter(stage.lights()::green).toArray();
      phases.put(first, new TreeMap<>());
      for (int head : greens) {
        phases
            .computeIfAbsent(
                roads[head] == roads[greens[0]] ? first : first + TO_SECOND_RING,
                unused -> new TreeMap<>())
            .put(head, stage.lights().at(head));
      }
      stages.add(Stream.of(first, first + TO_SECOND_RING).filter(phases::containsKey).toList());
    }
    return new PhaseSheet(stages, phases, List.of());
  }

  /**
   * The file.
   *
   * @param heading its first comment, in lines that start with #
   * @param streets the name of the street of each road
   */
  public String text(Site site, String heading, IntFunction<String> streets) {
    var text =
        new StringBuilder(heading)
            .append(
                "version = 1\n\n# The phases of each stage, in the order of the signal's own plan.\n");
    text.append("stages = ")
        .append(stages)
        .append(
            "\n\n# The signal groups that each phase shows, numbered as `shingo check` and the SPaT do.\nphases = [\n");
    phases.forEach(
        (phase, greens) ->
            text.append("  # ")
                .append(served(site, greens.keySet(), streets))
                .append("\n  { phase = ")
                .append(phase)
                .append(", protected = ")
                .append(groups(greens, Light.PROTECTED))
                .append(", permitted = ")
                .append(groups(greens, Light.PERMITTED))
                .append(" }\n"));
    text.append("]\n");
    if (!alwaysPermitted.isEmpty()) {
      text.append("\n# ")
          .append(served(site, alwaysPermitted, streets))
          .append("\nalways-permitted = ")
          .append(alwaysPermitted.stream().map(head -> head + 1).toList())
          .append('\n');
    }
    text.append(
        "\n# With stop-line detectors, give the cabinet's number for each lane.\n# detectors = [\n");
    List<Lane> lanes = site.queues().stream().filter(lane -> !lane.access().footway()).toList();
    for (int i = 0; i < lanes.size(); i++) {
      text.append("#   { detector = ")
          .append(i + 1)
          .append(", lane = ")
          .append(ConfigUtil.quoteString(lanes.get(i).name()))
          .append(" }  # ")
          .append(approach(site, lanes.get(i), streets))
          .append('\n');
    }
    return text.append("# ]\n\nsnmp { version = v2c, community = public }\n").toString();
  }

  private static List<Integer> groups(Map<Integer, Light> greens, Light light) {
    return greens.entrySet().stream()
        .filter(green -> green.getValue() == light)
        .map(green -> green.getKey() + 1)
        .toList();
  }

  /** Such as "Main Street eastbound: straight, right". */
  private static String served(Site site, Collection<Integer> heads, IntFunction<String> streets) {
    Map<String, Set<String>> turns = new LinkedHashMap<>();
    site.links().stream()
        .filter(link -> heads.contains(link.head()))
        .forEach(
            link ->
                turns
                    .computeIfAbsent(
                        approach(site, site.queues().get(link.queue()), streets),
                        unused -> new LinkedHashSet<>())
                    .add(link.movement().turn().name().toLowerCase(Locale.ROOT)));
    List<String> parts = new ArrayList<>();
    turns.forEach((approach, ways) -> parts.add(approach + ": " + String.join(", ", ways)));
    if (heads.stream().anyMatch(site.rules()::crossing)) {
      parts.add("pedestrians");
    }
    return parts.isEmpty() ? "No signal group" : String.join("; ", parts);
  }

  private static String approach(Site site, Lane lane, IntFunction<String> streets) {
    Polyline shape = lane.shape();
    double headingDeg =
        shape.headingDeg(shape.pieceAt(shape.lengthM())) + site.map().projection().northDeg();
    return streets.apply(lane.road())
        + " "
        + BOUNDS.get(Math.floorMod(Math.round(headingDeg / 90), BOUNDS.size()));
  }
}
