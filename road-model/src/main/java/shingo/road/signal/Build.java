package shingo.road.signal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * All of a signal that its rules follow from, without its name, its place or its offset.
 *
 * @param conflicts by pair of heads
 * @param sameWay by pair of heads: whether they stand between the same two roads
 */
record Build(
    Program program,
    BitSet conflicts,
    BitSet sameWay,
    List<Integer> crossings,
    List<Signal.DistantFoes> distantFoes,
    List<Program> scheduled,
    boolean fixedTime) {
  static Build of(Signal signal) {
    int heads = signal.heads();
    var build =
        new Build(
            signal.program().withOffset(0),
            new BitSet(),
            new BitSet(),
            new ArrayList<>(),
            signal.distantFoes(),
            signal.control().programs().stream().map(program -> program.withOffset(0)).toList(),
            signal.control().fixedTime());
    for (int head = 0; head < heads; head++) {
      for (int other = 0; other < heads; other++) {
        build.conflicts.set(head * heads + other, signal.conflicts()[head][other]);
        build.sameWay.set(
            head * heads + other,
            signal.approaches()[head] == signal.approaches()[other]
                && signal.exits()[head] == signal.exits()[other]);
      }
    }
    signal.crossings().forEach(crossing -> build.crossings.add(crossing.head()));
    return build;
  }
}
