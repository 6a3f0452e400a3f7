package shingo.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.agent.guard.Heads;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.LaneBlockage;
import shingo.agent.perception.Situation;
import shingo.agent.queue.CommittedSlots;
import shingo.agent.queue.PlannerModel;
import shingo.agent.queue.PlanningInput;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.MapMatcher;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.SignalRules;

/**
 * Situations at one crossroads, written down directly. Traffic drives on the left, on single lanes.
 * A change of stage takes 3 s of amber and 3 s of all-red, and a green lasts at least 5 s.
 */
public final class Crossroads {
  private static final RoadMap MAP = AgentFixture.GRID.map();
  public static final Site SITE =
      new Site(MAP, new MapMatcher(MAP), new SignalRules(MAP.signal(0)), new Neighbourhood(MAP));
  public static final AgentSettings SETTINGS = AgentFixture.settings(false);
  public static final PlannerModel MODEL = new PlannerModel(SITE, SETTINGS);

  public static final int ROWS = 0;
  public static final int COLUMNS = 1;

  public static final Site.Link EASTBOUND = link("west0-r0c0", "r0c0-r0c1");
  public static final Site.Link WESTBOUND = link("r0c1-r0c0", "r0c0-west0");
  public static final Site.Link SOUTHBOUND = link("north0-r0c0", "r0c0-south0");

  /** From the eastbound lane, across the westbound traffic. */
  public static final Site.Link TURN_ACROSS = link("west0-r0c0", "r0c0-south0");

  private static final double HEADWAY_SECONDS = 2;
  private static final double START_UP_SECONDS = 1;

  private Crossroads() {}

  private static Site.Link link(String from, String to) {
    return SITE.links().stream()
        .filter(link -> SITE.queues().get(link.queue()).road() == AgentFixture.road(from))
        .filter(link -> SITE.exits().get(link.exit()).road() == AgentFixture.road(to))
        .findFirst()
        .orElseThrow();
  }

  /** A car that waits at the stop line, or behind those that are listed before it. */
  public static Arrival standing(Site.Link link) {
    return waiting(link, 0);
  }

  public static Arrival waiting(Site.Link link, double waitedSeconds) {
    return car(link, 0, 0, waitedSeconds);
  }

  /** A car that would reach the stop line in so many seconds, at 10 m/s. */
  public static Arrival arriving(Site.Link link, double dueSeconds) {
    return car(link, dueSeconds, 10, 0);
  }

  /** A car that has waited so long, and has just begun to move. */
  public static Arrival starting(Site.Link link, double waitedSeconds) {
    return car(link, 0, 1, waitedSeconds);
  }

  private static Arrival car(
      Site.Link link, double dueSeconds, double speedMps, double waitedSeconds) {
    return new Arrival(
        Arrival.Source.HEARD,
        0,
        link,
        VehicleClass.PETROL,
        1,
        dueSeconds,
        dueSeconds * speedMps,
        speedMps,
        waitedSeconds,
        false,
        null,
        null,
        0);
  }

  /** The planner's input for such a {@link #situation}. */
  public static PlanningInput input(List<Arrival> cars, Map<Site.Link, Situation.Exit> blocked) {
    var input =
        new PlanningInput(MODEL, SITE.queues().size() + SITE.rules().heads(), SITE.exits().size());
    input.load(MODEL, situation(cars, blocked), new CommittedSlots());
    return input;
  }

  /**
   * The situation while the rows have long been green. Queues leave 2 s apart, after 1 s of
   * start-up lost time.
   *
   * @param blocked the exits that have a queue on them, by the link that leads there
   */
  public static Situation situation(List<Arrival> cars, Map<Site.Link, Situation.Exit> blocked) {
    var noEstimate = new Situation.Estimate(0, new double[0], 0, new LaneBlockage());
    List<Situation.Approach> queues =
        IntStream.range(0, SITE.queues().size())
            .mapToObj(
                queue ->
                    cars.stream()
                        .filter(car -> car.link().queue() == queue)
                        .sorted(Comparator.comparingDouble(Arrival::dueSeconds))
                        .toList())
            .map(
                lane ->
                    new Situation.Approach(
                        lane, HEADWAY_SECONDS, START_UP_SECONDS, 0, 0, 0, noEstimate))
            .toList();
    List<Situation.Exit> exits =
        new ArrayList<>(
            Collections.nCopies(
                SITE.exits().size(), new Situation.Exit(0, Double.POSITIVE_INFINITY, 0)));
    blocked.forEach((link, exit) -> exits.set(link.exit(), exit));
    int heads = SITE.rules().heads();
    return new Situation(
        0,
        new Heads(SITE.rules(), SITE.stages().get(ROWS).lights()),
        queues,
        exits,
        new double[SITE.links().size()],
        new double[heads],
        new boolean[heads],
        new double[heads],
        true,
        true,
        new Situation.Evidence(1, cars.size(), true, false),
        new double[queues.size()],
        new double[heads]);
  }
}
