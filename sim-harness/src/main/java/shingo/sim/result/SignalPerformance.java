package shingo.sim.result;

import java.util.List;
import shingo.road.Turn;

/**
 * One signal's record in one run, in the terms of the FHWA's automated traffic signal performance
 * measures. Times are from the start of the run.
 *
 * @param queuesM the longest queue in each {@link #QUEUE_SECONDS}
 */
public record SignalPerformance(List<MovementGroup> groups, int[] queuesM) {
  public static final int QUEUE_SECONDS = 30;

  /**
   * The lanes of one approach that make one turn. Its lights are those of its busiest head.
   *
   * @param lane one of those lanes
   * @param arrivalTenths when each vehicle would have reached the stop line unhindered, in tenths
   *     of a second
   * @param greens for each green, the seconds at which it began and ended, and at which red began
   */
  public record MovementGroup(
      int lane,
      Turn turn,
      int[] arrivalTenths,
      int arrivalsOnGreen,
      int[] greens,
      int splitFailures) {}
}
