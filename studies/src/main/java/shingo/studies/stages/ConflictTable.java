package shingo.studies.stages;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import shingo.road.signal.BitSets;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/**
 * A junction, as far as it bears on its stages.
 *
 * @param conflicts by movement: those that may not be green with it
 * @param lamps the movements that each lamp lets go. A round green and its arrow share some
 */
public record ConflictTable(List<String> movements, List<BitSet> conflicts, List<BitSet> lamps) {
  /** Which of a SUMO signal's links share a lamp. */
  public enum Heads {
    /** None do. */
    LINK,
    /** Those of one approach that its program always switches together. */
    PROGRAM,
    /** All of one approach. */
    APPROACH
  }

  /**
   * The movements are the signal's link indices.
   *
   * @param yielding whether foes that the program shows green together may be so
   */
  public static ConflictTable of(Signal signal, Heads heads, boolean yielding) {
    int count = signal.heads();
    List<Lights> shown = signal.program().steps().stream().map(Program.Step::lights).toList();
    IntFunction<BitSet> conflicts =
        head ->
            BitSets.of(
                count,
                foe ->
                    foe != head
                        && signal.conflicts()[head][foe]
                        && !(yielding
                            && shown.stream()
                                .anyMatch(lights -> lights.green(head) && lights.green(foe))));
    IntFunction<BitSet> lamp =
        head ->
            BitSets.of(
                count,
                other ->
                    other == head
                        || (heads != Heads.LINK
                            && signal.approaches()[head] >= 0
                            && signal.approaches()[head] == signal.approaches()[other]
                            && (heads == Heads.APPROACH
                                || shown.stream()
                                    .allMatch(
                                        lights -> lights.green(head) == lights.green(other)))));
    return new ConflictTable(
        IntStream.range(0, count).mapToObj(Integer::toString).toList(),
        IntStream.range(0, count).mapToObj(conflicts).toList(),
        IntStream.range(0, count).mapToObj(lamp).distinct().toList());
  }

  /**
   * A stage of a SUMO signal as its lights. A link yields where the program has it yield to a green
   * foe.
   */
  public static Lights lights(Signal signal, BitSet stage) {
    return Lights.of(
        IntStream.range(0, signal.heads())
            .mapToObj(
                head ->
                    !stage.get(head)
                        ? Light.RED
                        : stage.stream().anyMatch(foe -> yields(signal, head, foe))
                            ? Light.PERMITTED
                            : Light.PROTECTED)
            .toArray(Light[]::new));
  }

  private static boolean yields(Signal signal, int head, int foe) {
    return head != foe
        && signal.conflicts()[head][foe]
        && signal.program().steps().stream()
            .map(Program.Step::lights)
            .anyMatch(
                lights -> lights.green(foe) && lights.green(head) && !lights.at(head).priority());
  }

  /** Whether no movement of the one set conflicts with any of the other. */
  boolean compatible(BitSet one, BitSet other) {
    return one.stream().noneMatch(movement -> conflicts.get(movement).intersects(other));
  }

  public List<String> names(BitSet stage) {
    return stage.stream().mapToObj(movements::get).toList();
  }
}
