package shingo.agent.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.signal.Light;
import shingo.spi.Layout;
import shingo.spi.Movement;
import shingo.spi.Neighbour;
import shingo.spi.Point;
import shingo.spi.Route;

/** A site, as a plug-in sees it. */
final class SiteLayout implements Layout {
  /** Keeps a controller's draws apart from those of the vehicles and the links. */
  private static final int SALT = -7;

  private record Adjacent(String name, List<Route> routesTo, List<Route> routesFrom)
      implements Neighbour {}

  private record Link(
      String fromRoad,
      String fromLane,
      String toRoad,
      String toLane,
      String turn,
      double speedLimitMps,
      List<Point> approach)
      implements Movement {}

  private final Site site;
  private final Map<String, String> params;
  private final long seed;
  private final RandomGenerator random;
  private final List<Neighbour> neighbours;

  SiteLayout(Site site, Map<String, String> params, long runSeed) {
    this.site = site;
    this.params = params;
    // 31 bits, which every language's generator and JSON reader take.
    seed = StatelessRandom.bits(runSeed, site.id(), SALT, 0) >>> 33;
    random = new SplittableRandom(seed);
    RoadMap map = site.map();
    neighbours =
        Arrays.stream(site.neighbours())
            .<Neighbour>mapToObj(
                other ->
                    new Adjacent(
                        map.signal(other).name(),
                        Routes.between(site, site.id(), other),
                        Routes.between(site, other, site.id())))
            .toList();
  }

  @Override
  public String name() {
    return site.rules().signal().name();
  }

  @Override
  public int stages() {
    return site.stages().size();
  }

  @Override
  public int movements() {
    return site.links().size();
  }

  @Override
  public boolean green(int stage, int movement) {
    return light(stage, movement).green();
  }

  @Override
  public boolean priority(int stage, int movement) {
    return light(stage, movement).priority();
  }

  private Light light(int stage, int movement) {
    return site.stages().get(stage).lights().at(site.links().get(movement).head());
  }

  @Override
  public Movement movement(int movement) {
    RoadMap map = site.map();
    var own = site.links().get(movement).movement();
    Lane from = map.lane(own.fromLane());
    Lane to = map.lane(own.toLane());
    return new Link(
        map.road(from.road()).name(),
        from.name(),
        map.road(to.road()).name(),
        to.name(),
        own.turn().name().toLowerCase(Locale.ROOT),
        from.speedMps(),
        from.shape().points().stream().map(at -> new Point(at.x(), at.y())).toList());
  }

  @Override
  public List<Neighbour> neighbours() {
    return neighbours;
  }

  @Override
  public Map<String, String> params() {
    return params;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }
}
