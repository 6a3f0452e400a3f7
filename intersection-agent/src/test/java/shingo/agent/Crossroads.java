package shingo.agent;

import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.SETTINGS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.guard.Heads;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.SignalModel;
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
  public static final Site SITE = site(1);
  public static final AgentSettings SETTINGS = AgentFixture.settings(false);
  public static final SignalModel MODEL = new SignalModel(SITE, SETTINGS);

  public static final int ROWS = 0;
  public static final int COLUMNS = 1;

  public static final Site.Link EASTBOUND = link("west0-r0c0", "r0c0-r0c1");
  public static final Site.Link WESTBOUND = link("r0c1-r0c0", "r0c0-west0");
  public static final Site.Link SOUTHBOUND = link("north0-r0c0", "r0c0-south0");

  public static final Site.Link NORTHBOUND = link("south0-r0c0", "r0c0-north0");

  /** From the eastbound lane, across the westbound traffic. */
  public static final Site.Link TURN_ACROSS = link("west0-r0c0", "r0c0-south0");

  private static final double HEADWAY_SECONDS = 2;
  private static final double START_UP_SECONDS = 1;

  private Crossroads() {}

  /** The same crossroads with so many lanes each way. */
  public static Site site(int lanes) {
    RoadMap map = AgentFixture.grid(lanes).map();
    return new Site(
        map, new MapMatcher(map), new SignalRules(map.signal(0)), new Neighbourhood(map));
  }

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
        0);
  }

  /** A lane whose traffic has no radios and comes at a known, steady flow. */
  public static Situation.Estimate unheard(double flowPerSecond, double queued) {
    return unheard(new Situation.Uncertain(flowPerSecond, 0), new Situation.Uncertain(queued, 0));
  }

  public static Situation.Estimate unheard(Situation.Uncertain flow, Situation.Uncertain queue) {
    double[] byBin = new double[Situation.Estimate.BINS];
    Arrays.fill(byBin, flow.mean());
    return new Situation.Estimate(
        flow, queue, 0, byBin, new double[0], 0, new Situation.Blockage(0, 0, 0, 0));
  }

  /** This thread's queue model, with a situation loaded. It is good until another is loaded. */
  public static QueueModel model(Situation situation) {
    QueueModel model = QueueModel.fitting(MODEL);
    model.demand.load(MODEL, situation, new CommittedSlots(), Double.POSITIVE_INFINITY);
    return model;
  }

  public static Situation situation(Arrival... cars) {
    return situation(List.of(cars), Map.of());
  }

  /** With traffic that is not heard, by the link that all of a lane's takes. */
  public static Situation situation(Map<Site.Link, Situation.Estimate> lanes, Arrival... cars) {
    return situation(List.of(cars), Map.of(), lanes);
  }

  /**
   * The situation while the rows have long been green. Queues leave 2 s apart, after 1 s of
   * start-up lost time.
   *
   * @param blocked the exits that have a queue on them, by the link that leads there
   */
  public static Situation situation(List<Arrival> cars, Map<Site.Link, Situation.Exit> blocked) {
    return situation(cars, blocked, Map.of());
  }

  private static Situation situation(
      List<Arrival> cars,
      Map<Site.Link, Situation.Exit> blocked,
      Map<Site.Link, Situation.Estimate> lanes) {
    double[] flows = new double[SITE.links().size()];
    var estimates = new Situation.Estimate[SITE.queues().size()];
    Arrays.fill(estimates, unheard(0, 0));
    lanes.forEach(
        (link, estimate) -> {
          estimates[link.queue()] = estimate;
          // The flows also tell which link a queue takes, so none is quite 0.
          flows[link.id()] = Math.max(1e-12, estimate.flowPerSecond().mean());
        });
    List<Situation.Approach> queues = new ArrayList<>();
    for (int queue = 0; queue < estimates.length; queue++) {
      queues.add(
          new Situation.Approach(
              lane(cars, queue), HEADWAY_SECONDS, START_UP_SECONDS, 0, 0, 0, estimates[queue]));
    }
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
        flows,
        new double[heads],
        new boolean[heads],
        new double[heads],
        lanes.isEmpty(),
        lanes.isEmpty(),
        new Situation.Evidence(lanes.isEmpty() ? 1 : 0, false, true, new double[0]),
        new double[queues.size()],
        new double[heads]);
  }

  private static List<Arrival> lane(List<Arrival> cars, int queue) {
    return cars.stream()
        .filter(car -> car.link().queue() == queue)
        .sorted(Comparator.comparingDouble(Arrival::dueSeconds))
        .toList();
  }

  /** The same situation at another time, with other evidence. */
  public static Situation with(Situation seen, long nowMs, Situation.Evidence evidence) {
    return new Situation(
        nowMs,
        seen.heads(),
        seen.queues(),
        seen.exits(),
        seen.flowsPerSecond(),
        seen.waitedSeconds(),
        seen.called(),
        seen.clearSeconds(),
        seen.informed(),
        seen.allHeard(),
        evidence,
        seen.prices(),
        seen.walkers());
  }
}
