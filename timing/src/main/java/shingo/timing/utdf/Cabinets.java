package shingo.timing.utdf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Light;
import shingo.road.signal.Program;
import shingo.timing.plan.HeadPhases;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;
import shingo.timing.utdf.Approach.Group;

/**
 * The signals of a UTDF file. One cabinet may run several nodes, and its signal is named after the
 * node that holds its timing. Each movement has one head.
 */
final class Cabinets {
  private static final int MOST_NODES_A_CABINET = 8;
  private static final int PHASES_A_MOVEMENT = 4;
  private static final int FREE = -1;

  // Synchro's codes for a right turn that has a channel of its own.
  private static final int CHANNEL_YIELDS = 1;
  private static final int CHANNEL_FREE = 2;
  private static final int CHANNEL_STOPS = 3;

  private final Layout layout;
  private final Consumer<String> warn;
  private final Map<Integer, Integer> ofNode = new TreeMap<>();
  private final Map<String, RingPlan> plans = new LinkedHashMap<>();
  private final Map<Group, Integer> heads = new HashMap<>();

  Cabinets(Layout layout, Consumer<String> warn) {
    this.layout = layout;
    this.warn = warn;
    List<Integer> signals =
        layout.junctions().stream()
            .filter(node -> layout.kind(node) == Layout.Kind.SIGNAL)
            .toList();
    signals.forEach(node -> ofNode.put(node, node));
    for (int node : signals) {
      for (int i = 0;
          i < MOST_NODES_A_CABINET && !new PhaseTable(layout.file, node, warn).numbers().isEmpty();
          i++) {
        int other =
            layout
                .file
                .section("timeplans")
                .cell(node, "Node " + i, "DATA")
                .wholeOr(0, 0, Section.LARGEST_NODE);
        if (other == 0) {
          break;
        }
        ofNode.replace(other, requireNonNull(ofNode.get(node)));
      }
    }
  }

  /** These nodes, and all others of their cabinets. */
  Set<Integer> whole(Set<Integer> nodes) {
    Set<Integer> cabinets =
        nodes.stream().map(ofNode::get).filter(Objects::nonNull).collect(Collectors.toSet());
    Set<Integer> all = new TreeSet<>(nodes);
    ofNode.entrySet().stream()
        .filter(one -> cabinets.contains(one.getValue()))
        .forEach(one -> all.add(one.getKey()));
    return all;
  }

  /** Reads the plan of each signal on these streets. */
  void time(Streets streets) {
    Map<Integer, List<Approach>> byCabinet = new TreeMap<>();
    ofNode.forEach(
        (node, cabinet) ->
            streets
                .at(node)
                .forEach(
                    one ->
                        byCabinet.computeIfAbsent(cabinet, unused -> new ArrayList<>()).add(one)));
    byCabinet.forEach(this::time);
  }

  private void time(int cabinet, List<Approach> approaches) {
    var table = new PhaseTable(layout.file, cabinet, warn);
    List<Group> groups =
        approaches.stream().flatMap(approach -> approach.groups().stream()).toList();
    if (groups.stream().flatMap(Cabinets::named).noneMatch(table.numbers()::contains)) {
      warn.accept(
          layout
              .file
              .section("nodes")
              .cell(cabinet, "", "TYPE")
              .doubt("is a signal, but it has no timing. It gets a plan that netconvert guesses."));
      return;
    }
    groups.forEach(group -> heads.put(group, groups.indexOf(group)));
    boolean several = groups.stream().anyMatch(group -> group.node() != cabinet);
    plans.put(
        String.valueOf(cabinet),
        table.read(
            phases ->
                approaches.stream()
                    .flatMap(
                        approach ->
                            approach.groups().stream()
                                .map(group -> head(approach, group, phases, approaches, several)))
                    .toList(),
            number ->
                groups.stream()
                    .anyMatch(
                        group ->
                            group.right()
                                && group.cell("Peds").numberOr(0, 0, 100_000) > 0
                                && named(owner(approaches, group))
                                    .anyMatch(one -> one == number))));
    CrossingGreens.warn(
        layout, approaches, requireNonNull(plans.get(String.valueOf(cabinet))), warn);
  }

  private static Group owner(List<Approach> approaches, Group group) {
    Approach approach =
        approaches.stream().filter(one -> one.groups().contains(group)).findFirst().orElseThrow();
    return approach.groups().stream()
        .filter(Group::through)
        .findFirst()
        .orElse(approach.owner(group));
  }

  private static List<Integer> named(Group group, String record) {
    return IntStream.rangeClosed(1, PHASES_A_MOVEMENT)
        .mapToObj(i -> group.cell(record + i).wholeOr(0, FREE, 99))
        .filter(number -> number != 0)
        .toList();
  }

  private static Stream<Integer> named(Group group) {
    return Stream.concat(named(group, "Phase").stream(), named(group, "PermPhase").stream());
  }

  private HeadPhases head(
      Approach approach,
      Group group,
      List<Phase> phases,
      List<Approach> approaches,
      boolean several) {
    List<Integer> timed = phases.stream().map(Phase::number).toList();
    List<Integer> protects = named(group, "Phase").stream().filter(timed::contains).toList();
    List<Integer> permits = permits(approach, group, timed);
    Light idle = idle(group);
    if (named(group).anyMatch(number -> number != FREE && !timed.contains(number))) {
      warn.accept(
          group
              .cell("Phase1")
              .doubt("goes with a phase that has no timing. That phase is left out."));
    }
    if (group.lanes() == 0
        && !protects.isEmpty()
        && named(approach.owner(group)).noneMatch(protects::contains)) {
      warn.accept(
          group
              .cell("Phase1")
              .doubt("is not the phase of the lane that it shares. Each will block the other."));
    }
    if (group.lanes() > 0
        && !permits.isEmpty()
        && !idle.green()
        && named(group).findAny().isEmpty()) {
      warn.accept(
          group
              .cell("Phase1")
              .doubt("names no phase. It goes with another movement of its approach."));
    }
    if (protects.isEmpty() && permits.isEmpty() && !idle.green()) {
      warn.accept(
          group.cell("Lanes").doubt("has no phase. Its traffic stops, and then goes when it can."));
      idle = Light.STOP_THEN_GO;
    }
    List<Integer> barred =
        !group.right()
            ? List.of()
            : approaches.stream()
                .flatMap(
                    other ->
                        other.groups().stream()
                            .filter(turn -> sameExit(group, turn) && !turn.through())
                            .flatMap(turn -> permits(other, turn, timed).stream()))
                .toList();
    boolean yields =
        !(group.through() || group.right())
            || idle.green()
            || merges(group, permits, phases, approaches);
    return new HeadPhases(
        (several ? group.node() + ":" : "") + group.name(),
        group.through(),
        protects,
        permits,
        yields,
        idle,
        barred,
        layout.file.metres(group.cell("FirstDetect").numberOr(0, 0, 10_000)));
  }

  /** Whether another movement into the same road can have its arrow during one of these phases. */
  private static boolean merges(
      Group group, List<Integer> numbers, List<Phase> phases, List<Approach> approaches) {
    List<Integer> theirs =
        approaches.stream()
            .flatMap(approach -> approach.groups().stream())
            .filter(other -> sameExit(group, other))
            .flatMap(other -> named(other, "Phase").stream())
            .toList();
    return phases.stream()
        .filter(own -> numbers.contains(own.number()))
        .anyMatch(
            own ->
                phases.stream()
                    .anyMatch(other -> theirs.contains(other.number()) && own.compatible(other)));
  }

  private static boolean sameExit(Group group, Group other) {
    return !other.equals(group) && other.node() == group.node() && other.dest() == group.dest();
  }

  /**
   * A movement that names no phase goes with the lane that it shares, or else with its approach.
   */
  private static List<Integer> permits(Approach approach, Group group, List<Integer> timed) {
    if (named(group).anyMatch(timed::contains)) {
      return named(group, "PermPhase").stream().filter(timed::contains).toList();
    }
    return Stream.concat(Stream.of(approach.owner(group)), approach.groups().stream())
        .map(other -> named(other).filter(timed::contains).toList())
        .filter(theirs -> !theirs.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static Light idle(Group group) {
    int channel = group.right() ? group.cell("Right Channeled").wholeOr(0, 0, 9) : 0;
    if (channel == CHANNEL_YIELDS
        || channel == CHANNEL_FREE
        || named(group).anyMatch(number -> number == FREE)) {
      return Light.PERMITTED;
    }
    return channel == CHANNEL_STOPS
            || (group.right() && group.cell("Allow RTOR").wholeOr(0, 0, 1) == 1)
        ? Light.STOP_THEN_GO
        : Light.RED;
  }

  /** The name of a node's signal, or null if it has none. */
  @Nullable String signal(int node) {
    Integer cabinet = ofNode.get(node);
    return cabinet == null ? null : cabinet.toString();
  }

  /** A movement's place among its signal's lights, or -1 if the signal has no timing. */
  int head(Group group) {
    return heads.getOrDefault(group, -1);
  }

  /** By signal. */
  Map<String, RingPlan> plans() {
    return plans;
  }

  /** The share of the time in which a movement may go. */
  double greenShare(Group group) {
    RingPlan plan = plans.get(signal(group.node()));
    if (plan == null) {
      return 1;
    }
    return plan.program().steps().stream()
            .filter(step -> step.lights().green(head(group)))
            .mapToLong(Program.Step::durationMs)
            .sum()
        / (double) plan.cycleMs();
  }
}
