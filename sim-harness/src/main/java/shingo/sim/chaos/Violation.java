package shingo.sim.chaos;

/**
 * A check that did not hold.
 *
 * @param seconds from the start of the run
 */
public record Violation(Check check, String signal, long seconds, String what) {
  /** What must hold. */
  public enum Check {
    /** No light is unsafe. */
    SAFETY,
    /** Nobody waits at a red light without end. */
    STARVATION,
    /** Every agent finishes every tick. */
    ROUNDS,
    /** No agent keeps ever more. */
    MEMORY,
    /** No agent throws. */
    CRASH,
    /** Soon after the last fault heals, every agent is in control. */
    RECOVERY,
    /** Every request for priority ends. */
    PRIORITY,
    /** Within three cycles of the healing, each group has one cycle and one leader again. */
    AGREEMENT
  }
}
