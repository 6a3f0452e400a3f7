package shingo.studies.routing;

import java.util.Locale;
import shingo.road.route.RoadGraph;

/**
 * How routes are found.
 *
 * @param rounds how many runs a method may learn from
 * @param gamma the share of a road's estimate that a round keeps
 * @param roads how many of the most congested have their estimate changed in a round
 * @param choices a driver takes one of so many quickest routes, at random
 * @param following the share of drivers who take the route; the others go the shortest way
 * @param sensors the share of roads whose times are measured
 * @param probes the share of cars that report their times on the other roads
 */
public record RouteSettings(
    Method method,
    int rounds,
    double gamma,
    int roads,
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
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public static final int USUAL_ROUNDS = 30;
  public static final int USUAL_ROADS = 25;

  /** The paper's settings, with every road measured. */
  public static RouteSettings of(Method method, int rounds, double following) {
    return new RouteSettings(
        method,
        rounds,
        gammaFor(rounds),
        USUAL_ROADS,
        1,
        following,
        1,
        0,
        RoadGraph.Penalties.USUAL);
  }

  /** Within the paper's range. With very many rounds, the estimates can move more finely. */
  public static double gammaFor(int rounds) {
    return Math.max(0.99, 1 - 3.0 / rounds);
  }
}
