package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.PLANNED_SATURATION;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.agent.site.Site;
import shingo.agent.site.TrafficParameters;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.Light;
import shingo.road.signal.Program;

/**
 * Counts the probes that cross each link, and works out from them how a road's traffic is shared
 * among its turns and lanes. Drivers are taken to spread a turn over its lanes so that those are
 * equally loaded.
 */
final class TurnCounts {
  /** Evidence fades with its age, and as so many more probes come. */
  static final double MEMORY_SECONDS = 1800;

  private static final double MEMORY_PROBES = 200;

  /** How many vehicles the guess at a road's turns is worth. */
  private static final double PRIOR_VEHICLES = 3;

  /** The same of the guess that they load its lanes equally. */
  private static final double BALANCED_VEHICLES = 10;

  /** A lane that is closed to cars is taken to carry this share of what another would. */
  private static final double RESERVED_LANE = 0.1;

  private static final int BALANCING_ROUNDS = 4;

  private final Site site;

  /** By link: its turn, which all links between the same two roads share. */
  private final int[] turnOf;

  /** By lane: the flow that the map's own plan seems made for. */
  private final double[] plannedOfLane;

  /** By link: its share of that flow on its road. */
  private final double[] plannedShare;

  private final double[] probes;
  private final double[] shareOfLane;
  private final double[] probesOfLane;
  private double seconds;

  TurnCounts(Site site) {
    this.site = site;
    Map<List<Integer>, Integer> turns = new HashMap<>();
    turnOf =
        site.links().stream()
            .mapToInt(
                link ->
                    turns.computeIfAbsent(
                        List.of(
                            road(link), site.map().toRoad(link.movement()), forCars(link) ? 1 : 0),
                        unused -> link.id()))
            .toArray();
    plannedOfLane = new double[site.queues().size()];
    Arrays.setAll(
        plannedOfLane,
        queue -> Arrays.stream(site.linksOf(queue)).mapToDouble(this::planned).sum());
    plannedShare =
        site.links().stream()
            .mapToDouble(
                link ->
                    planned(link)
                        / site.links().stream()
                            .filter(other -> road(other) == road(link))
                            .mapToDouble(this::planned)
                            .sum())
            .toArray();
    probes = new double[turnOf.length];
    shareOfLane = new double[turnOf.length];
    probesOfLane = new double[site.queues().size()];
    shareOut(new double[turnOf.length]);
  }

  private int road(Site.Link link) {
    return site.map().fromRoad(link.movement());
  }

  private boolean forCars(Site.Link link) {
    return site.queues().get(link.queue()).admits(VehicleClass.PETROL)
        && site.exits().get(link.exit()).admits(VehicleClass.PETROL);
  }

  private double usage(Site.Link link) {
    return (forCars(link) ? 1 : RESERVED_LANE) * TrafficParameters.usage(link.movement().turn());
  }

  /**
   * A permitted turn can use about half of its green. One that has an arrow across oncoming traffic
   * is taken to need it as much as the traffic that goes straight on needs its green.
   */
  private double planned(Site.Link link) {
    Program program = site.rules().signal().program();
    double protectedShare = 1e-3;
    double permittedShare = 0;
    for (Program.Step step : program.steps()) {
      Light light = step.lights().at(link.head());
      double share = step.durationMs() / (double) program.cycleMs();
      protectedShare += light.priority() ? share : 0;
      permittedShare += light.passable() && !light.priority() ? share : 0;
    }
    double lane = Arrays.stream(site.linksOf(link.queue())).mapToDouble(this::usage).sum();
    double green = Math.min(0.6, protectedShare + permittedShare / 2);
    double arrow =
        link.opposingQueues().length > 0 && forCars(link)
            ? Math.min(0.6, protectedShare) / lane
            : 0;
    return PLANNED_SATURATION
        / HEADWAY_SECONDS
        * usage(link)
        * Math.max(arrow, green / Math.max(1, lane));
  }

  void age(double tickSeconds) {
    fade(1 - tickSeconds / MEMORY_SECONDS);
    seconds += tickSeconds;
  }

  void count(Site.Link link) {
    fade(1 - 1 / MEMORY_PROBES);
    probes[link.id()]++;
  }

  private void fade(double kept) {
    seconds *= kept;
    for (int link = 0; link < probes.length; link++) {
      probes[link] *= kept;
    }
  }

  /** Works out the shares, with so many further vehicles on each link from earlier days. */
  void shareOut(double[] remembered) {
    double[] ofTurn = new double[turnOf.length];
    double[] probesOfTurn = new double[turnOf.length];
    double[] byLink = new double[turnOf.length];
    for (int link = 0; link < turnOf.length; link++) {
      byLink[link] = plannedShare[link];
      ofTurn[turnOf[link]] += PRIOR_VEHICLES * plannedShare[link] + probes[link] + remembered[link];
      probesOfTurn[turnOf[link]] += probes[link];
    }
    double[] byLane = new double[probesOfLane.length];
    Arrays.fill(byLane, 1);
    double[] total = new double[turnOf.length];
    for (int round = 0; round <= BALANCING_ROUNDS; round++) {
      Arrays.fill(total, 0);
      for (Site.Link link : site.links()) {
        byLink[link.id()] /= byLane[link.queue()];
        total[turnOf[link.id()]] += byLink[link.id()];
      }
      Arrays.fill(byLane, 0);
      for (Site.Link link : site.links()) {
        byLink[link.id()] *= ofTurn[turnOf[link.id()]] / total[turnOf[link.id()]];
        byLane[link.queue()] += byLink[link.id()];
      }
    }
    Arrays.fill(byLane, 0);
    Arrays.fill(probesOfLane, 0);
    for (Site.Link link : site.links()) {
      int turn = turnOf[link.id()];
      double part =
          (BALANCED_VEHICLES * byLink[link.id()] / ofTurn[turn] + probes[link.id()])
              / (BALANCED_VEHICLES + probesOfTurn[turn]);
      byLink[link.id()] = part * ofTurn[turn];
      byLane[link.queue()] += byLink[link.id()];
      probesOfLane[link.queue()] += part * probesOfTurn[turn];
    }
    for (Site.Link link : site.links()) {
      shareOfLane[link.id()] = byLink[link.id()] / byLane[link.queue()];
    }
  }

  /** The time that the counts stand for. */
  double seconds() {
    return seconds;
  }

  double probes(Site.Link link) {
    return probes[link.id()];
  }

  double probesOfLane(int queue) {
    return probesOfLane[queue];
  }

  /** The flow that the map's own plan seems made for. */
  double plannedPerSecond(int queue) {
    return plannedOfLane[queue];
  }

  /** The share of its lane's traffic that takes this link. */
  double shareOfLane(Site.Link link) {
    return shareOfLane[link.id()];
  }

  /** A link of a lane, by its share, for an even draw from 0 to 1. */
  Site.Link draw(int queue, double even) {
    Site.Link[] links = site.linksOf(queue);
    int i = 0;
    for (double upTo = shareOfLane(links[0]); upTo <= even && i + 1 < links.length; ) {
      upTo += shareOfLane(links[++i]);
    }
    return links[i];
  }

  /** Whether most drivers on each of two lanes could as well take the other. */
  boolean interchangeable(int queue, int other) {
    return queue != other && shared(queue, other) > 0.5 && shared(other, queue) > 0.5;
  }

  private double shared(int queue, int other) {
    return Arrays.stream(site.linksOf(queue))
        .filter(
            link ->
                Arrays.stream(site.linksOf(other))
                    .anyMatch(theirs -> turnOf[link.id()] == turnOf[theirs.id()]))
        .mapToDouble(this::shareOfLane)
        .sum();
  }
}
