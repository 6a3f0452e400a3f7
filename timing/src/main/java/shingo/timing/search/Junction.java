package shingo.timing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.control.Situation;
import shingo.agent.prediction.FixedTimeModel;
import shingo.agent.prediction.FlowProfile;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.Turn;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.timing.demand.Flows;
import shingo.timing.plan.TimingPlan;

/** One signal as the search sees it: its traffic, and where each lane's platoons come from. */
final class Junction {
  /** Some of a lane's traffic always comes at other times. */
  private static final double MOST_EXPLAINED = 0.95;

  /** What one signal sends to one lane here. */
  private static final class Inbound {
    final Map<Integer, Double> byTheirQueue = new TreeMap<>();
    double perSecond;
    double seconds;
  }

  final Site site;
  final boolean locked;

  /** The other signals that its platoons go to. */
  final Set<Integer> downstream = new TreeSet<>();

  private final SignalModel model;
  private final Situation traffic;

  /** By queue, and then by the signal that sends. */
  private final List<Map<Integer, Inbound>> inbound = new ArrayList<>();

  private final Set<List<Integer>> ownTraps;

  Junction(Site site, AgentSettings settings, Situation traffic, boolean locked) {
    this.site = site;
    this.traffic = traffic;
    this.locked = locked;
    model = new SignalModel(site, settings);
    site.queues().forEach(lane -> inbound.add(new TreeMap<>()));
    ownTraps = yellowTraps(site.rules().signal().program());
  }

  /** Takes in a platoon that comes here, from that junction. */
  void expect(Flows.Platoon platoon, Junction from) {
    double sent = from.flow(platoon.from());
    double coming = flow(platoon.to());
    if (sent <= 0 || coming <= 0 || platoon.perSecond() <= 0) {
      return;
    }
    if (from.site.id() != site.id()) {
      from.downstream.add(site.id());
    }
    for (Site.Link here : platoon.to()) {
      for (Site.Link there : platoon.from()) {
        double flow =
            platoon.perSecond() * flow(List.of(here)) / coming * from.flow(List.of(there)) / sent;
        if (flow > 0) {
          Inbound one =
              inbound.get(here.queue()).computeIfAbsent(from.site.id(), unused -> new Inbound());
          one.byTheirQueue.merge(there.queue(), flow, Double::sum);
          one.perSecond += flow;
          one.seconds += (platoon.seconds() - one.seconds) * flow / one.perSecond;
        }
      }
    }
  }

  private double flow(List<Site.Link> links) {
    return links.stream().mapToDouble(link -> traffic.flowsPerSecond()[link.id()]).sum();
  }

  /** Whether a signal sends a lane more than any other does. */
  boolean mostlyFrom(int signal, int queue) {
    Inbound theirs = inbound.get(queue).get(signal);
    return theirs != null
        && inbound.get(queue).values().stream().allMatch(one -> one.perSecond <= theirs.perSecond);
  }

  FlowProfile[] even() {
    return Collections.nCopies(inbound.size(), FlowProfile.EVEN).toArray(FlowProfile[]::new);
  }

  /**
   * By queue.
   *
   * @param departures by signal and queue
   */
  FlowProfile[] arrivals(FlowProfile[][] departures, int cycleSeconds) {
    FlowProfile[] arrivals = even();
    for (int queue = 0; queue < arrivals.length; queue++) {
      double sent = inbound.get(queue).values().stream().mapToDouble(one -> one.perSecond).sum();
      double mixed =
          Math.max(
                  traffic.queues().get(queue).estimate().flowPerSecond().mean(),
                  sent / MOST_EXPLAINED)
              - sent;
      for (Map.Entry<Integer, Inbound> from : inbound.get(queue).entrySet()) {
        Inbound one = from.getValue();
        double[] leaving = new double[FlowProfile.BINS];
        one.byTheirQueue.forEach(
            (theirs, flow) ->
                Arrays.setAll(
                    leaving,
                    bin -> leaving[bin] + flow * departures[from.getKey()][theirs].share(bin)));
        mixed += one.perSecond;
        arrivals[queue] =
            arrivals[queue].mixed(
                FlowProfile.of(bin -> leaving[bin]).dispersed(one.seconds, cycleSeconds),
                one.perSecond / mixed);
      }
    }
    return arrivals;
  }

  FixedTimeModel under(TimingPlan plan, int periodSeconds) {
    return new FixedTimeModel(model, traffic, plan.program(), periodSeconds);
  }

  /** The other orders of its phases that add no yellow trap to those of the own plan. */
  List<TimingPlan> reorderings(TimingPlan plan) {
    return plan.reorderings().stream().filter(this::safe).toList();
  }

  boolean safe(TimingPlan plan) {
    return addedTraps(plan) == 0;
  }

  /**
   * The plan nearest to this one that adds no yellow trap. Two lagging lefts need not begin
   * together any longer once their rings are scaled to another cycle.
   */
  Optional<TimingPlan> madeSafe(TimingPlan plan) {
    long traps = addedTraps(plan);
    if (traps == 0) {
      return Optional.of(plan);
    }
    return Stream.concat(
            IntStream.range(1, (int) (plan.cycleMs() / 2000))
                .boxed()
                .flatMap(seconds -> plan.splitSteps(seconds).stream()),
            plan.reorderings().stream())
        .filter(step -> addedTraps(step) < traps)
        .findFirst()
        .flatMap(this::madeSafe);
  }

  private long addedTraps(TimingPlan plan) {
    return yellowTraps(plan.program()).stream().filter(pair -> !ownTraps.contains(pair)).count();
  }

  /**
   * The pairs of links in which a yielding green ends while the traffic that it yields to goes on.
   */
  private Set<List<Integer>> yellowTraps(Program program) {
    Set<List<Integer>> traps = new HashSet<>();
    for (Site.Link turn : site.links()) {
      for (int step = 0; step < program.steps().size(); step++) {
        Lights now = program.step(step).lights();
        Lights next = program.step(step + 1).lights();
        if (now.at(turn.head()) == Light.PERMITTED && !next.green(turn.head())) {
          site.links().stream()
              .filter(
                  foe ->
                      turn.yieldsTo()[foe.id()]
                          && foe.movement().turn() == Turn.STRAIGHT
                          && now.green(foe.head())
                          && next.green(foe.head()))
              .forEach(foe -> traps.add(List.of(turn.id(), foe.id())));
        }
      }
    }
    return traps;
  }
}
