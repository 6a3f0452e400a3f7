package shingo.road.signal;

import java.util.ArrayList;
import java.util.List;

/**
 * The blinks with which some countries end a head's green, just before its amber. They belong to
 * the change of stage, so the stages and the limits are read from the program without them.
 *
 * @param dark what the head shows while its green lamp is off
 * @param spellsMs how long the lamp is off, on, off and so on; empty if the head does not flash
 */
public record FlashingGreen(Light dark, List<Long> spellsMs) {
  static final FlashingGreen NONE = new FlashingGreen(Light.BLINKING, List.of());

  /** Some programs write the lamp's off time as red. A longer red is a real one. */
  private static final long LONGEST_RED_BLINK_MS = 1500;

  /** A head's light, from a step on. */
  private record Spell(Light light, int firstStep, int steps, long ms) {}

  public FlashingGreen {
    spellsMs = List.copyOf(spellsMs);
  }

  public long durationMs() {
    long ms = 0;
    for (long spellMs : spellsMs) {
      ms += spellMs;
    }
    return ms;
  }

  /** The length of the blink that runs so long into the flashing, or 0 if the lamp is on then. */
  public long blinkMs(long intoMs) {
    long endMs = 0;
    for (int spell = 0; spell < spellsMs.size(); spell++) {
      endMs += spellsMs.get(spell);
      if (intoMs < endMs) {
        return spell % 2 == 0 ? spellsMs.get(spell) : 0;
      }
    }
    return 0;
  }

  /** Whether lights that are set in steps of this length can follow the blinks at all. */
  public boolean fits(long stepMs) {
    return spellsMs.stream().allMatch(spellMs -> 2 * stepMs < 3 * spellMs);
  }

  /** The least time for which the lamp is on between two blinks or after the last, or 0. */
  public long shortestLitMs() {
    long ms = 0;
    for (int spell = 1; spell < spellsMs.size(); spell += 2) {
      ms = spell == 1 ? spellsMs.get(spell) : Math.min(ms, spellsMs.get(spell));
    }
    return ms;
  }

  /** The longest flashing that a program gives a head. */
  static FlashingGreen of(Program program, int head) {
    List<Spell> spells = spells(program, head);
    FlashingGreen longest = NONE;
    for (int green = 0; green < spells.size(); green++) {
      List<Spell> blinks = after(spells, green);
      if (!blinks.isEmpty()) {
        var one = new FlashingGreen(blinks.get(0).light(), blinks.stream().map(Spell::ms).toList());
        longest = one.durationMs() > longest.durationMs() ? one : longest;
      }
    }
    return longest;
  }

  /** The same program with steady greens in place of flashing ones. */
  public static Program steadied(Program program) {
    int steps = program.steps().size();
    Light[][] lights = new Light[steps][program.heads()];
    for (int head = 0; head < program.heads(); head++) {
      for (int step = 0; step < steps; step++) {
        lights[step][head] = program.step(step).lights().at(head);
      }
      List<Spell> spells = spells(program, head);
      for (int green = 0; green < spells.size(); green++) {
        for (Spell blink : after(spells, green)) {
          for (int i = 0; i < blink.steps(); i++) {
            lights[(blink.firstStep() + i) % steps][head] = spells.get(green).light();
          }
        }
      }
    }
    List<Program.Step> steady = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      Program.Step read = program.step(step);
      steady.add(new Program.Step(Lights.of(lights[step]), read.durationMs(), read.minimumMs()));
    }
    return new Program(steady, program.offsetMs(), program.rings(), program.minGreensMs());
  }

  /** The flashing that follows a spell: none, unless that is a green which ends in this way. */
  private static List<Spell> after(List<Spell> spells, int green) {
    List<Spell> blinks = new ArrayList<>();
    if (!lit(spells.get(green))) {
      return blinks;
    }
    for (int ahead = 1; ahead < spells.size(); ahead++) {
      Spell spell = spells.get((green + ahead) % spells.size());
      Spell next = spells.get((green + ahead + 1) % spells.size());
      boolean tooShortForAStage = spell.ms() < StageFinder.MIN_GREEN_MS;
      boolean flashes =
          ahead % 2 == 0
              ? lit(spell) && tooShortForAStage
              : (spell.light().dark() && tooShortForAStage)
                  || (spell.light() == Light.RED
                      && spell.ms() <= LONGEST_RED_BLINK_MS
                      && (lit(next)
                          ? next.ms() <= LONGEST_RED_BLINK_MS
                          : next.light() == Light.AMBER && !blinks.isEmpty()));
      if (!flashes) {
        return spell.light().green() ? List.of() : blinks;
      }
      blinks.add(spell);
    }
    return List.of();
  }

  private static boolean lit(Spell spell) {
    return spell.light().green() && !spell.light().dark();
  }

  /** Empty for a head whose light never changes. */
  private static List<Spell> spells(Program program, int head) {
    List<Spell> spells = new ArrayList<>();
    for (int first = 0; first < program.steps().size(); first++) {
      Light light = program.step(first).lights().at(head);
      if (light != program.step(first - 1).lights().at(head)) {
        int steps = 1;
        while (program.step(first + steps).lights().at(head) == light) {
          steps++;
        }
        spells.add(new Spell(light, first, steps, program.runMs(head, first, light::equals)));
      }
    }
    return spells;
  }
}
