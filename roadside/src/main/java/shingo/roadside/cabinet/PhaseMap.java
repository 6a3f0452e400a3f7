package shingo.roadside.cabinet;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/**
 * How a cabinet's phases and detectors stand for a signal's stages, heads and lanes.
 *
 * @param stages the phases of each stage
 * @param detectors the lane of each detector, by its number
 */
public record PhaseMap(List<Integer> stages, List<Drive> drives, Map<Integer, Integer> detectors) {
  /** Of two lights that phases give one head, the later in this list shows. */
  private static final String BY_STRENGTH = "ruysogOG";

  /**
   * While all these phases are green, the head has this light.
   *
   * @param overlap the overlap that shows the light, of which the one phase is a parent, or 0. The
   *     overlap's own status then says what the head shows
   */
  public record Drive(int phases, int head, Light light, int overlap) {
    /** The head of a phase that shows no signal group, such as one for pedestrians alone. */
    public static final int NO_HEAD = -1;

    public Drive(int phases, int head, Light light) {
      this(phases, head, light, 0);
    }

    boolean byOverlap() {
      return overlap != 0;
    }
  }

  /** For the emulator: the stages take the pairs 1 and 5, 2 and 6 and so on. */
  public static PhaseMap paired(SignalRules rules) {
    int count = rules.stages().size();
    if (count > PhaseMasks.MAX / 2) {
      throw new BadInputException(
          "this signal has "
              + count
              + " stages, and the emulator has pairs of phases for "
              + PhaseMasks.MAX / 2
              + ". Map them with --phases.");
    }
    List<Integer> stages =
        IntStream.range(0, count).mapToObj(stage -> 0x11 << (stage % 4 + 8 * (stage / 4))).toList();
    return new PhaseMap(stages, implied(rules, stages), Map.of());
  }

  /**
   * What the stages alone tell: a stage's phases give its lights, and the phases that all of a
   * head's stages share keep it green between them.
   */
  public static List<Drive> implied(SignalRules rules, List<Integer> stages) {
    Set<Drive> drives = new LinkedHashSet<>();
    for (int head = 0; head < rules.heads(); head++) {
      int shared = -1;
      Light weakest = Light.PROTECTED;
      for (int stage = 0; stage < stages.size(); stage++) {
        Light light = rules.stages().get(stage).lights().at(head);
        if (light != Light.RED) {
          drives.add(new Drive(stages.get(stage), head, light));
          shared &= stages.get(stage);
          weakest = stronger(weakest, light) ? light : weakest;
        }
      }
      int kept = shared;
      int self = head;
      boolean onlyItsStages =
          IntStream.range(0, stages.size())
              .filter(stage -> PhaseMasks.covers(stages.get(stage), kept))
              .allMatch(stage -> rules.stages().get(stage).lights().at(self) != Light.RED);
      if (shared > 0 && onlyItsStages) {
        drives.add(new Drive(shared, head, weakest));
      }
    }
    return List.copyOf(drives);
  }

  static boolean stronger(Light one, Light other) {
    return BY_STRENGTH.indexOf(one.letter()) > BY_STRENGTH.indexOf(other.letter());
  }

  /** Every phase that some stage has. */
  int used() {
    return stages.stream().reduce(0, (one, other) -> one | other);
  }

  /** Every overlap that drives some head. */
  int overlaps() {
    return overlapsOf(-1);
  }

  private int overlapsOf(int phases) {
    return PhaseMasks.of(
        drives.stream()
            .filter(drive -> drive.byOverlap() && (drive.phases() & phases) != 0)
            .map(Drive::overlap)
            .toList());
  }

  /** The parent phases of each overlap, by its number. */
  public Map<Integer, Integer> overlapParents() {
    return drives.stream()
        .filter(Drive::byOverlap)
        .collect(Collectors.toMap(Drive::overlap, Drive::phases, (one, other) -> one | other));
  }

  /** Whether any of these phases has a part in the head's light. */
  boolean follows(int head, int phases) {
    return drivesOf(head).stream().anyMatch(drive -> (drive.phases() & phases) != 0);
  }

  List<Drive> drivesOf(int head) {
    return drives.stream().filter(drive -> drive.head() == head).toList();
  }

  /** The lights while these phases are green, or null if the map does not say what one shows. */
  public @Nullable Lights stageLights(int heads, int greens) {
    return lights(heads, greens, 0, overlapsOf(greens), 0);
  }

  /**
   * The lights that a status gives, or null if the map does not say what one of its phases shows.
   */
  @Nullable Lights lights(
      int heads, int greens, int yellows, int overlapGreens, int overlapYellows) {
    Light[] lights = new Light[heads];
    Arrays.fill(lights, Light.RED);
    int explained = 0;
    for (Drive drive : drives) {
      explained |= PhaseMasks.covers(greens | yellows, drive.phases()) ? drive.phases() : 0;
      if (drive.head() == Drive.NO_HEAD) {
        continue;
      }
      int outputs = drive.byOverlap() ? PhaseMasks.of(drive.overlap()) : drive.phases();
      int green = drive.byOverlap() ? overlapGreens : greens;
      if (PhaseMasks.covers(green | (drive.byOverlap() ? overlapYellows : yellows), outputs)) {
        boolean ending = drive.light().green() && !PhaseMasks.covers(green, outputs);
        Light light = ending ? Light.AMBER : drive.light();
        lights[drive.head()] = stronger(light, lights[drive.head()]) ? light : lights[drive.head()];
      }
    }
    return PhaseMasks.covers(explained, greens | yellows) ? Lights.of(lights) : null;
  }
}
