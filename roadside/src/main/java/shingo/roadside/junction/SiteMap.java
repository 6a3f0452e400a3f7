package shingo.roadside.junction;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;
import shingo.road.signal.Signal;
import shingo.roadside.j2735.LocalTangentPlane;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;

/**
 * One intersection from a site's MAP file.
 *
 * <p>The unit broadcasts the MAP with its own bytes, less any wrapper, header or padding. In the
 * other standard's format, only the message's header and the packing of its longitudes change.
 *
 * @param messages the bare MAPs or MAPEMs that hold it
 */
public record SiteMap(Path file, MapData.Intersection layout, List<byte[]> messages) {
  /** Finds the intersection with this id, or the only one if that is null. */
  public static SiteMap read(Path file, @Nullable String id) {
    Map<String, MapParts> found = new LinkedHashMap<>();
    MessageFile.read(
        file,
        (message, bare) -> {
          if (message.frame() instanceof MapData map) {
            map.intersections().stream()
                .collect(
                    Collectors.groupingBy(
                        MapData.Intersection::reference, LinkedHashMap::new, Collectors.toList()))
                .forEach(
                    (reference, lists) ->
                        found
                            .computeIfAbsent(
                                String.valueOf(reference.id()), unused -> new MapParts())
                            .add(lists, bare));
          }
        });
    if (found.isEmpty()) {
      throw new BadInputException(
          file, "it holds no MAP of an intersection. `shingo decode` shows what it does hold.");
    }
    MapParts parts =
        List.copyOf(found.values())
            .get(Junction.choose("--signal", id, List.copyOf(found.keySet())));
    var chosen = new SiteMap(file, parts.layout(), parts.messages());
    if (!chosen.layout.placed()) {
      throw new BadInputException(file, "its reference point is \"unavailable\". Give it one.");
    }
    return chosen;
  }

  /** The signal groups of the lanes that pass this test, in rising order. */
  private List<Integer> groups(Predicate<MapData.Lane> chosen) {
    return layout.lanes().stream()
        .filter(chosen)
        .flatMap(lane -> lane.connections().stream())
        .map(MapData.Connection::signalGroup)
        .filter(group -> group != MessageFrame.ABSENT)
        .distinct()
        .sorted()
        .toList();
  }

  public List<Integer> groups() {
    return groups(lane -> true);
  }

  /** The groups that rule vehicles. Each must be in a stage. */
  public List<Integer> vehicleGroups() {
    return groups(lane -> lane.kind() == MapData.Kind.VEHICLE);
  }

  /** The junction that this MAP and these stages make. */
  public Junction junction(StageList stages) {
    var lanes = new MapLanes(this, stages);
    List<Integer> groups = stages.groups();
    List<Movement> movements = lanes.movements();
    int[] approaches = new int[groups.size()];
    Arrays.fill(approaches, -1);
    int[] exits = approaches.clone();
    boolean[][] conflicts = new boolean[groups.size()][groups.size()];
    for (int head = 0; head < conflicts.length; head++) {
      // A MAP lists no conflicts. Groups that no stage joins get a whole intergreen in any case.
      for (int other = 0; other < conflicts.length; other++) {
        conflicts[head][other] = !stages.together(groups.get(head), groups.get(other));
      }
    }
    for (Movement movement : movements) {
      if (movement.signalled()) {
        approaches[movement.head()] = lanes.lanes().get(movement.fromLane()).road();
        exits[movement.head()] = lanes.lanes().get(movement.toLane()).road();
        Arrays.stream(movement.foes())
            .mapToObj(movements::get)
            .filter(foe -> foe.signalled() && foe.head() != movement.head())
            .forEach(
                foe -> {
                  refuseCrossing(stages, movement, foe);
                  conflicts[movement.head()][foe.head()] = true;
                });
      }
    }
    var signal =
        new Signal(
            0,
            String.valueOf(layout.reference().id()),
            List.of(new Point(0, 0)),
            stages.program(),
            conflicts,
            approaches,
            exits,
            crossings(groups));
    var map =
        new RoadMap(
            lanes.roads(), lanes.lanes(), movements, List.of(signal), new Local(layout.plane()));
    return new Junction(Junction.site(map, 0), groups, layout, messages);
  }

  /** The paths of turns are guessed, so only straight ones are certain to cross. */
  private void refuseCrossing(StageList stages, Movement one, Movement other) {
    int group = stages.groups().get(one.head());
    int otherGroup = stages.groups().get(other.head());
    if (one.turn() == Turn.STRAIGHT
        && other.turn() == Turn.STRAIGHT
        && one.toLane() != other.toLane()
        && stages.together(group, otherGroup)) {
      throw new BadInputException(
          file,
          "the signal groups "
              + group
              + " and "
              + otherGroup
              + " go straight across each other, and a stage has both. Mend the stage list.");
    }
  }

  private List<Signal.Crossing> crossings(List<Integer> groups) {
    return groups(
            lane -> lane.kind() == MapData.Kind.CROSSWALK || lane.kind() == MapData.Kind.SIDEWALK)
        .stream()
        .filter(group -> groups.contains(group) && !vehicleGroups().contains(group))
        .map(
            group ->
                new Signal.Crossing(
                    "group " + group, groups.indexOf(group), List.of(), crosswalkEnds(group)))
        .toList();
  }

  /** A crosswalk's group is named by the crosswalk itself, or by a sidewalk that leads onto it. */
  private List<Point> crosswalkEnds(int group) {
    Set<Integer> joined = new HashSet<>();
    for (MapData.Lane lane : layout.lanes()) {
      lane.connections().stream()
          .filter(connection -> connection.signalGroup() == group)
          .forEach(
              connection ->
                  joined.addAll(
                      lane.kind() == MapData.Kind.CROSSWALK
                          ? List.of(lane.id())
                          : List.of(connection.lane())));
    }
    return layout.lanes().stream()
        .filter(
            lane ->
                lane.kind() == MapData.Kind.CROSSWALK
                    && joined.contains(lane.id())
                    && lane.nodes().size() > 1)
        .limit(1)
        .flatMap(lane -> Stream.of(lane.nodes().get(0), lane.nodes().get(lane.nodes().size() - 1)))
        .map(node -> new Point(node.eastCm() / 100.0, node.northCm() / 100.0))
        .toList();
  }

  /** Map coordinates are the MAP's own: metres east and north of its reference point. */
  private record Local(LocalTangentPlane plane) implements Projection {
    @Override
    public Position toEarth(double x, double y) {
      LocalTangentPlane.Place place = plane.place(x, y);
      return new Position(place.latDeg(), place.lonDeg());
    }

    @Override
    public Point toMap(double latDeg, double lonDeg) {
      LocalTangentPlane.Offset offset = plane.offset(latDeg, lonDeg);
      return new Point(offset.eastM(), offset.northM());
    }

    @Override
    public double northDeg() {
      return 0;
    }
  }
}
