package shingo.sim.traci;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes NEMA programs for the crossroads of {@link SumoAlone}. Every phase runs to its maximum.
 */
final class NemaPlans {
  /** By phase: the first head of its approach. Odd phases are protected lefts. */
  private static final int[] APPROACH = {-1, 3, 9, 0, 6, 9, 3, 6, 0};

  private NemaPlans() {}

  /**
   * A program whose barrier phases are the second and the fourth of each ring.
   *
   * @param phases a line for each: name, lights, maximum green, yellow and red
   */
  static String of(String ring1, String ring2, String phases) {
    return """
        <tlLogic id="C" type="NEMA" programID="p" offset="0">
          <param key="ring1" value="%s"/><param key="ring2" value="%s"/>
          <param key="barrier2Phases" value="%c,%c"/><param key="barrierPhases" value="%c,%c"/>
          <param key="maxRecall" value="1,2,3,4,5,6,7,8"/>
          %s
        </tlLogic>
        """
        .formatted(
            ring1,
            ring2,
            ring1.charAt(2),
            ring2.charAt(2),
            ring1.charAt(6),
            ring2.charAt(6),
            phases.lines().map(NemaPlans::phase).collect(Collectors.joining("\n")));
  }

  private static String phase(String line) {
    return "<phase duration='99' name='%s' state='%s' minDur='5' maxDur='%s' yellow='%s' red='%s' vehext='2'/>"
        .formatted((Object[]) line.split(" +", -1));
  }

  /**
   * Lefts may be missing, lead or lag, and be permitted too. Right turns may go on red, and overlap
   * with a left. The phases that come to a barrier take equally long to clear, since SUMO 1.15
   * never crosses it otherwise.
   */
  static String draw(int seed) {
    var random = new Random(7919L * seed);
    String rest = random.nextInt(3) == 0 ? "rrr".repeat(4) : "srr".repeat(4);
    List<String> phases = new ArrayList<>();
    List<List<String>> rings = List.of(new ArrayList<>(), new ArrayList<>());
    for (int side = 0; side < 2; side++) {
      int barrierSeconds = 5 + random.nextInt(3);
      for (int ring = 0; ring < 2; ring++) {
        int left = 1 + 2 * side + 4 * ring;
        List<Integer> order =
            switch (random.nextInt(4)) {
              case 0 -> List.of(0, left + 1);
              case 1 -> List.of(left + 1, left);
              default -> List.of(left, left + 1);
            };
        for (int name : order) {
          rings.get(ring).add("" + name);
          if (name > 0) {
            int yellow = 3 + random.nextInt(3);
            int red = name == order.get(1) ? barrierSeconds - yellow : random.nextInt(4);
            phases.add(
                "%d %s %d %d %d"
                    .formatted(
                        name, lights(name, rest, random), 6 + random.nextInt(30), yellow, red));
          }
        }
      }
    }
    return of(
        String.join(",", rings.get(0)), String.join(",", rings.get(1)), String.join("\n", phases));
  }

  private static String lights(int phase, String rest, Random random) {
    var lights = new StringBuilder(rest);
    int right = APPROACH[phase];
    if (phase % 2 == 0) {
      lights.replace(right, right + 3, random.nextInt(3) == 0 ? "GGr" : "GGg");
    } else {
      lights.setCharAt(right + 2, 'G');
      if (random.nextBoolean()) {
        // The right turn of its own approach, which the other ring controls too, or of the next.
        lights.setCharAt((right + 3 * random.nextInt(2)) % lights.length(), 'G');
      }
    }
    return lights.toString();
  }
}
