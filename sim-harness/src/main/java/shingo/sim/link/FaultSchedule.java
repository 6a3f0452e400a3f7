package shingo.sim.link;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The faults of a run, on the world's clock. Used by one thread at a time. */
public final class FaultSchedule {
  private final List<Fault> scheduled;
  private List<Fault> faults;
  private OptionalDouble added = OptionalDouble.empty();
  private final long startMs;
  private List<Fault> active = List.of();
  private long activeMs = Long.MIN_VALUE;

  public FaultSchedule(List<Fault> faults, long startMs) {
    scheduled = faults;
    this.faults = faults;
    this.startMs = startMs;
  }

  /** From now on this loss follows the scheduled faults, and draws as it would in that place. */
  void addLoss(OptionalDouble share) {
    if (!share.equals(added)) {
      added = share;
      faults = Stream.concat(scheduled.stream(), share.stream().mapToObj(Fault::loss)).toList();
      active = List.of();
      activeMs = Long.MIN_VALUE;
    }
  }

  List<Fault> active(long nowMs) {
    if (nowMs != activeMs && !faults.isEmpty()) {
      activeMs = nowMs;
      active =
          faults.stream()
              .filter(fault -> fault.fromMs() <= runMs(nowMs) && runMs(nowMs) < fault.untilMs())
              .toList();
    }
    return active;
  }

  long runMs(long nowMs) {
    return nowMs - startMs;
  }

  /** Whether a fault of this kind has a signal in its grip. */
  public boolean suffers(Fault.Kind kind, int signal, long nowMs) {
    for (Fault fault : active(nowMs)) {
      if (fault.kind() == kind && fault.strikes(signal)) {
        return true;
      }
    }
    return false;
  }

  /** How far ahead a signal's clock is. */
  public long skewMs(int signal, long nowMs) {
    long skewMs = 0;
    for (Fault fault : active(nowMs)) {
      if (fault.kind() == Fault.Kind.SKEW && fault.strikes(signal)) {
        skewMs += Math.round(fault.amount(Fault.Amount.SKEW_MS));
      }
    }
    return skewMs;
  }
}
