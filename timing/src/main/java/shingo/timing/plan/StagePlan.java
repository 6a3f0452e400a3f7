package shingo.timing.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.guard.Heads;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * Any map's program as a plan of stages. Only the greens of its stages change. The steps between
 * them stay as the program has them, and between stages that it never joins they are the guard's.
 */
public final class StagePlan implements TimingPlan {
  /** The usual walk of the Manual on Uniform Traffic Control Devices. */
  private static final long WALK_MS = 7000;

  /** A shorter step is a blink of a flashing green, unless its stage has no longer one. */
  private static final long STEADY_MS = 3000;

  private static final int LONGEST_CHANGE_SECONDS = 120;

  /** One turn of a stage, with the steps that lead on to the next. */
  private record Split(
      int place, Lights lights, long greenMs, long leastMs, List<Program.Step> change) {
    long changeMs() {
      return change.stream().mapToLong(Program.Step::durationMs).sum();
    }

    long ms() {
      return greenMs + changeMs();
    }

    Split lasting(long ms) {
      return new Split(place, lights, ms - changeMs(), leastMs, change);
    }
  }

  private final SignalRules rules;
  private final RoadMap map;

  /** As the program has them, and as they are now. */
  private final List<Split> own;

  private final List<Split> splits;
  private final long offsetMs;

  private StagePlan(
      SignalRules rules, RoadMap map, List<Split> own, List<Split> splits, long offsetMs) {
    this.rules = rules;
    this.map = map;
    this.own = own;
    this.splits = splits;
    this.offsetMs = Math.floorMod(offsetMs, splits.stream().mapToLong(Split::ms).sum());
  }

  /** A signal's own. A program with no steady stage is taken for one long stage. */
  public static StagePlan of(RoadMap map, SignalRules rules) {
    Program program = rules.signal().program();
    int count = program.steps().size();
    int[] found = IntStream.range(0, count).filter(step -> steady(rules, step)).toArray();
    int[] greens = found.length == 0 ? new int[1] : found;
    List<Split> splits = new ArrayList<>();
    for (int i = 0; i < greens.length; i++) {
      Program.Step green = program.step(greens[i]);
      int next = i + 1 < greens.length ? greens[i + 1] : greens[0] + count;
      splits.add(
          new Split(
              i,
              green.lights(),
              green.durationMs(),
              leastMs(rules, green),
              IntStream.range(greens[i] + 1, next).mapToObj(program::step).toList()));
    }
    long beforeMs =
        program.steps().stream().limit(greens[0]).mapToLong(Program.Step::durationMs).sum();
    return new StagePlan(rules, map, splits, splits, program.offsetMs() + beforeMs);
  }

  private static boolean steady(SignalRules rules, int index) {
    Program program = rules.signal().program();
    Program.Step step = program.step(index);
    long longestMs =
        program.steps().stream()
            .filter(other -> other.lights().equals(step.lights()))
            .mapToLong(Program.Step::durationMs)
            .max()
            .orElse(0);
    return rules.stages().stream().anyMatch(stage -> stage.lights().equals(step.lights()))
        && step.durationMs() >= Math.min(STEADY_MS, longestMs);
  }

  private static long leastMs(SignalRules rules, Program.Step green) {
    long headsMs =
        IntStream.range(0, rules.heads())
            .filter(green.lights()::green)
            .mapToLong(head -> Math.max(rules.minGreenMs(head), rules.crossing(head) ? WALK_MS : 0))
            .max()
            .orElse(0);
    return Math.max(green.minimumMs(), Math.min(green.durationMs(), headsMs));
  }

  private StagePlan with(List<Split> others) {
    return new StagePlan(rules, map, own, others, offsetMs);
  }

  @Override
  public Program program() {
    List<Program.Step> steps = new ArrayList<>();
    for (Split split : splits) {
      steps.add(new Program.Step(split.lights(), split.greenMs(), split.leastMs()));
      steps.addAll(split.change());
    }
    return new Program(steps, offsetMs, null, rules.signal().program().minGreensMs());
  }

  @Override
  public long cycleMs() {
    return splits.stream().mapToLong(Split::ms).sum();
  }

  /** That of the green of the program's first stage. */
  @Override
  public long offsetMs() {
    return (offsetMs
            + splits.stream().takeWhile(split -> split.place() > 0).mapToLong(Split::ms).sum())
        % cycleMs();
  }

  /** Steps before the amber, such as a pedestrian clearance, count as green. */
  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Split split : splits) {
      long amberFromMs = -1;
      long amberToMs = 0;
      long atMs = 0;
      for (Program.Step step : split.change()) {
        if (step.lights().letters().matches(".*[yY].*")) {
          amberFromMs = amberFromMs < 0 ? atMs : amberFromMs;
          amberToMs = atMs + step.durationMs();
        }
        atMs += step.durationMs();
      }
      amberFromMs = Math.max(0, amberFromMs);
      rows.add(
          new Row(
              "" + (split.place() + 1),
              split.lights().letters(),
              split.greenMs() + amberFromMs,
              amberToMs - amberFromMs,
              atMs - amberToMs));
    }
    return rows;
  }

  private int[] leastSeconds() {
    return splits.stream()
        .mapToInt(split -> Seconds.atLeast(split.leastMs() + split.changeMs()))
        .toArray();
  }

  @Override
  public int leastCycleSeconds() {
    return Arrays.stream(leastSeconds()).sum();
  }

  @Override
  public StagePlan withCycle(int seconds) {
    int[] shared =
        Seconds.shared(seconds, leastSeconds(), splits.stream().mapToLong(Split::ms).toArray());
    return new StagePlan(
        rules,
        map,
        own,
        IntStream.range(0, shared.length)
            .mapToObj(i -> splits.get(i).lasting(1000L * shared[i]))
            .toList(),
        offsetMs / 1000 * 1000);
  }

  @Override
  public StagePlan shifted(long ms) {
    return new StagePlan(rules, map, own, splits, offsetMs + ms);
  }

  @Override
  public List<TimingPlan> splitSteps(int seconds) {
    long ms = 1000L * seconds;
    List<TimingPlan> steps = new ArrayList<>();
    for (int from = 0; from < splits.size(); from++) {
      for (int to = 0; to < splits.size(); to++) {
        if (from != to && splits.get(from).greenMs() - ms >= splits.get(from).leastMs()) {
          List<Split> moved = new ArrayList<>(splits);
          moved.set(from, splits.get(from).lasting(splits.get(from).ms() - ms));
          moved.set(to, splits.get(to).lasting(splits.get(to).ms() + ms));
          steps.add(with(moved));
        }
      }
    }
    return steps;
  }

  @Override
  public List<TimingPlan> reorderings() {
    List<TimingPlan> orders = new ArrayList<>();
    int count = splits.size();
    for (int i = 0; i < count && count > 2; i++) {
      Lights one = splits.get(i).lights();
      Lights next = splits.get((i + 1) % count).lights();
      if (addsOnlyTurns(one, next) || addsOnlyTurns(next, one)) {
        List<Split> order = new ArrayList<>(splits);
        Collections.swap(order, i, (i + 1) % count);
        StagePlan swapped =
            with(
                IntStream.range(0, count)
                    .mapToObj(k -> leading(order.get(k), order.get((k + 1) % count)))
                    .toList());
        if (swapped.leastCycleSeconds() <= cycleMs() / 1000) {
          orders.add(swapped.withCycle((int) (cycleMs() / 1000)));
        }
      }
    }
    return orders;
  }

  /** Whether a stage is for the turns off the roads of another. */
  private boolean addsOnlyTurns(Lights turns, Lights main) {
    List<Movement> movements = map.ofSignal(rules.signal().id());
    return movements.stream()
            .noneMatch(
                one ->
                    one.turn() == Turn.STRAIGHT
                        && turns.green(one.head())
                        && !main.green(one.head()))
        && movements.stream()
            .filter(one -> turns.at(one.head()).priority() && !main.at(one.head()).priority())
            .anyMatch(
                turn ->
                    movements.stream()
                        .anyMatch(
                            one ->
                                main.green(one.head()) && map.fromRoad(one) == map.fromRoad(turn)));
  }

  /** A split with the change to this next one. */
  private Split leading(Split split, Split next) {
    List<Program.Step> change = new ArrayList<>();
    if (next.place() == (split.place() + 1) % own.size()) {
      change.addAll(own.get(split.place()).change());
    } else {
      var heads = new Heads(rules, split.lights());
      for (int second = 0; second < LONGEST_CHANGE_SECONDS; second++) {
        heads.advance(second * 1000L, next.lights());
        if (heads.shows(next.lights())) {
          break;
        }
        boolean same = second > 0 && change.get(change.size() - 1).lights().equals(heads.lights());
        change.add(
            new Program.Step(
                heads.lights(),
                1000 + (same ? change.remove(change.size() - 1).durationMs() : 0),
                0));
      }
    }
    return new Split(split.place(), split.lights(), split.greenMs(), split.leastMs(), change);
  }
}
