package shingo.roadside.cabinet;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;

/** The logic of a dual-ring controller, a tenth of a second at a time. */
final class DualRing {
  static final long STEP_MS = 100;

  private enum Interval {
    GREEN,
    YELLOW,
    RED_CLEAR,
    REST
  }

  private static final class Ring {
    final int phases;
    final PedestrianTimer pedestrians = new PedestrianTimer();
    Interval interval = Interval.REST;
    long ageMs;

    /** The phase that it times or timed last, or 0 just after a barrier. */
    int phase;

    Ring(int phases) {
      this.phases = phases;
    }

    void enter(Interval next) {
      interval = next;
      ageMs = 0;
      pedestrians.stop();
    }
  }

  /**
   * The controller's inputs, as masks. A call is latched until its phase turns green, and a
   * pedestrian call until its walk starts.
   *
   * @param dwell the phases of an active preempt, which outranks every other input, or 0
   */
  record Inputs(int omit, int hold, int forceOff, int call, int pedCall, int dwell) {}

  private final RingPlan plan;
  private final List<Ring> rings = PhaseMasks.RINGS.stream().map(Ring::new).toList();
  private final int used;
  private final int recalled;
  private int side;
  private boolean crossing;
  private int latchedCalls;
  private int pedCalls;
  private int vehicleCalls;

  DualRing(RingPlan plan) {
    this.plan = plan;
    used = PhaseMasks.of(List.copyOf(plan.timings().keySet()));
    recalled =
        PhaseMasks.of(
            PhaseMasks.in(used).stream().filter(phase -> timing(phase).recall()).toList());
    restart();
  }

  /** Starts from all red, as after flash. Calls are kept. */
  void restart() {
    rings.forEach(ring -> ring.enter(Interval.REST));
    side = plan.sides().size() - 1;
    crossing = true;
  }

  private RingPlan.Timing timing(int phase) {
    return requireNonNull(plan.timings().get(phase));
  }

  private int phases(Predicate<Ring> chosen) {
    int mask = 0;
    for (Ring ring : rings) {
      mask |= chosen.test(ring) ? PhaseMasks.of(ring.phase) : 0;
    }
    return mask;
  }

  int greens() {
    return phases(ring -> ring.interval == Interval.GREEN);
  }

  int yellows() {
    return phases(ring -> ring.interval == Interval.YELLOW);
  }

  int reds() {
    return used & ~greens() & ~yellows();
  }

  int walks() {
    return phases(ring -> ring.pedestrians.walking());
  }

  int pedClears() {
    return phases(ring -> ring.pedestrians.clearing());
  }

  int dontWalks() {
    return used & ~walks() & ~pedClears();
  }

  int vehicleCalls() {
    return vehicleCalls;
  }

  int pedCalls() {
    return pedCalls;
  }

  /** Takes the calls and times nothing, as in flash or under stop time. */
  void latch(Inputs inputs) {
    latchedCalls = (latchedCalls | inputs.call()) & ~greens();
    vehicleCalls = (recalled | inputs.call() | latchedCalls) & used;
    pedCalls = (pedCalls | inputs.pedCall()) & used & ~walks();
  }

  void step(Inputs inputs) {
    latch(inputs);
    boolean preempted = inputs.dwell() != 0;
    int demand =
        (preempted ? inputs.dwell() : (vehicleCalls | pedCalls) & ~inputs.omit()) & ~greens();
    rings.forEach(this::advance);
    if (crossing && !cross(demand)) {
      return;
    }
    int here = plan.sides().get(side);
    boolean wantedBeyond = (demand & ~here) != 0;
    boolean atBarrier = true;
    for (Ring ring : rings) {
      int waiting = demand & here & ring.phases;
      int later = waiting & (-1 << ring.phase);
      int next = later != 0 || wantedBeyond ? later : waiting;
      boolean done = ring.interval == Interval.GREEN && done(ring, inputs);
      atBarrier &= next == 0 && (done || ring.interval == Interval.REST);
      if (next != 0 && done) {
        ring.enter(Interval.YELLOW);
      } else if (next != 0 && ring.interval == Interval.REST) {
        ring.phase = Integer.numberOfTrailingZeros(next) + 1;
        ring.enter(Interval.GREEN);
      }
      // A phase that rests in green recycles its walk, unless it is held.
      if (ring.interval == Interval.GREEN
          && !preempted
          && (ring.ageMs == 0
              || (demand == 0 && (inputs.hold() & PhaseMasks.of(ring.phase)) == 0))) {
        startWalk(ring);
      }
    }
    if (wantedBeyond && atBarrier) {
      crossing = true;
      rings.stream()
          .filter(ring -> ring.interval == Interval.GREEN)
          .forEach(ring -> ring.enter(Interval.YELLOW));
    }
  }

  private void startWalk(Ring ring) {
    if ((pedCalls & PhaseMasks.of(ring.phase)) != 0 && ring.pedestrians.idle()) {
      ring.pedestrians.start(timing(ring.phase));
      pedCalls &= ~PhaseMasks.of(ring.phase);
    }
  }

  private void advance(Ring ring) {
    ring.ageMs += STEP_MS;
    ring.pedestrians.advance(STEP_MS);
    if (ring.interval == Interval.YELLOW && ring.ageMs >= timing(ring.phase).yellowDs() * 100L) {
      ring.enter(Interval.RED_CLEAR);
    }
    if (ring.interval == Interval.RED_CLEAR
        && ring.ageMs >= timing(ring.phase).redClearDs() * 100L) {
      ring.enter(Interval.REST);
    }
  }

  /** Once both rings have cleared, moves on to the next side that has a call. */
  private boolean cross(int demand) {
    if (demand == 0 || rings.stream().anyMatch(ring -> ring.interval != Interval.REST)) {
      return false;
    }
    do {
      side = (side + 1) % plan.sides().size();
    } while ((plan.sides().get(side) & demand) == 0);
    rings.forEach(ring -> ring.phase = 0);
    crossing = false;
    return true;
  }

  /**
   * Only a preempt cuts the minimum green, the walk or the pedestrian clearance. After them, a
   * force-off outranks a hold, and a hold outranks the maximum green.
   */
  private boolean done(Ring ring, Inputs inputs) {
    RingPlan.Timing timing = timing(ring.phase);
    int self = PhaseMasks.of(ring.phase);
    if (inputs.dwell() != 0) {
      return true;
    }
    boolean extended =
        ((recalled | inputs.call()) & self) != 0 && ring.ageMs < timing.maxGreenS() * 1000L;
    return ring.ageMs >= timing.minGreenS() * 1000L
        && ring.pedestrians.idle()
        && ((inputs.forceOff() & self) != 0 || ((inputs.hold() & self) == 0 && !extended));
  }
}
