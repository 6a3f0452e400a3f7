package shingo.timing.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.signal.Program;

/**
 * A plan in rings and barriers, as North American cabinets hold it. Each ring times its phases one
 * after another, and all rings cross each barrier together. A ring that would come to the barrier
 * early keeps its last phase until then.
 *
 * @param originMs when the first side of the barriers begins, on the clock
 * @param locked whether the engineer has locked its timing
 */
public record RingPlan(
    List<Phase> phases,
    long originMs,
    List<HeadPhases> heads,
    OffsetReference reference,
    Control control,
    boolean locked)
    implements TimingPlan {

  /** How the cabinet runs it. */
  public enum Control {
    PRETIMED,
    ACTUATED,
    COORDINATED
  }

  public RingPlan {
    List<Phase> filled = new ArrayList<>();
    for (List<List<Phase>> side : sides(phases)) {
      for (List<Phase> ring : side) {
        Phase last = ring.get(ring.size() - 1);
        filled.addAll(ring.subList(0, ring.size() - 1));
        filled.add(last.lasting(last.splitMs() + sideMs(side) - ringMs(ring)));
      }
    }
    phases = List.copyOf(filled);
    originMs = Math.floorMod(originMs, sides(phases).stream().mapToLong(RingPlan::sideMs).sum());
  }

  /** The phases by side of the barriers, then by ring, and then in their order. */
  public List<List<List<Phase>>> sides() {
    return sides(phases);
  }

  private static List<List<List<Phase>>> sides(List<Phase> phases) {
    Map<Integer, Map<Integer, List<Phase>>> sides = new TreeMap<>();
    phases.stream()
        .sorted(Comparator.comparingInt(Phase::position))
        .forEach(
            phase ->
                sides
                    .computeIfAbsent(phase.barrier(), unused -> new TreeMap<>())
                    .computeIfAbsent(phase.ring(), unused -> new ArrayList<>())
                    .add(phase));
    return sides.values().stream().map(rings -> List.copyOf(rings.values())).toList();
  }

  private static long ringMs(List<Phase> ring) {
    return ring.stream().mapToLong(Phase::splitMs).sum();
  }

  private static long sideMs(List<List<Phase>> side) {
    return side.stream().mapToLong(RingPlan::ringMs).max().orElse(0);
  }

  /** When a phase's green begins, from the origin. */
  public long startMs(Phase phase) {
    long ms = 0;
    Phase first = null;
    for (Phase other : phases) {
      if (other.barrier() < phase.barrier()) {
        first = first == null || first.barrier() != other.barrier() ? other : first;
        ms += other.ring() == first.ring() ? other.splitMs() : 0;
      } else if (other.barrier() == phase.barrier() && other.ring() == phase.ring()) {
        if (other.number() == phase.number()) {
          break;
        }
        ms += other.splitMs();
      }
    }
    return ms;
  }

  @Override
  public long cycleMs() {
    Phase last = phases.get(phases.size() - 1);
    return startMs(last) + last.splitMs();
  }

  @Override
  public Program program() {
    return new RingLights(this).program();
  }

  @Override
  public long offsetMs() {
    return Math.floorMod(originMs + reference.intoCycleMs(this), cycleMs());
  }

  /** The movements of a phase. Those that it only permits are in brackets. */
  public String serves(Phase phase) {
    return heads.stream()
        .filter(head -> head.follows(phase))
        .map(head -> head.in(phase).priority() ? head.name() : "(" + head.name() + ")")
        .collect(Collectors.joining(" "));
  }

  @Override
  public List<Row> rows() {
    return phases.stream()
        .map(
            one ->
                new Row(
                    "" + one.number(),
                    serves(one),
                    one.greenMs(),
                    one.limits().amberMs(),
                    one.limits().redMs()))
        .toList();
  }

  private static int[] leastSeconds(List<Phase> ring) {
    return ring.stream()
        .mapToInt(phase -> Seconds.atLeast(phase.limits().leastSplitMs()))
        .toArray();
  }

  private int[] leastBySide() {
    return sides().stream()
        .mapToInt(
            side ->
                side.stream()
                    .mapToInt(ring -> Arrays.stream(leastSeconds(ring)).sum())
                    .max()
                    .orElse(0))
        .toArray();
  }

  @Override
  public int leastCycleSeconds() {
    return Arrays.stream(leastBySide()).sum();
  }

  @Override
  public RingPlan withCycle(int seconds) {
    List<List<List<Phase>>> sides = sides();
    int[] bySide =
        Seconds.shared(
            seconds, leastBySide(), sides.stream().mapToLong(RingPlan::sideMs).toArray());
    List<Phase> timed = new ArrayList<>();
    for (int side = 0; side < bySide.length; side++) {
      for (List<Phase> ring : sides.get(side)) {
        int[] splits =
            Seconds.shared(
                bySide[side],
                leastSeconds(ring),
                ring.stream().mapToLong(Phase::splitMs).toArray());
        IntStream.range(0, splits.length)
            .forEach(i -> timed.add(ring.get(i).lasting(1000L * splits[i])));
      }
    }
    return new RingPlan(timed, originMs / 1000 * 1000, heads, reference, control, locked);
  }

  @Override
  public RingPlan shifted(long ms) {
    return new RingPlan(phases, originMs + ms, heads, reference, control, locked);
  }

  public RingPlan with(Control other) {
    return new RingPlan(phases, originMs, heads, reference, other, locked);
  }

  private RingPlan with(UnaryOperator<Phase> change) {
    return new RingPlan(
        phases.stream().map(change).toList(), originMs, heads, reference, control, locked);
  }

  @Override
  public List<TimingPlan> splitSteps(int seconds) {
    List<TimingPlan> steps = new ArrayList<>();
    List<List<List<Phase>>> sides = sides();
    for (List<List<Phase>> side : sides) {
      for (List<Phase> ring : side) {
        addSteps(steps, oneOfEach(List.of(ring)), oneOfEach(List.of(ring)), 1000L * seconds);
      }
      for (List<List<Phase>> other : sides) {
        if (!other.equals(side)) {
          addSteps(steps, oneOfEach(side), oneOfEach(other), 1000L * seconds);
        }
      }
    }
    return steps;
  }

  private void addSteps(
      List<TimingPlan> steps, List<List<Phase>> givers, List<List<Phase>> takers, long ms) {
    for (List<Phase> from : givers) {
      for (List<Phase> to : takers) {
        if (!from.equals(to)
            && from.stream().allMatch(one -> one.splitMs() - ms >= one.limits().leastSplitMs())) {
          steps.add(
              with(
                  one ->
                      one.lasting(
                          one.splitMs() + (from.contains(one) ? -ms : to.contains(one) ? ms : 0))));
        }
      }
    }
  }

  /** Each choice of one phase from every ring. */
  private static List<List<Phase>> oneOfEach(List<List<Phase>> rings) {
    List<List<Phase>> choices = List.of(List.of());
    for (List<Phase> ring : rings) {
      choices =
          choices.stream()
              .flatMap(
                  before ->
                      ring.stream()
                          .map(one -> Stream.concat(before.stream(), Stream.of(one)).toList()))
              .toList();
    }
    return choices;
  }

  @Override
  public List<TimingPlan> reorderings() {
    List<TimingPlan> orders = new ArrayList<>();
    for (List<List<Phase>> side : sides()) {
      RingPlan all = this;
      int swaps = 0;
      for (List<Phase> ring : side) {
        for (int i = 1; i < ring.size(); i++) {
          if (servesVehicles(ring.get(i - 1))
              && servesVehicles(ring.get(i))
              && onlyTurns(ring.get(i - 1)) != onlyTurns(ring.get(i))) {
            orders.add(swapped(ring.get(i - 1), ring.get(i)));
            all = all.swapped(ring.get(i - 1), ring.get(i));
            swaps++;
            break;
          }
        }
      }
      if (swaps > 1) {
        orders.add(all);
      }
    }
    return orders;
  }

  /** One that does not, such as a head start for pedestrians, stays in its place. */
  private boolean servesVehicles(Phase phase) {
    return heads.stream().anyMatch(head -> head.follows(phase));
  }

  private boolean onlyTurns(Phase phase) {
    return heads.stream().noneMatch(head -> head.through() && head.follows(phase));
  }

  private RingPlan swapped(Phase one, Phase other) {
    return with(
        phase ->
            phase.equals(one)
                ? one.at(other.position())
                : phase.equals(other) ? other.at(one.position()) : phase);
  }
}
