package shingo.agent.control;

import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.road.emission.VehicleClass;

/**
 * A vehicle, or an expected share of one, that is due at a stop line.
 *
 * @param vehicle its id, if it is heard or forecast
 * @param share 1 for a whole vehicle
 * @param dueSeconds when it could cross the line at the earliest, from now
 * @param distanceM to the line; 0 for one that dead reckoning has carried past it
 * @param speedMps the speed that a stop would take from it
 * @param waitedSeconds how long it has stood already
 * @param advised whether it follows speed advice
 * @param onward what it will meet at the next signal, if that signal has said
 * @param priority for how many cars it counts, or 0 if it has no priority
 */
public record Arrival(
    Source source,
    int vehicle,
    Site.Link link,
    VehicleClass vehicleClass,
    double share,
    double dueSeconds,
    double distanceM,
    double speedMps,
    double waitedSeconds,
    boolean advised,
    @Nullable Onward onward,
    double priority) {

  /** A plan's comparisons would pass over a number that is not one, and choose blindly. */
  public Arrival {
    distanceM = Math.max(0, distanceM);
    if (Double.isNaN(share + dueSeconds + distanceM + speedMps + waitedSeconds)) {
      throw new IllegalArgumentException(
          "a " + source + " arrival holds a value that is no number");
    }
  }

  /** An emergency vehicle outweighs any queue that it could meet. */
  public static final double EMERGENCY_WEIGHT = 1000;

  /** How the agent knows of it. */
  public enum Source {
    HEARD,
    /** A neighbour has told of it, or it must pass another of this signal's stop lines first. */
    FORECAST,
    /** It has no radio, and fills the gap ahead of a probe that has stopped. */
    UNSEEN,
    /**
     * It is a place in the uncertain queue, and its share is the chance that the place is taken.
     */
    LIKELY
  }

  /**
   * The wait at the next signal.
   *
   * @param waitSeconds by the second at which the vehicle is due there
   * @param shiftSeconds what to add to the time at which it crosses here to get that second
   */
  public record Onward(byte[] waitSeconds, double shiftSeconds) {}

  /** A car of which nothing is known but its place. */
  public static Arrival inferred(
      Source source,
      Site.Link link,
      double share,
      double dueSeconds,
      double distanceM,
      double speedMps,
      double waitedSeconds) {
    return new Arrival(
        source,
        0,
        link,
        VehicleClass.PETROL,
        share,
        dueSeconds,
        distanceM,
        speedMps,
        waitedSeconds,
        false,
        null,
        0);
  }

  /** Whether it is an emergency vehicle that has been granted priority. */
  public boolean emergency() {
    return priority >= EMERGENCY_WEIGHT;
  }

  /** Whether it is one known vehicle. */
  public boolean known() {
    return source == Source.HEARD || source == Source.FORECAST;
  }

  /** Whether it is near the junction now. */
  public boolean present() {
    return source != Source.FORECAST;
  }
}
