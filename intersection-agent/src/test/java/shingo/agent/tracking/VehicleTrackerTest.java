package shingo.agent.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.AgentFixture;
import shingo.agent.Crossroads;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.VehicleKind;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.signal.SignalRules;

/**
 * Cars that go straight on, and announce no turns.
 *
 * <pre>
 *          ┌──── turning bay ──┤
 *   ───────┴──── the cars ─────┤
 * </pre>
 */
class VehicleTrackerTest {
  @Test
  void aCarThatSeemsToBeInATurningBayIsMostlyTakenToBeBesideIt() {
    List<GridLayout.Way> both = List.of(GridLayout.Way.BOTH);
    RoadMap map =
        Grid.of(new GridLayout(1, 1, 200, 200, 1, 1, 60, 11, true, both, both, 90, 3, 3, 5, 0.5))
            .map();
    var rules = new SignalRules(map.signal(0));
    var site = new Site(map, new MapMatcher(map), rules, new Neighbourhood(map));
    Movement straight =
        map.ofSignal(0).stream()
            .filter(one -> one.turn() == Turn.STRAIGHT)
            .findFirst()
            .orElseThrow();
    Polyline lane = map.lane(straight.fromLane()).shape();
    var tracker = new VehicleTracker(site);
    var heads = new Heads(rules, site.stages().get(0).lights());
    var random = new Random(1);
    int matchedToBay = 0;
    int takenToTurn = 0;
    for (int car = 0; car < 1000; car++) {
      long nowMs = 20_000L * car;
      double errorX = 2 * random.nextGaussian();
      double errorY = 2 * random.nextGaussian();
      // The error is learned from vehicles that are heard again.
      for (long timeMs = nowMs; timeMs <= nowMs + 1000; timeMs += 1000) {
        Point place = lane.at(lane.lengthM() - 20 + (timeMs - nowMs) / 1000.0);
        Projection.Position heard =
            map.projection().toEarth(place.x() + errorX, place.y() + errorY);
        var beacon =
            new Beacon(
                car,
                timeMs,
                VehicleKind.PETROL,
                4.5,
                1,
                heard.latDeg(),
                heard.lonDeg(),
                lane.headingDeg(0),
                null);
        tracker.update(timeMs, 1, List.of(beacon), heads, DEAF);
      }
      for (Track track : tracker.all()) {
        matchedToBay +=
            track.segment() instanceof Lane on && on.id() != straight.fromLane() ? 1 : 0;
        takenToTurn +=
            track.link != null && track.link.movement().fromLane() != straight.fromLane() ? 1 : 0;
      }
    }
    assertThat(matchedToBay).isGreaterThan(100);
    assertThat(takenToTurn).isLessThan(matchedToBay / 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void followingAndLiningUpKnownVehiclesAllocatesNothing(boolean announced) {
    Site site = Crossroads.site(2);
    var heads = new Heads(site.rules(), site.stages().get(0).lights());
    var tracker = new VehicleTracker(site);
    var lineup = new Lineup(site, heads);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long leastBytes = Long.MAX_VALUE;
    for (int second = 0; second < 10; second++) {
      long nowMs = 1000L * second;
      List<Beacon> beacons = new ArrayList<>();
      for (Site.Link link : site.links()) {
        int[] nextRoads = announced ? new int[] {site.exits().get(link.exit()).road()} : null;
        beacons.add(
            AgentFixture.beacon(
                site.map(),
                link.id(),
                nowMs,
                site.queues().get(link.queue()),
                150 + link.id() - 10 * second,
                10,
                nextRoads));
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      tracker.update(nowMs, 1, beacons, heads, DEAF);
      lineup.update(nowMs, tracker.all(), true);
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(
            IntStream.range(0, site.queues().size()).map(queue -> lineup.line(queue).size()).sum())
        .isEqualTo(site.links().size());
    assertThat(leastBytes).as("in the ticks that meet nobody new, and load no class").isZero();
  }

  private static final VehicleTracker.Listener DEAF =
      new VehicleTracker.Listener() {
        @Override
        public void passed(Track track, Site.Link link, double agoSeconds) {}

        @Override
        public void turned(Track track, Site.Link link) {}
      };
}
