package shingo.agent.guard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;

/** A signal whose heads all conflict, with its lights written as in "Gr:30 yr:3". */
final class WrittenSignal {
  private WrittenSignal() {}

  static SignalRules rules(String program) {
    List<Program.Step> steps =
        Arrays.stream(program.split(" ", -1))
            .map(step -> step.split(":", -1))
            .map(
                step ->
                    new Program.Step(
                        new Lights(step[0]), Math.round(1000 * Double.parseDouble(step[1])), 0))
            .toList();
    int heads = steps.get(0).lights().size();
    boolean[][] conflicts = new boolean[heads][heads];
    Arrays.stream(conflicts).forEach(row -> Arrays.fill(row, true));
    int[] roads = IntStream.range(0, heads).toArray();
    return new SignalRules(
        new Signal(0, "s", List.of(), new Program(steps, 0), conflicts, roads, roads, List.of()));
  }

  static StageRequest show(long second, int stage, int... vacant) {
    return new StageRequest(0, 1, 1000 * second, new StageRequest.Show(stage), vacant);
  }

  /** What a guard shows from one second up to another, with a request in each. */
  static String shown(SignalGuard guard, int from, int to, LongFunction<StageRequest> asked) {
    List<String> spells = new ArrayList<>();
    Lights last = null;
    int since = from;
    for (int second = from; second < to; second++) {
      guard.request(asked.apply(second), 1000L * second);
      Lights lights = guard.update(1000L * second);
      if (last != null && !lights.equals(last)) {
        spells.add(last + ":" + (second - since));
        since = second;
      }
      last = lights;
    }
    spells.add(last + ":" + (to - since));
    return String.join(" ", spells);
  }
}
