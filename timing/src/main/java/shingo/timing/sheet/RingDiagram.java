package shingo.timing.sheet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import shingo.report.Table;
import shingo.road.sumo.XmlText;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;

/** The ring plans of a map in the engineer's own phase numbers, in words and as JSON. */
public final class RingDiagram {
  private RingDiagram() {}

  static String seconds(long ms) {
    return XmlText.plain(ms / 1000.0);
  }

  /** The plans are by signal. */
  public static String text(Map<String, RingPlan> plans) {
    return plans.entrySet().stream()
        .map(plan -> "\n" + text(plan.getKey(), plan.getValue()))
        .collect(Collectors.joining());
  }

  private static String text(String signal, RingPlan plan) {
    var rings = new Table(plan.sides().size() + 1);
    for (int ring : plan.phases().stream().mapToInt(Phase::ring).distinct().sorted().toArray()) {
      rings.row(
          Stream.concat(
              Stream.of("  ring " + ring),
              plan.sides().stream()
                  .map(
                      side ->
                          side.stream()
                              .flatMap(List::stream)
                              .filter(phase -> phase.ring() == ring)
                              .map(
                                  phase ->
                                      phase.number()
                                          + " "
                                          + plan.serves(phase)
                                          + ": "
                                          + seconds(phase.splitMs())
                                          + " s")
                              .collect(Collectors.joining(" | ", "|| ", "")))));
    }
    var phases =
        new Table(2)
            .row(
                "  phase",
                "recall",
                "green",
                "amber",
                "red",
                "min green",
                "max green",
                "walk",
                "ped clear");
    for (Phase phase : plan.phases()) {
      Phase.Limits limits = phase.limits();
      phases.row(
          Stream.concat(
              Stream.of("  " + phase.number(), name(limits.recall())),
              LongStream.of(
                      phase.greenMs(),
                      limits.amberMs(),
                      limits.redMs(),
                      limits.minGreenMs(),
                      limits.maxGreenMs(),
                      limits.walkMs(),
                      limits.pedClearMs())
                  .mapToObj(RingDiagram::seconds)));
    }
    return "Rings of signal %s, %s: a cycle of %s s, and an offset of %s s to %s.\n"
            .formatted(
                signal,
                name(plan.control()),
                seconds(plan.cycleMs()),
                seconds(plan.offsetMs()),
                plan.reference().words())
        + rings
        + phases;
  }

  private static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** Adds a signal's plan to its JSON. */
  public static void put(ObjectNode json, RingPlan plan) {
    json.put("control", name(plan.control()))
        .put("cycle_s", plan.cycleMs() / 1000.0)
        .put("offset_s", plan.offsetMs() / 1000.0);
    ArrayNode phases = json.putArray("phases");
    for (Phase phase : plan.phases()) {
      Phase.Limits limits = phase.limits();
      phases
          .addObject()
          .put("phase", phase.number())
          .put("barrier", phase.barrier())
          .put("ring", phase.ring())
          .put("serves", plan.serves(phase))
          .put("start_s", (plan.originMs() + plan.startMs(phase)) % plan.cycleMs() / 1000.0)
          .put("green_s", phase.greenMs() / 1000.0)
          .put("amber_s", limits.amberMs() / 1000.0)
          .put("all_red_s", limits.redMs() / 1000.0)
          .put("min_green_s", limits.minGreenMs() / 1000.0)
          .put("max_green_s", limits.maxGreenMs() / 1000.0)
          .put("walk_s", limits.walkMs() / 1000.0)
          .put("ped_clear_s", limits.pedClearMs() / 1000.0)
          .put("recall", name(limits.recall()));
    }
  }
}
