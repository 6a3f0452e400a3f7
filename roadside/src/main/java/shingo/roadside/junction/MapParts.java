package shingo.roadside.junction;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import shingo.roadside.j2735.LocalTangentPlane;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;

/**
 * Gathers one intersection from a file of MAPs. Its lanes may be split over several lists in one
 * message, or over several messages of one revision. Any other later MAP replaces the earlier.
 */
final class MapParts {
  private record Part(MapData.Intersection layout, byte[] message) {}

  private final List<Part> parts = new ArrayList<>();

  /** Takes the lists that one message has for this intersection. */
  void add(List<MapData.Intersection> lists, byte[] message) {
    MapData.Intersection layout = joined(lists);
    Set<Integer> lanes = layout.lanes().stream().map(MapData.Lane::id).collect(Collectors.toSet());
    parts.removeIf(
        part ->
            part.layout().revision() != layout.revision()
                || !part.layout().reference().equals(layout.reference())
                || part.layout().lanes().stream().anyMatch(lane -> lanes.contains(lane.id())));
    parts.add(new Part(layout, message));
  }

  MapData.Intersection layout() {
    return joined(parts.stream().map(Part::layout).toList());
  }

  List<byte[]> messages() {
    return parts.stream().map(Part::message).toList();
  }

  /** The lanes of all, measured from the first one's reference point. */
  private static MapData.Intersection joined(List<MapData.Intersection> lists) {
    MapData.Intersection first = lists.get(0);
    return new MapData.Intersection(
        first.name(),
        first.reference(),
        first.revision(),
        first.latE7(),
        first.lonE7(),
        first.elevationDm(),
        first.laneWidthCm(),
        first.speedLimit(),
        lists.stream()
            .flatMap(list -> list.lanes().stream().map(lane -> moved(lane, list, first)))
            .distinct()
            .toList());
  }

  private static MapData.Lane moved(
      MapData.Lane lane, MapData.Intersection from, MapData.Intersection to) {
    LocalTangentPlane.Offset origin =
        from.placed()
            ? to.plane().offset(from.latE7() / 1e7, from.lonE7() / 1e7)
            : new LocalTangentPlane.Offset(0, 0);
    int eastCm = (int) Math.round(origin.eastM() * 100);
    int northCm = (int) Math.round(origin.northM() * 100);
    boolean ownLimit =
        lane.speedLimit() != MessageFrame.ABSENT || from.speedLimit() == to.speedLimit();
    return lane.with(
        ownLimit ? lane.speedLimit() : from.speedLimit(),
        lane.nodes().stream()
            .map(node -> new MapData.Node(node.eastCm() + eastCm, node.northCm() + northCm))
            .toList());
  }
}
