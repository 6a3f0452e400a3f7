package shingo.road.signal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the sets that can take no further member, by Bron and Kerbosch's search with a pivot. */
public final class Cliques {
  private final BitSet[] beside;
  private final Predicate<BitSet> each;
  private int stepsLeft;
  private boolean whole = true;

  private Cliques(BitSet[] beside, int mostSteps, Predicate<BitSet> each) {
    this.beside = beside;
    stepsLeft = mostSteps;
    this.each = each;
  }

  /**
   * Hands over each set until told to stop, and says whether it got to the end. It is bounded by
   * steps, and not by time, so that it is repeatable.
   *
   * @param beside by member: the others that may be in a set with it
   * @param each must copy a set to keep it, and gives false to stop
   */
  public static boolean search(
      BitSet[] beside, BitSet members, int mostSteps, Predicate<BitSet> each) {
    var search = new Cliques(beside, mostSteps, each);
    search.grow(new BitSet(), (BitSet) members.clone(), new BitSet());
    return search.whole;
  }

  private void grow(BitSet taken, BitSet open, BitSet done) {
    if (open.isEmpty()) {
      if (done.isEmpty() && !each.test(taken)) {
        whole = false;
        stepsLeft = -1;
      }
      return;
    }
    if (stepsLeft-- < 0) {
      whole = false;
      return;
    }
    int pivot =
        IntStream.concat(open.stream(), done.stream())
            .boxed()
            .max(
                Comparator.comparingInt(member -> BitSets.both(open, beside[member]).cardinality()))
            .orElseThrow();
    for (int member : open.stream().filter(one -> !beside[pivot].get(one)).toArray()) {
      taken.set(member);
      grow(taken, BitSets.both(open, beside[member]), BitSets.both(done, beside[member]));
      taken.clear(member);
      open.clear(member);
      done.set(member);
    }
  }
}
