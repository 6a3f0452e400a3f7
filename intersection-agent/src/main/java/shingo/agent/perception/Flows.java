package shingo.agent.perception;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import shingo.agent.site.Site;

/**
 * Learns how much traffic each link carries, and how early the agent gets to know of it. Together
 * they give the vehicles to expect that nobody has told of yet: those still out of range, and those
 * that will set off or turn in nearby.
 */
final class Flows {
  static final int BIN_SECONDS = 4;
  static final int BINS = 22;

  private static final double MEMORY_SECONDS = 400;

  /** Keeps the first few vehicles from passing for a heavy flow. */
  private static final double PRIOR_SECONDS = 30;

  private static final long FORGET_MS = 30_000;

  private final Site site;
  private final double[] passed;

  /** By queue: how many vehicles became known this many bins before they were due. */
  private final double[][] notice;

  /** When each vehicle was last among a queue's arrivals, by vehicle and approach road. */
  private final Map<Long, Long> knownMs = new HashMap<>();

  private double seconds = PRIOR_SECONDS;

  Flows(Site site) {
    this.site = site;
    passed = new double[site.links().size()];
    notice = new double[site.queues().size()][BINS];
  }

  void age(long nowMs, double tickSeconds) {
    double kept = 1 - tickSeconds / MEMORY_SECONDS;
    seconds = seconds * kept + tickSeconds;
    for (int link = 0; link < passed.length; link++) {
      passed[link] *= kept;
    }
    knownMs.values().removeIf(lastMs -> nowMs - lastMs > FORGET_MS);
  }

  void passed(Site.Link link) {
    passed[link.id()]++;
  }

  void know(Arrival arrival, long nowMs) {
    int queue = arrival.link().queue();
    long key = ((long) arrival.vehicle() << 32) | site.queues().get(queue).road();
    if (knownMs.size() < 4 * Tracks.MAX_TRACKS && knownMs.put(key, nowMs) == null) {
      double[] bins = notice[queue];
      Arrays.setAll(bins, bin -> bins[bin] * 0.99);
      bins[Math.min(BINS - 1, (int) (arrival.dueSeconds() / BIN_SECONDS))]++;
    }
  }

  /** The flow of vehicles that are heard. */
  double perSecond(Site.Link link) {
    return passed[link.id()] / seconds;
  }

  /** For each bin, the share of a queue's heard vehicles due then that are not known yet. */
  double[] unknownShares(int queue) {
    double total = Arrays.stream(notice[queue]).sum();
    double[] shares = new double[BINS];
    double sooner = 0;
    for (int bin = 0; bin < BINS && total > 0; bin++) {
      shares[bin] = (sooner + notice[queue][bin] / 2) / total;
      sooner += notice[queue][bin];
    }
    return shares;
  }
}
