package shingo.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;
import shingo.roadside.settings.PhaseSheet;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;

/** Finds which of an engineer's own phases make up each stage of an imported signal. */
final class RingPhases {
  private RingPhases() {}

  static PhaseSheet sheet(RingPlan plan, SignalRules rules) {
    Map<Integer, Map<Integer, Light>> phases = new TreeMap<>();
    List<Integer> heads = IntStream.range(0, plan.heads().size()).boxed().toList();
    for (Phase phase : plan.phases()) {
      phases.put(
          phase.number(),
          heads.stream()
              .filter(head -> plan.heads().get(head).follows(phase))
              .collect(
                  Collectors.toMap(
                      head -> head,
                      head -> plan.heads().get(head).in(phase),
                      (one, other) -> one,
                      TreeMap::new)));
    }
    List<List<Phase>> together =
        plan.sides().stream().flatMap(side -> oneOfEach(side).stream()).toList();
    List<List<Integer>> stages = new ArrayList<>();
    for (Stage stage : rules.stages()) {
      List<Phase> nearest =
          Collections.min(
              together,
              Comparator.<List<Phase>>comparingLong(some -> differences(plan, some, stage.lights()))
                  .thenComparingLong(some -> -sharedGreenMs(plan, some)));
      stages.add(nearest.stream().map(Phase::number).sorted().toList());
    }
    return new PhaseSheet(
        stages,
        phases,
        heads.stream().filter(head -> plan.heads().get(head).idle().green()).toList());
  }

  private static List<List<Phase>> oneOfEach(List<List<Phase>> rings) {
    if (rings.isEmpty()) {
      return List.of(List.of());
    }
    return oneOfEach(rings.subList(1, rings.size())).stream()
        .flatMap(
            others ->
                rings.get(0).stream()
                    .map(one -> Stream.concat(Stream.of(one), others.stream()).toList()))
        .toList();
  }

  private static long differences(RingPlan plan, List<Phase> phases, Lights lights) {
    return IntStream.range(0, lights.size())
        .filter(
            head -> {
              List<Light> given = phases.stream().map(plan.heads().get(head)::in).toList();
              return given.stream().anyMatch(Light::green) != lights.green(head)
                  || given.stream().anyMatch(Light::priority) != lights.at(head).priority();
            })
        .count();
  }

  /** It is negative for phases that the plan never shows together. */
  private static long sharedGreenMs(RingPlan plan, List<Phase> phases) {
    return phases.stream().mapToLong(phase -> plan.startMs(phase) + phase.greenMs()).min().orElse(0)
        - phases.stream().mapToLong(plan::startMs).max().orElse(0);
  }
}
