package shingo.timing.cityflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shingo.road.geometry.Point;
import shingo.road.signal.BitSets;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.sumo.ProgramWriter;
import shingo.road.sumo.XmlText.Tag;
import shingo.timing.sumo.PlainNetwork;

/**
 * A CityFlow road network. Its lanes are numbered from the middle of the road. Its lights have no
 * amber, so the end of each phase's time is given to one, and to a red clearance.
 */
final class RoadNetwork {
  private static final double FURTHEST_M = 1e7;
  private static final int MOST_LANES = 20;
  private static final int MOST_HEADS = 256;
  private static final int MOST_PHASES = 80;
  private static final long AMBER_MS = 3000;
  private static final long RED_MS = 2000;
  private static final long LEAST_GREEN_MS = 5000;

  private record Link(String from, String to, String type) {}

  final PlainNetwork network = new PlainNetwork();
  final List<Tag> programs = new ArrayList<>();

  /** By road: how many lanes it has, and the intersections at its ends. */
  final Map<String, Integer> lanes = new LinkedHashMap<>();

  private final Map<String, List<String>> ends = new HashMap<>();
  private final Set<String> left = new HashSet<>();

  RoadNetwork(JsonValue json) {
    Map<String, Point> places = new HashMap<>();
    for (JsonValue intersection : json.get("intersections").list()) {
      if (places.put(intersection.get("id").name(), point(intersection.get("point"))) != null) {
        throw intersection.get("id").bad("is that of an earlier intersection too");
      }
    }
    json.get("roads").list().forEach(road -> addRoad(road, places));
    if (lanes.isEmpty()) {
      throw json.get("roads").bad("is empty");
    }
    json.get("intersections").list().forEach(this::addIntersection);
    lanes.keySet().stream().filter(road -> !left.contains(road)).forEach(network::endRoad);
  }

  private static Point point(JsonValue json) {
    return new Point(
        json.get("x").number(-FURTHEST_M, FURTHEST_M),
        json.get("y").number(-FURTHEST_M, FURTHEST_M));
  }

  private void addRoad(JsonValue road, Map<String, Point> places) {
    List<Double> speeds = new ArrayList<>();
    road.get("lanes").list().forEach(lane -> speeds.add(0, lane.get("maxSpeed").number(0.1, 100)));
    if (speeds.isEmpty() || speeds.size() > MOST_LANES) {
      throw road.get("lanes").bad("must hold from 1 to " + MOST_LANES + " lanes");
    }
    String name = road.get("id").name();
    if (lanes.put(name, speeds.size()) != null) {
      throw road.get("id").bad("is that of an earlier road too");
    }
    JsonValue from = road.get("startIntersection");
    JsonValue to = road.get("endIntersection");
    List<Point> straight =
        List.of(from.among(places, "intersection"), to.among(places, "intersection"));
    List<Point> shape = road.get("points").list().stream().map(RoadNetwork::point).toList();
    ends.put(name, List.of(from.name(), to.name()));
    network.road(name, from.name(), to.name(), shape.size() < 2 ? straight : shape, speeds, 1);
  }

  private void addIntersection(JsonValue json) {
    String name = json.get("id").name();
    List<JsonValue> turns =
        json.get("roadLinks").present() ? json.get("roadLinks").list() : List.of();
    if (turns.size() > MOST_HEADS) {
      throw json.get("roadLinks").bad("passes the limit of " + MOST_HEADS);
    }
    turns.forEach(turn -> check(turn, name));
    List<Link> links =
        turns.stream()
            .map(
                turn ->
                    new Link(
                        turn.get("startRoad").name(),
                        turn.get("endRoad").name(),
                        turn.get("type").node().asText()))
            .toList();
    JsonValue phases = json.get("trafficLight").get("lightphases");
    Optional<Program> program =
        json.get("virtual").node().asBoolean() || links.isEmpty() || !phases.present()
            ? Optional.empty()
            : program(phases, links);
    if (program.isPresent()) {
      network.signalled(name, point(json.get("point")), name);
      network.program(name, program.get());
      programs.add(ProgramWriter.logic(name, "imported", program.get()));
    } else {
      network.junction(name, point(json.get("point")), "priority");
    }
    for (int head = 0; head < links.size(); head++) {
      Link link = links.get(head);
      int before = requireNonNull(lanes.get(link.from()));
      int after = requireNonNull(lanes.get(link.to()));
      // A lane may lead to every lane of the next road. In SUMO drivers change lanes, so one will
      // do.
      Map<Integer, Integer> targets = new TreeMap<>();
      for (JsonValue pair : turns.get(head).get("laneLinks").list()) {
        int from = pair.get("startLaneIndex").index(before);
        targets.merge(
            from,
            pair.get("endLaneIndex").index(after),
            (one, other) -> Math.abs(one - from) <= Math.abs(other - from) ? one : other);
      }
      for (Map.Entry<Integer, Integer> pair : targets.entrySet()) {
        network.connect(
            link.from(), before - 1 - pair.getKey(), link.to(), after - 1 - pair.getValue());
        left.add(link.from());
        if (program.isPresent()) {
          network.control(name, head);
        }
      }
    }
  }

  private void check(JsonValue turn, String intersection) {
    if (!turn.get("startRoad").among(ends, "road").get(1).equals(intersection)
        || !turn.get("endRoad").among(ends, "road").get(0).equals(intersection)) {
      throw turn.bad("joins roads that do not meet at this intersection");
    }
  }

  /**
   * Empty if the lights never change. A phase that adds nothing to those always green is the change
   * itself, if it is as short as one or lets only right turns go.
   */
  private static Optional<Program> program(JsonValue json, List<Link> links) {
    List<JsonValue> phases = json.list();
    if (phases.size() > MOST_PHASES) {
      throw json.bad("passes the limit of " + MOST_PHASES);
    }
    List<BitSet> greens = new ArrayList<>();
    BitSet always = BitSets.of(links.size(), head -> true);
    for (JsonValue phase : phases) {
      var green = new BitSet();
      phase.get("availableRoadLinks").list().forEach(link -> green.set(link.index(links.size())));
      greens.add(green);
      if (!green.isEmpty()) {
        always.and(green);
      }
    }
    int[] stages =
        IntStream.range(0, phases.size())
            .filter(
                i ->
                    greens.get(i).cardinality() > always.cardinality()
                        || (1000 * phases.get(i).get("time").number(0, 3600) > AMBER_MS + RED_MS
                            && greens.get(i).stream()
                                .anyMatch(link -> !links.get(link).type().equals("turn_right"))))
            .toArray();
    List<Program.Step> steps = new ArrayList<>();
    for (int i = 0; i < stages.length; i++) {
      Lights now = lights(greens.get(stages[i]), links);
      Lights next = lights(greens.get(stages[(i + 1) % stages.length]), links);
      long ms = Math.round(1000 * phases.get(stages[i]).get("time").number(0, 3600));
      steps.add(new Program.Step(now, Math.max(LEAST_GREEN_MS, ms - AMBER_MS - RED_MS), 0));
      steps.add(new Program.Step(ending(now, next, Light.AMBER), AMBER_MS, 0));
      steps.add(new Program.Step(ending(now, next, Light.RED), RED_MS, 0));
    }
    return IntStream.of(stages).mapToObj(greens::get).distinct().count() < 2
        ? Optional.empty()
        : Optional.of(new Program(steps, 0));
  }

  /** Right turns yield, and so do left turns while another road has traffic straight on. */
  private static Lights lights(BitSet green, List<Link> links) {
    var lights = new Light[links.size()];
    for (int head = 0; head < lights.length; head++) {
      Link link = links.get(head);
      boolean yields =
          link.type().equals("turn_right")
              || (!link.type().equals("go_straight")
                  && green.stream()
                      .mapToObj(links::get)
                      .anyMatch(
                          other ->
                              other.type().equals("go_straight")
                                  && !other.from().equals(link.from())));
      lights[head] = !green.get(head) ? Light.RED : yields ? Light.PERMITTED : Light.PROTECTED;
    }
    return Lights.of(lights);
  }

  private static Lights ending(Lights now, Lights next, Light light) {
    return Lights.of(
        IntStream.range(0, now.size())
            .mapToObj(
                head ->
                    now.green(head) && now.at(head) != next.at(head) && !next.at(head).priority()
                        ? light
                        : now.at(head))
            .toArray(Light[]::new));
  }
}
