package shingo.road.signal;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** New sets of heads or movements. */
public final class BitSets {
  private BitSets() {}

  public static BitSet both(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.and(other);
    return both;
  }

  /** Those below a count that pass a test. */
  public static BitSet of(int count, IntPredicate chosen) {
    return IntStream.range(0, count).filter(chosen).collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
