package shingo.sim.world;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Something that whoever reads a run's figures should know.
 *
 * @param kind equal for the warnings that are counted as one
 * @param example the words of the first of them
 */
public record Warning(String kind, String example, long count) {
  public static Warning of(String text) {
    return new Warning(text, text, 1);
  }

  /** One for each kind, in the order in which they first come, with their counts added up. */
  public static List<Warning> merged(Stream<Warning> warnings) {
    Map<String, Warning> byKind = new LinkedHashMap<>();
    warnings.forEach(one -> byKind.merge(one.kind, one, Warning::plus));
    return List.copyOf(byKind.values());
  }

  /** This warning with the count of another of its kind added. */
  public Warning plus(Warning other) {
    return new Warning(kind, example, count + other.count);
  }

  /** What the user reads. A plain statement, which is its own kind, has no count. */
  public String text() {
    return kind.equals(example)
        ? example
        : example + (count == 1 ? " (once)" : " (" + count + " times)");
  }
}
