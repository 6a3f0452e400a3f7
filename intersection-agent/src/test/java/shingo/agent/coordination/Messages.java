package shingo.agent.coordination;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import shingo.proto.Coordination;
import shingo.proto.Coordination.Branch;
import shingo.proto.Coordination.Leader;
import shingo.proto.Coordination.Slot;

/** What neighbours say, written down directly. */
final class Messages {
  static final Leader LEADER = new Leader(9, 1, 0, 0);

  private Messages() {}

  static Neighbour neighbour(int signal) {
    return new Neighbour(signal, List.of(), List.of(), 0);
  }

  /** Of a neighbour that finds the link worthwhile. */
  static Coordination joining(Leader leader, Slot slot, Coordination.Candidate... candidates) {
    return new Coordination(
        true, false, leader, slot, Slot.NONE, Branch.NONE, List.of(), List.of(candidates));
  }

  /** Delivers a message, and opens the tick after it. */
  static void tell(Neighbour neighbour, Coordination message, long timeMs) {
    neighbour.open(timeMs);
    neighbour.receive(message, timeMs);
    neighbour.open(timeMs + 1000);
  }

  /** Costs that are least at this share of a cycle, and {@code depth} below their mean there. */
  static ShiftCosts dip(double phase, double depth) {
    IntToDoubleFunction cost =
        shift -> -depth * Math.cos(2 * Math.PI * (shift / (double) ShiftCosts.SHIFTS - phase));
    return new ShiftCosts(IntStream.range(0, ShiftCosts.SHIFTS).mapToDouble(cost).toArray());
  }
}
