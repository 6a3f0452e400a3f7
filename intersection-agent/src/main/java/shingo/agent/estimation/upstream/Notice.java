package shingo.agent.estimation.upstream;

import static shingo.agent.control.Decision.Standing.LONGEST_SECONDS;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.agent.tracking.VehicleTracker;

/**
 * Learns how early the agent gets to know of the probes on each lane. That tells how many to expect
 * that nobody has told of yet: those still out of range, and those that will set off or turn in
 * nearby.
 */
public final class Notice {
  private static final int BINS = Situation.Estimate.BINS;
  private static final double MEMORY_PROBES = 100;

  /** A vehicle that has been gone for this long is new if it comes again. */
  private static final long FORGET_MS = 30_000;

  private final Site site;

  /** By queue: how many vehicles became known this many bins before they were due. */
  private final double[][] counts;

  /** When each vehicle was last among a queue's arrivals, by vehicle and approach road. */
  private final Long2LongOpenHashMap knownMs = new Long2LongOpenHashMap();

  private long sweptMs = Long.MIN_VALUE / 4;

  private long lookedMs = sweptMs;
  private double knownForSeconds;

  public Notice(Site site) {
    this.site = site;
    counts = new double[site.queues().size()][BINS];
    knownMs.defaultReturnValue(sweptMs);
  }

  /** Takes in a queue's arrivals in one situation. */
  public void know(int queue, List<Arrival> arrivals, long nowMs) {
    if (nowMs != lookedMs) {
      // A newcomer has become known in one of the ticks since the last situation.
      knownForSeconds =
          nowMs - lookedMs > 1000L * LONGEST_SECONDS
              ? 0
              : Math.max(0, nowMs - lookedMs - 1000) / 2000.0;
      lookedMs = nowMs;
    }
    if (nowMs - sweptMs >= FORGET_MS) {
      sweptMs = nowMs;
      knownMs.values().removeIf((long lastMs) -> nowMs - lastMs > FORGET_MS);
    }
    double[] bins = counts[queue];
    for (Arrival arrival : arrivals) {
      long key = ((long) arrival.vehicle() << 32) | site.queues().get(queue).road();
      if (arrival.known()
          && knownMs.size() < 4 * VehicleTracker.MAX_TRACKS
          && nowMs - knownMs.put(key, nowMs) > FORGET_MS) {
        Arrays.setAll(bins, bin -> bins[bin] * (1 - 1 / MEMORY_PROBES));
        bins[
            Math.min(
                BINS - 1,
                (int)
                    ((arrival.dueSeconds() + knownForSeconds) / Situation.Estimate.BIN_SECONDS))]++;
      }
    }
  }

  /** By bin of time from now: the part of a queue's flow of probes that is not known yet. */
  public double[] unannounced(int queue, double perSecond) {
    double total = 0;
    for (double count : counts[queue]) {
      total += count;
    }
    double[] flows = new double[BINS];
    double sooner = 0;
    for (int bin = 0; bin < BINS && total > 0; bin++) {
      flows[bin] = perSecond * (sooner + counts[queue][bin] / 2) / total;
      sooner += counts[queue][bin];
    }
    return flows;
  }
}
