package shingo.timing.utdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The lanes of one link at its stop line, and the movements that use them.
 *
 * @param lanes from left to right
 */
record Approach(int node, int up, List<Group> groups, List<StopLane> lanes) {
  static final int MOST_LANES = 10;

  private static final List<String> TURNS = List.of("U", "L2", "L", "T", "R", "R2");
  private static final List<Integer> TURNS_DEG = List.of(180, -135, -90, 0, 90, 135);
  private static final int SHARED_LEFT = 1;
  private static final int SHARED_RIGHT = 2;

  /**
   * One movement.
   *
   * @param name its column, such as {@code NBL}
   * @param dest the node that it leads to
   * @param lanes those that Synchro counts as its own
   */
  record Group(Section table, int node, String name, int dest, int lanes) {
    Cell cell(String record) {
      return table.cell(node, record, name);
    }

    boolean through() {
      return name.endsWith("T");
    }

    boolean right() {
      return name.charAt(2) == 'R';
    }
  }

  /**
   * One lane.
   *
   * @param storageM the length of its bay, or infinity if it runs the whole link
   * @param groups the first is the one that it belongs to
   */
  record StopLane(double storageM, List<Group> groups) {}

  /** Empty if no traffic may come this way. */
  static Optional<Approach> of(Layout layout, int node, int up, Consumer<String> warn) {
    boolean listed = layout.file.section("lanes").nodes().contains(node);
    List<Group> groups = listed ? listed(layout, node, up) : List.of();
    boolean guessed = groups.stream().allMatch(group -> group.lanes() == 0);
    groups = guessed ? guessed(layout, node, up) : groups;
    List<StopLane> lanes = new ArrayList<>();
    groups.forEach(group -> lanes.addAll(lanes(layout.file, group)));
    if (lanes.isEmpty()) {
      return Optional.empty();
    }
    if (guessed && layout.kind(node) == Layout.Kind.SIGNAL) {
      warn.accept(
          layout
              .link(up, node, "Up ID")
              .doubt("has no lanes in [Lanes]. They are guessed from the map."));
    }
    var approach = new Approach(node, up, groups, lanes);
    for (int i = 0; i < groups.size(); i++) {
      int shared =
          groups.get(i).lanes() == 0
              ? 0
              : guessed
                  ? SHARED_LEFT | SHARED_RIGHT
                  : groups.get(i).cell("Shared").wholeOr(0, 0, 3);
      if ((shared & SHARED_LEFT) != 0) {
        approach.share(i, -1);
      }
      if ((shared & SHARED_RIGHT) != 0) {
        approach.share(i, 1);
      }
    }
    approach.placeStrays(warn);
    return Optional.of(
        new Approach(
            node,
            up,
            groups.stream().filter(group -> !approach.lanesOf(group).isEmpty()).toList(),
            lanes));
  }

  private static List<Group> listed(Layout layout, int node, int up) {
    Section table = layout.file.section("lanes");
    List<Group> groups = new ArrayList<>();
    for (int turn = 0; turn < TURNS.size(); turn++) {
      String name = layout.upstream(node).get(up) + TURNS.get(turn);
      Cell dest = table.cell(node, "Dest Node", name);
      int lanes = table.cell(node, "Lanes", name).wholeOr(0, 0, MOST_LANES);
      if (dest.wholeOr(0, 0, Section.LARGEST_NODE) > 0) {
        if (!layout.neighbours(node).contains(layout.known(dest))) {
          throw dest.bad("has no link with that node. Export the file again.");
        }
        groups.add(new Group(table, node, name, layout.known(dest), lanes));
      } else if (lanes > 0 || Volumes.given(table.cell(node, "Volume", name)) > 0) {
        int wantedDeg = TURNS_DEG.get(turn);
        int nearest =
            Collections.min(
                layout.neighbours(node),
                Comparator.comparingDouble(
                    to ->
                        Math.abs(
                            Math.IEEEremainder(turnDeg(layout, up, node, to) - wantedDeg, 360))));
        groups.add(new Group(table, node, name, nearest, lanes));
      }
    }
    return groups;
  }

  private static double turnDeg(Layout layout, int up, int node, int to) {
    return Math.IEEEremainder(layout.headingDeg(node, to) - layout.headingDeg(up, node), 360);
  }

  /** Where the file lists no lanes, all go straight on, and the outer ones may turn. */
  private static List<Group> guessed(Layout layout, int node, int up) {
    List<Integer> exits =
        layout.neighbours(node).stream()
            .filter(
                to -> to != up && layout.link(node, to, "Lanes").wholeOr(0, 0, 2 * MOST_LANES) > 0)
            .sorted(Comparator.comparingDouble(to -> turnDeg(layout, up, node, to)))
            .toList();
    int straight =
        IntStream.range(0, exits.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(turnDeg(layout, up, node, exits.get(i)))))
            .orElse(0);
    List<Group> groups = new ArrayList<>();
    for (int i = Math.max(0, straight - 2); i < Math.min(exits.size(), straight + 3); i++) {
      groups.add(
          new Group(
              layout.file.section("lanes"),
              node,
              layout.upstream(node).get(up) + TURNS.get(TURNS.indexOf("T") + i - straight),
              exits.get(i),
              i == straight ? layout.link(up, node, "Lanes").wholeOr(1, 0, 2 * MOST_LANES) : 0));
    }
    return groups;
  }

  /** The bays are a turn's outer lanes. */
  private static List<StopLane> lanes(UtdfFile file, Group group) {
    double storageM =
        group.through() ? 0 : file.metres(group.cell("Storage").numberOr(0, 0, 100_000));
    int bays = storageM == 0 ? 0 : group.cell("StLanes").wholeOr(group.lanes(), 0, MOST_LANES);
    return IntStream.range(0, group.lanes())
        .mapToObj(
            lane ->
                (group.right() ? group.lanes() - 1 - lane : lane) < bays
                    ? storageM
                    : Double.POSITIVE_INFINITY)
        .map(lengthM -> new StopLane(lengthM, new ArrayList<>(List.of(group))))
        .toList();
  }

  /**
   * Opens a group's outer lane to the next movement on one side, and on while those have no lanes.
   */
  private void share(int place, int side) {
    int[] own =
        IntStream.range(0, lanes.size())
            .filter(lane -> lanes.get(lane).groups().get(0).equals(groups.get(place)))
            .toArray();
    StopLane outer = lanes.get(own[side < 0 ? 0 : own.length - 1]);
    for (int next = place + side; next >= 0 && next < groups.size(); next += side) {
      if (groups.get(next).lanes() == 0 || next == place + side) {
        outer.groups().add(groups.get(next));
      }
      if (groups.get(next).lanes() > 0) {
        break;
      }
    }
  }

  /** A movement with traffic and no lane takes the nearest. */
  private void placeStrays(Consumer<String> warn) {
    int before = 0;
    for (Group group : groups) {
      if (lanesOf(group).isEmpty() && Volumes.given(group.cell("Volume")) > 0) {
        lanes.get(Math.min(before, lanes.size() - 1)).groups().add(group);
        warn.accept(
            group
                .cell("Volume")
                .doubt("has no lane, of its own or shared. It is given the nearest."));
      }
      before += group.lanes();
    }
  }

  /** From left to right. */
  List<Integer> lanesOf(Group group) {
    return IntStream.range(0, lanes.size())
        .filter(lane -> lanes.get(lane).groups().contains(group))
        .boxed()
        .toList();
  }

  /** The movement whose lane another one uses. */
  Group owner(Group group) {
    return group.lanes() > 0 ? group : lanes.get(lanesOf(group).get(0)).groups().get(0);
  }
}
