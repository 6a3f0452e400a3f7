package shingo.agent.estimation.upstream;

import static shingo.agent.site.TrafficParameters.DISPERSION_SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.proto.Forecast;

/**
 * Tells when vehicles without a radio will come, from the discharge that the signals upstream
 * report. Their figures give the shape of the arrivals, and the agent's own estimate gives the
 * mean. A platoon spreads out on its way, as in Robertson's model (TRANSYT, Road Research
 * Laboratory report LR 253, 1969), but evenly about its mean travel time.
 */
public final class UpstreamPlatoons {
  private static final int KEPT_SECONDS = 256;

  /** Some of an approach's traffic always comes from elsewhere. */
  private static final double MOST_EXPLAINED = 0.7;

  /** An approach's flow that upstream does not explain may be this much of what is estimated. */
  private static final double FLOW_DOUBT = 0.7;

  /** Nobody announces a lower flow. A platoon would be a vast multiple of it. */
  private static final double LEAST_PER_SECOND = 0.004;

  /** What one exit upstream lets go, by the second. */
  private static final class Source {

    final Feed feed;
    final double[] perSecond = new double[KEPT_SECONDS];
    double meanPerSecond;
    long untilSecond = Long.MIN_VALUE / 2;

    Source(Feed feed) {
      this.feed = feed;
    }

    double at(long second) {
      return second >= untilSecond || second < untilSecond - KEPT_SECONDS
          ? meanPerSecond
          : perSecond[Math.floorMod(second, KEPT_SECONDS)];
    }

    void take(long second, Forecast.Discharge discharge) {
      meanPerSecond = discharge.meanPerSecond();
      for (long gap = Math.max(untilSecond, second - KEPT_SECONDS); gap < second; gap++) {
        perSecond[Math.floorMod(gap, KEPT_SECONDS)] = meanPerSecond;
      }
      int length = Math.min(KEPT_SECONDS / 4, discharge.hundredths().length);
      for (int i = 0; i < length; i++) {
        perSecond[Math.floorMod(second + i, KEPT_SECONDS)] =
            (discharge.hundredths()[i] & 0xff) / 100.0;
      }
      untilSecond = second + length;
    }

    /** How far above its mean the flow is that arrives in this second. */
    double excess(long second) {
      long left = second - Math.round(feed.seconds());
      int spread = 1 + (int) (DISPERSION_SHARE * feed.seconds());
      double sum = 0;
      for (long one = left - spread; one <= left + spread; one++) {
        sum += at(one);
      }
      return feed.share() * (sum / (2 * spread + 1) - meanPerSecond);
    }
  }

  private final Site site;
  private final List<Source> sources = new ArrayList<>();
  private final Source[][] byQueue;

  /** By queue: what an excess of one vehicle a second adds to its weight. */
  private final double[] perExcess;

  private long nowSecond;

  /** By then all that was reported has arrived. */
  private double explainedUntilSecond = Double.NEGATIVE_INFINITY;

  public UpstreamPlatoons(Site site, List<Feed> feeds) {
    this.site = site;
    feeds.forEach(feed -> sources.add(new Source(feed)));
    byQueue = site.queues().stream().map(lane -> sourcesOf(lane.road())).toArray(Source[][]::new);
    perExcess = new double[byQueue.length];
  }

  private Source[] sourcesOf(int road) {
    return sources.stream().filter(source -> source.feed.road() == road).toArray(Source[]::new);
  }

  public void hear(Forecast forecast) {
    for (Forecast.Discharge discharge : forecast.discharges()) {
      for (Source source : sources) {
        if (source.feed.exit() == discharge.road()
            && discharge.meanPerSecond() >= LEAST_PER_SECOND
            && discharge.meanPerSecond() < 10) {
          source.take(Math.floorDiv(forecast.timeMs(), 1000), discharge);
          explainedUntilSecond =
              Math.max(explainedUntilSecond, source.untilSecond + source.feed.seconds() + 1);
        }
      }
    }
  }

  public void update(long nowMs, IntToDoubleFunction unheardPerSecond) {
    nowSecond = Math.floorDiv(nowMs, 1000);
    if (nowSecond > explainedUntilSecond) {
      Arrays.fill(perExcess, 0);
      return;
    }
    for (int queue = 0; queue < perExcess.length; queue++) {
      double sent = 0;
      for (Source source : byQueue[queue]) {
        sent +=
            source.untilSecond > nowSecond - source.feed.seconds()
                ? source.feed.share() * source.meanPerSecond
                : 0;
      }
      double coming = 0;
      for (int other = 0; sent > 0 && other < perExcess.length; other++) {
        coming +=
            site.queues().get(other).road() == site.queues().get(queue).road()
                ? unheardPerSecond.applyAsDouble(other)
                : 0;
      }
      perExcess[queue] = sent == 0 ? 0 : 1 / Math.max(coming * FLOW_DOUBT, sent / MOST_EXPLAINED);
    }
  }

  /** A queue's flow so many seconds from now, as a multiple of its mean. */
  public double weight(int queue, int afterSeconds) {
    if (perExcess[queue] == 0) {
      return 1;
    }
    double excess = 0;
    for (Source source : byQueue[queue]) {
      excess += source.excess(nowSecond + afterSeconds);
    }
    return Math.max(0, 1 + excess * perExcess[queue]);
  }
}
