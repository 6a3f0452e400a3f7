package shingo.roadside.junction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/**
 * What a MAP message does not say: which signal groups go together, and for how long.
 *
 * @param speedMps for lanes to which the MAP gives no limit
 */
public record StageList(
    List<Entry> stages,
    long amberMs,
    long allRedMs,
    long minGreenMs,
    double speedMps,
    boolean drivesOnLeft) {

  /** One stage, and its green in the fixed plan. */
  public record Entry(List<Integer> protectedGroups, List<Integer> permittedGroups, long greenMs) {
    Light light(int group) {
      return protectedGroups.contains(group)
          ? Light.PROTECTED
          : permittedGroups.contains(group) ? Light.PERMITTED : Light.RED;
    }
  }

  /** Every group that some stage has, in rising order. Each becomes a head. */
  public List<Integer> groups() {
    return stages.stream()
        .flatMap(
            one -> Stream.concat(one.protectedGroups().stream(), one.permittedGroups().stream()))
        .distinct()
        .sorted()
        .toList();
  }

  boolean together(int group, int other) {
    return stages.stream().anyMatch(one -> one.light(group).green() && one.light(other).green());
  }

  /** The stages in turn. A group that is green in two that follow each other stays green. */
  Program program() {
    List<Program.Step> steps = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      Entry stage = stages.get(i);
      Entry next = stages.get((i + 1) % stages.size());
      steps.add(new Program.Step(between(stage, stage, Light.RED), stage.greenMs(), minGreenMs));
      steps.add(new Program.Step(between(stage, next, Light.AMBER), amberMs, 0));
      if (allRedMs > 0) {
        steps.add(new Program.Step(between(stage, next, Light.RED), allRedMs, 0));
      }
    }
    return new Program(steps, 0);
  }

  private Lights between(Entry stage, Entry next, Light ending) {
    List<Light> lights = new ArrayList<>();
    for (int group : groups()) {
      Light now = stage.light(group);
      Light then = next.light(group);
      lights.add(!now.green() ? now : !then.green() ? ending : now.priority() ? then : now);
    }
    return Lights.of(lights.toArray(Light[]::new));
  }
}
