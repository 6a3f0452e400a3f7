package shingo.proto;

/** What an agent asks of its guard. */
public record StageRequest(int signal, long epoch, long timeMs, Wish wish) implements Message {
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
