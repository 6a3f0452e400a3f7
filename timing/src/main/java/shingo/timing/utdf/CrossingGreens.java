package shingo.timing.utdf;

import java.util.List;
import java.util.function.Consumer;
import shingo.timing.plan.HeadPhases;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;
import shingo.timing.utdf.Approach.Group;

/**
 * Finds movements that cross, and yet have priority at the same time. The audit cannot, since it
 * takes whatever the own plan shows to be allowed.
 */
final class CrossingGreens {
  /** Traffic keeps right, so it enters a leg just anticlockwise of where it leaves. */
  private static final double SIDE_DEG = 0.01;

  /** A movement as a chord of the intersection's circle. */
  private record Chord(Group group, double entryDeg, double exitDeg) {
    boolean crosses(Chord other) {
      return group.node() == other.group.node()
          && group.dest() != other.group.dest()
          && entryDeg != other.entryDeg
          && passes(other.entryDeg) != passes(other.exitDeg);
    }

    private boolean passes(double deg) {
      return deg > Math.min(entryDeg, exitDeg) && deg < Math.max(entryDeg, exitDeg);
    }
  }

  private CrossingGreens() {}

  /** The plan's heads are in the order of the approaches' movements. */
  static void warn(Layout layout, List<Approach> approaches, RingPlan plan, Consumer<String> warn) {
    List<Chord> chords =
        approaches.stream()
            .flatMap(
                approach ->
                    approach.groups().stream()
                        .map(
                            group ->
                                new Chord(
                                    group,
                                    layout.headingDeg(group.node(), approach.up()) - SIDE_DEG,
                                    layout.headingDeg(group.node(), group.dest()) + SIDE_DEG)))
            .toList();
    for (int one = 0; one < chords.size(); one++) {
      for (int other = one + 1; other < chords.size(); other++) {
        HeadPhases theirs = plan.heads().get(other);
        if (chords.get(one).crosses(chords.get(other))
            && together(plan, plan.heads().get(one), theirs)) {
          warn.accept(
              chords
                  .get(one)
                  .group()
                  .cell("Phase1")
                  .doubt(
                      "lets it cross "
                          + theirs.name()
                          + " while both have priority. That is unsafe, so check their phases."));
          break;
        }
      }
    }
  }

  private static boolean together(RingPlan plan, HeadPhases one, HeadPhases other) {
    List<Phase> theirs =
        plan.phases().stream().filter(phase -> other.in(phase).priority()).toList();
    return plan.phases().stream()
        .filter(phase -> one.in(phase).priority())
        .anyMatch(phase -> theirs.stream().anyMatch(phase::compatible));
  }
}
