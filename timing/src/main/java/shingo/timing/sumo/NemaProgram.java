package shingo.timing.sumo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.sumo.XmlText.Tag;
import shingo.timing.plan.HeadPhases;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;

/**
 * Writes a ring plan for SUMO's NEMA controller, which adds its detectors, maximums and recalls.
 */
public final class NemaProgram {
  private static final int RINGS = 2;
  private static final int PLACES_A_SIDE = 2;
  private static final long SPARE_MS = 3000;

  private NemaProgram() {}

  /** Empty for a plan that is beyond that controller. */
  public static Optional<Tag> of(String signal, RingPlan plan) {
    List<List<List<Phase>>> sides = new ArrayList<>(plan.sides());
    Predicate<Phase> referred = phase -> plan.reference().phases().contains(phase.number());
    if (sides.size() != 2
        || sides.stream()
            .anyMatch(
                side ->
                    side.size() > RINGS
                        || side.stream().anyMatch(ring -> ring.size() > PLACES_A_SIDE))
        || plan.phases().stream()
            .anyMatch(phase -> phase.number() > 8 || plan.serves(phase).isEmpty())
        || plan.heads().stream().anyMatch(head -> head.protects().size() > 1)) {
      return Optional.empty();
    }
    if (sides.get(0).stream().flatMap(List::stream).noneMatch(referred)) {
      Collections.reverse(sides);
    }
    boolean coordinated = plan.control() == RingPlan.Control.COORDINATED;
    // It takes the phases that end the first side for the coordinated ones.
    List<Phase> main = last(sides.get(0));
    if (coordinated && main.stream().noneMatch(referred)) {
      return Optional.empty();
    }
    List<Tag> inside = new ArrayList<>();
    Map<String, Object> parameters = new TreeMap<>();
    parameters.put("ring1", places(sides, 0));
    parameters.put("ring2", places(sides, 1));
    parameters.put(coordinated ? "coordinatePhases" : "barrier2Phases", numbers(main.stream()));
    parameters.put("barrierPhases", numbers(last(sides.get(1)).stream()));
    parameters.put("coordinate-mode", coordinated);
    parameters.put("controllerType", "TS2");
    parameters.put("total-cycle-length", plan.cycleMs() / 1000.0);
    parameters.put(
        "minRecall", numbers(plan.phases().stream().filter(phase -> recalled(plan, phase))));
    parameters.put(
        "maxRecall",
        numbers(
            plan.phases().stream()
                .filter(phase -> phase.limits().recall() == Phase.Recall.MAXIMUM)));
    parameters.put("detector-length", detectorM(plan, true));
    parameters.put("detector-length-leftTurnLane", detectorM(plan, false));
    parameters.put("ignore-errors", true);
    plan.phases().forEach(phase -> inside.add(phase(plan, phase, coordinated)));
    parameters.forEach((key, value) -> inside.add(Tag.of("param", "key", key, "value", value)));
    long offsetMs = plan.originMs() + main.stream().mapToLong(plan::startMs).min().orElse(0);
    return Optional.of(
        Tag.of("tlLogic", "id", signal, "type", "NEMA", "programID", "actuated")
            .and("offset", coordinated ? offsetMs % plan.cycleMs() / 1000.0 : 0)
            .holding(inside));
  }

  /** A side with one ring is given to both. */
  private static List<Phase> ring(List<List<Phase>> side, int ring) {
    return side.get(Math.min(ring, side.size() - 1));
  }

  private static List<Phase> last(List<List<Phase>> side) {
    return IntStream.range(0, RINGS)
        .mapToObj(ring -> ring(side, ring))
        .map(ring -> ring.get(ring.size() - 1))
        .toList();
  }

  private static String places(List<List<List<Phase>>> sides, int ring) {
    return sides.stream()
        .map(side -> ring(side, ring))
        .map(phases -> (phases.size() < PLACES_A_SIDE ? "0," : "") + numbers(phases.stream()))
        .collect(Collectors.joining(","));
  }

  private static String numbers(Stream<Phase> phases) {
    return phases.map(phase -> "" + phase.number()).collect(Collectors.joining(","));
  }

  /**
   * The controller takes no call from a lane that only ever yields. And when it runs free, it lets
   * a phase run past its maximum until the next in its ring is called. Recalls make up for both.
   */
  private static boolean recalled(RingPlan plan, Phase phase) {
    boolean follows =
        plan.sides().stream().flatMap(List::stream).anyMatch(ring -> ring.indexOf(phase) > 0);
    return phase.limits().recall() != Phase.Recall.NONE
        || (follows && plan.control() == RingPlan.Control.ACTUATED)
        || plan.heads().stream()
            .anyMatch(
                head ->
                    head.protects().isEmpty()
                        && head.follows(phase)
                        && head.yields()
                        && head.idle() == Light.RED);
  }

  /**
   * When it coordinates, the controller skips for ever a phase whose split has nothing to spare.
   */
  private static long splitMs(RingPlan plan, Phase phase) {
    List<Phase> ring =
        plan.sides().stream()
            .flatMap(List::stream)
            .filter(one -> one.contains(phase))
            .findFirst()
            .orElseThrow();
    ToLongFunction<Phase> lackingMs =
        one -> one.limits().leastGreenMs() + SPARE_MS + clearanceMs(plan, one) - one.splitMs();
    Phase tightest = Collections.max(ring, Comparator.comparingLong(lackingMs));
    long lentMs =
        Math.max(
            0,
            Math.min(
                lackingMs.applyAsLong(tightest),
                -ring.stream().mapToLong(lackingMs).min().orElse(0)));
    return phase.splitMs() + (phase.equals(tightest) ? lentMs : -lentMs);
  }

  /** The controller hangs unless both rings take equally long to clear at a barrier. */
  private static long clearanceMs(RingPlan plan, Phase phase) {
    return plan.sides().stream()
        .map(NemaProgram::last)
        .filter(ends -> ends.contains(phase))
        .flatMap(List::stream)
        .mapToLong(end -> end.limits().clearanceMs())
        .max()
        .orElse(phase.limits().clearanceMs());
  }

  /** The controller has one length for all through lanes, and one for all turning lanes. */
  private static double detectorM(RingPlan plan, boolean through) {
    return plan.heads().stream()
        .filter(head -> head.through() == through && head.detectorM() > 0)
        .mapToDouble(HeadPhases::detectorM)
        .max()
        .orElse(20);
  }

  private static Tag phase(RingPlan plan, Phase phase, boolean coordinated) {
    Phase.Limits limits = phase.limits();
    long clearanceMs = clearanceMs(plan, phase);
    long mostMs =
        coordinated || limits.maxGreenMs() == 0
            ? splitMs(plan, phase) - clearanceMs
            : limits.maxGreenMs();
    return Tag.of("phase", "name", phase.number(), "duration", 99)
        .and(
            "state",
            Lights.of(
                    plan.heads().stream()
                        .map(head -> head.stopping().in(phase))
                        .toArray(Light[]::new))
                .letters())
        .and("minDur", Math.min(mostMs, limits.leastGreenMs()) / 1000.0, "maxDur", mostMs / 1000.0)
        .and("vehext", limits.extensionMs() / 1000.0)
        .and("yellow", limits.amberMs() / 1000.0, "red", (clearanceMs - limits.amberMs()) / 1000.0);
  }
}
