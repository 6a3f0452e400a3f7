package shingo.road.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Derives the stages in which one approach goes alone, its turn protected, from those in which that
 * turn is only permitted. They show no pair of greens that the program does not, and heads that the
 * program always switches together on one approach stay together.
 *
 * <p>The oncoming turn stays permitted throughout. Ending it while this approach runs on would be
 * the "yellow trap": its driver would take the amber to mean that oncoming traffic is stopping too.
 */
final class Overlaps {
  private Overlaps() {}

  static List<Stage> of(Signal signal, List<Stage> stages) {
    Map<Lights, Stage> overlaps = new LinkedHashMap<>();
    for (Stage stage : stages) {
      for (int approach :
          Arrays.stream(signal.approaches()).filter(road -> road >= 0).distinct().toArray()) {
        Lights lights = protect(signal, stage.lights(), approach);
        if (stages.stream().noneMatch(own -> own.lights().equals(lights))) {
          overlaps.putIfAbsent(lights, new Stage(lights, stage.minimumMs(), 0));
        }
      }
    }
    return List.copyOf(overlaps.values());
  }

  /** The lights with this approach's turns protected, or the same lights if that cannot be done. */
  private static Lights protect(Signal signal, Lights from, int approach) {
    int heads = from.size();
    Light[] lights = IntStream.range(0, heads).mapToObj(from::at).toArray(Light[]::new);
    int[] turns =
        IntStream.range(0, heads)
            .filter(
                head -> signal.approaches()[head] == approach && from.at(head) == Light.PERMITTED)
            .toArray();
    BitSet closed = new BitSet();
    for (int turn : turns) {
      lights[turn] = Light.PROTECTED;
      IntStream.range(0, heads)
          .filter(foe -> signal.conflicts()[turn][foe] && from.green(foe))
          .forEach(
              foe ->
                  IntStream.range(0, heads)
                      .filter(head -> switchedTogether(signal, head, foe))
                      .forEach(closed::set));
    }
    if (closed.isEmpty()
        || closed.stream()
            .anyMatch(head -> signal.approaches()[head] == approach || !from.at(head).priority())) {
      return from;
    }
    closed.stream().forEach(head -> lights[head] = Light.RED);
    return Lights.of(lights);
  }

  private static boolean switchedTogether(Signal signal, int one, int other) {
    return signal.approaches()[one] == signal.approaches()[other]
        && signal.program().steps().stream()
            .allMatch(step -> step.lights().at(one) == step.lights().at(other));
  }
}
