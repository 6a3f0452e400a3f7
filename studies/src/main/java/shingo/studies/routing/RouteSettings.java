package shingo.studies.routing;

import org.jspecify.annotations.Nullable;
import shingo.files.settings.Settings;
import shingo.road.route.RoadGraph;

/**
 * How routes are found.
 *
 * @param rounds how many runs a method may learn from
 * @param published GreenDrive's update as the paper has it, or null for our quicker one
 * @param choices a driver takes one of so many quick routes, at random
 * @param following the share of drivers who take the route; the others go the shortest way
 * @param sensors the share of roads whose times are measured
 * @param probes the share of cars that report their times on the other roads
 */
public record RouteSettings(
    Method method,
    int rounds,
    @Nullable Published published,
    int choices,
    double following,
    double sensors,
    double probes,
    RoadGraph.Penalties penalties) {
  /** The ways of routing. */
  public enum Method {
    SHORTEST,
    DUA,
    GREEN_DRIVE;

    public String label() {
      return Settings.word(this);
    }
  }

  /**
   * The paper's update.
   *
   * @param gamma the share of a road's estimate that a round keeps
   * @param roads how many of the most congested have their estimate changed in a round
   */
  public record Published(double gamma, int roads) {
    /** Within the paper's range. With very many rounds, the estimates can move more finely. */
    public static Published forRounds(int rounds) {
      return new Published(Math.max(0.99, 1 - 3.0 / rounds), 25);
    }
  }

  public static final int USUAL_ROUNDS = 30;

  /** Everybody follows the one quickest route, and every road is measured. */
  public static RouteSettings of(Method method, int rounds) {
    return new RouteSettings(method, rounds, null, 1, 1, 1, 0, RoadGraph.Penalties.USUAL);
  }

  public RouteSettings choosingAmong(int routes) {
    return new RouteSettings(
        method, rounds, published, routes, following, sensors, probes, penalties);
  }

  public RouteSettings followedBy(double share) {
    return new RouteSettings(method, rounds, published, choices, share, sensors, probes, penalties);
  }

  public RouteSettings measuredBy(double sensorShare, double probeShare) {
    return new RouteSettings(
        method, rounds, published, choices, following, sensorShare, probeShare, penalties);
  }

  /** The shortest ways learn nothing. */
  public int runs() {
    return method == Method.SHORTEST ? 1 : rounds;
  }
}
