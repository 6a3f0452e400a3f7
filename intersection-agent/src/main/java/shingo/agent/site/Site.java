package shingo.agent.site;

import static shingo.agent.site.TrafficParameters.SPACING_M;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.SignalReach;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;

/** One signal's layout, in the numbering that its agent uses. It holds no traffic. */
public final class Site {

  /** The last vehicle to wait inside a junction needs no gap, and may overhang the line. */
  private static final double OVERHANG_M = 4;

  /**
   * One of the signal's own movements.
   *
   * @param yieldsTo for each link, whether this one waits for it when only permitted
   * @param opposingQueues the queues that those links leave from
   * @param waitingRoom how many vehicles can wait inside the junction
   * @param alone whether no other movement joins the same two roads
   */
  public record Link(
      int id,
      Movement movement,
      int head,
      int queue,
      int exit,
      boolean[] yieldsTo,
      int[] opposingQueues,
      int waitingRoom,
      boolean alone) {}

  private final RoadMap map;
  private final MapMatcher matcher;
  private final SignalRules rules;
  private final int[] neighbours;
  private final boolean odd;
  private final SignalReach reach;
  private final List<Lane> queues;
  private final List<Lane> exits;
  private final List<Link> links = new ArrayList<>();

  private final int id;
  private final Link[] linkById;
  private final Link[][] linksOfQueue;

  private final Map<Integer, List<Link>> linksFrom = new HashMap<>();

  public Site(RoadMap map, MapMatcher matcher, SignalRules rules, Neighbourhood neighbourhood) {
    this.map = map;
    this.matcher = matcher;
    this.rules = rules;
    id = rules.signal().id();
    neighbours = neighbourhood.of(id());
    odd = neighbourhood.odd(id());
    reach = neighbourhood.reach();
    List<Movement> own = map.ofSignal(id());
    List<Integer> from = own.stream().map(Movement::fromLane).distinct().sorted().toList();
    List<Integer> to = own.stream().map(Movement::toLane).distinct().sorted().toList();
    queues = from.stream().map(map::lane).toList();
    exits = to.stream().map(map::lane).toList();
    for (Movement movement : own) {
      boolean[] yieldsTo = new boolean[own.size()];
      for (int other = 0; other < own.size(); other++) {
        int theirs = own.get(other).id();
        yieldsTo[other] =
            own.get(other).fromLane() != movement.fromLane()
                && Arrays.stream(movement.yieldsTo()).anyMatch(foe -> foe == theirs);
      }
      int[] opposing =
          IntStream.range(0, own.size())
              .filter(other -> yieldsTo[other])
              .map(other -> from.indexOf(own.get(other).fromLane()))
              .distinct()
              .toArray();
      var link =
          new Link(
              links.size(),
              movement,
              movement.head(),
              from.indexOf(movement.fromLane()),
              to.indexOf(movement.toLane()),
              yieldsTo,
              opposing,
              (int) ((movement.waitingRoomM() + OVERHANG_M) / SPACING_M),
              map.leavingRoad(map.fromRoad(movement)).stream()
                      .filter(other -> map.toRoad(other) == map.toRoad(movement))
                      .count()
                  == 1);
      links.add(link);
    }
    linkById = links.toArray(Link[]::new);
    linksOfQueue = new Link[queues.size()][];
    Arrays.setAll(
        linksOfQueue,
        queue -> links.stream().filter(link -> link.queue() == queue).toArray(Link[]::new));
    IntStream.concat(IntStream.of(id()), Arrays.stream(neighbours))
        .forEach(
            signal -> {
              Set<Integer> roads = neighbourhood.fedBy(signal);
              Set<Integer> heads = new HashSet<>();
              linksFrom.put(
                  signal,
                  links.stream()
                      .filter(
                          link ->
                              roads.contains(map.fromRoad(link.movement()))
                                  && heads.add(link.head()))
                      .toList());
            });
  }

  public int id() {
    return id;
  }

  public SignalReach reach() {
    return reach;
  }

  /** The static street map, as every vehicle's navigation has it too. */
  public RoadMap map() {
    return map;
  }

  public MapMatcher matcher() {
    return matcher;
  }

  public SignalRules rules() {
    return rules;
  }

  public List<Stage> stages() {
    return rules.stages();
  }

  /** The neighbouring signals, in rising order. Callers do not change the array. */
  public int[] neighbours() {
    return neighbours;
  }

  /** This signal's colour when the map is coloured like a chessboard. */
  public boolean odd() {
    return odd;
  }

  public List<Lane> queues() {
    return queues;
  }

  public List<Lane> exits() {
    return exits;
  }

  public List<Link> links() {
    return links;
  }

  /** The links that leave a queue. Callers do not change the array. */
  public Link[] linksOf(int queue) {
    return linksOfQueue[queue];
  }

  /** One link for each head that traffic from a neighbour, or from this signal, can come to. */
  public List<Link> linksFrom(int signal) {
    return linksFrom.getOrDefault(signal, List.of());
  }

  /** The link for a movement, or null if the movement is not this signal's. */
  public @Nullable Link link(Movement movement) {
    return movement.signal() == id() ? linkById[map.placeInSignal(movement)] : null;
  }

  /** The plan's own stage that differs from these lights at the fewest heads. */
  public int nearestStage(Lights lights) {
    int nearest = 0;
    int fewest = Integer.MAX_VALUE;
    for (int stage = 0; stage < stages().size(); stage++) {
      int differences = 0;
      for (int head = 0; head < lights.size(); head++) {
        differences += lights.at(head) == stages().get(stage).lights().at(head) ? 0 : 1;
      }
      if (differences < fewest) {
        nearest = stage;
        fewest = differences;
      }
    }
    return nearest;
  }
}
