package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.agent.Agent;
import shingo.agent.site.Site;
import shingo.proto.MalformedMessageException;
import shingo.road.input.BadInputException;
import shingo.sim.chaos.Breach.Check;
import shingo.sim.harness.Fleet;
import shingo.sim.harness.Lockstep;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Street;
import shingo.sim.link.Fault;
import shingo.sim.link.RadioRange;
import shingo.sim.world.RunFailedException;
import shingo.sim.world.World;
import shingo.vehicle.Reading;

/** One run under its faults, watched by every check, up to the first breach or past the healing. */
final class Trial {
  static final long RECOVERY_MS = 10_000;

  /** How long control is watched for once it is due. */
  private static final long WATCH_MS = 3000;

  private static final long WEIGH_EVERY_MS = 30_000;
  private static final int ENTRIES_ALLOWED = 500;
  private static final int ENTRIES_PER_VEHICLE = 20;

  /**
   * What a trial found.
   *
   * @param recoveries for each agent that was planning when the faults began, the seconds from the
   *     healing until it was again, or infinity if it still chose the fixed plan when the run ended
   */
  record Verdict(
      Optional<Breach> breach, int safetyViolations, long seconds, List<Double> recoveries) {}

  private final RunSpec spec;
  private final World world;
  private final Street street;
  private final Lockstep lockstep;
  private final InlineAgents agents;
  private final Starvation starvation;
  private final RadioRange range;
  private final List<Fleet> fleets = new ArrayList<>();
  private final List<Obedience> guards = new ArrayList<>();
  private final long startMs;
  private final long firstFaultMs;
  private final long healedMs;
  private final int[] mostInRange;
  private final boolean[] plannedBefore;
  private final long[] idleUntilMs;
  private long weighedMs;

  private Trial(RunSpec spec, World world, Parts parts) {
    this.spec = spec;
    this.world = world;
    street =
        new Street(
            spec,
            world,
            System.nanoTime(),
            (rules, nowMs) -> {
              guards.add(new Obedience(rules, nowMs, parts.guards().create(rules, nowMs)));
              return guards.get(guards.size() - 1);
            });
    startMs = world.nowMs();
    List<Site> sites = street.sites();
    lockstep = new Lockstep(spec, street);
    agents = new InlineAgents(spec, sites, startMs, parts.agents());
    starvation =
        new Starvation(
            spec.scenario().map(),
            sites.get(0).matcher(),
            spec.scenario().conditions().agents().maxRedSeconds());
    range = new RadioRange(spec.scenario().map(), spec.scenario().conditions().rangeM());
    for (int fleet = 0; fleet < Lockstep.FLEETS; fleet++) {
      fleets.add(new Fleet(spec, range, startMs));
    }
    List<Fault> faults = spec.scenario().conditions().faults();
    firstFaultMs = faults.stream().mapToLong(Fault::fromMs).min().orElseThrow();
    healedMs = faults.stream().mapToLong(Fault::untilMs).max().orElseThrow();
    mostInRange = new int[sites.size()];
    plannedBefore = new boolean[sites.size()];
    idleUntilMs = new long[sites.size()];
  }

  /** The scenario needs at least one signal and one fault. */
  static Verdict run(RunSpec spec, Parts parts) {
    try (World world = spec.scenario().source().open(spec.seed())) {
      return new Trial(spec, world, parts).run();
    } catch (MalformedMessageException e) {
      throw new RunFailedException("an agent sent a malformed message: " + e.getMessage(), e);
    }
  }

  private Verdict run() throws MalformedMessageException {
    Breach breach = null;
    while (breach == null && !street.over() && !watchedEnough()) {
      breach = tick();
    }
    if (breach == null && healedMs != Fault.FOR_EVER && !watchedEnough()) {
      throw new BadInputException(
          spec.scenario().name()
              + ": its traffic ends after "
              + runMs() / 1000
              + " s, and the checks need it for "
              + (healedMs + RECOVERY_MS + WATCH_MS) / 1000
              + " s. Give the demand more time.");
    }
    int violations = 0;
    List<Double> recoveries = new ArrayList<>();
    for (int signal = 0; signal < guards.size(); signal++) {
      violations += street.violations(signal);
      if (plannedBefore[signal] && breach == null && watchedEnough()) {
        recoveries.add(
            guards.get(signal).planning()
                ? Math.max(0, idleUntilMs[signal] - healedMs) / 1000.0
                : Double.POSITIVE_INFINITY);
      }
    }
    return new Verdict(Optional.ofNullable(breach), violations, runMs() / 1000, recoveries);
  }

  private long runMs() {
    return street.nowMs() - startMs;
  }

  private boolean watchedEnough() {
    return runMs() - RECOVERY_MS - WATCH_MS >= healedMs;
  }

  private @Nullable Breach tick() throws MalformedMessageException {
    long tickMs = runMs();
    List<Reading> heard = street.look();
    List<Reading> vehicles = heard.isEmpty() ? world.vehicles() : heard;
    Starvation.Starved starved =
        starvation
            .observe(street.nowMs(), vehicles, world::calledHeads, street::lights)
            .orElse(null);
    if (starved != null) {
      String what = "somebody has waited " + starved.seconds() + " s at head " + starved.head();
      return breach(Check.STARVATION, starved.signal(), what);
    }
    countInRange(vehicles);
    List<Fleet.Broadcast> broadcasts = new ArrayList<>();
    for (int fleet = 0; fleet < fleets.size(); fleet++) {
      broadcasts.add(
          fleets.get(fleet).tick(street.nowMs(), Lockstep.share(heard, fleet), lockstep.timings()));
    }
    guards.forEach(Obedience::startTick);
    try {
      lockstep.advance(agents.tick(lockstep.ticks(broadcasts)));
    } catch (InlineAgents.Stuck stuck) {
      return breach(stuck.check, stuck.signal, String.valueOf(stuck.getMessage()));
    }
    boolean weigh = runMs() - weighedMs >= WEIGH_EVERY_MS && runMs() > firstFaultMs;
    weighedMs = weigh ? runMs() : weighedMs;
    Breach breach = null;
    for (int signal = 0; signal < guards.size() && breach == null; signal++) {
      breach = check(signal, tickMs, weigh);
    }
    return breach;
  }

  private void countInRange(List<Reading> vehicles) {
    int[] inRange = new int[mostInRange.length];
    for (Reading vehicle : vehicles) {
      range.forEachReached(
          vehicle.x(),
          vehicle.y(),
          signal -> mostInRange[signal] = Math.max(mostInRange[signal], ++inRange[signal]));
    }
  }

  private @Nullable Breach check(int signal, long tickMs, boolean weigh) {
    Obedience guard = guards.get(signal);
    if (street.violations(signal) > 0) {
      return breach(Check.SAFETY, signal, "unsafe lights, now " + street.lights(signal));
    }
    if (tickMs < firstFaultMs) {
      plannedBefore[signal] = guard.planning();
    } else if (!guard.planning()) {
      idleUntilMs[signal] = runMs();
    }
    if (tickMs - RECOVERY_MS >= healedMs && !guard.obeyed()) {
      String what = guard.asked() ? "the lights ignore its agent" : "its agent asks for nothing";
      return breach(Check.RECOVERY, signal, what);
    }
    Agent agent = agents.agent(signal);
    long entries = weigh && agent != null ? Footprint.entries(agent) : 0;
    long allowed = ENTRIES_ALLOWED + (long) ENTRIES_PER_VEHICLE * mostInRange[signal];
    return entries > allowed
        ? breach(Check.MEMORY, signal, "its agent holds " + entries + " entries, over " + allowed)
        : null;
  }

  private Breach breach(Check check, int signal, String what) {
    return new Breach(check, spec.scenario().map().signal(signal).name(), runMs() / 1000, what);
  }
}
