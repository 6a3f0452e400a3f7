package shingo.sim.harness;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.files.failure.FailureLog;
import shingo.proto.AgentFailure;
import shingo.proto.CabinetReport;
import shingo.proto.CycleStatus;
import shingo.proto.LaneEstimate;
import shingo.proto.StageRequest;
import shingo.proto.cluster.FromAgent;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.road.sumo.MapWarnings;
import shingo.sim.link.Fault;
import shingo.sim.link.FaultSchedule;
import shingo.sim.link.MessageCount;
import shingo.sim.result.AgentFailures;
import shingo.sim.result.DelayLedger;
import shingo.sim.result.FallbackWarning;
import shingo.sim.result.Figures;
import shingo.sim.result.Outage;
import shingo.sim.result.OverruledWarning;
import shingo.sim.result.RunResult;
import shingo.sim.result.SignalLedger;
import shingo.sim.result.SignalResult;
import shingo.sim.result.TraceHash;
import shingo.sim.result.WastedGreen;
import shingo.sim.world.Outcome;
import shingo.sim.world.SpeedCap;
import shingo.sim.world.Warning;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/**
 * The street side of a run: the world, a guard for each signal, and the record of what they did.
 */
public final class SignalledWorld {
  private static final long TICK_MS = 1000;
  private static final int[] NO_LANES = {};

  private final RunSpec spec;
  private final RoadMap map;
  private final World world;
  private final MapMatcher matcher;
  private final @Nullable Detectors detectors;
  private final List<SignalRules> rules;
  private final List<SignalCabinet> cabinets;
  private final Lights[] shown;

  /** By signal: the common cycle that it kept in the last tick of the demand. */
  private final @Nullable CycleStatus[] cycles;

  private final WastedGreen wasted;
  private final SignalLedger signalLedger;
  private final AgentFailures agentFailures = new AgentFailures();
  private final EstimateCheck estimateCheck;
  private final TraceHash trace = new TraceHash();
  private final Histogram[] planMicros;
  private final @Nullable DelayLedger ledger;
  private final FaultSchedule faults;
  private final long startMs;
  private final long startNanos;
  private MessageCount messages = new MessageCount(0, 0);
  private List<VehicleState> vehicles = List.of();
  private Map<Integer, Set<Integer>> occupied = Map.of();

  /** The length of the last tick, or NaN once it has been measured. */
  private double unmeasuredSeconds = Double.NaN;

  /** Says what a signal shows from now on. */
  public interface LightsAt {
    Lights at(int signal, long nowMs);
  }

  public SignalledWorld(RunSpec spec, World world, long startNanos) {
    this(spec, world, startNanos, Guard::real);
  }

  public SignalledWorld(RunSpec spec, World world, long startNanos, Guard.Factory guardFactory) {
    this(
        spec,
        world,
        startNanos,
        guardFactory,
        new MapMatcher(spec.scenario().map()),
        SignalRules.of(spec.scenario().map().signals()));
  }

  /** For one of many runs on a map, which share what its sites have worked out. */
  public SignalledWorld(RunSpec spec, World world, long startNanos, List<Site> sites) {
    this(
        spec,
        world,
        startNanos,
        Guard::real,
        sites.get(0).matcher(),
        sites.stream().map(Site::rules).toList());
  }

  private SignalledWorld(
      RunSpec spec,
      World world,
      long startNanos,
      Guard.Factory guardFactory,
      MapMatcher matcher,
      List<SignalRules> rules) {
    this.spec = spec;
    this.world = world;
    this.startNanos = startNanos;
    map = spec.scenario().map();
    this.matcher = matcher;
    detectors =
        spec.scenario().conditions().detectors().anywhereOn(map)
            ? new Detectors(map, matcher)
            : null;
    startMs = world.nowMs();
    faults = new FaultSchedule(spec.scenario().conditions().faults(), startMs);
    this.rules = rules;
    double maxRedSeconds = spec.scenario().conditions().agents().maxRedSeconds();
    cabinets =
        rules.stream()
            .map(
                one ->
                    new SignalCabinet(
                        one, world, guardFactory.create(one, maxRedSeconds, startMs), trace))
            .toList();
    shown = cabinets.stream().map(SignalCabinet::shown).toArray(Lights[]::new);
    cycles = new CycleStatus[shown.length];
    planMicros =
        Stream.generate(() -> new Histogram(2)).limit(shown.length).toArray(Histogram[]::new);
    wasted = new WastedGreen(rules, shown);
    signalLedger = new SignalLedger(map, spec.observer() != null);
    estimateCheck = new EstimateCheck(map, signalLedger.lanes(), spec.trace());
    ledger = spec.explain() ? new DelayLedger(map, matcher) : null;
  }

  public List<Site> sites() {
    return sites(map, matcher, rules);
  }

  public static List<Site> sites(RoadMap map) {
    return sites(map, new MapMatcher(map), SignalRules.of(map.signals()));
  }

  private static List<Site> sites(RoadMap map, MapMatcher matcher, List<SignalRules> rules) {
    var neighbourhood = new Neighbourhood(map);
    return rules.stream().map(one -> new Site(map, matcher, one, neighbourhood)).toList();
  }

  public long nowMs() {
    return world.nowMs();
  }

  /** The whole seconds since the run began. */
  int second() {
    return (int) ((world.nowMs() - startMs) / 1000);
  }

  /** The vehicles at the last {@link #look}. */
  List<VehicleState> seen() {
    return vehicles;
  }

  public boolean over() {
    return world.over() || (spec.observer() != null && spec.observer().done());
  }

  /** How much of the demand's time has passed, from 0 to 1. */
  public double progress() {
    long endMs = world.demandEndMs().orElse(Long.MAX_VALUE / 2);
    return Math.min(1, (world.nowMs() - startMs) / (double) Math.max(1, endMs - startMs));
  }

  /** Takes this tick's look at the vehicles, if anybody needs one. */
  public List<VehicleState> look() {
    boolean listening = spec.controller().needs() != ControllerKind.Needs.NOTHING;
    vehicles =
        listening || ledger != null || spec.observer() != null ? world.vehicles() : List.of();
    occupied = listening && detectors != null ? detectors.occupied(vehicles) : Map.of();
    return listening ? vehicles : List.of();
  }

  public CabinetReport report(int signal) {
    Set<Integer> lanes = occupied.isEmpty() ? null : occupied.get(signal);
    boolean detected = spec.scenario().conditions().detectors().at(map.signal(signal));
    if (!detected || faults.suffers(Fault.Kind.STUCK_OFF, signal, world.nowMs())) {
      lanes = null;
    } else if (faults.suffers(Fault.Kind.STUCK_ON, signal, world.nowMs())) {
      lanes = new TreeSet<>(map.ofSignal(signal).stream().map(Movement::fromLane).toList());
    }
    return new CabinetReport(
        world.nowMs(),
        shown[signal].letters(),
        detected,
        lanes == null ? NO_LANES : lanes.stream().mapToInt(lane -> lane).toArray(),
        world.calledHeads(signal));
  }

  void request(int signal, StageRequest request, long planNanos) {
    cabinets.get(signal).guard().request(request, world.nowMs());
    if (planNanos > 0) {
      planned(signal, planNanos);
    }
  }

  public void planned(int signal, long planNanos) {
    planMicros[signal].recordValue(planNanos / 1000);
  }

  /** Counts a failure, and logs its stack trace. */
  public void agentFailed(int signal, AgentFailure failure) {
    agentFailed(signal, failure, 1);
  }

  /** Counts several failures, of which only the first is known. */
  public void agentFailed(int signal, AgentFailure first, int times) {
    String name = map.signal(signal).name();
    agentFailures.add(name, first, times);
    FailureLog.agentFailed(first.describe(name), first.stackTrace());
  }

  /** How often an agent has failed so far. */
  public int agentFailures() {
    return agentFailures.count();
  }

  void steer(List<SpeedCap> speedCaps) {
    world.steer(speedCaps);
  }

  public void count(MessageCount more) {
    messages = messages.plus(more);
  }

  /**
   * Runs the guards and the world up to the next tick, and checks what the agents said in this one.
   * Both arguments are by signal.
   */
  void advance(@Nullable StageRequest[] requests, List<FromAgent.Answer> answers) {
    long tickMs = world.nowMs();
    Lights[] before = shown.clone();
    advance((IntConsumer) signal -> cabinets.get(signal).control());
    boolean demandLasts = tickMs <= world.demandEndMs().orElse(Long.MAX_VALUE);
    for (int signal = 0; signal < shown.length; signal++) {
      List<LaneEstimate> estimates = answers.get(signal).estimates();
      cycles[signal] = demandLasts ? answers.get(signal).cycle() : cycles[signal];
      if (demandLasts && !estimates.isEmpty()) {
        estimateCheck.score(estimates, before[signal], shown[signal]);
      }
      estimateCheck.trace(
          tickMs, rules.get(signal), shown[signal], requests[signal], answers.get(signal));
    }
  }

  /** Runs the world up to the next tick, under lights that come from outside. */
  public void advance(LightsAt source) {
    advance((IntConsumer) signal -> cabinets.get(signal).show(source.at(signal, world.nowMs())));
  }

  private void advance(IntConsumer setLights) {
    long fromMs = world.nowMs();
    long untilMs = (Math.floorDiv(fromMs, TICK_MS) + 1) * TICK_MS;
    while (world.nowMs() < untilMs && !world.over()) {
      for (int signal = 0; signal < shown.length; signal++) {
        setLights.accept(signal);
      }
      long stepMs = world.nowMs();
      world.step(this::measure);
      for (int signal = 0; signal < shown.length; signal++) {
        cabinets.get(signal).stepped(stepMs);
        shown[signal] = cabinets.get(signal).shown();
      }
    }
    measure();
    unmeasuredSeconds = (world.nowMs() - fromMs) / 1000.0;
    if (ledger != null) {
      ledger.observe(fromMs, (world.nowMs() - fromMs) / 1000.0, vehicles, shown);
    }
  }

  /** No agent needs the measuring, so it is done while they plan, or else while SUMO steps. */
  void measureWhileAgentsPlan() {
    if (!world.stepsElsewhere()) {
      measure();
    }
  }

  /** Books the last tick's wasted green and queues, if that is still to do. */
  private void measure() {
    if (!Double.isNaN(unmeasuredSeconds)) {
      wasted.observe(world::nearSignals, unmeasuredSeconds);
      signalLedger.observe(world, shown);
      unmeasuredSeconds = Double.NaN;
    }
  }

  /** The share of the run so far in which a signal was meant to run the map's own plan. */
  public double fallbackShare(int signal) {
    return cabinets.get(signal).ownPlanMs() / (double) Math.max(1, world.nowMs() - startMs);
  }

  public Lights lights(int signal) {
    return shown[signal];
  }

  /** How often a signal's lights have been unsafe so far. */
  public int violations(int signal) {
    return cabinets.get(signal).violations();
  }

  private List<Warning> warnings() {
    Stream<String> own =
        Stream.of(
                MapWarnings.of(map).stream(),
                Controllers.warning(spec.controller(), map, spec.scenario().conditions().agents())
                    .stream(),
                cabinets.stream().flatMap(cabinet -> cabinet.warning().stream()),
                spec.scenario().conditions().agents().memory().warnings().stream())
            .flatMap(texts -> texts);
    return Stream.concat(own.map(Warning::of), world.warnings().stream()).toList();
  }

  public RunResult finish() {
    return finish(List.of());
  }

  RunResult finish(List<Outage> outages) {
    measure();
    Outcome outcome = world.finish();
    outcome.trips().forEach(trace::trip);
    var effort =
        new Figures.Effort(
            wasted.seconds(),
            signalLedger.arrivalsOnGreen(),
            IntStream.range(0, shown.length).mapToDouble(this::fallbackShare).average().orElse(0),
            cabinets.stream().mapToInt(SignalCabinet::violations).sum(),
            agentFailures.count(),
            cabinets.stream().mapToInt(SignalCabinet::overruled).sum(),
            messages,
            Arrays.stream(planMicros).mapToLong(one -> one.getValueAtPercentile(99)).max().orElse(0)
                / 1000.0,
            (world.nowMs() - startMs) / 1000.0,
            (System.nanoTime() - startNanos) / 1e9);
    return new RunResult(
        spec.scenario().name(),
        spec.controller().label(),
        spec.seed(),
        outcome.emissionModel(),
        outcome.sumoVersion(),
        Figures.of(outcome, effort),
        outcome.walkDelaySeconds(),
        Stream.of(
                agentFailures.warnings(),
                warnings(),
                FallbackWarning.of(spec.controller(), effort.fallbackShare()),
                OverruledWarning.of(
                    spec.controller().needs(),
                    map.signals(),
                    signal -> cabinets.get(signal.id()).overruled(),
                    effort.simulatedSeconds()
                        / spec.scenario().conditions().agents().maxRedSeconds()))
            .flatMap(List::stream)
            .toList(),
        trace.hash(),
        outcome.trips(),
        RunResult.radios(
            outcome.trips(), one -> spec.scenario().conditions().hasRadio(one, spec.seed())),
        signalLedger.results(
            this::fallbackShare, signal -> SignalResult.CommonCycle.of(map, cycles[signal])),
        signalLedger.performance(),
        estimateCheck.score(),
        ledger == null ? List.of() : ledger.sources(outcome.trips()),
        outages,
        signalLedger.crossings());
  }
}
