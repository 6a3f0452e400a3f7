package shingo.studies.stages;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.files.input.BadInputException;
import shingo.road.signal.BitSets;
import shingo.road.signal.Cliques;

/**
 * Counts and lists a junction's feasible stages, without trying every state. A stage is the set of
 * its green movements.
 */
public final class StageSearch {
  private static final int MOST_STEPS = 200_000;
  private static final int MOST_ASPECTS = 256;

  /** Stages, the largest first, and whether none is left out */
  public record Listed(List<BitSet> stages, boolean whole) {}

  private final ConflictTable table;
  private final List<BitSet> lamps;

  /** What each head can show, other than red. A head is a set of lamps that share movements. */
  private final List<BitSet> aspects = new ArrayList<>();

  /** By aspect: those that it excludes, itself among them. */
  private final BitSet[] excluded;

  private final Map<BitSet, BigInteger> counts = new HashMap<>();

  public StageSearch(ConflictTable table) {
    this.table = table;
    lamps = table.lamps().stream().filter(lamp -> table.compatible(lamp, lamp)).toList();
    BitSet[] sharing =
        relation(lamps.size(), (one, other) -> lamps.get(one).intersects(lamps.get(other)));
    List<Integer> headOf = new ArrayList<>();
    for (BitSet left = BitSets.of(lamps.size(), lamp -> true); !left.isEmpty(); ) {
      BitSet head = component(sharing, left);
      left.andNot(head);
      for (BitSet aspect : aspects(head)) {
        aspects.add(aspect);
        headOf.add(head.nextSetBit(0));
      }
    }
    excluded =
        relation(
            aspects.size(),
            (one, other) ->
                headOf.get(one).equals(headOf.get(other))
                    || !table.compatible(aspects.get(one), aspects.get(other)));
  }

  private static BitSet[] relation(int count, BiPredicate<Integer, Integer> holds) {
    return IntStream.range(0, count)
        .mapToObj(one -> BitSets.of(count, other -> holds.test(one, other)))
        .toArray(BitSet[]::new);
  }

  /** The first of a set, with all of the set that are joined to it. */
  private static BitSet component(BitSet[] joined, BitSet within) {
    BitSet found = new BitSet();
    BitSet open = new BitSet();
    for (int one = within.nextSetBit(0); one >= 0; one = open.nextSetBit(0)) {
      found.set(one);
      open.or(joined[one]);
      open.and(within);
      open.andNot(found);
    }
    return found;
  }

  private Set<BitSet> aspects(BitSet head) {
    Set<BitSet> found = new LinkedHashSet<>();
    for (BitSet lamp : head.stream().mapToObj(lamps::get).toList()) {
      found.addAll(
          found.stream()
              .filter(lit -> table.compatible(lit, lamp))
              .map(lit -> union(Stream.of(lit, lamp)))
              .toList());
      found.add(lamp);
      if (found.size() > MOST_ASPECTS) {
        throw new BadInputException(
            "the heads of "
                + table.movements().get(lamp.nextSetBit(0))
                + " overlap in more than the limit of "
                + MOST_ASPECTS
                + " ways. Give its arm fewer heads.");
      }
    }
    return found;
  }

  private static BitSet union(Stream<BitSet> sets) {
    return sets.collect(BitSet::new, BitSet::or, BitSet::or);
  }

  /** How many there are, with all-red. Nothing, if counting would take too long. */
  public Optional<BigInteger> count() {
    BigInteger count = count(BitSets.of(aspects.size(), aspect -> true));
    return counts.size() > MOST_STEPS ? Optional.empty() : Optional.of(count);
  }

  /**
   * Parts that do not touch multiply. Within one, the aspect that excludes most is shown or not.
   */
  private BigInteger count(BitSet open) {
    BigInteger product = BigInteger.ONE;
    for (BitSet left = (BitSet) open.clone(); !left.isEmpty() && counts.size() <= MOST_STEPS; ) {
      BitSet part = component(excluded, left);
      left.andNot(part);
      BigInteger ways = counts.get(part);
      if (ways == null) {
        int busiest = busiest(part);
        BitSet rest = (BitSet) part.clone();
        rest.clear(busiest);
        ways = count(rest);
        rest.andNot(excluded[busiest]);
        ways = ways.add(count(rest));
        counts.put(part, ways);
      }
      product = product.multiply(ways);
    }
    return product;
  }

  private int busiest(BitSet part) {
    int busiest = -1;
    int most = -1;
    for (int one = part.nextSetBit(0); one >= 0; one = part.nextSetBit(one + 1)) {
      int foes = BitSets.both(part, excluded[one]).cardinality();
      if (foes > most) {
        most = foes;
        busiest = one;
      }
    }
    return busiest;
  }

  /** Those that can take no further green. Every other stage is a part of one of these. */
  public Listed full(int limit) {
    List<BitSet> stages = new ArrayList<>();
    BitSet[] beside =
        relation(
            lamps.size(),
            (one, other) ->
                !one.equals(other) && table.compatible(lamps.get(one), lamps.get(other)));
    boolean whole =
        Cliques.search(
            beside,
            BitSets.of(lamps.size(), lamp -> true),
            MOST_STEPS,
            lit -> stages.add(union(lit.stream().mapToObj(lamps::get))) && stages.size() <= limit);
    return listed(stages, limit, whole);
  }

  /** Every one, for a junction whose {@link #count} is small. */
  public Listed all() {
    List<BitSet> stages = new ArrayList<>();
    extend(new BitSet(), BitSets.of(aspects.size(), aspect -> true), stages);
    return listed(stages, stages.size(), true);
  }

  private void extend(BitSet stage, BitSet open, List<BitSet> stages) {
    stages.add(stage);
    for (int one = open.nextSetBit(0); one >= 0; one = open.nextSetBit(one + 1)) {
      BitSet later = (BitSet) open.clone();
      later.clear(0, one);
      later.andNot(excluded[one]);
      extend(union(Stream.of(stage, aspects.get(one))), later, stages);
    }
  }

  private static Listed listed(List<BitSet> stages, int limit, boolean whole) {
    return new Listed(
        stages.stream()
            .sorted(
                Comparator.comparingInt((BitSet stage) -> -stage.cardinality())
                    .thenComparing(stage -> stage.stream().toArray(), Arrays::compare))
            .limit(limit)
            .toList(),
        whole);
  }
}
