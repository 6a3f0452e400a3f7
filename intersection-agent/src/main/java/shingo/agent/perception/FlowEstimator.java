package shingo.agent.perception;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import shingo.agent.site.Site;
import shingo.road.Lane;

/**
 * Learns how much traffic each link carries, and how early the agent gets to know of it. Together
 * they give the vehicles to expect that nobody has told of yet: those still out of range, and those
 * that will set off or turn in nearby.
 */
final class FlowEstimator {
  static final int BIN_SECONDS = 4;
  static final int BINS = 22;

  private static final double MEMORY_SECONDS = 400;

  /** Keeps the first few vehicles from passing for a heavy flow. */
  private static final double PRIOR_SECONDS = 30;

  private static final long FORGET_MS = 30_000;
  private static final long SWEEP_MS = 10_000;
  private static final long NEVER = Long.MIN_VALUE / 4;

  private final int[] roadOfQueue;
  private final double[] passed;

  /** By queue: how many vehicles became known this many bins before they were due. */
  private final double[][] notice;

  /** When each vehicle was last among a queue's arrivals, by vehicle and approach road. */
  private final Long2LongOpenHashMap knownMs = new Long2LongOpenHashMap();

  private final double[][] unknownShares;
  private long sweptMs = NEVER;

  private double seconds = PRIOR_SECONDS;

  FlowEstimator(Site site) {
    roadOfQueue = site.queues().stream().mapToInt(Lane::road).toArray();
    passed = new double[site.links().size()];
    notice = new double[site.queues().size()][BINS];
    unknownShares = new double[notice.length][BINS];
    knownMs.defaultReturnValue(NEVER);
  }

  void age(long nowMs, double tickSeconds) {
    double kept = 1 - tickSeconds / MEMORY_SECONDS;
    seconds = seconds * kept + tickSeconds;
    for (int link = 0; link < passed.length; link++) {
      passed[link] *= kept;
    }
    if (nowMs - sweptMs >= SWEEP_MS) {
      sweptMs = nowMs;
      knownMs.values().removeIf((long lastMs) -> nowMs - lastMs > FORGET_MS);
    }
  }

  void passed(Site.Link link) {
    passed[link.id()]++;
  }

  void know(Arrival arrival, long nowMs) {
    int queue = arrival.link().queue();
    long key = ((long) arrival.vehicle() << 32) | roadOfQueue[queue];
    if (knownMs.size() < 4 * VehicleTracker.MAX_TRACKS
        && nowMs - knownMs.put(key, nowMs) > FORGET_MS) {
      double[] bins = notice[queue];
      for (int bin = 0; bin < BINS; bin++) {
        bins[bin] *= 0.99;
      }
      bins[Math.min(BINS - 1, (int) (arrival.dueSeconds() / BIN_SECONDS))]++;
      double total = Arrays.stream(bins).sum();
      double sooner = 0;
      for (int bin = 0; bin < BINS; bin++) {
        unknownShares[queue][bin] = (sooner + bins[bin] / 2) / total;
        sooner += bins[bin];
      }
    }
  }

  /** The flow of vehicles that are heard. */
  double perSecond(Site.Link link) {
    return passed[link.id()] / seconds;
  }

  /** For each bin, the share of a queue's heard vehicles due then that are not known yet. */
  double[] unknownShares(int queue) {
    return unknownShares[queue];
  }
}
