package shingo.agent.guard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;

/** How long each head is certain to keep its light, whatever the guard is asked from now on. */
public final class MinEndTimes {
  private final SignalRules rules;

  /** By head: every light that a stage or a step of the program can ask of it. */
  private final List<Set<Light>> asked = new ArrayList<>();

  /** By head: the foes that are never green with it. */
  private final int[][] rivals;

  public MinEndTimes(SignalRules rules) {
    this.rules = rules;
    List<Lights> all =
        Stream.concat(
                rules.showable().stream().map(Stage::lights),
                rules.signal().program().steps().stream().map(Program.Step::lights))
            .toList();
    rivals = new int[rules.heads()][];
    for (int head = 0; head < rivals.length; head++) {
      int self = head;
      asked.add(all.stream().map(lights -> lights.at(self)).collect(Collectors.toSet()));
      rivals[head] =
          Arrays.stream(rules.foes(head))
              .filter(foe -> !rules.together(self, foe, Light::green))
              .toArray();
    }
  }

  /** From now. It is 0 for a light that may change at once, as from protected to permitted. */
  public long keptMs(Heads heads, int head, long nowMs) {
    Light light = heads.at(head);
    if (light == Light.AMBER) {
      return Math.max(0, heads.greenEndedMs(head) + rules.amberMs(head) - nowMs);
    }
    for (Light other : asked.get(head)) {
      if (other != light && other != Light.AMBER && other.green() == light.green()) {
        return 0;
      }
    }
    if (light.green()) {
      return Math.max(0, heads.mayEndMs(head) - nowMs);
    }
    long untilMs = nowMs;
    if (light == Light.RED) {
      for (int foe : rivals[head]) {
        long endsMs =
            heads.at(foe).green() ? Math.max(nowMs, heads.mayEndMs(foe)) : heads.greenEndedMs(foe);
        untilMs = Math.max(untilMs, endsMs + rules.intergreenMs(foe, head));
      }
    }
    return untilMs - nowMs;
  }
}
