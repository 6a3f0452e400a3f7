package shingo.proto;

import java.util.List;

/**
 * Why an agent decided as it did in one tick. It is for people who watch; no agent reads it. Times
 * are whole seconds from the tick.
 *
 * @param rank its place in the decision order, or {@link #NO_RANK} if it shares nothing
 * @param plan the stages that it means to ask for, from the present one; none for the fixed plan
 * @param messages what a user's controller has sent since the agent started
 */
public record Insight(
    int rank,
    List<Step> plan,
    List<Approach> approaches,
    List<Sent> forecasts,
    List<Messages> messages) {
  public static final int NO_RANK = -1;

  /** The {@code toldBy} of a vehicle that the agent hears itself. */
  public static final int HEARD = -1;

  /** The {@code toldBy} of a vehicle without a radio, which the agent infers. */
  public static final int INFERRED = -2;

  /** A stage, and when it is asked for. */
  public record Step(int stage, int atSeconds) {}

  /**
   * One stop-line lane.
   *
   * @param greenSeconds the start and the end of each green that the plan gives its first vehicle
   */
  public record Approach(int lane, int[] greenSeconds, List<Known> vehicles) {}

  /**
   * A vehicle that the agent reckons with.
   *
   * @param toldBy the signal whose forecast named it, {@link #HEARD} or {@link #INFERRED}
   * @param dueSeconds when it could cross the line at the earliest
   */
  public record Known(int toldBy, int dueSeconds) {}

  /** A forecast to a neighbour: how many vehicles it names, and when the first and last leave. */
  public record Sent(int to, int vehicles, int firstSeconds, int lastSeconds) {}

  /** The number of a controller's own messages to a neighbour, and the bytes in them. */
  public record Messages(int to, long count, long bytes) {
    public Messages plus(Messages more) {
      return new Messages(to, count + more.count, bytes + more.bytes);
    }
  }
}
