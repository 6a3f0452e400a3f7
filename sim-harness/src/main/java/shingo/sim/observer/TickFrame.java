package shingo.sim.observer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.StageRequest;
import shingo.vehicle.VehicleState;

/**
 * One tick of a run, as it is shown.
 *
 * @param second from the start of the run
 * @param junctions by signal
 */
public record TickFrame(int second, List<VehicleState> vehicles, List<Junction> junctions) {
  /** Who sets a signal's lights. */
  public enum Control {
    AGENT,
    /** Its agent asks for the fixed plan. */
    FIXED_PLAN,
    /** No agent has spoken, so the guard falls to the fixed plan. */
    NOBODY;

    public static Control of(@Nullable StageRequest request) {
      return request == null
          ? NOBODY
          : request.wish() instanceof StageRequest.Show ? AGENT : FIXED_PLAN;
    }
  }

  /**
   * One signal in the second that follows the tick.
   *
   * @param lights a letter for each head, or none if they are not known
   * @param lostFrom the neighbours of which it has lost a message
   * @param unheard how many beacons were lost on their way to it
   * @param cycle the common cycle that it keeps, unless it runs free
   */
  public record Junction(
      String lights,
      Control control,
      List<Integer> lostFrom,
      int unheard,
      @Nullable Insight insight,
      @Nullable CycleStatus cycle) {}
}
