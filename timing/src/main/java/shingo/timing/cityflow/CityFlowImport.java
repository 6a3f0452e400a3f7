package shingo.timing.cityflow;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import shingo.files.input.BadInputException;
import shingo.road.Road;
import shingo.road.route.RoadGraph;
import shingo.road.sumo.XmlText;
import shingo.road.sumo.XmlText.Tag;
import shingo.timing.sumo.ImportNotes;
import shingo.timing.sumo.ScenarioFiles;

/** Turns CityFlow's road network and flow files into the files of a SUMO scenario. */
public final class CityFlowImport {
  private static final int MOST_VEHICLES = 1_000_000;
  private static final double LATEST_SECONDS = 604_800;

  /** A flow with no end goes on for so long. */
  private static final double OPEN_SECONDS = 3600;

  private record Flow(JsonValue json, String type, List<String> roads, double[] departsSeconds) {}

  private record Departure(double seconds, Tag tag) {}

  private final Path path;
  private final RoadNetwork roads;
  private final Map<Tag, String> types = new LinkedHashMap<>();
  private final List<Flow> flows = new ArrayList<>();
  private long vehicles;

  /** Reads and checks everything, and runs no other program. The files may come in any order. */
  public CityFlowImport(List<Path> files, Consumer<String> warn) {
    List<JsonValue> all = files.stream().map(JsonValue::read).toList();
    List<JsonValue> networks = all.stream().filter(json -> !json.node().isArray()).toList();
    if (networks.size() != 1 || !networks.get(0).get("intersections").present()) {
      throw new BadInputException(
          (networks.isEmpty() ? all : networks).get(Math.max(0, networks.size() - 1)).file(),
          "CityFlow's files are one road network, with \"intersections\" and \"roads\", and lists of flows. Give the network once, and then its flows.");
    }
    path = networks.get(0).file();
    roads = new RoadNetwork(networks.get(0));
    all.stream()
        .filter(json -> json.node().isArray())
        .flatMap(json -> json.list().stream())
        .forEach(this::addFlow);
    warn.accept(
        path
            + (flows.isEmpty()
                ? ": no flow was given with it, so there is no traffic."
                : ": SUMO's drivers and ambers are not CityFlow's, so travel times are not comparable with those from CityFlow itself."));
  }

  /** Whether a text seems to be one of its files. */
  public static boolean resembles(String text) {
    return Pattern.compile("\\s*+(\\{|\\[\\s*+[{\\]])").matcher(text).lookingAt();
  }

  private void addFlow(JsonValue json) {
    JsonValue vehicle = json.get("vehicle");
    Tag type =
        Tag.of("vType", "length", vehicle.get("length").numberOr(5, 0.1, 100))
            .and("minGap", vehicle.get("minGap").numberOr(2.5, 0, 100))
            .and("maxSpeed", vehicle.get("maxSpeed").numberOr(16.7, 0.1, 1000))
            .and("accel", vehicle.get("usualPosAcc").numberOr(2, 0.1, 100))
            .and("decel", vehicle.get("usualNegAcc").numberOr(4.5, 0.1, 100))
            // SUMO's drivers collide if they react faster than its step.
            .and("tau", Math.max(1, vehicle.get("headwayTime").numberOr(1.5, 0, 100)));
    List<JsonValue> route = json.get("route").list();
    if (route.isEmpty()) {
      throw json.get("route").bad("is empty");
    }
    route.forEach(road -> road.among(roads.lanes, "road"));
    double start = json.get("startTime").numberOr(0, 0, LATEST_SECONDS);
    double given = json.get("endTime").numberOr(-1, -1, LATEST_SECONDS);
    double interval = json.get("interval").numberOr(1, 0.01, LATEST_SECONDS);
    long count =
        Math.max(
            0,
            (long)
                    Math.floor(
                        ((given < 0 ? start + OPEN_SECONDS : given) - start) / interval + 1e-9)
                + 1);
    vehicles += count;
    if (vehicles > MOST_VEHICLES) {
      throw json.bad("takes the demand past the limit of " + MOST_VEHICLES + " vehicles");
    }
    types.putIfAbsent(type, "car" + (types.size() + 1));
    flows.add(
        new Flow(
            json,
            requireNonNull(types.get(type)),
            route.stream().map(JsonValue::name).toList(),
            LongStream.range(0, count).mapToDouble(i -> start + i * interval).toArray()));
  }

  /** Their texts, by name. */
  public Map<String, String> files() {
    String net = roads.network.build(path);
    var graph = new RoadGraph(ScenarioFiles.map(net));
    Map<String, Integer> ids =
        graph.map().roads().stream().collect(Collectors.toMap(Road::name, Road::id));
    RoadGraph.Search search = graph.byFreeTime();
    List<Departure> departures = new ArrayList<>();
    for (Flow flow : flows) {
      Tag route = Tag.of("route", "edges", way(flow, graph, search, ids));
      for (double seconds : flow.departsSeconds()) {
        departures.add(
            new Departure(
                seconds,
                Tag.of(
                        "vehicle",
                        "id",
                        departures.size(),
                        "type",
                        flow.type(),
                        "depart",
                        seconds,
                        "departLane",
                        "best")
                    .holding(List.of(route))));
      }
    }
    departures.sort(Comparator.comparingDouble(Departure::seconds));
    List<Tag> tags = new ArrayList<>();
    types.forEach((type, name) -> tags.add(type.and("id", name)));
    departures.forEach(one -> tags.add(one.tag()));
    double lastSeconds =
        departures.isEmpty() ? OPEN_SECONDS : departures.get(departures.size() - 1).seconds();
    Map<String, String> files =
        ScenarioFiles.of(
            net, XmlText.of("routes", tags), roads.programs, 0, 1000 * ((long) lastSeconds + 1));
    files.put(ImportNotes.FILE, ImportNotes.NONE.text());
    return files;
  }

  /** A route may name only some of its roads. The quickest way joins them. */
  private static String way(
      Flow flow, RoadGraph graph, RoadGraph.Search search, Map<String, Integer> ids) {
    var way = new StringBuilder(flow.roads().get(0));
    for (int i = 1; i < flow.roads().size(); i++) {
      int from = ids.getOrDefault(flow.roads().get(i - 1), -1);
      int to = ids.getOrDefault(flow.roads().get(i), -1);
      int[] leg =
          from < 0 || to < 0
              ? null
              : graph.turn(from, to) != null ? new int[] {from, to} : search.between(from, to);
      if (leg == null) {
        throw flow.json()
            .get("route")
            .bad("has no way from " + flow.roads().get(i - 1) + " to " + flow.roads().get(i));
      }
      Arrays.stream(leg)
          .skip(1)
          .forEach(road -> way.append(' ').append(graph.map().road(road).name()));
    }
    return way.toString();
  }
}
