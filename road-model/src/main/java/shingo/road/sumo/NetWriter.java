package shingo.road.sumo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.geometry.Point;
import shingo.road.grid.Grid;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/** Writes a grid as a SUMO network, lane for lane, so that no SUMO tool is needed to make one. */
public final class NetWriter {
  private final Grid grid;
  private final RoadMap map;
  private final StringBuilder xml = new StringBuilder();
  private final Map<String, List<Road>> incoming = new HashMap<>();
  private final String[] innerEdge;

  private NetWriter(Grid grid) {
    this.grid = grid;
    map = grid.map();
    innerEdge = new String[map.movements().size()];
    map.roads()
        .forEach(
            road ->
                incoming.computeIfAbsent(road.toJunction(), unused -> new ArrayList<>()).add(road));
    for (String junction : grid.junctions().keySet()) {
      List<Movement> movements = movements(junction);
      for (int i = 0; i < movements.size(); i++) {
        innerEdge[movements.get(i).id()] = ":" + junction + "_" + i;
      }
    }
  }

  /** The text of the {@code .net.xml} file. A grid's names need no escaping. */
  public static String write(Grid grid) {
    return new NetWriter(grid).write();
  }

  private String write() {
    double east = grid.junctions().values().stream().mapToDouble(Point::x).max().orElse(0);
    double north = grid.junctions().values().stream().mapToDouble(Point::y).max().orElse(0);
    line("<?xml version='1.0' encoding='UTF-8'?>");
    line("<net version='1.9' lefthand='%s'>", grid.layout().drivesOnLeft());
    line(
        "  <location netOffset='0,0' convBoundary='0,0,%.2f,%.2f' origBoundary='0,0,%1$.2f,%2$.2f' projParameter='!'/>",
        east, north);
    for (Movement movement : map.movements()) {
      line("  <edge id='%s' function='internal'>", innerEdge[movement.id()]);
      lane(innerEdge[movement.id()] + "_0", 0, movement);
      line("  </edge>");
    }
    for (Road road : map.roads()) {
      line(
          "  <edge id='%s' from='%s' to='%s' priority='1'>",
          road.name(), road.fromJunction(), road.toJunction());
      for (int i = 0; i < road.laneCount(); i++) {
        lane(road.name() + "_" + i, i, map.lane(road.firstLane() + i));
      }
      line("  </edge>");
    }
    map.signals().forEach(this::program);
    grid.junctions().forEach(this::junction);
    map.movements().forEach(this::connections);
    line("</net>");
    return xml.toString();
  }

  private void lane(String name, int index, Segment segment) {
    String shape =
        segment.shape().points().stream()
            .map(p -> String.format(Locale.ROOT, "%.2f,%.2f", p.x(), p.y()))
            .collect(Collectors.joining(" "));
    line(
        "    <lane id='%s' index='%d' speed='%.3f' length='%.2f' shape='%s'/>",
        name, index, segment.speedMps(), segment.lengthM(), shape);
  }

  private void program(Signal signal) {
    line(
        "  <tlLogic id='%s' type='static' programID='0' offset='%d'>",
        signal.name(), signal.program().offsetMs() / 1000);
    for (Program.Step step : signal.program().steps()) {
      String limits =
          step.minimumMs() == 0
              ? ""
              : " minDur=\""
                  + step.minimumMs() / 1000
                  + "\" maxDur=\""
                  + step.durationMs() / 1000
                  + "\"";
      line(
          "    <phase duration='%d' state='%s'%s/>",
          step.durationMs() / 1000, step.lights(), limits);
    }
    line("  </tlLogic>");
  }

  /** In SUMO's order: by incoming lane, and within a lane as the connections are written. */
  private List<Movement> movements(String junction) {
    return lanes(junction).stream().flatMap(lane -> map.leavingLane(lane.id()).stream()).toList();
  }

  private List<Lane> lanes(String junction) {
    return incoming.getOrDefault(junction, List.of()).stream()
        .flatMap(
            road ->
                map.lanes().subList(road.firstLane(), road.firstLane() + road.laneCount()).stream())
        .toList();
  }

  private void junction(String name, Point centre) {
    List<Movement> movements = movements(name);
    String driven = movements.stream().anyMatch(Movement::signalled) ? "traffic_light" : "priority";
    line(
        "  <junction id='%s' type='%s' x='%.2f' y='%.2f' incLanes='%s' intLanes='%s' shape='%3$.2f,%4$.2f'>",
        name,
        movements.isEmpty() ? "dead_end" : driven,
        centre.x(),
        centre.y(),
        lanes(name).stream().map(Lane::name).collect(Collectors.joining(" ")),
        movements.stream()
            .map(movement -> innerEdge[movement.id()] + "_0")
            .collect(Collectors.joining(" ")));
    for (int i = 0; i < movements.size(); i++) {
      Movement movement = movements.get(i);
      line(
          "    <request index='%d' response='%s' foes='%s' cont='0'/>",
          i, bits(movements, movement.yieldsTo()), bits(movements, movement.foes()));
    }
    line("  </junction>");
  }

  private static String bits(List<Movement> movements, int[] marked) {
    var bits = new StringBuilder();
    movements.forEach(
        movement ->
            bits.append(Arrays.stream(marked).anyMatch(id -> id == movement.id()) ? '1' : '0'));
    return bits.reverse().toString();
  }

  private void connections(Movement movement) {
    Road from = map.road(map.fromRoad(movement));
    Road to = map.road(map.toRoad(movement));
    int toLane = movement.toLane() - to.firstLane();
    char turn =
        switch (movement.turn()) {
          case STRAIGHT -> 's';
          case LEFT -> 'l';
          case RIGHT -> 'r';
          case BACK -> 't';
        };
    String control =
        movement.signalled()
            ? "tl=\""
                + map.signal(movement.signal()).name()
                + "\" linkIndex=\""
                + movement.head()
                + "\" state=\"o\""
            : "state=\"M\"";
    line(
        "  <connection from='%s' to='%s' fromLane='%d' toLane='%d' via='%s_0' dir='%s' %s/>",
        from.name(),
        to.name(),
        movement.fromLane() - from.firstLane(),
        toLane,
        innerEdge[movement.id()],
        turn,
        control);
    line(
        "  <connection from='%s' to='%s' fromLane='0' toLane='%d' dir='%s' state='M'/>",
        innerEdge[movement.id()], to.name(), toLane, turn);
  }

  private void line(String format, Object... values) {
    xml.append(String.format(Locale.ROOT, format.replace('\'', '"'), values)).append('\n');
  }
}
