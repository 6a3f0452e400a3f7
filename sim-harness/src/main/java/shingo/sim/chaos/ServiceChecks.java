package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Signal;
import shingo.sim.chaos.ChaosFindings.Delays;
import shingo.sim.chaos.ServiceLog.Service;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.harness.RunSpec;

/**
 * Finds a controller that is alive and wrong, by how it serves the traffic after the healing.
 *
 * <p>A few minutes at one signal are a small sample, and a sound agent may need as long to learn
 * again what a crash has cost it. So the run is looked at after a quarter, a half and the whole of
 * the recovery time. A limit that is met at any look is met for good, and the run ends when all
 * are. A sound controller is then cheap to pass, and only a lasting fault fails.
 *
 * <p>Before the time is up, a miss counts as plain only if it is larger in proportion. That ends
 * the run early, unless it is of the twin's delay: the queues of a long fault get all the time to
 * clear.
 */
final class ServiceChecks {
  private static final int[] PARTS_OF_THE_TIME = {4, 2, 1};
  private static final int LEAST_LOOK_SECONDS = 60;

  /** With fewer vehicles than this, one that waits out a red light would decide. */
  private static final int LEAST_VEHICLES = 30;

  /** One signal's delay is noisier than the map's, and new offsets move delay between signals. */
  private static final double SIGNAL_MARGINS = 3;

  private static final int LEAST_OVERRULED = 3;
  private static final int WHOLE_MAP = -1;

  /**
   * What the looks found.
   *
   * @param undecided whether the traffic ended before some limit was met or plainly missed
   */
  record Findings(
      Set<Check> passed, List<Violation> violations, boolean undecided, @Nullable Delays delays) {
    static final Findings NONE = new Findings(Set.of(), List.of(), false, null);
  }

  /** One limit at one signal, or on the whole map. */
  private record Limit(Check check, int signal) {}

  /**
   * A limit that is not met.
   *
   * @param plain whether it is missed by more than chance explains
   * @param size tells the worst miss of a check
   */
  private record Miss(Limit limit, boolean plain, double size, Supplier<String> what) {}

  private final RunSpec spec;
  private final Limits limits;
  private final Trial trial;
  private final Trial twin;
  private final Twins twins;
  private final List<Limit> unmet = new ArrayList<>();

  /** Whether there are faults, and all of them end. */
  private final boolean heals;

  private final long fromSecond;
  private long untilSecond;

  private ServiceChecks(RunSpec spec, Limits limits, Trial trial, Twins twins, int warmUpSeconds) {
    this.spec = spec;
    this.limits = limits;
    this.trial = trial;
    this.twins = twins;
    boolean faultless = spec.scenario().conditions().faults().isEmpty();
    twin = faultless ? trial : twins.twin();
    heals = !faultless && trial.healedSecond().isPresent();
    fromSecond = step(trial.healedSecond().orElse(warmUpSeconds) + ServiceLog.STEP_SECONDS - 1);
    if (heals) {
      unmet.add(new Limit(Check.TWIN, WHOLE_MAP));
    }
    if (!spec.controller().name().equals(Twins.OWN_PLAN)) {
      unmet.add(new Limit(Check.OWN_PLAN, WHOLE_MAP));
    }
    for (Signal signal : spec.scenario().map().signals()) {
      if (heals) {
        unmet.add(new Limit(Check.TWIN, signal.id()));
      }
      // A controller that listens to nobody cannot know who waits.
      if (spec.controller().needs().decidesByEar()) {
        unmet.add(new Limit(Check.OVERRULED, signal.id()));
      }
    }
  }

  /** Runs on a trial that has recovered, for as long as the checks need. */
  static Findings of(RunSpec spec, ChaosSettings settings, Trial trial, Twins twins) {
    return settings.limits().recoverySeconds() == 0
        ? Findings.NONE
        : new ServiceChecks(spec, settings.limits(), trial, twins, settings.warmUpSeconds()).run();
  }

  private Findings run() {
    Set<Check> passed = EnumSet.noneOf(Check.class);
    unmet.forEach(limit -> passed.add(limit.check()));
    List<Miss> misses = List.of();
    for (int i = 0; i < PARTS_OF_THE_TIME.length && !unmet.isEmpty(); i++) {
      long lookSeconds =
          Math.max(LEAST_LOOK_SECONDS, limits.recoverySeconds() / PARTS_OF_THE_TIME[i]);
      long due = Math.min(fromSecond + lookSeconds, trial.demandEndSecond());
      trial.runTo(due);
      if (trial.violation().isPresent()) {
        return Findings.NONE;
      }
      untilSecond = step(Math.min(due, trial.seconds()));
      if (untilSecond - fromSecond < LEAST_LOOK_SECONDS) {
        return new Findings(Set.of(), List.of(), true, null);
      }
      twin.runTo(untilSecond);
      Optional<Violation> own = twin.violation().filter(one -> one.seconds() <= untilSecond);
      if (own.isPresent()) {
        return new Findings(Set.of(), List.of(inTwin(own.get())), false, null);
      }
      twins.ownPlan().runTo(untilSecond);
      if (twins.ownPlan().seconds() < untilSecond && twins.ownPlan().violation().isPresent()) {
        // The map's own plan has itself failed a check, and is no measure.
        unmet.removeIf(limit -> limit.check() == Check.OWN_PLAN);
        passed.remove(Check.OWN_PLAN);
      }
      misses = unmet.stream().map(this::miss).flatMap(Optional::stream).toList();
      unmet.clear();
      misses.forEach(miss -> unmet.add(miss.limit()));
      if (failsAlready(misses)) {
        break;
      }
    }
    unmet.forEach(limit -> passed.remove(limit.check()));
    List<Violation> violations = worstOfEachCheck(misses);
    return new Findings(passed, violations, violations.isEmpty() && !unmet.isEmpty(), delays());
  }

  /** A run whose delay may be off goes on, so that its failure gives that reason too. */
  private static boolean failsAlready(List<Miss> misses) {
    Predicate<Miss> ofTwin = miss -> miss.limit().check() == Check.TWIN;
    return misses.stream().filter(ofTwin.negate()).anyMatch(Miss::plain)
        && (misses.stream().noneMatch(ofTwin)
            || misses.stream().filter(ofTwin).anyMatch(Miss::plain));
  }

  private static Violation inTwin(Violation found) {
    return new Violation(
        found.check(), found.signal(), found.seconds(), "with no fault at all, " + found.what());
  }

  private List<Violation> worstOfEachCheck(List<Miss> misses) {
    List<Violation> violations = new ArrayList<>();
    for (Check check : Check.values()) {
      misses.stream()
          .filter(miss -> miss.plain() && miss.limit().check() == check)
          .max(Comparator.comparingDouble(Miss::size))
          .ifPresent(
              miss ->
                  violations.add(
                      new Violation(check, name(miss.limit()), untilSecond, miss.what().get())));
    }
    return violations;
  }

  private String name(Limit limit) {
    return limit.signal() == WHOLE_MAP ? "" : spec.scenario().map().signal(limit.signal()).name();
  }

  /** What the faults have left behind has the first half of a look to clear. */
  private long settledSecond() {
    return step((fromSecond + untilSecond) / 2);
  }

  /** How many times longer the recovery time is than this look. */
  private double doubt() {
    return Math.max(1, step(limits.recoverySeconds()) / (double) (untilSecond - fromSecond));
  }

  private static long step(long second) {
    return second - second % ServiceLog.STEP_SECONDS;
  }

  private Service service(Trial one, int signal, long since) {
    return signal == WHOLE_MAP
        ? one.log().everywhere(since, untilSecond)
        : one.log().at(signal, since, untilSecond);
  }

  private @Nullable Delays delays() {
    long since = settledSecond();
    return untilSecond == 0
        ? null
        : new Delays(
            since,
            untilSecond,
            service(trial, WHOLE_MAP, since).delaySeconds(),
            service(twin, WHOLE_MAP, since).delaySeconds(),
            service(twins.ownPlan(), WHOLE_MAP, since).delaySeconds());
  }

  private Optional<Miss> miss(Limit limit) {
    return switch (limit.check()) {
      case TWIN ->
          slower(
              limit,
              trial,
              twin,
              limits.twinRatio(),
              settledSecond(),
              "the delay has not come back since the faults healed. From %d to %d s a vehicle lost %.1f s at %s, against %.1f s in the same run without faults");
      case OWN_PLAN ->
          slower(
              limit,
              twin,
              twins.ownPlan(),
              limits.ownPlanRatio(),
              fromSecond,
              "with no fault at all, the controller is far worse than the map's own plan. From %d to %d s a vehicle lost %.1f s at %s, against %.1f s under that plan");
      default -> overruled(limit);
    };
  }

  private Optional<Miss> slower(
      Limit limit, Trial one, Trial other, double ratio, long since, String words) {
    Service ours = service(one, limit.signal(), since);
    double theirs = service(other, limit.signal(), since).delaySeconds();
    boolean whole = limit.signal() == WHOLE_MAP;
    double excessSeconds =
        (ours.lostSeconds() - ratio * theirs * ours.vehicles())
            / Math.max(LEAST_VEHICLES, ours.vehicles());
    double marginSeconds = limits.marginSeconds() * (whole ? 1 : SIGNAL_MARGINS);
    return excessSeconds <= marginSeconds
        ? Optional.empty()
        : Optional.of(
            new Miss(
                limit,
                excessSeconds > doubt() * marginSeconds,
                excessSeconds,
                () ->
                    String.format(
                        Locale.ROOT,
                        words,
                        since,
                        untilSecond,
                        ours.delaySeconds(),
                        whole ? "each signal" : "this signal",
                        theirs)));
  }

  /** Under a fault that never heals the guard may have good reason, so then the twin is asked. */
  private Optional<Miss> overruled(Limit limit) {
    int times = service(heals ? trial : twin, limit.signal(), fromSecond).overruled();
    long seconds = untilSecond - fromSecond;
    double periods = seconds / spec.scenario().conditions().agents().maxRedSeconds();
    return times <= limits.overruledShare() * periods
        ? Optional.empty()
        : Optional.of(
            new Miss(
                limit,
                times >= LEAST_OVERRULED && times > doubt() * limits.overruledShare() * periods,
                times,
                () ->
                    String.format(
                        Locale.ROOT,
                        "the controller leaves traffic at red until the maximum red runs out. The guard overruled it %d times in %d s %s",
                        times,
                        seconds,
                        heals ? "after the faults had healed" : "with no fault at all")));
  }
}
