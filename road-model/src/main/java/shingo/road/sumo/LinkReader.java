package shingo.road.sumo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/** Turns a network's connections and right-of-way tables into movements and signals. */
final class LinkReader {
  record Linked(List<Movement> movements, List<Signal> signals, List<String> railSignals) {}

  /** A connection from a road, or onto a crossing, while its foes are being worked out. */
  private static final class Link {
    final Element connection;
    final List<Lane> inner = new ArrayList<>();
    final List<Link> foes = new ArrayList<>();
    final List<Link> yieldsTo = new ArrayList<>();
    int movement = -1;
    int signal = Movement.UNSIGNALLED;
    int head;
    boolean tabled;
    @Nullable Point junction;
    String junctionName = "";

    /** The head at which its vehicles wait inside the junction, or -1. */
    int innerHead = -1;

    Link(Element connection) {
      this.connection = connection;
    }

    int[] heads() {
      return innerHead < 0 ? new int[] {head} : new int[] {head, innerHead};
    }
  }

  private final List<Element> junctions = new ArrayList<>();
  private final List<Element> connections = new ArrayList<>();
  private final Map<String, Lane> innerLanes = new HashMap<>();
  private final Set<String> crossingLanes = new HashSet<>();
  private final Map<String, Element> onwardFromInner = new HashMap<>();
  private final Map<String, List<Link>> leaving = new HashMap<>();
  private final Map<String, Link> through = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  void innerLane(Lane lane, String function) {
    innerLanes.put(lane.name(), lane);
    if (function.equals("crossing")) {
      crossingLanes.add(lane.name());
    }
  }

  void junction(Element junction) {
    if (!junction.text("type", "").equals("internal")) {
      junctions.add(junction);
    }
  }

  void connection(Element connection) {
    connections.add(connection);
    if (connection.text("from").startsWith(":")) {
      onwardFromInner.put(from(connection), connection);
    }
  }

  private static String from(Element connection) {
    return connection.text("from") + "_" + connection.text("fromLane");
  }

  private static String to(Element connection) {
    return connection.text("to") + "_" + connection.text("toLane");
  }

  Linked link(List<Road> roads, List<Lane> lanes, Map<String, ProgramReader.Running> programs) {
    Set<String> railSignals = new LinkedHashSet<>();
    Map<String, Lane> byName = new HashMap<>();
    lanes.forEach(lane -> byName.put(lane.name(), lane));
    List<String> names = List.copyOf(programs.keySet());
    Map<String, Integer> signalIds = new HashMap<>();
    names.forEach(name -> signalIds.put(name, signalIds.size()));
    int count = 0;
    for (Element connection : connections) {
      for (String lane : List.of(from(connection), to(connection))) {
        if (!byName.containsKey(lane) && !innerLanes.containsKey(lane)) {
          throw connection.bad(
              "there is no lane \"" + lane + "\". Make the network again with netconvert.");
        }
      }
      boolean driven = byName.containsKey(from(connection)) && byName.containsKey(to(connection));
      boolean walked =
          crossingLanes.contains(to(connection))
              || (crossingLanes.contains(from(connection)) && connection.has("tl"));
      if (driven || walked) {
        Link link = follow(connection);
        link.movement = driven ? count++ : -1;
        // Rail signals and level crossings are named like signals, but have no program.
        ProgramReader.Running running = programs.get(connection.text("tl", ""));
        if (running == null && connection.has("tl")) {
          railSignals.add(connection.text("tl"));
        }
        if (running != null && !connection.text("linkIndex").equals("-1")) {
          Program program = running.program();
          if (driven && !connection.text("linkIndex2", "-1").equals("-1")) {
            link.innerHead = connection.index("linkIndex2", program.heads());
          }
          link.signal = requireNonNull(signalIds.get(connection.text("tl")));
          link.head = connection.index("linkIndex", program.heads());
        }
      }
    }
    junctions.forEach(this::readTable);
    List<Movement> movements =
        links.stream()
            .filter(link -> link.movement >= 0)
            .map(link -> movement(link, byName))
            .toList();
    Map<Integer, List<Link>> bySignal =
        links.stream().collect(Collectors.groupingBy(link -> link.signal));
    List<Signal> signals = new ArrayList<>();
    var distant =
        new DistantConflicts(
            roads.stream()
                .collect(Collectors.toMap(Road::name, Road::toJunction, (one, other) -> one)),
            connections);
    programs.forEach(
        (name, program) ->
            signals.add(
                signal(
                    signals.size(),
                    name,
                    program,
                    bySignal.getOrDefault(signals.size(), List.of()),
                    byName,
                    distant)));
    return new Linked(movements, signals, List.copyOf(railSignals));
  }

  /** Follows a connection through the lanes inside its junction. */
  private Link follow(Element connection) {
    var link = new Link(connection);
    links.add(link);
    leaving.computeIfAbsent(from(connection), unused -> new ArrayList<>()).add(link);
    if (crossingLanes.contains(to(connection))) {
      through.put(to(connection), link);
    }
    for (Element step = connection;
        step != null && step.has("via");
        step = onwardFromInner.get(step.text("via"))) {
      Lane lane = innerLanes.get(step.text("via"));
      if (lane == null || link.inner.contains(lane)) {
        throw step.bad(
            "the lane \""
                + step.text("via")
                + "\" is missing or leads in a circle. Make the network again with netconvert.");
      }
      link.inner.add(lane);
      through.put(lane.name(), link);
    }
    return link;
  }

  private void readTable(Element junction) {
    List<Link> incoming =
        junction.words("incLanes").stream()
            .flatMap(lane -> leaving.getOrDefault(lane, List.of()).stream())
            .toList();
    var centre = new Point(junction.number("x"), junction.number("y"));
    for (Link link : incoming) {
      link.junction = centre;
      link.junctionName = junction.text("id");
    }
    // Rows follow the inner lanes. A network built without them numbers its links by incoming lane.
    List<Link> inner =
        junction.words("intLanes").stream()
            .filter(through::containsKey)
            .map(lane -> requireNonNull(through.get(lane)))
            .toList();
    List<Link> rows = inner.isEmpty() ? incoming : inner;
    List<Element> requests = junction.children("request");
    if (requests.size() != rows.size()) {
      return;
    }
    for (Element request : requests) {
      Link link = rows.get(request.index("index", rows.size()));
      link.tabled = true;
      link.foes.addAll(marked(request, "foes", rows));
      link.yieldsTo.addAll(marked(request, "response", rows));
    }
    for (Link link : rows) {
      Link back =
          crossingLanes.contains(to(link.connection))
              ? leaving.getOrDefault(to(link.connection), List.of(link)).get(0)
              : link;
      if (back != link) {
        // A crossing with a head for each direction has one row for both.
        back.tabled = true;
        back.foes.addAll(link.foes);
      }
    }
  }

  private static List<Link> marked(Element request, String attribute, List<Link> rows) {
    String bits = request.text(attribute);
    if (bits.length() != rows.size() || !bits.matches("[01]*")) {
      throw request.bad(
          attribute
              + " needs a 0 or 1 for each of the junction's "
              + rows.size()
              + " links. Make the network again with netconvert.");
    }
    return IntStream.range(0, rows.size())
        .filter(i -> bits.charAt(bits.length() - 1 - i) == '1')
        .mapToObj(rows::get)
        .toList();
  }

  private static Movement movement(Link link, Map<String, Lane> lanes) {
    Lane from = requireNonNull(lanes.get(from(link.connection)));
    Lane to = requireNonNull(lanes.get(to(link.connection)));
    List<Point> points = new ArrayList<>(List.of(from.shape().last()));
    link.inner.forEach(lane -> points.addAll(lane.shape().points()));
    points.add(to.shape().first());
    Turn turn =
        switch (link.connection.text("dir", "s")) {
          case "l", "L" -> Turn.LEFT;
          case "r", "R" -> Turn.RIGHT;
          case "t", "T" -> Turn.BACK;
          default -> Turn.STRAIGHT;
        };
    return new Movement(
        link.movement,
        from.id(),
        to.id(),
        turn,
        new Polyline(points),
        link.inner.stream().mapToDouble(Lane::lengthM).sum(),
        link.inner.stream().mapToDouble(Lane::speedMps).min().orElse(to.speedMps()),
        link.inner.size() > 1 ? link.inner.get(0).lengthM() : 0,
        link.signal,
        link.head,
        ids(link.foes),
        ids(link.yieldsTo));
  }

  private static int[] ids(List<Link> links) {
    return links.stream().mapToInt(link -> link.movement).filter(id -> id >= 0).sorted().toArray();
  }

  private Signal signal(
      int id,
      String name,
      ProgramReader.Running running,
      List<Link> own,
      Map<String, Lane> lanes,
      DistantConflicts distant) {
    Program program = running.program();
    List<Signal.InnerHead> innerHeads = new ArrayList<>();
    List<DistantConflicts.Place> places = new ArrayList<>();
    boolean[][] conflicts = new boolean[program.heads()][program.heads()];
    int[] approaches = new int[program.heads()];
    Arrays.fill(approaches, -1);
    int[] exits = approaches.clone();
    Set<Point> centres = new LinkedHashSet<>();
    List<Signal.Crossing> crossings = new ArrayList<>();
    for (Link link : own) {
      // With no table to go by, every other head may be a foe.
      for (Link foe : link.tabled ? link.foes : own) {
        if (foe.signal == id) {
          for (int head : link.heads()) {
            for (int other : foe.heads()) {
              conflicts[head][other] |= head != other;
              conflicts[other][head] |= head != other;
            }
          }
        }
      }
      if (link.innerHead >= 0) {
        innerHeads.add(new Signal.InnerHead(link.movement, link.innerHead));
      }
      if (link.junction != null) {
        centres.add(link.junction);
        places.add(
            new DistantConflicts.Place(
                link.head, link.junctionName, link.junction, link.connection.text("to")));
      }
      if (link.movement >= 0) {
        approaches[link.head] = requireNonNull(lanes.get(from(link.connection))).road();
        exits[link.head] = requireNonNull(lanes.get(to(link.connection))).road();
      } else {
        boolean onto = crossingLanes.contains(to(link.connection));
        Element across =
            onto
                ? onwardFromInner.getOrDefault(to(link.connection), link.connection)
                : link.connection;
        List<String> kerbs =
            onto
                ? List.of(link.connection.text("from"), across.text("to"))
                : List.of(across.text("to"));
        Lane walked = innerLanes.get(onto ? to(link.connection) : from(link.connection));
        crossings.add(
            new Signal.Crossing(
                link.connection.text(onto ? "to" : "from"),
                link.head,
                kerbs,
                walked == null
                    ? List.of()
                    : List.of(walked.shape().first(), walked.shape().last())));
      }
    }
    List<Signal.DistantFoes> distantFoes = distant.among(places, program);
    distantFoes.forEach(pair -> conflicts[pair.head()][pair.foe()] = true);
    return new Signal(
        id,
        name,
        List.copyOf(centres),
        program,
        conflicts,
        approaches,
        exits,
        List.copyOf(crossings),
        List.copyOf(innerHeads),
        distantFoes,
        running.control());
  }
}
