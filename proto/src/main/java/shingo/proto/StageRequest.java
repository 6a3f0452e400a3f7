package shingo.proto;

/** What an agent asks of its guard. */
public record StageRequest(int signal, long epoch, long timeMs, Wish wish) implements Message {
  /** A stage, or the fixed plan. */
  public sealed interface Wish {}

  /** Change to this stage, or stay in it. */
  public record Show(int stage) implements Wish {}

  /** Run the fixed plan, this much later than the map has it. */
  public record FixedPlan(long shiftMs) implements Wish {}
}
