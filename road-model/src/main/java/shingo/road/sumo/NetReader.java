package shingo.road.sumo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.road.Lane;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;

/** Reads a {@code .net.xml} file: its roads here, and its junctions through {@link LinkReader}. */
final class NetReader {
  private static final double MAX_LANE_M = 100_000;

  private final List<Road> roads = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final ProgramReader programs;
  private final LinkReader links = new LinkReader();
  private @Nullable Element location;

  private NetReader(long beginMs) {
    programs = new ProgramReader(beginMs);
  }

  static RoadMap read(Path net, List<Path> additionals, long beginMs) {
    var reader = new NetReader(beginMs);
    String root = XmlFile.read(net, reader::add);
    if (!root.equals("net")) {
      throw new BadInputException(
          net, "this is a <" + root + "> file, not a SUMO network. Make one with netconvert.");
    }
    for (Path file : additionals) {
      XmlFile.read(file, reader.programs::additional);
    }
    Map<String, ProgramReader.Running> running = reader.programs.running();
    if (running.isEmpty() || reader.lanes.isEmpty()) {
      throw new BadInputException(
          net,
          "this map has no traffic signals, so there is nothing to control. Add some with netconvert --tls.guess.");
    }
    LinkReader.Linked linked = reader.links.link(reader.roads, reader.lanes, running);
    return new RoadMap(
        reader.roads,
        reader.lanes,
        linked.movements(),
        linked.signals(),
        reader.projection(),
        linked.railSignals());
  }

  private void add(Element element) {
    switch (element.name()) {
      case "location" -> location = element;
      case "edge" -> edge(element);
      case "tlLogic" -> programs.add(element, true);
      case "junction" -> links.junction(element);
      case "connection" -> links.connection(element);
      default -> {}
    }
  }

  private void edge(Element edge) {
    List<Element> own = edge.children("lane");
    if (!edge.text("function", "normal").matches("normal|connector")) {
      own.forEach(lane -> links.innerLane(lane(lane, -1, -1), edge.text("function")));
      return;
    }
    if (own.isEmpty()) {
      throw edge.bad(
          "edge \"" + edge.text("id") + "\" has no lane. Make the network again with netconvert.");
    }
    var road =
        new Road(
            roads.size(),
            edge.text("id"),
            edge.text("from"),
            edge.text("to"),
            lanes.size(),
            own.size());
    roads.add(road);
    own.forEach(lane -> lanes.add(lane(lane, lanes.size(), road.id())));
  }

  private static Lane lane(Element lane, int id, int road) {
    var shape = new Polyline(lane.points("shape"));
    if (shape.lengthM() > MAX_LANE_M) {
      throw lane.bad("this lane is longer than the limit of 100 km. Check its shape.");
    }
    return new Lane(
        id,
        lane.text("id"),
        road,
        shape,
        Math.max(0.1, lane.positive("length")),
        Math.max(0.1, lane.positive("speed")),
        access(lane));
  }

  private static Lane.Access access(Element lane) {
    List<String> allowed = lane.words("allow");
    List<String> refused = lane.words("disallow");
    Predicate<String> admits =
        kind ->
            allowed.isEmpty()
                ? !refused.contains(kind) && !refused.contains("all")
                : allowed.contains(kind) || allowed.contains("all");
    return allowed.equals(List.of("pedestrian"))
        ? Lane.Access.PEDESTRIANS
        : Lane.Access.of(mode -> admits.test(mode.sumoClass()));
  }

  private Projection projection() {
    if (location == null || !location.has("netOffset")) {
      return Projection.flat();
    }
    return Projection.of(
        location.text("projParameter", "!"),
        location.points("netOffset").get(0),
        lanes.get(0).shape().first());
  }
}
