package shingo.road.sumo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.road.emission.VehicleClass;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;
import shingo.road.signal.BitSets;

/**
 * The demand of SUMO's route files, to which cars can be given other routes. All else is kept as it
 * is.
 */
public final class RouteFile {
  private static final int MOST_VEHICLES = 1_000_000;
  private static final Set<String> CARS = Set.of("passenger", "ignoring");
  private static final Set<String> TIMED =
      Set.of("vehicle", "trip", "flow", "person", "personFlow", "container", "containerFlow");

  /**
   * One vehicle that goes from road to road, with no stop on its way.
   *
   * @param route as the file has it, or with no roads if it gives only the ends
   * @param free whether it may take any road that a car may
   */
  public record Entry(VehicleClass vehicleClass, Journey journey, int[] route, boolean free) {}

  private record Item(long timeMs, Element element, @Nullable Entry entry) {}

  private final RoadGraph graph;
  private final Map<String, Integer> roads = new HashMap<>();
  private final Map<String, Element> types = new HashMap<>();
  private final Map<String, Element> routes = new HashMap<>();
  private final List<Item> items = new ArrayList<>();
  private final Map<Integer, BitSet> reachable = new HashMap<>();
  private final RoadGraph.Search search;

  private RouteFile(RoadGraph graph) {
    this.graph = graph;
    search = graph.byFreeTime();
    graph.map().roads().forEach(road -> roads.put(road.name(), road.id()));
  }

  public static RouteFile read(SumoConfig config, RoadGraph graph, long seed) {
    var file = new RouteFile(graph);
    config.additionals().forEach(additional -> XmlFile.read(additional, file::define));
    config.routes().forEach(path -> file.read(path, config.beginMs(), config.endMs(), seed));
    return file;
  }

  /** One that stands alone. */
  public static RouteFile read(Path path, RoadGraph graph, long endMs) {
    var file = new RouteFile(graph);
    file.read(path, 0, OptionalLong.of(endMs), 1);
    return file;
  }

  private void read(Path path, long beginMs, OptionalLong endMs, long seed) {
    String root =
        XmlFile.read(
            path,
            element -> {
              define(element);
              if (element.name().equals("flow") && ways(element).isPresent()) {
                Flow.vehicles(element, beginMs, endMs, seed).forEach(this::add);
              } else {
                add(element);
              }
            });
    if (!root.matches("routes|trips|flows|additional")) {
      throw new BadInputException(
          path, "this is a <" + root + "> file, not one of routes. Make one with `shingo route`.");
    }
    items.sort(Comparator.comparingLong(Item::timeMs));
  }

  private void define(Element element) {
    if (element.name().startsWith("vType")) {
      types.put(element.text("id"), element);
      element.children("vType").forEach(this::define);
    } else if (element.name().equals("route")) {
      routes.put(element.text("id"), element);
    }
  }

  private void add(Element element) {
    if (items.size() == MOST_VEHICLES) {
      throw element.bad("the demand passes the limit of " + MOST_VEHICLES + " vehicles here.");
    }
    String time = element.text("depart", element.text("begin", ""));
    boolean timed = TIMED.contains(element.name());
    long timeMs =
        !timed
            ? Long.MIN_VALUE
            : time.matches("[a-zA-Z]*")
                ? items.isEmpty() ? 0 : Math.max(0, items.get(items.size() - 1).timeMs())
                : element.parseTimeMs("depart", time);
    Optional<List<String>> names =
        element.name().matches("vehicle|trip") ? ways(element) : Optional.empty();
    items.add(
        new Item(timeMs, element, names.map(some -> entry(element, timeMs, some)).orElse(null)));
  }

  /** Its roads or its two ends, unless there is more to its way than that. */
  private Optional<List<String>> ways(Element vehicle) {
    Element route =
        vehicle.children("route").stream()
            .findFirst()
            .orElse(routes.get(vehicle.text("route", "")));
    if (Stream.of("via", "departEdge", "arrivalEdge").anyMatch(vehicle::has)
        || !vehicle.children("stop").isEmpty()
        || (route != null && (!route.children("stop").isEmpty() || route.has("repeat")))) {
      return Optional.empty();
    }
    return route != null
        ? Optional.of(route.words("edges"))
        : vehicle.has("from") && vehicle.has("to")
            ? Optional.of(List.of(vehicle.text("from"), vehicle.text("to")))
            : Optional.empty();
  }

  private Entry entry(Element vehicle, long timeMs, List<String> names) {
    int[] way =
        names.stream()
            .mapToInt(
                name -> {
                  Integer road = roads.get(name);
                  if (road == null) {
                    throw vehicle.bad(
                        "the map has no road \""
                            + name
                            + "\". Use routes that were made for this map.");
                  }
                  return road;
                })
            .toArray();
    if (way.length == 0) {
      throw vehicle.bad("this route has no edges. Add some, or remove the vehicle.");
    }
    boolean whole = !vehicle.name().equals("trip");
    for (int i = 1; whole && i < way.length; i++) {
      if (!graph.map().joins(way[i - 1], way[i])) {
        throw vehicle.bad(
            "no turn leads from "
                + names.get(i - 1)
                + " onto "
                + names.get(i)
                + ". Use routes that were made for this map.");
      }
    }
    var journey = new Journey(timeMs, way[0], way[way.length - 1]);
    Element type = types.get(vehicle.text("type", ""));
    // A route that ends where it began is a round trip, which the shortest way would do away with.
    boolean free =
        isCar(type)
            && (journey.fromRoad() != journey.toRoad() || !whole || way.length == 1)
            && reaches(journey);
    return new Entry(
        type == null
            ? VehicleClass.PETROL
            : VehicleClass.ofSumo(type.text("vClass", ""), type.text("emissionClass", "")),
        journey,
        whole ? way : new int[0],
        free);
  }

  private boolean isCar(@Nullable Element type) {
    return type == null
        || (CARS.contains(type.text("vClass", "passenger"))
            && Stream.concat(
                    type.children("vType").stream(),
                    type.words("vTypes").stream()
                        .map(types::get)
                        .filter(one -> one == null || one.name().equals("vType")))
                .allMatch(one -> one == null || CARS.contains(one.text("vClass", "passenger"))));
  }

  private boolean reaches(Journey journey) {
    return reachable
        .computeIfAbsent(
            journey.fromRoad(),
            from -> {
              RoadGraph.Tree tree = search.from(from);
              return BitSets.of(roads.size(), road -> Double.isFinite(tree.cost(road)));
            })
        .get(journey.toRoad());
  }

  /** In order of departure. */
  public List<Entry> entries() {
    return items.stream().map(Item::entry).filter(Objects::nonNull).toList();
  }

  /**
   * Refuses all that is not a vehicle with a way from road to road, for a world that has nothing
   * else.
   */
  public void requirePlain() {
    for (Item item : items) {
      Entry entry = item.entry();
      if (entry == null
          ? TIMED.contains(item.element().name())
          : item.timeMs() < 0 || (entry.route().length == 0 && !reaches(entry.journey()))) {
        throw item.element()
            .bad(
                "a grid takes only vehicles that have a way from road to road, with no stop, from time 0 on. Remove this <"
                    + item.element().name()
                    + ">, or run it in SUMO.");
      }
    }
  }

  /** The whole demand as one file, with these routes for the free entries, in their order. */
  public String write(List<int[]> ways) {
    var xml = new XmlText("routes");
    Iterator<int[]> next = ways.iterator();
    for (Item item : items) {
      Element element = item.element();
      if (item.entry() != null && item.entry().free()) {
        Map<String, String> attributes = new HashMap<>(element.attributes());
        List.of("from", "to", "route").forEach(attributes::remove);
        String edges =
            Arrays.stream(next.next())
                .mapToObj(road -> graph.map().road(road).name())
                .collect(Collectors.joining(" "));
        element =
            XmlText.element(
                "vehicle",
                attributes,
                Stream.concat(
                        Stream.of(XmlText.element("route", Map.of("edges", edges), List.of())),
                        element.children().stream().filter(child -> !child.name().equals("route")))
                    .toList());
      }
      xml.add(element);
    }
    return xml.finish();
  }
}
