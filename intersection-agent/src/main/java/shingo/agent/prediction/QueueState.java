package shingo.agent.prediction;

import java.util.Arrays;

/** The queues at one moment of a plan, and the cost of those who have crossed by then. */
public final class QueueState {
  /** By queue: its next arrival. */
  final int[] next;

  /** By queue: when the next may cross. */
  final double[] free;

  /** By queue: the vehicles that wait inside the junction. */
  final double[] inside;

  /** By queue: those who are not known one by one. */
  final UncertainQueue[] uncertain;

  /** By exit with little room: what is left of it. */
  final double[] room;

  public double cost;

  /** How many have crossed. */
  public double crossed;

  public QueueState(Demand demand) {
    next = new int[demand.headway.length];
    free = new double[next.length];
    inside = new double[next.length];
    room = new double[demand.room.length];
    uncertain = new UncertainQueue[next.length];
    Arrays.setAll(uncertain, queue -> new UncertainQueue());
  }

  public void start(Demand demand) {
    cost = 0;
    crossed = 0;
    System.arraycopy(demand.room, 0, room, 0, demand.exits);
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = demand.first[queue];
      free[queue] = 0;
      inside[queue] = demand.inside[queue];
      uncertain[queue].copy(demand.inflows[queue].start);
    }
  }

  public void copy(Demand demand, QueueState other) {
    cost = other.cost;
    crossed = other.crossed;
    System.arraycopy(other.room, 0, room, 0, demand.exits);
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = other.next[queue];
      free[queue] = other.free[queue];
      inside[queue] = other.inside[queue];
      uncertain[queue].copy(other.uncertain[queue]);
    }
  }

  /** Whether the two have the same queues from this second on, whatever they have cost so far. */
  public boolean sameQueues(Demand demand, QueueState other, int second) {
    for (int queue = 0; queue < demand.queues; queue++) {
      if (next[queue] != other.next[queue]
          || inside[queue] != other.inside[queue]
          || uncertain[queue].mean != other.uncertain[queue].mean
          || QueueModel.later(second, free[queue]) != QueueModel.later(second, other.free[queue])) {
        return false;
      }
    }
    return Arrays.equals(room, 0, demand.exits, other.room, 0, demand.exits);
  }
}
