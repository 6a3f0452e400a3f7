package shingo.sim.harness;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.sim.result.SafetyAudit;
import shingo.sim.result.TraceHash;
import shingo.sim.world.OwnPrograms;
import shingo.sim.world.World;

/**
 * The street side of one signal: its guard, its audit, and the switch between the guard and the
 * world's own controller. Where the world has one, that controller runs the map's plan, untouched.
 * The guard takes the signal from it at any moment, and gives it back once both show the same
 * lights and no minimum green or clearance is running. The guard knows no safe way out of a program
 * with other stages, so the world's controller makes that switch itself.
 */
final class SignalCabinet {
  private final Signal signal;
  private final World world;
  private final @Nullable OwnPrograms programs;
  private final Guard guard;
  private final SafetyAudit audit;
  private final TraceHash trace;

  /** Whether the world runs another program than the map's files name, so that none was read. */
  private final boolean unread;

  private final boolean alwaysControllable;
  private Lights shown;
  private boolean handedBack;
  private boolean onOwnPlan;
  private boolean wasControllable = true;
  private long ownPlanMs;

  SignalCabinet(SignalRules rules, World world, Guard guard, TraceHash trace) {
    signal = rules.signal();
    alwaysControllable = signal.control().alwaysControllable();
    this.world = world;
    this.guard = guard;
    this.trace = trace;
    programs = world.ownPrograms();
    audit = new SafetyAudit(signal);
    long nowMs = world.nowMs();
    if (programs == null) {
      unread = false;
      shown = Heads.onPlan(rules, nowMs).lights();
      world.show(signal.id(), shown);
    } else {
      unread = !programs.firstProgram(signal.id()).equals(dueProgram());
      handedBack = true;
      shown = programs.shown(signal.id());
      guard.startFrom(nowMs, shown);
    }
    audit.observeOwnProgram(nowMs, shown);
    trace.lights(nowMs, signal.id(), shown);
  }

  private String dueProgram() {
    return signal.control().schedule().dueAt(world.nowMs());
  }

  Guard guard() {
    return guard;
  }

  /** The lights of the last step. */
  Lights shown() {
    return shown;
  }

  int violations() {
    return audit.violations();
  }

  int overruled() {
    return guard.overruled();
  }

  /** The time for which the signal has been meant to run the map's own plan. */
  long ownPlanMs() {
    return ownPlanMs;
  }

  Optional<String> warning() {
    return programs == null || !unread
        ? Optional.empty()
        : Optional.of(
            "signal \"%s\" is left alone: SUMO runs its program \"%s\", which the scenario's files do not lead to."
                .formatted(signal.name(), programs.firstProgram(signal.id())));
  }

  /** Sets the lights for the coming step, or leaves them to the world's own controller. */
  void control() {
    long nowMs = world.nowMs();
    boolean controllable = alwaysControllable || signal.control().controllable(nowMs);
    boolean switchesBack = controllable && !wasControllable;
    wasControllable = controllable;
    if (switchesBack) {
      audit.leaveOtherProgram();
    }
    onOwnPlan = unread || !controllable || (switchesBack && handedBack) || guard.onOwnPlan(nowMs);
    if (programs == null || !onOwnPlan) {
      show(guard.update(nowMs));
    } else if (!handedBack) {
      Lights theirs = programs.lightsOf(signal.id(), dueProgram());
      if (!controllable) {
        audit.joinOtherProgram(theirs);
      }
      Optional<Lights> meanwhile = guard.rejoin(nowMs, theirs);
      meanwhile.ifPresent(this::show);
      if (meanwhile.isEmpty()) {
        programs.handBack(signal.id(), dueProgram());
        handedBack = true;
      }
    }
  }

  /** Sets the lights for the coming step. */
  @SuppressWarnings("ReferenceEquality")
  void show(Lights lights) {
    if (handedBack || (lights != shown && !lights.equals(shown))) {
      world.show(signal.id(), lights);
      see(world.nowMs(), lights);
    }
    handedBack = false;
  }

  /** Takes in what was shown in the step that began at this time. */
  void stepped(long fromMs) {
    ownPlanMs += onOwnPlan ? world.nowMs() - fromMs : 0;
    if (programs != null) {
      see(fromMs, programs.shown(signal.id()));
    }
    if (handedBack) {
      guard.observe(fromMs, shown);
      audit.observeOwnProgram(fromMs, shown);
    } else {
      audit.observe(fromMs, shown);
    }
  }

  private void see(long timeMs, Lights lights) {
    if (!lights.equals(shown)) {
      shown = lights;
      trace.lights(timeMs, signal.id(), lights);
    }
  }
}
