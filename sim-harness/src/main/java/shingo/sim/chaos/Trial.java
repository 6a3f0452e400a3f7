package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.Agent;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.proto.AgentFailure;
import shingo.proto.cluster.FromAgent;
import shingo.road.signal.Signal;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.harness.Fleet;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.SignalledWorld;
import shingo.sim.harness.TickProtocol;
import shingo.sim.link.Fault;
import shingo.sim.link.RadioRange;
import shingo.sim.result.RunResult;
import shingo.sim.world.World;
import shingo.vehicle.VehicleState;

/** One run, watched by the checks that hold in every second. It stops at the first breach. */
final class Trial implements AutoCloseable {
  private static final long RECOVERY_MS = 10_000;

  /** How long control is watched for once it is due. */
  private static final long WATCH_MS = 3000;

  private static final long WEIGH_EVERY_MS = 30_000;
  private static final int ENTRIES_ALLOWED = 500;
  private static final int ENTRIES_PER_VEHICLE = 20;

  private final RunSpec spec;
  private final ControllerKind.Session session;
  private final World world;
  private final ServiceLog log;
  private final SignalledWorld signalled;
  private final TickProtocol protocol;
  private final InlineAgents agents;
  private final StarvationCheck starvation;
  private final AgreementCheck agreement = new AgreementCheck();
  private final RadioRange range;
  private final List<Fleet> fleets = new ArrayList<>();
  private final List<RecoveryCheck> guards = new ArrayList<>();
  private final List<PriorityCheck> priorities = new ArrayList<>();
  private final long startMs;
  private final long firstFaultMs;
  private final long healedMs;
  private final int[] mostInRange;
  private final boolean[] plannedBefore;
  private final long[] idleUntilMs;
  private long weighedMs;
  private boolean grouped;
  private int plannedBeforeCount;
  private int plannedAgainCount;
  private @Nullable Violation violation;

  private Trial(
      RunSpec spec,
      ControllerKind.Session session,
      World world,
      TrialComponents parts,
      long warmUpMs) {
    this.spec = spec;
    this.session = session;
    this.world = world;
    signalled =
        new SignalledWorld(
            spec,
            world,
            System.nanoTime(),
            (rules, maxRedSeconds, nowMs) -> {
              guards.add(
                  new RecoveryCheck(
                      rules, nowMs, parts.guards().create(rules, maxRedSeconds, nowMs)));
              return guards.get(guards.size() - 1);
            });
    startMs = world.nowMs();
    List<Site> sites = signalled.sites();
    protocol = new TickProtocol(spec, signalled);
    agents = new InlineAgents(spec, sites, startMs, parts.agents());
    starvation =
        new StarvationCheck(
            spec.scenario().map(),
            sites.get(0).matcher(),
            spec.scenario().conditions().agents().maxRedSeconds());
    range = new RadioRange(spec.scenario().map(), spec.scenario().conditions().rangeM());
    for (int fleet = 0; fleet < TickProtocol.FLEETS; fleet++) {
      fleets.add(new Fleet(spec, range, startMs));
    }
    List<Fault> faults = spec.scenario().conditions().faults();
    firstFaultMs = faults.stream().mapToLong(Fault::fromMs).min().orElse(warmUpMs);
    healedMs = faults.stream().mapToLong(Fault::untilMs).max().orElse(warmUpMs);
    log = new ServiceLog(spec.scenario().map(), signal -> guards.get(signal).overruled());
    sites.forEach(site -> priorities.add(new PriorityCheck()));
    mostInRange = new int[sites.size()];
    plannedBefore = new boolean[sites.size()];
    idleUntilMs = new long[sites.size()];
  }

  /** Starts the controller and the world. A run without faults counts as healed at its warm-up. */
  static Trial open(RunSpec spec, TrialComponents parts, int warmUpSeconds) {
    ControllerKind.Session session = spec.openController();
    World world = null;
    try {
      world = spec.scenario().source().open(spec.seed());
      return new Trial(spec.in(session), session, world, parts, warmUpSeconds * 1000L);
    } catch (RuntimeException e) {
      close(session, world);
      throw e;
    }
  }

  /** Runs until the agents have had their time to take control and to agree, or a check fails. */
  void runUntilRecovered() {
    runWhile(() -> !(watchedEnough() && agreement.agreed()));
    if (violation == null && healedMs != Fault.FOR_EVER && !watchedEnough()) {
      throw new BadInputException(
          spec.scenario().name()
              + ": its traffic ends after "
              + runMs() / 1000
              + " s, and the checks need it for "
              + (healedMs + RECOVERY_MS + WATCH_MS) / 1000
              + " s. Give the demand more time.");
    }
    for (int signal = 0; signal < guards.size(); signal++) {
      if (plannedBefore[signal] && violation == null && watchedEnough()) {
        plannedBeforeCount++;
        boolean again =
            guards.get(signal).planning() && idleUntilMs[signal] - healedMs <= RECOVERY_MS;
        plannedAgainCount += again ? 1 : 0;
      }
    }
  }

  /** Runs on to this second, unless a check fails or the traffic ends before it. */
  void runTo(long second) {
    runWhile(() -> seconds() < second);
  }

  private void runWhile(BooleanSupplier wanted) {
    while (violation == null && !signalled.over() && wanted.getAsBoolean()) {
      violation = tick();
      log.observe(world, seconds());
    }
  }

  Optional<Violation> violation() {
    return Optional.ofNullable(violation);
  }

  /** The checks that have had something to judge so far. */
  Set<Check> tried() {
    Set<Check> tried = EnumSet.of(Check.SAFETY, Check.STARVATION, Check.ROUNDS, Check.CRASH);
    if (weighedMs > 0) {
      tried.add(Check.MEMORY);
    }
    if (watchedEnough()) {
      tried.add(Check.RECOVERY);
    }
    if (agreement.tried()) {
      tried.add(Check.AGREEMENT);
    }
    if (priorities.stream().anyMatch(PriorityCheck::tried)) {
      tried.add(Check.PRIORITY);
    }
    return tried;
  }

  ChaosFindings.Counts counts() {
    return new ChaosFindings.Counts(
        seconds(),
        IntStream.range(0, guards.size()).map(signalled::violations).sum(),
        signalled.agentFailures(),
        IntStream.range(0, guards.size()).mapToDouble(signalled::fallbackShare).sum()
            / guards.size(),
        grouped,
        plannedBeforeCount,
        plannedAgainCount);
  }

  ServiceLog log() {
    return log;
  }

  /** None if some fault never heals. */
  OptionalLong healedSecond() {
    return healedMs == Fault.FOR_EVER
        ? OptionalLong.empty()
        : OptionalLong.of((healedMs + 999) / 1000);
  }

  long demandEndSecond() {
    return (world.demandEndMs().orElse(Long.MAX_VALUE) - startMs) / 1000;
  }

  long seconds() {
    return runMs() / 1000;
  }

  /** Ends the world, and gives what {@code run} would of the time so far. */
  RunResult finish() {
    return signalled.finish();
  }

  /** Lets a user's own controller save its work, and gives the warnings about it. */
  List<String> finishController() {
    return session.finish().get();
  }

  @Override
  public void close() {
    close(session, world);
  }

  @SuppressWarnings("try")
  private static void close(ControllerKind.Session session, @Nullable World world) {
    try (session) {
      if (world != null) {
        world.close();
      }
    }
  }

  private long runMs() {
    return signalled.nowMs() - startMs;
  }

  private boolean watchedEnough() {
    return runMs() - RECOVERY_MS - WATCH_MS >= healedMs;
  }

  private @Nullable Violation tick() {
    long tickMs = runMs();
    List<VehicleState> heard = signalled.look();
    List<VehicleState> vehicles = heard.isEmpty() ? world.vehicles() : heard;
    StarvationCheck.Starved starved =
        starvation
            .observe(signalled.nowMs(), vehicles, world::calledHeads, signalled::lights)
            .orElse(null);
    if (starved != null) {
      String what = "somebody has waited " + starved.seconds() + " s at head " + starved.head();
      return violation(Check.STARVATION, starved.signal(), what);
    }
    countInRange(vehicles);
    List<Fleet.Broadcast> broadcasts = new ArrayList<>();
    for (int fleet = 0; fleet < fleets.size(); fleet++) {
      fleets.get(fleet).sense(heard);
      broadcasts.add(
          fleets
              .get(fleet)
              .tick(signalled.nowMs(), TickProtocol.share(heard, fleet), protocol.timings()));
    }
    guards.forEach(RecoveryCheck::startTick);
    try {
      List<FromAgent.Answer> answers = agents.tick(protocol.ticks(broadcasts));
      Violation crash = crash(answers);
      if (crash != null) {
        return crash;
      }
      protocol.advance(answers);
      if (tickMs < firstFaultMs) {
        grouped = answers.stream().anyMatch(answer -> answer.cycle() != null);
      }
      Violation split =
          tickMs - RECOVERY_MS >= healedMs ? disagreement(answers, tickMs - healedMs) : null;
      if (split != null) {
        return split;
      }
    } catch (InlineAgents.Stuck stuck) {
      return violation(stuck.check, stuck.signal, String.valueOf(stuck.getMessage()));
    }
    boolean weigh = runMs() - weighedMs >= WEIGH_EVERY_MS && runMs() > firstFaultMs;
    weighedMs = weigh ? runMs() : weighedMs;
    Violation found = null;
    for (int signal = 0; signal < guards.size() && found == null; signal++) {
      found = check(signal, tickMs, weigh);
    }
    return found;
  }

  private @Nullable Violation disagreement(List<FromAgent.Answer> answers, long sinceHealedMs) {
    List<Signal> signals = spec.scenario().map().signals();
    return agreement
        .observe(answers, sinceHealedMs)
        .map(
            found ->
                violation(
                    Check.AGREEMENT,
                    found.signal(),
                    "it has another cycle or leader than "
                        + (found.other() >= 0 && found.other() < signals.size()
                            ? signals.get(found.other()).name()
                            : "its leader")))
        .orElse(null);
  }

  /** A run would survive an agent's failure, but it is a bug all the same. Gives the first. */
  private @Nullable Violation crash(List<FromAgent.Answer> answers) {
    Violation first = null;
    for (int signal = 0; signal < answers.size(); signal++) {
      AgentFailure failure = answers.get(signal).failure();
      if (failure != null) {
        signalled.agentFailed(signal, failure);
        if (first == null) {
          String what = "the agent threw " + failure.cause();
          first = violation(Check.CRASH, signal, InlineAgents.traced(what, failure.stackTrace()));
        }
      }
    }
    return first;
  }

  private void countInRange(List<VehicleState> vehicles) {
    int[] inRange = new int[mostInRange.length];
    for (VehicleState vehicle : vehicles) {
      range.forEachReached(
          vehicle.x(),
          vehicle.y(),
          signal -> mostInRange[signal] = Math.max(mostInRange[signal], ++inRange[signal]));
    }
  }

  private @Nullable Violation check(int signal, long tickMs, boolean weigh) {
    RecoveryCheck guard = guards.get(signal);
    if (signalled.violations(signal) > 0) {
      return violation(Check.SAFETY, signal, "unsafe lights, now " + signalled.lights(signal));
    }
    if (tickMs < firstFaultMs) {
      plannedBefore[signal] = guard.planning();
    } else if (!guard.planning()) {
      idleUntilMs[signal] = runMs();
    }
    if (tickMs - RECOVERY_MS >= healedMs && !guard.obeyed()) {
      String what = guard.asked() ? "the lights ignore its agent" : "its agent asks for nothing";
      return violation(Check.RECOVERY, signal, what);
    }
    Agent agent = agents.agent(signal);
    OptionalLong granted =
        agent == null ? OptionalLong.empty() : priorities.get(signal).observe(agent);
    if (granted.isPresent()) {
      return violation(
          Check.PRIORITY, signal, "a vehicle has had priority for " + granted.getAsLong() + " s");
    }
    long entries = weigh && agent != null ? MemoryCheck.entries(agent) : 0;
    long allowed = ENTRIES_ALLOWED + (long) ENTRIES_PER_VEHICLE * mostInRange[signal];
    return entries > allowed
        ? violation(
            Check.MEMORY, signal, "its agent holds " + entries + " entries, over " + allowed)
        : null;
  }

  private Violation violation(Check check, int signal, String what) {
    return new Violation(check, spec.scenario().map().signal(signal).name(), runMs() / 1000, what);
  }
}
