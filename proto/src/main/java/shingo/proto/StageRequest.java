package shingo.proto;

/**
 * What an agent asks of its guard.
 *
 * @param vacantHeads the heads at which the agent's detectors or radio show that nobody waits
 */
public record StageRequest(int signal, long epoch, long timeMs, Wish wish, int[] vacantHeads)
    implements Message {
  /** From an agent that knows of no vacant head. */
  public StageRequest(int signal, long epoch, long timeMs, Wish wish) {
    this(signal, epoch, timeMs, wish, new int[0]);
  }

  /** A stage, or the fixed plan. */
  public sealed interface Wish {}

  /**
   * Change to this stage, or stay in it.
   *
   * @param hold whether to start none of its greens yet
   */
  public record Show(int stage, boolean hold) implements Wish {
    public Show(int stage) {
      this(stage, false);
    }
  }

  /** Run the fixed plan, this much later than the map has it. */
  public record FixedPlan(long shiftMs) implements Wish {}
}
