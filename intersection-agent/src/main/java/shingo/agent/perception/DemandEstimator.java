package shingo.agent.perception;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.Program;

/**
 * Estimates the flow of vehicles without a radio on each lane and link, with gamma priors.
 *
 * <p>With no evidence, each lane has the flow that the map's own plan seems made for. Vehicles that
 * are heard scale that by approach and by turn, and a turn's flow is shared out so that its lanes
 * are equally loaded. Vehicles that are counted in queues or by detectors then correct each lane.
 */
final class DemandEstimator {
  static final double SATURATION_PER_SECOND = 0.5;

  /** The degree of saturation that a plan is taken to have. */
  private static final double PLANNED_SATURATION = 0.45;

  /** A lane that is closed to cars is taken to carry this share of what another would. */
  private static final double RESERVED_LANE = 0.1;

  // How many vehicles each prior is worth.
  private static final double APPROACH_PRIOR = 3;
  private static final double TURN_PRIOR = 1;
  private static final double LEAST_LANE_PRIOR = 3;
  private static final double MOST_LANE_PRIOR = 6;

  /** A flow is worse too low than too high, so it is raised by this many standard deviations. */
  private static final double CAUTION = 0.3;

  /** A vehicle that is inferred from a queue says this much of what a probe does. */
  private static final double COUNTED_WORTH = 0.3;

  /** How much a count on one lane says about the others of its road. */
  private static final double BESIDE = 0.4;

  private static final int BALANCING_ROUNDS = 4;
  private static final double MEMORY_SECONDS = 1200;

  /** Vehicles, and the time in which they came, for each link or lane. */
  static final class Counts {
    final double[] vehicles;
    final double[] seconds;

    Counts(int size) {
      vehicles = new double[size];
      seconds = new double[size];
    }

    void add(int place, double moreVehicles, double moreSeconds) {
      vehicles[place] += moreVehicles;
      seconds[place] += moreSeconds;
    }

    void scale(double kept) {
      for (int place = 0; place < vehicles.length; place++) {
        vehicles[place] *= kept;
        seconds[place] *= kept;
      }
    }
  }

  private final Site site;

  /** By link: its turn, which all links between the same two roads share. */
  private final int[] turnOf;

  /** By queue: the first queue of its road. */
  private final int[] approachOf;

  private final double[] plannedPerSecond;

  /** The probes by link, and the other vehicles by lane. Both fade as they age. */
  private final Counts heard;

  private final Counts counted;

  /** The same for the present half hour alone, which do not fade. */
  private Counts heardInPeriod;

  private Counts countedInPeriod;

  /**
   * The same from earlier days. The seconds of its probes are scaled to a radio in every vehicle.
   */
  private Counts heardBefore;

  private Counts countedBefore;

  private final double[] unheardPerSecond;
  private final double[] shareOfLane;

  DemandEstimator(Site site) {
    this.site = site;
    Map<List<Integer>, Integer> turns = new HashMap<>();
    turnOf =
        site.links().stream()
            .mapToInt(
                link ->
                    turns.computeIfAbsent(
                        List.of(
                            site.map().fromRoad(link.movement()),
                            site.map().toRoad(link.movement()),
                            forCars(link.movement()) ? 1 : 0),
                        unused -> link.id()))
            .toArray();
    List<Integer> roads = site.queues().stream().map(Lane::road).toList();
    approachOf = roads.stream().mapToInt(roads::indexOf).toArray();
    plannedPerSecond = site.links().stream().mapToDouble(this::planned).toArray();
    heard = new Counts(turnOf.length);
    heardInPeriod = new Counts(turnOf.length);
    heardBefore = new Counts(turnOf.length);
    shareOfLane = new double[turnOf.length];
    counted = new Counts(approachOf.length);
    countedInPeriod = new Counts(approachOf.length);
    countedBefore = new Counts(approachOf.length);
    unheardPerSecond = new double[approachOf.length];
  }

  private boolean forCars(Movement movement) {
    return site.map().lane(movement.fromLane()).admits(VehicleClass.PETROL)
        && site.map().lane(movement.toLane()).admits(VehicleClass.PETROL);
  }

  private double planned(Site.Link link) {
    Program program = site.rules().signal().program();
    double greenMs = 0;
    for (Program.Step step : program.steps()) {
      if (step.lights().at(link.head()).passable()) {
        greenMs += step.durationMs() * (step.lights().at(link.head()).priority() ? 1 : 0.5);
      }
    }
    double lane = Arrays.stream(site.linksOf(link.queue())).mapToDouble(this::usage).sum();
    return Math.max(
        1e-5,
        PLANNED_SATURATION
            * SATURATION_PER_SECOND
            * Math.min(0.6, greenMs / program.cycleMs())
            * usage(link)
            / Math.max(1, lane));
  }

  private double usage(Site.Link link) {
    return (forCars(link.movement()) ? 1 : RESERVED_LANE)
        * switch (link.movement().turn()) {
          case STRAIGHT -> 1;
          case LEFT, RIGHT -> 0.5;
          case BACK -> 0.05;
        };
  }

  void age(double tickSeconds) {
    double kept = 1 - tickSeconds / MEMORY_SECONDS;
    heard.scale(kept);
    counted.scale(kept);
    for (int link = 0; link < turnOf.length; link++) {
      heard.add(link, 0, tickSeconds);
      heardInPeriod.add(link, 0, tickSeconds);
    }
  }

  /** Begins a half hour, with the counts that earlier days have for it. */
  void startPeriod(Counts heardThen, Counts countedThen) {
    heardBefore = heardThen;
    countedBefore = countedThen;
    heardInPeriod = new Counts(turnOf.length);
    countedInPeriod = new Counts(approachOf.length);
  }

  Counts heardInPeriod(double share) {
    var scaled = new Counts(turnOf.length);
    for (int link = 0; link < turnOf.length; link++) {
      scaled.add(link, heardInPeriod.vehicles[link], share * heardInPeriod.seconds[link]);
    }
    return scaled;
  }

  Counts countedInPeriod() {
    return countedInPeriod;
  }

  boolean hasCounted() {
    return turnOf.length > 0 && heard.seconds[0] > 0;
  }

  /** The probes that the estimates rest on, of today and of earlier days. */
  double probes() {
    return volumeHeard() + Arrays.stream(heardBefore.vehicles).sum();
  }

  /** A vehicle with a radio has crossed. */
  void heard(Site.Link link) {
    heard.add(link.id(), 1, 0);
    heardInPeriod.add(link.id(), 1, 0);
  }

  /** So many vehicles without a radio are known to have come to a lane in so long. */
  void count(int queue, double vehicles, double forSeconds) {
    counted.add(queue, vehicles, forSeconds);
    countedInPeriod.add(queue, vehicles, forSeconds);
  }

  double volumeHeard() {
    return Arrays.stream(heard.vehicles).sum();
  }

  /** The volume that the plan suggests for the time in which that was heard. */
  double volumeGuessed() {
    return hasCounted() ? Arrays.stream(plannedPerSecond).sum() * heard.seconds[0] : 0;
  }

  /** Works out the flows, for this penetration rate. */
  void update(double share) {
    double[] heardOnApproach = new double[approachOf.length];
    double[] byLink = byProbes(share, heardOnApproach);
    double[] byLane = balance(byLink);
    for (Site.Link link : site.links()) {
      shareOfLane[link.id()] = byLink[link.id()] / byLane[link.queue()];
    }
    for (int queue = 0; queue < byLane.length; queue++) {
      double prior =
          Math.min(MOST_LANE_PRIOR, LEAST_LANE_PRIOR + heardOnApproach[approachOf[queue]] / 2);
      double found = prior;
      double expected = prior;
      for (int other = 0; other < byLane.length; other++) {
        double weight =
            other == queue
                ? 1
                : approachOf[other] == approachOf[queue]
                    ? BESIDE / (1 + (counted.seconds[queue] + countedBefore.seconds[queue]) / 200)
                    : 0;
        found += weight * (counted.vehicles[other] + countedBefore.vehicles[other]);
        expected +=
            weight
                * byLane[other]
                * (1 - share)
                * (counted.seconds[other] + countedBefore.seconds[other]);
      }
      double evidence =
          APPROACH_PRIOR + heardOnApproach[approachOf[queue]] + COUNTED_WORTH * (found - prior);
      double caution = 1 + CAUTION / Math.sqrt(evidence);
      unheardPerSecond[queue] =
          Math.min(SATURATION_PER_SECOND, byLane[queue] * (1 - share) * found / expected * caution);
    }
  }

  /** By link: the whole flow, from the plan and the probes. */
  private double[] byProbes(double share, double[] heardOnApproach) {
    double[] plannedOnApproach = new double[approachOf.length];
    double[] heardOnTurn = new double[turnOf.length];
    double[] plannedOnTurn = new double[turnOf.length];
    for (Site.Link link : site.links()) {
      int id = link.id();
      double probes = heard.vehicles[id] + heardBefore.vehicles[id];
      double planned = plannedPerSecond[id] * (share * heard.seconds[id] + heardBefore.seconds[id]);
      heardOnApproach[approachOf[link.queue()]] += probes;
      plannedOnApproach[approachOf[link.queue()]] += planned;
      heardOnTurn[turnOf[id]] += probes;
      plannedOnTurn[turnOf[id]] += planned;
    }
    double[] byLink = new double[turnOf.length];
    for (Site.Link link : site.links()) {
      int approach = approachOf[link.queue()];
      int turn = turnOf[link.id()];
      double scale =
          (APPROACH_PRIOR + heardOnApproach[approach])
              / (APPROACH_PRIOR + plannedOnApproach[approach]);
      byLink[link.id()] =
          plannedPerSecond[link.id()]
              * scale
              * (TURN_PRIOR + heardOnTurn[turn])
              / (TURN_PRIOR + scale * plannedOnTurn[turn]);
    }
    return byLink;
  }

  /** Moves each turn's flow towards its emptier lanes, and gives the flow by lane. */
  private double[] balance(double[] byLink) {
    double[] byLane = byLane(byLink);
    for (int round = 0; round < BALANCING_ROUNDS; round++) {
      double[] before = new double[turnOf.length];
      double[] after = new double[turnOf.length];
      for (Site.Link link : site.links()) {
        before[turnOf[link.id()]] += byLink[link.id()];
        byLink[link.id()] /= byLane[link.queue()];
        after[turnOf[link.id()]] += byLink[link.id()];
      }
      for (int link = 0; link < byLink.length; link++) {
        byLink[link] *= before[turnOf[link]] / after[turnOf[link]];
      }
      byLane = byLane(byLink);
    }
    return byLane;
  }

  private double[] byLane(double[] byLink) {
    double[] byLane = new double[approachOf.length];
    for (Site.Link link : site.links()) {
      byLane[link.queue()] += byLink[link.id()];
    }
    return byLane;
  }

  double unheardPerSecond(int queue) {
    return unheardPerSecond[queue];
  }

  /** The share of its lane's traffic that takes this link. */
  double shareOfLane(Site.Link link) {
    return shareOfLane[link.id()];
  }

  /** Whether most drivers on each of two lanes could as well take the other. */
  boolean interchangeable(int queue, int other) {
    return queue != other && shared(queue, other) > 0.5 && shared(other, queue) > 0.5;
  }

  private double shared(int queue, int other) {
    double shared = 0;
    for (Site.Link link : site.linksOf(queue)) {
      for (Site.Link theirs : site.linksOf(other)) {
        if (turnOf[link.id()] == turnOf[theirs.id()]) {
          shared += shareOfLane[link.id()];
          break;
        }
      }
    }
    return shared;
  }
}
