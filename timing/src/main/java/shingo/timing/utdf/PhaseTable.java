package shingo.timing.utdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import shingo.road.sumo.XmlText;
import shingo.timing.plan.HeadPhases;
import shingo.timing.plan.OffsetReference;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;

/** Reads one cabinet's phases, its cycle and its offset. */
final class PhaseTable {
  static final Pattern COLUMN = Pattern.compile("D([1-9]|1[0-6])");

  private static final double LONGEST_SECONDS = 1000;
  private static final long LEAST_AMBER_MS = 3000;
  private static final long USUAL_MIN_GREEN_MS = 5000;

  /** Times are rounded to the tenth, and so may not quite add up. */
  private static final long ROUNDING_MS = 300;

  /** By Synchro's codes. The last rests in walk, and so recalls the pedestrians too. */
  private static final List<Phase.Recall> RECALLS =
      List.of(
          Phase.Recall.NONE,
          Phase.Recall.MINIMUM,
          Phase.Recall.PEDESTRIAN,
          Phase.Recall.MAXIMUM,
          Phase.Recall.PEDESTRIAN);

  private final UtdfFile file;
  private final int node;
  private final Consumer<String> warn;
  private final long cycleMs;
  private final List<Integer> numbers;

  PhaseTable(UtdfFile file, int node, Consumer<String> warn) {
    this.file = file;
    this.node = node;
    this.warn = warn;
    cycleMs = plan("Cycle Length").ms(0, LONGEST_SECONDS);
    numbers =
        file.section("phases").columns(COLUMN).stream()
            .map(column -> Integer.parseInt(column.substring(1)))
            .filter(
                number ->
                    cell("MaxGreen", number).ms(0, LONGEST_SECONDS) > 0 || timedMs(number) > 0)
            .toList();
  }

  /** Those of the phases that are in use. */
  List<Integer> numbers() {
    return numbers;
  }

  private Cell plan(String record) {
    return file.section("timeplans").cell(node, record, "DATA");
  }

  private Cell cell(String record, int number) {
    return file.section("phases").cell(node, record, "D" + number);
  }

  private long ms(String record, int number) {
    return cell(record, number).ms(0, LONGEST_SECONDS);
  }

  /** The split that a phase's start and end give, or 0. */
  private long timedMs(int number) {
    return cycleMs > 0 && cell("Start", number).present() && cell("End", number).present()
        ? Math.floorMod(ms("End", number) - ms("Start", number), cycleMs)
        : 0;
  }

  /**
   * The plan of these heads.
   *
   * @param walked whether pedestrians were counted beside a phase
   */
  RingPlan read(Function<List<Phase>, List<HeadPhases>> heads, IntPredicate walked) {
    List<Phase> phases =
        numbers.stream().map(number -> phase(number, walked.test(number))).toList();
    var control =
        switch (plan("Control Type").wholeOr(0, 0, 9)) {
          case 0 -> RingPlan.Control.PRETIMED;
          case 3 -> RingPlan.Control.COORDINATED;
          default -> RingPlan.Control.ACTUATED;
        };
    var plan =
        new RingPlan(
            inTimedOrder(phases),
            0,
            heads.apply(phases),
            reference(),
            control,
            plan("Lock Timings").wholeOr(0, 0, 1) == 1);
    if (cycleMs > 0 && Math.abs(plan.cycleMs() - cycleMs) > ROUNDING_MS) {
      warn.accept(
          plan("Cycle Length")
              .doubt(
                  "is not the "
                      + XmlText.plain(plan.cycleMs() / 1000.0)
                      + " s that its splits add up to. "
                      + (plan.cycleMs() < cycleMs
                          ? "The reference phases get the rest."
                          : "The splits are used.")));
    }
    return placed(cycleMs > plan.cycleMs() - ROUNDING_MS ? filled(plan) : plan);
  }

  /** The reference phases make up the difference to the stated cycle. */
  private RingPlan filled(RingPlan plan) {
    List<Phase> phases = new ArrayList<>(plan.phases());
    int barrier =
        phases.stream()
            .filter(phase -> plan.reference().phases().contains(phase.number()))
            .findFirst()
            .orElseThrow()
            .barrier();
    for (List<List<Phase>> side : plan.sides()) {
      for (List<Phase> ring : side) {
        Phase longest = Collections.max(ring, Comparator.comparingLong(Phase::greenMs));
        if (longest.barrier() == barrier && longest.greenMs() > ROUNDING_MS) {
          phases.set(
              phases.indexOf(longest),
              longest.lasting(longest.splitMs() + cycleMs - plan.cycleMs()));
        }
      }
    }
    return new RingPlan(phases, 0, plan.heads(), plan.reference(), plan.control(), plan.locked());
  }

  private Phase phase(int number, boolean walked) {
    Phase.Recall kind = RECALLS.get(cell("Recall", number).wholeOr(0, 0, RECALLS.size() - 1));
    long amberMs = cell("Yellow", number).ms(file.setting("yellowTime").numberOr(3.5, 0, 30), 30);
    long redMs = cell("AllRed", number).ms(file.setting("allRedTime").numberOr(1, 0, 60), 60);
    long splitMs = timedMs(number) > 0 ? timedMs(number) : ms("MaxGreen", number) + amberMs + redMs;
    long minSplitMs = ms("MinSplit", number);
    long minGreenMs =
        cell("MinGreen", number).present()
            ? ms("MinGreen", number)
            : Math.min(USUAL_MIN_GREEN_MS, splitMs - amberMs - redMs);
    warnIfMissing("MinGreen", number, minGreenMs);
    warnIfMissing("Yellow", number, amberMs);
    warnIfMissing("AllRed", number, redMs);
    var limits =
        new Phase.Limits(
            minGreenMs,
            ms("MaxGreen", number),
            cell("VehExt", number).ms(3, 60),
            amberMs,
            redMs,
            ms("Walk", number),
            ms("DontWalk", number),
            minSplitMs <= splitMs ? minSplitMs : 0,
            kind,
            walked
                || kind == Phase.Recall.PEDESTRIAN
                || cell("PedCalls", number).numberOr(0, 0, 100_000) > 0);
    // Phases 1 to 4 are the first ring's, and 5 to 8 the second's. Each has two between barriers.
    int usual =
        100 * (1 + (number - 1) % 4 / 2 + (number - 1) / 8 * 2)
            + 10 * (1 + (number - 1) / 4 % 2)
            + 2
            - number % 2;
    int place = cell("BRP", number).wholeOr(usual, 111, 999);
    var phase = new Phase(number, place / 100, place / 10 % 10, place % 10, splitMs, limits);
    if (phase.greenMs() <= 0) {
      throw cell("End", number)
          .bad("leaves that phase no green before its amber. Lengthen its split.");
    }
    if (phase.greenMs() < limits.minGreenMs()) {
      warn.accept(
          cell("MinGreen", number)
              .doubt("is more than that phase's split has room for. The split is used as it is."));
    }
    if (amberMs < LEAST_AMBER_MS && cell("Yellow", number).present()) {
      warn.accept(cell("Yellow", number).doubt("is under 3 s. It is used as it is."));
    }
    return phase;
  }

  private void warnIfMissing(String record, int number, long usedMs) {
    if (!cell(record, number).present()) {
      warn.accept(
          cell(record, number)
              .doubt("gives no time. It is taken to be " + XmlText.plain(usedMs / 1000.0) + " s."));
    }
  }

  /** Where a ring's phases begin in another order than their places say, the times are believed. */
  private List<Phase> inTimedOrder(List<Phase> phases) {
    List<Phase> ordered = new ArrayList<>();
    for (Phase phase : phases) {
      List<Phase> ring =
          phases.stream()
              .filter(other -> other.barrier() == phase.barrier() && other.ring() == phase.ring())
              .toList();
      if (ring.stream().filter(other -> other.position() == phase.position()).count() > 1) {
        throw cell("BRP", phase.number())
            .bad("is the place of another phase too. Correct one of them.");
      }
      Phase other = ring.get(ring.get(0).equals(phase) ? ring.size() - 1 : 0);
      Phase first = phase.position() < other.position() ? phase : other;
      Phase second = first.equals(phase) ? other : phase;
      boolean swapped = ring.size() == 2 && follows(first, second) && !follows(second, first);
      ordered.add(swapped ? phase.at(other.position()) : phase);
    }
    return ordered;
  }

  private boolean follows(Phase phase, Phase before) {
    return timedMs(phase.number()) > 0 && ms("Start", phase.number()) == ms("End", before.number());
  }

  /** Two phases are written as one number: 206 is phases 2 and 6. */
  private OffsetReference reference() {
    int code = plan("Reference Phase").wholeOr(206, 0, 1616);
    List<Integer> phases = Stream.of(code / 100, code % 100).filter(numbers::contains).toList();
    var events = OffsetReference.Event.values();
    return new OffsetReference(
        events[plan("Referenced To").wholeOr(0, 0, events.length - 1)],
        phases.isEmpty() ? numbers.subList(0, 1) : phases);
  }

  /**
   * Synchro writes when each phase starts as well as the offset. Where the two fit by another event
   * than the stated one, that event is taken. Where they do not fit at all, the offset holds.
   */
  private RingPlan placed(RingPlan plan) {
    Phase first = plan.phases().get(0);
    boolean timed = timedMs(first.number()) > 0;
    RingPlan byStart = plan.shifted(ms("Start", first.number()));
    if (timed && !plan("Offset").present()) {
      return byStart;
    }
    long offsetMs =
        100 * Math.round(10 * plan("Offset").numberOr(0, -LONGEST_SECONDS, LONGEST_SECONDS));
    for (var event :
        Stream.concat(
                Stream.of(plan.reference().event()), Stream.of(OffsetReference.Event.values()))
            .toList()) {
      var tried =
          new RingPlan(
              plan.phases(),
              byStart.originMs(),
              plan.heads(),
              new OffsetReference(event, plan.reference().phases()),
              plan.control(),
              plan.locked());
      if (timed
          && Math.floorMod(tried.offsetMs() - offsetMs + ROUNDING_MS, plan.cycleMs())
              <= 2 * ROUNDING_MS) {
        if (event != plan.reference().event()) {
          warn.accept(
              plan("Referenced To")
                  .doubt(
                      "does not fit the offset and the starts of the phases. They fit "
                          + tried.reference().words()
                          + ", so offsets are read and written to that."));
        }
        return tried;
      }
    }
    if (timed) {
      warn.accept(
          plan("Offset").doubt("does not fit the starts of its phases. The offset is used."));
    }
    return plan.shifted(offsetMs - plan.offsetMs());
  }
}
