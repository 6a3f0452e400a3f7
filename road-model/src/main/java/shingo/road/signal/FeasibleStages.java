package shingo.road.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the stages that a signal's conflicts allow and its program lacks, such as one approach
 * alone with its turn protected, or a kerbside turn beside the cross street's green. Foes are green
 * together only with lights that one of the program's stages gives them, and no stage can take a
 * further green.
 *
 * <p>A turn that yields to oncoming traffic stays green for as long as that traffic does. Ending it
 * sooner would be the "yellow trap": its driver would take the amber to mean that oncoming traffic
 * is stopping too.
 *
 * <p>A dual-ring controller can show pairs of phases that its one cycle lacks. These come first,
 * with the very lights that the controller gives them.
 */
final class FeasibleStages {
  /** A large signal has thousands. Those with the most greens are kept. */
  static final int MOST = 96;

  private static final int MOST_STEPS = 20_000;

  private final Signal signal;
  private final List<Lights> own;

  /** By head: itself and its twins. */
  private final int[][] twins;

  /** By choice: those that can be shown beside it. A head has two, protected and permitted. */
  private final BitSet[] beside;

  private final List<Lights> found = new ArrayList<>();

  private FeasibleStages(Signal signal, List<Stage> stages) {
    this.signal = signal;
    own = stages.stream().map(Stage::lights).toList();
    twins = new int[signal.heads()][];
    Arrays.setAll(
        twins,
        head -> IntStream.range(0, twins.length).filter(other -> twin(head, other)).toArray());
    beside = new BitSet[2 * signal.heads()];
    for (int choice = 0; choice < beside.length; choice++) {
      int one = choice;
      beside[one] =
          BitSets.of(beside.length, other -> one / 2 != other / 2 && compatible(one, other));
    }
  }

  static List<Stage> beyond(Signal signal, List<Stage> stages) {
    DualRing rings = signal.program().rings();
    Set<String> known = new HashSet<>();
    stages.forEach(stage -> known.add(greens(stage.lights())));
    List<Stage> further = new ArrayList<>();
    for (List<Stage> some :
        List.of(rings == null ? List.<Stage>of() : rings.pairs(), search(signal, stages))) {
      for (Stage stage : some) {
        if (further.size() < MOST && known.add(greens(stage.lights()))) {
          further.add(stage);
        }
      }
    }
    return List.copyOf(further);
  }

  /** Stages that differ only in where a driver may turn on red are the same one. */
  private static String greens(Lights lights) {
    return lights.letters().replace(Light.STOP_THEN_GO.letter(), Light.RED.letter());
  }

  private static List<Stage> search(Signal signal, List<Stage> stages) {
    // What a dark head may be shown with is known from the program alone.
    if (stages.stream().anyMatch(stage -> !stage.lights().letters().matches("[rsgG]*"))) {
      return List.of();
    }
    var search = new FeasibleStages(signal, stages);
    Cliques.search(
        search.beside,
        BitSets.of(search.beside.length, search::offered),
        MOST_STEPS,
        taken -> {
          search.keep(taken);
          return true;
        });
    long minimumMs = stages.stream().mapToLong(Stage::minimumMs).min().orElseThrow();
    return search.found.stream()
        .sorted(Comparator.comparingLong(FeasibleStages::reds).thenComparing(Lights::letters))
        .limit(MOST)
        .map(lights -> new Stage(search.withTurnsOnRed(lights), minimumMs, 0))
        .toList();
  }

  private static long reds(Lights lights) {
    return lights.letters().chars().filter(letter -> letter == Light.RED.letter()).count();
  }

  private static Light light(int choice) {
    return choice % 2 == 0 ? Light.PROTECTED : Light.PERMITTED;
  }

  private boolean offered(int choice) {
    return own.stream()
        .map(lights -> lights.at(choice / 2))
        .anyMatch(light -> light == light(choice) || light == Light.PERMITTED);
  }

  /**
   * Heads between the same two roads that the program switches together stay together: a driver may
   * take either.
   */
  private boolean twin(int head, int other) {
    return signal.approaches()[head] == signal.approaches()[other]
        && signal.exits()[head] == signal.exits()[other]
        && own.stream().allMatch(lights -> lights.at(head) == lights.at(other));
  }

  private boolean compatible(int one, int other) {
    for (int head : twins[one / 2]) {
      for (int foe : twins[other / 2]) {
        if (head != foe
            && signal.conflicts()[head][foe]
            && !shownTogether(head, light(one), foe, light(other))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Foes that the program protects together may also be permitted. */
  private boolean shownTogether(int head, Light light, int foe, Light theirs) {
    return own.stream()
        .anyMatch(
            lights ->
                (lights.at(head) == light && lights.at(foe) == theirs)
                    || (lights.at(head).priority() && lights.at(foe).priority()));
  }

  private void keep(BitSet taken) {
    Light[] shown = new Light[signal.heads()];
    Arrays.fill(shown, Light.RED);
    taken.stream().forEach(choice -> shown[choice / 2] = light(choice));
    Lights lights = Lights.of(shown);
    boolean couldProtect =
        taken.stream()
            .anyMatch(
                choice ->
                    light(choice) == Light.PERMITTED
                        && BitSets.both(taken, beside[choice - 1]).cardinality()
                            == taken.cardinality() - 1);
    if (!couldProtect && !own.contains(lights) && !traps(lights)) {
      found.add(lights);
    }
  }

  private Lights withTurnsOnRed(Lights lights) {
    return Lights.of(
        IntStream.range(0, lights.size())
            .mapToObj(
                head ->
                    !lights.green(head)
                            && Arrays.stream(twins[head]).allMatch(one -> turnsOnRed(one, lights))
                        ? Light.STOP_THEN_GO
                        : lights.at(head))
            .toArray(Light[]::new));
  }

  /** Whether the program lets a head's traffic turn on red, and does so beside each green foe. */
  private boolean turnsOnRed(int head, Lights lights) {
    List<Lights> resting = own.stream().filter(one -> one.at(head) == Light.STOP_THEN_GO).toList();
    return !resting.isEmpty()
        && IntStream.range(0, lights.size())
            .filter(foe -> signal.conflicts()[head][foe] && lights.green(foe))
            .allMatch(foe -> resting.stream().anyMatch(one -> one.green(foe)));
  }

  private boolean traps(Lights lights) {
    for (int turn = 0; turn < lights.size(); turn++) {
      for (int foe = 0; !lights.green(turn) && foe < lights.size(); foe++) {
        if (lights.at(foe).priority() && yieldsWheneverGreen(turn, foe)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the program has the turn yield to this foe, and never shows the foe without it. */
  private boolean yieldsWheneverGreen(int turn, int foe) {
    return signal.conflicts()[turn][foe]
        && own.stream()
            .anyMatch(lights -> lights.at(turn) == Light.PERMITTED && lights.at(foe).priority())
        && own.stream().noneMatch(lights -> lights.green(foe) && !lights.green(turn));
  }
}
