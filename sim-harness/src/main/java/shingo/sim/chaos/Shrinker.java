package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import shingo.sim.link.Fault;

/** Makes a failing schedule smaller for as long as it still fails the same check. */
final class Shrinker {
  private static final int MAX_TRIALS = 80;

  /** A schedule, and how it fails. The first violation is the one that is kept. */
  record Failing(List<Fault> faults, List<Violation> violations) {}

  private Shrinker() {}

  static Failing shrink(Failing first, int signals, Function<List<Fault>, List<Violation>> trial) {
    Violation.Check kept = first.violations().get(0).check();
    Failing best = first;
    List<List<Fault>> tried = new ArrayList<>();
    for (boolean shrunk = true; shrunk; ) {
      shrunk = false;
      for (List<Fault> smaller : smaller(best.faults(), signals)) {
        if (tried.size() == MAX_TRIALS || tried.contains(smaller)) {
          continue;
        }
        tried.add(smaller);
        List<Violation> found = trial.apply(smaller);
        if (found.stream().anyMatch(one -> one.check() == kept)) {
          best =
              new Failing(
                  smaller,
                  found.stream().sorted(Comparator.comparing(one -> one.check() != kept)).toList());
          shrunk = true;
          break;
        }
      }
    }
    return best;
  }

  /** The schedules one step smaller, after the one with no fault at all. */
  private static List<List<Fault>> smaller(List<Fault> faults, int signals) {
    List<List<Fault>> smaller = new ArrayList<>();
    if (!faults.isEmpty()) {
      smaller.add(List.of());
    }
    for (int i = 0; i < faults.size() && faults.size() > 1; i++) {
      List<Fault> fewer = new ArrayList<>(faults);
      fewer.remove(i);
      smaller.add(fewer);
    }
    for (int i = 0; i < faults.size(); i++) {
      for (Fault milder : milder(faults.get(i), signals)) {
        List<Fault> changed = new ArrayList<>(faults);
        changed.set(i, milder);
        smaller.add(changed);
      }
    }
    return smaller;
  }

  /** The fault at half its places, for a part of its time, or on one medium. */
  private static List<Fault> milder(Fault fault, int signals) {
    List<Fault> milder = new ArrayList<>();
    List<Integer> at =
        fault.at().isEmpty() ? IntStream.range(0, signals).boxed().toList() : fault.at();
    if (at.size() > 1 && fault.between().isEmpty()) {
      milder.add(fault.at(at.subList(0, at.size() / 2)));
      milder.add(fault.at(at.subList(at.size() / 2, at.size())));
    }
    if (fault.kind().onLinks() && fault.on() == Fault.Medium.BOTH) {
      milder.add(fault.on(Fault.Medium.RADIO));
      milder.add(fault.on(Fault.Medium.BACKHAUL));
    }
    long halfMs = (fault.untilMs() - fault.fromMs()) / 2000 * 1000;
    if (fault.untilMs() != Fault.FOR_EVER && halfMs > 0) {
      milder.add(fault.during(fault.fromMs(), fault.fromMs() + halfMs));
      milder.add(fault.during(fault.untilMs() - halfMs, fault.untilMs()));
    }
    return milder;
  }
}
