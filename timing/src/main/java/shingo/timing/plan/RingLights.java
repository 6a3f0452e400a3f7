package shingo.timing.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/**
 * Works out the lights of a ring plan in which every phase runs its whole split. A head that has
 * the same light in two phases keeps it through the clearance between them. An arrow always ends
 * with its amber and its red clearance, even where a yielding green follows.
 */
final class RingLights {
  private final RingPlan plan;
  private final List<Phase> phases;
  private final long cycleMs;
  private final long[] startsMs;

  RingLights(RingPlan plan) {
    this.plan = plan;
    phases = plan.phases();
    cycleMs = plan.cycleMs();
    startsMs = phases.stream().mapToLong(plan::startMs).toArray();
  }

  Program program() {
    var events = new TreeSet<Long>(List.of(cycleMs));
    for (int i = 0; i < startsMs.length; i++) {
      long endMs = startsMs[i] + phases.get(i).greenMs();
      events.addAll(List.of(startsMs[i], endMs, endMs + phases.get(i).limits().amberMs()));
    }
    long[] timesMs = events.stream().mapToLong(ms -> ms).toArray();
    var lights = new Light[timesMs.length - 1][plan.heads().size()];
    for (int head = 0; head < plan.heads().size(); head++) {
      for (int step = 0; step < lights.length; step++) {
        lights[step][head] = light(plan.heads().get(head), timesMs[step]);
      }
      dropIdleAmbers(lights, head);
    }
    List<Program.Step> steps = new ArrayList<>();
    for (int step = 0; step < lights.length; step++) {
      Lights shown = Lights.of(lights[step]);
      long ms = timesMs[step + 1] - timesMs[step];
      if (step > 0 && steps.get(steps.size() - 1).lights().equals(shown)) {
        ms += steps.remove(steps.size() - 1).durationMs();
      }
      steps.add(new Program.Step(shown, ms, 0));
    }
    return new Program(
        steps, plan.originMs(), null, plan.heads().stream().map(this::minGreenMs).toList());
  }

  private long minGreenMs(HeadPhases head) {
    return phases.stream()
        .filter(head::follows)
        .mapToLong(phase -> phase.limits().leastGreenMs())
        .min()
        .orElse(0);
  }

  private Light light(HeadPhases head, long atMs) {
    for (Light green : List.of(Light.PROTECTED, Light.PERMITTED)) {
      Light clearing = null;
      for (int i = 0; i < startsMs.length; i++) {
        Phase phase = phases.get(i);
        long intoMs = atMs - startsMs[i];
        if (gives(i, head, green) && intoMs >= 0 && intoMs < phase.splitMs()) {
          if (intoMs < phase.greenMs() || handsOver(i, head, green)) {
            return green;
          }
          boolean amber =
              clearing == Light.AMBER || intoMs < phase.greenMs() + phase.limits().amberMs();
          clearing = amber ? Light.AMBER : Light.RED;
        }
      }
      if (clearing != null) {
        return green == head.idle() ? green : clearing;
      }
    }
    for (int i = 0; i < startsMs.length; i++) {
      if (atMs >= startsMs[i]
          && atMs < startsMs[i] + phases.get(i).splitMs()
          && head.in(phases.get(i)) == Light.RED) {
        return Light.RED;
      }
    }
    return head.idle();
  }

  private boolean gives(int phase, HeadPhases head, Light green) {
    return head.follows(phases.get(phase)) && head.in(phases.get(phase)) == green;
  }

  /** Whether another phase with the same light begins before this one's clearance is over. */
  private boolean handsOver(int phase, HeadPhases head, Light green) {
    long endMs = startsMs[phase] + phases.get(phase).greenMs();
    return IntStream.range(0, startsMs.length)
        .anyMatch(
            next ->
                gives(next, head, green)
                    && Math.floorMod(startsMs[next] - endMs, cycleMs)
                        <= phases.get(phase).limits().clearanceMs());
  }

  /** The amber of a yielding green is not shown where an arrow has just ended in its place. */
  private static void dropIdleAmbers(Light[][] lights, int head) {
    for (int step = 0; step < 2 * lights.length; step++) {
      Light before = lights[step % lights.length][head];
      Light[] now = lights[(step + 1) % lights.length];
      now[head] =
          now[head] == Light.AMBER && !before.green() && before != Light.AMBER
              ? Light.RED
              : now[head];
    }
  }
}
