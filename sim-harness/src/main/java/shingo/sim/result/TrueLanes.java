package shingo.sim.result;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import shingo.road.Movement;
import shingo.road.RoadMap;

/**
 * The real queue and flow of each stop-line lane, which the agents' estimates are held against.
 *
 * <p>The queue is the vehicles within 300 m that have stopped in the unbroken line for that lane,
 * and have not crossed. The flow is scored from the fifth minute on, and both only while the demand
 * lasts.
 */
public final class TrueLanes {
  /** A flow is that of the last quarter of an hour, as in the Highway Capacity Manual. */
  private static final int FLOW_SECONDS = 900;

  private final int[] queued;
  private final int[] crossed;

  /** The second and the lane of each crossing that still counts, oldest first. */
  private final IntArrayFIFOQueue crossings = new IntArrayFIFOQueue();

  private final int[] stopLineLanes;
  private int seconds;

  TrueLanes(RoadMap map) {
    queued = new int[map.lanes().size()];
    crossed = new int[queued.length];
    stopLineLanes =
        map.movements().stream()
            .filter(Movement::signalled)
            .mapToInt(Movement::fromLane)
            .distinct()
            .toArray();
  }

  /** Begins the counts of another second. */
  void nextSecond() {
    seconds++;
    Arrays.stream(stopLineLanes).forEach(lane -> queued[lane] = 0);
    while (!crossings.isEmpty() && crossings.firstInt() <= seconds - FLOW_SECONDS) {
      crossings.dequeueInt();
      crossed[crossings.dequeueInt()]--;
    }
  }

  void countQueued(int lane) {
    queued[lane]++;
  }

  void countCrossing(int lane) {
    crossings.enqueue(seconds);
    crossings.enqueue(lane);
    crossed[lane]++;
  }

  /** The vehicles that have stopped in the line for this lane, and have not crossed. */
  public int queue(int lane) {
    return queued[lane];
  }

  public double flowPerSecond(int lane) {
    return crossed[lane] / (double) Math.max(1, Math.min(seconds, FLOW_SECONDS));
  }

  /** Whether enough time has passed for a count to be a flow. */
  boolean hasFlows() {
    return seconds >= FLOW_SECONDS / 3;
  }
}
