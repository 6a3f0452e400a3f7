package shingo.roadside.cabinet;

import static java.util.Objects.requireNonNull;

import java.util.List;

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
    }
  }

  /** What a manager asks, as masks. A detector counts as a call that is remembered. */
  record Inputs(int omit, int hold, int forceOff, int call, int detected) {}

  private final RingPlan plan;
  private final List<Ring> rings = PhaseMasks.RINGS.stream().map(Ring::new).toList();
  private final int used;
  private final int recalled;
  private int side;
  private boolean crossing = true;
  private int remembered;
  private int calls;

  DualRing(RingPlan plan) {
    this.plan = plan;
    used = PhaseMasks.of(List.copyOf(plan.timings().keySet()));
    recalled =
        PhaseMasks.of(
            PhaseMasks.in(used).stream().filter(phase -> timing(phase).recall()).toList());
    side = plan.sides().size() - 1;
  }

  private RingPlan.Timing timing(int phase) {
    return requireNonNull(plan.timings().get(phase));
  }

  private int showing(Interval interval) {
    return PhaseMasks.of(
        rings.stream().filter(ring -> ring.interval == interval).map(ring -> ring.phase).toList());
  }

  int greens() {
    return showing(Interval.GREEN);
  }

  int yellows() {
    return showing(Interval.YELLOW);
  }

  int reds() {
    return used & ~greens() & ~yellows();
  }

  int calls() {
    return calls;
  }

  void step(Inputs inputs) {
    remembered = (remembered | inputs.detected()) & ~greens();
    calls = (recalled | inputs.call() | remembered) & used;
    int demand = calls & ~inputs.omit() & ~greens();
    rings.forEach(this::clear);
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
    }
    if (wantedBeyond && atBarrier) {
      crossing = true;
      rings.stream()
          .filter(ring -> ring.interval == Interval.GREEN)
          .forEach(ring -> ring.enter(Interval.YELLOW));
    }
  }

  private void clear(Ring ring) {
    ring.ageMs += STEP_MS;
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
   * Nothing cuts the minimum green. After it, a force-off outranks a hold, and that the maximum.
   */
  private boolean done(Ring ring, Inputs inputs) {
    RingPlan.Timing timing = timing(ring.phase);
    int self = PhaseMasks.of(ring.phase);
    boolean extended =
        ((recalled | inputs.call() | inputs.detected()) & self) != 0
            && ring.ageMs < timing.maxGreenS() * 1000L;
    return ring.ageMs >= timing.minGreenS() * 1000L
        && ((inputs.forceOff() & self) != 0 || ((inputs.hold() & self) == 0 && !extended));
  }
}
