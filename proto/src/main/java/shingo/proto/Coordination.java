package shingo.proto;

import java.util.List;

/**
 * What a signal tells a neighbour of their common cycle. It holds the sender's whole state, so one
 * that is lost, late or repeated does no harm.
 *
 * @param joins whether the sender finds the platoons between the two worth meeting
 * @param follows whether it takes its cycle from the receiver, and counts in the receiver's branch
 * @param slot where the sender's cycle lies, or {@link Slot#NONE} before it knows
 * @param receiversSlot the last that the sender heard of the receiver's, in case that has restarted
 * @param profiles of the sender's exits that lead to the receiver
 */
public record Coordination(
    boolean joins,
    boolean follows,
    Leader leader,
    Slot slot,
    Slot receiversSlot,
    Branch branch,
    List<Profile> profiles,
    List<Candidate> candidates) {

  /**
   * The leader of the sender's group.
   *
   * @param claim the strongest claim leads
   * @param beat it rises for as long as the leader lives
   * @param hops from the leader to the sender
   */
  public record Leader(int signal, float claim, long beat, int hops) {}

  /**
   * A cycle that begins whenever the clock is {@code offsetSeconds} past a multiple of it.
   *
   * @param running whether the signal keeps to it, or only works it out
   */
  public record Slot(int cycleSeconds, int offsetSeconds, boolean running) {
    public static final Slot NONE = new Slot(0, 0, false);
  }

  /**
   * Sums over the sender and all who follow it. Costs are idling cars.
   *
   * @param neededSeconds the shortest cycle that serves the busiest of them
   * @param framedCost at the present cycle
   * @param freeCost if each ran by itself
   */
  public record Branch(int signals, int neededSeconds, float framedCost, float freeCost) {
    public static final Branch NONE = new Branch(0, 0, 0, 0);
  }

  /**
   * The vehicles that leave by an exit, heard or not, folded onto the cycle.
   *
   * @param weights unsigned, for equal parts of the cycle from its start
   */
  public record Profile(int road, float meanPerSecond, byte[] weights) {}

  /**
   * What one length of cycle would cost.
   *
   * @param branchCost to the sender and all who follow it, at their best offsets
   * @param byShift what the receiver's platoons cost at the sender, beyond an even flow, if the
   *     sender's cycle begins 0, 1, 2... equal parts of it later. Each is unsigned, from 0 for
   *     {@code leastCost} to 255 for {@code mostCost}
   */
  public record Candidate(
      int cycleSeconds, float branchCost, float leastCost, float mostCost, byte[] byShift) {}
}
