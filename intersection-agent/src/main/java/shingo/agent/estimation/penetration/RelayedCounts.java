package shingo.agent.estimation.penetration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.Traffic;
import shingo.proto.Traffic.RelayedCount;

/**
 * The counts of radios that other signals have made, for the {@link PenetrationEstimator}. One
 * signal counts too few vehicles to know the rate well. So agents pass counts on from neighbour to
 * neighbour, and keep only the latest of each signal, which stops any from being used twice.
 */
final class RelayedCounts {
  private static final int MOST_SIGNALS = 16;

  /** A signal that has said nothing for this long gives up its place. */
  private static final long KEPT_MS = 600_000;

  /** No agent counts nearly this many, since old counts fade. */
  private static final double MOST_QUEUED = 1600;

  private final int self;
  private final List<RelayedCount> counts = new ArrayList<>();
  private int turn;
  private long turnMs;

  RelayedCounts(int self) {
    this.self = self;
  }

  void hear(Traffic traffic) {
    take(
        new RelayedCount(traffic.from(), traffic.timeMs(), traffic.queued(), traffic.queuedHeard()),
        traffic.timeMs());
    RelayedCount relayed = traffic.relayed();
    if (relayed != null) {
      take(relayed, traffic.timeMs());
    }
  }

  private void take(RelayedCount count, long nowMs) {
    boolean possible =
        count.queuedHeard() >= 0
            && count.queued() >= count.queuedHeard()
            && count.queued() < MOST_QUEUED
            && count.timeMs() <= nowMs;
    if (!possible || count.origin() == self) {
      return;
    }
    for (int place = 0; place < counts.size(); place++) {
      if (counts.get(place).origin() == count.origin()) {
        if (count.timeMs() >= counts.get(place).timeMs()) {
          counts.set(place, count);
        }
        return;
      }
    }
    counts.removeIf(old -> nowMs - old.timeMs() > KEPT_MS);
    if (count.queued() > 0 && counts.size() < MOST_SIGNALS) {
      counts.add(count);
    }
  }

  /** The count to pass on next. Each has its turn. */
  @Nullable RelayedCount next(long nowMs) {
    turn += nowMs == turnMs ? 0 : 1;
    turnMs = nowMs;
    return counts.isEmpty() ? null : counts.get(Math.floorMod(turn, counts.size()));
  }

  double queued() {
    double sum = 0;
    for (int i = 0; i < counts.size(); i++) {
      sum += counts.get(i).queued();
    }
    return sum;
  }

  double heard() {
    double sum = 0;
    for (int i = 0; i < counts.size(); i++) {
      sum += counts.get(i).queuedHeard();
    }
    return sum;
  }
}
