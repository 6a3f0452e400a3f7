package shingo.agent.coordination;

import java.util.HashMap;
import java.util.Map;
import shingo.agent.prediction.FlowProfile;
import shingo.agent.site.Feed;
import shingo.proto.Coordination;
import shingo.proto.Forecast;

/**
 * The platoons on one way from a neighbour's exit to a stop line here. The neighbour tells how they
 * leave. Probes that are heard at both ends tell how long the way takes, and correct their shape.
 */
final class IncomingPlatoons {
  /** How many probes the map's travel time is worth, and how many are remembered. */
  private static final double MAP_PROBES = 5;

  private static final double MEMORY_PROBES = 60;

  /** How many probes the neighbour's profile is worth. */
  private static final double PROFILE_PROBES = 100;

  /** A probe that is further off than this share of the travel time has stopped on its way. */
  private static final double OUTLIER_SHARE = 0.3;

  /** A forecast of a crossing that is this near is taken for the fact. */
  private static final double SOON_SECONDS = 5;

  /** A probe that has not come by then has turned off. */
  private static final double LONGEST_WAY_SECONDS = 180;

  private static final int MOST_UNDER_WAY = 64;

  final Feed feed;

  /** By vehicle: when it crosses the neighbour's stop line. */
  private final Map<Integer, Double> leaving = new HashMap<>();

  /** The probes by the phase of the neighbour's cycle at which they would have left undispersed. */
  private final double[] folded = new double[FlowProfile.BINS];

  private double foldedProbes;
  private double timedProbes = MAP_PROBES;
  private double travelSeconds;
  private FlowProfile departures = FlowProfile.EVEN;
  private double sentPerSecond;

  IncomingPlatoons(Feed feed) {
    this.feed = feed;
    travelSeconds = feed.seconds();
  }

  double travelSeconds() {
    return travelSeconds;
  }

  /** The flow that the neighbour sends this way. */
  double sentPerSecond() {
    return sentPerSecond;
  }

  /** Takes the travel time of earlier days. */
  void restore(double seconds) {
    if (seconds > 0) {
      travelSeconds = plausible(seconds);
      timedProbes = MEMORY_PROBES / 2;
    }
  }

  private double plausible(double seconds) {
    return Math.max(feed.seconds() / 2, Math.min(3 * feed.seconds(), seconds));
  }

  void hear(Coordination.Profile profile) {
    if (profile.road() == feed.exit() && profile.weights().length == FlowProfile.BINS) {
      departures = FlowProfile.of(bin -> profile.weights()[bin] & 0xff);
      sentPerSecond = feed.share() * profile.meanPerSecond();
    }
  }

  /** Notes the probes that are about to cross the neighbour's stop line. */
  void hear(Forecast forecast) {
    double nowSeconds = forecast.timeMs() / 1000.0;
    leaving.values().removeIf(seconds -> Math.abs(nowSeconds - seconds) > LONGEST_WAY_SECONDS);
    for (Forecast.Coming coming : forecast.coming()) {
      if (coming.road() == feed.exit()
          && coming.afterSeconds() > 0
          && coming.afterSeconds() < SOON_SECONDS
          && leaving.size() < MOST_UNDER_WAY) {
        leaving.put(coming.vehicle(), nowSeconds + coming.afterSeconds());
      }
    }
  }

  /** A probe has crossed here, and would have at this time on a free road. */
  void arrived(int vehicle, double dueSeconds, Coordination.Slot theirs) {
    Double leftSeconds = leaving.remove(vehicle);
    if (leftSeconds != null) {
      double most = OUTLIER_SHARE * travelSeconds;
      double error = Math.max(-most, Math.min(most, dueSeconds - leftSeconds - travelSeconds));
      timedProbes = Math.min(MEMORY_PROBES, timedProbes + 1);
      travelSeconds = plausible(travelSeconds + error / timedProbes);
    }
    double kept = theirs.running() ? 1 - 1 / PROFILE_PROBES : 0;
    foldedProbes *= kept;
    for (int bin = 0; bin < folded.length; bin++) {
      folded[bin] *= kept;
    }
    if (theirs.running()) {
      double phase = (dueSeconds - travelSeconds - theirs.offsetSeconds()) / theirs.cycleSeconds();
      int bin = (int) ((phase - Math.floor(phase)) * folded.length);
      for (int beside = -1; beside <= 1; beside++) {
        folded[Math.floorMod(bin + beside, folded.length)] += beside == 0 ? 2 : 1;
      }
      foldedProbes++;
    }
  }

  /** How they come here, by the phase of the neighbour's cycle. */
  FlowProfile arrivals(int cycleSeconds) {
    return departures
        .dispersed(travelSeconds, cycleSeconds)
        .mixed(
            FlowProfile.of(bin -> folded[bin]).delayed(travelSeconds / cycleSeconds),
            foldedProbes / (foldedProbes + PROFILE_PROBES));
  }
}
