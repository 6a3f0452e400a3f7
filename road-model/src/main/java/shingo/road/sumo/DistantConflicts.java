package shingo.road.sumo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shingo.road.geometry.Point;
import shingo.road.signal.Light;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/**
 * Finds the conflicts that no junction's table holds: those between the junctions of one signal.
 * Two heads are foes if the program keeps them apart, and they either stand at parts of one split
 * junction or send traffic towards each other, as at a shuttle lane or a single track.
 */
final class DistantConflicts {
  /** Junctions that lie closer than this are taken for parts of one. */
  private static final double SPLIT_M = 30;

  private static final int MOST_ROADS = 1000;

  /**
   * A link of a signal.
   *
   * @param exit the road that it leads to
   */
  record Place(int head, String junction, Point centre, String exit) {}

  private final Map<String, String> endOfRoad;
  private final Map<String, Set<String>> straightOn = new HashMap<>();

  /** The first argument gives, for each road by name, the junction at which it ends. */
  DistantConflicts(Map<String, String> endOfRoad, List<Element> connections) {
    this.endOfRoad = endOfRoad;
    for (Element connection : connections) {
      if (connection.text("dir", "s").equals("s") && endOfRoad.containsKey(connection.text("to"))) {
        straightOn
            .computeIfAbsent(connection.text("from"), unused -> new HashSet<>())
            .add(connection.text("to"));
      }
    }
  }

  /** Each pair occurs in both orders. */
  List<Signal.DistantFoes> among(List<Place> places, Program program) {
    if (places.stream().map(Place::junction).distinct().count() < 2) {
      return List.of();
    }
    List<Set<String>> ahead = places.stream().map(place -> junctionsAhead(place.exit())).toList();
    List<Signal.DistantFoes> pairs = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      for (int j = 0; j < places.size(); j++) {
        Place one = places.get(i);
        Place other = places.get(j);
        double distanceM = one.centre().distanceM(other.centre().x(), other.centre().y());
        boolean split = distanceM < SPLIT_M;
        boolean headOn =
            ahead.get(i).contains(other.junction()) && ahead.get(j).contains(one.junction());
        if (!one.junction().equals(other.junction())
            && one.head() != other.head()
            && (split || headOn)
            && !program.together(one.head(), other.head(), Light::green)) {
          pairs.add(new Signal.DistantFoes(one.head(), other.head(), split ? 0 : distanceM));
        }
      }
    }
    return pairs.stream().distinct().toList();
  }

  private Set<String> junctionsAhead(String exit) {
    List<String> roads = new ArrayList<>(List.of(exit));
    Set<String> junctions = new HashSet<>();
    for (int i = 0; i < roads.size() && i < MOST_ROADS; i++) {
      String end = endOfRoad.get(roads.get(i));
      if (end != null && junctions.add(end)) {
        roads.addAll(straightOn.getOrDefault(roads.get(i), Set.of()));
      }
    }
    return junctions;
  }
}
