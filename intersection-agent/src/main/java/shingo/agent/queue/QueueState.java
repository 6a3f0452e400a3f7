package shingo.agent.planning;

/** The queues at one moment of a plan, and the cost of those who have crossed by then. */
final class State {
  /** By queue: its next arrival. */
  final int[] next;

  /** By queue: when the next may cross. */
  final double[] free;

  /** By queue: the vehicles that wait inside the junction. */
  final double[] inside;

  /** By exit with little room: what is left of it. */
  final double[] room;

  double cost;

  /** How many have crossed. */
  int crossed;

  State(Demand demand) {
    next = new int[demand.free.length];
    free = new double[next.length];
    inside = new double[next.length];
    room = new double[demand.room.length];
  }

  void start(Demand demand) {
    set(demand, demand.first, demand.free, demand.inside, demand.room, 0);
    crossed = 0;
  }

  void copy(Demand demand, State other) {
    set(demand, other.next, other.free, other.inside, other.room, other.cost);
    crossed = other.crossed;
  }

  private void set(
      Demand demand,
      int[] nexts,
      double[] frees,
      double[] insides,
      double[] rooms,
      double costSoFar) {
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = nexts[queue];
      free[queue] = frees[queue];
      inside[queue] = insides[queue];
    }
    System.arraycopy(rooms, 0, room, 0, demand.exits);
    cost = costSoFar;
  }
}
