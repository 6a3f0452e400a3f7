package shingo.report.page;

import java.util.List;
import shingo.road.Lane;
import shingo.road.Neighbourhood;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;
import shingo.road.signal.Signal;

/**
 * A map as the page draws it. A shape is the east and north of its first point, and then the step
 * to each next one, in the units of a {@link ReplayChunk}.
 *
 * @param links the movements that no signal controls
 */
record MapDrawing(
    List<Way> roads,
    List<int[]> links,
    List<Junction> signals,
    List<Corridors.Corridor> corridors) {
  /**
   * A road, with the id of its first lane, the shape of each, and how many from the kerb are
   * footways.
   */
  record Way(String name, int firstLane, List<int[]> lanes, int footways) {}

  /** A signal, with the centre of each of its junctions. */
  record Junction(String name, List<int[]> centres, int[] neighbours, List<Path> movements) {}

  /** A signalled movement. */
  record Path(int lane, int head, int[] shape) {}

  static MapDrawing of(RoadMap map, List<Corridors.Corridor> corridors) {
    var neighbourhood = new Neighbourhood(map);
    return new MapDrawing(
        map.roads().stream().map(road -> way(map, road)).toList(),
        map.movements().stream()
            .filter(one -> !one.signalled() && driven(map.lane(one.fromLane())))
            .map(one -> shape(one.shape().points()))
            .toList(),
        map.signals().stream().map(signal -> junction(map, signal, neighbourhood)).toList(),
        corridors);
  }

  private static boolean driven(Lane lane) {
    return !lane.access().footway();
  }

  private static Way way(RoadMap map, Road road) {
    List<Lane> lanes = map.lanes().subList(road.firstLane(), road.firstLane() + road.laneCount());
    return new Way(
        road.name(),
        road.firstLane(),
        lanes.stream().map(lane -> shape(lane.shape().points())).toList(),
        (int) lanes.stream().takeWhile(lane -> !driven(lane)).count());
  }

  private static Junction junction(RoadMap map, Signal signal, Neighbourhood neighbourhood) {
    return new Junction(
        signal.name(),
        signal.junctions().stream().map(centre -> shape(List.of(centre))).toList(),
        neighbourhood.of(signal.id()),
        map.ofSignal(signal.id()).stream()
            .map(one -> new Path(one.fromLane(), one.head(), shape(one.shape().points())))
            .toList());
  }

  private static int[] shape(List<Point> points) {
    int[] shape = new int[2 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      shape[2 * i] = ReplayChunk.units(points.get(i).x());
      shape[2 * i + 1] = ReplayChunk.units(points.get(i).y());
    }
    for (int i = shape.length - 1; i >= 2; i--) {
      shape[i] -= shape[i - 2];
    }
    return shape;
  }
}
