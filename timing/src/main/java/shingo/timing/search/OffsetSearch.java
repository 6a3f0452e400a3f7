package shingo.timing.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.signal.BitSets;
import shingo.timing.plan.TimingPlan;

/**
 * Sets all offsets at once, from what each link costs at each shift. It spans the signals with a
 * tree of the links that have most at stake, and moves each branch as a whole to its best place. On
 * a corridor that is exact, and is the Link Pivot of Day and Bullock (Transportation Research
 * Record 2259, 2011). Round loops it is repeated until no branch and no single signal gains.
 */
final class OffsetSearch {
  private static final int SHIFTS = 30;
  private static final int MOST_PASSES = 10;

  private record Link(int from, int to, double[] costs, double atStake) {}

  private final NetworkPlan network;
  private final List<Link> links = new ArrayList<>();

  /** By signal: the seconds by which it is to be put off. */
  private final int[] later;

  private OffsetSearch(NetworkPlan network) {
    this.network = network;
    later = new int[network.junctions.size()];
    for (int from = 0; from < later.length; from++) {
      for (int to : network.junctions.get(from).downstream) {
        if (network.inStep(from) && network.inStep(to)) {
          double[] costs = network.costsByShift(from, to, SHIFTS);
          DoubleSummaryStatistics range = Arrays.stream(costs).summaryStatistics();
          links.add(new Link(from, to, costs, range.getMax() - range.getMin()));
        }
      }
    }
  }

  /** The plans with their new offsets. */
  static List<TimingPlan> of(NetworkPlan network) {
    var search = new OffsetSearch(network);
    List<BitSet> groups = search.groups();
    boolean moved = true;
    for (int pass = 0; pass < MOST_PASSES && moved; pass++) {
      moved = false;
      for (BitSet group : groups) {
        moved |= search.move(group);
      }
    }
    return IntStream.range(0, search.later.length)
        .mapToObj(signal -> network.plan(signal).shifted(1000L * search.later[signal]))
        .toList();
  }

  /** Each branch of the tree, and each single signal. The trees grow from the locked signals. */
  private List<BitSet> groups() {
    int[] parent = new int[later.length];
    Arrays.fill(parent, -1);
    BitSet reached = BitSets.of(later.length, signal -> network.junctions.get(signal).locked);
    while (reached.cardinality() < later.length) {
      Link next =
          links.stream()
              .filter(link -> reached.get(link.from()) != reached.get(link.to()))
              .max(Comparator.comparingDouble(Link::atStake))
              .orElse(null);
      int added =
          next == null
              ? reached.nextClearBit(0)
              : reached.get(next.from()) ? next.to() : next.from();
      parent[added] = next == null ? -1 : next.from() + next.to() - added;
      reached.set(added);
    }
    List<BitSet> branches = Stream.generate(BitSet::new).limit(later.length).toList();
    List<BitSet> groups = new ArrayList<>();
    for (int signal = 0; signal < later.length; signal++) {
      for (int above = signal; above >= 0; above = parent[above]) {
        branches.get(above).set(signal);
      }
      if (!network.junctions.get(signal).locked) {
        int alone = signal;
        groups.addAll(List.of(branches.get(signal), BitSets.of(later.length, one -> one == alone)));
      }
    }
    return groups;
  }

  private boolean move(BitSet group) {
    double[] costs = new double[network.cycleSeconds];
    for (Link link : links) {
      int sign = (group.get(link.to()) ? 1 : 0) - (group.get(link.from()) ? 1 : 0);
      for (int seconds = 0; seconds < costs.length && sign != 0; seconds++) {
        costs[seconds] += cost(link, later[link.to()] - later[link.from()] + sign * seconds);
      }
    }
    int best = 0;
    for (int seconds = 1; seconds < costs.length; seconds++) {
      best = costs[seconds] < costs[best] - 1e-9 ? seconds : best;
    }
    for (int signal : group.stream().toArray()) {
      later[signal] += best;
    }
    return best != 0;
  }

  private double cost(Link link, int shiftSeconds) {
    double place =
        Math.floorMod(shiftSeconds, network.cycleSeconds) * (double) SHIFTS / network.cycleSeconds;
    int below = (int) place;
    return link.costs()[below]
        + (place - below) * (link.costs()[(below + 1) % SHIFTS] - link.costs()[below]);
  }
}
