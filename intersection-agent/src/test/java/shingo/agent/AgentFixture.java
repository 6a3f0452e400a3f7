package shingo.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import shingo.agent.control.Arrival;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Situation;
import shingo.agent.guard.SignalGuard;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.PluginSettings;
import shingo.agent.site.Site;
import shingo.agent.site.WaveSettings;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.VehicleKind;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Neighbourhood;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/** One agent of a 1×2 grid with its guard, fed by hand a second at a time. */
public final class AgentFixture implements Outbox {
  static final Grid GRID = grid(1);

  final List<NeighbourMessage> messages = new ArrayList<>();
  final List<Long> done = new ArrayList<>();
  public final IntersectionAgent agent;
  public Situation situation;
  SignalTiming timing;
  public long nowMs = -1000;
  private final SignalGuard guard;

  public AgentFixture(boolean sharing, BiFunction<Site, AgentSettings, Controller> factory) {
    var rules = new SignalRules(GRID.map().signal(0));
    guard = new SignalGuard(rules, 120, 0);
    var kind =
        new ControllerKind(
            "test",
            ControllerKind.Needs.VEHICLES_AND_NEIGHBOURS,
            (site, settings) -> {
              Controller controller = factory.apply(site, settings);
              return seen -> {
                situation = seen;
                return controller.decide(seen);
              };
            });
    agent =
        new IntersectionAgent(
            new Site(GRID.map(), new MapMatcher(GRID.map()), rules, new Neighbourhood(GRID.map())),
            settings(sharing),
            kind,
            1,
            this);
  }

  /** The grid, with so many lanes each way. */
  static Grid grid(int lanes) {
    List<GridLayout.Way> both = List.of(GridLayout.Way.BOTH);
    return Grid.of(
        new GridLayout(
            1, 2, 200, 200, lanes, lanes, 0, 40 / 3.6, true, both, both, 90, 3, 3, 5, 0.5));
  }

  static AgentSettings settings(boolean sharing) {
    return settings(AgentSettings.Objective.CO2, sharing);
  }

  public static AgentSettings settings(AgentSettings.Objective objective, boolean sharing) {
    return new AgentSettings(
        objective,
        EmissionModel.INT_PANIS,
        false,
        sharing,
        120,
        Set.of(),
        WaveSettings.USUAL,
        PluginSettings.USUAL);
  }

  static int road(String name) {
    return GRID.map().roads().stream().map(Road::name).toList().indexOf(name);
  }

  /** A beacon for the coming tick, from a car this far before the end of a road. */
  public Beacon car(int id, String road, double toEndM, double speedMps, String... next) {
    Lane lane = GRID.map().lane(GRID.map().road(road(road)).firstLane());
    int[] roads = Arrays.stream(next).mapToInt(AgentFixture::road).toArray();
    return beacon(GRID.map(), id, nowMs + 1000, lane, toEndM, speedMps, roads);
  }

  /** A beacon from a car of 4.5 m that is this far before the end of a lane. */
  public static Beacon beacon(
      RoadMap map,
      int id,
      long timeMs,
      Lane lane,
      double toEndM,
      double speedMps,
      int... nextRoads) {
    Polyline shape = lane.shape();
    Point at = shape.at(shape.lengthM() - toEndM);
    Projection.Position position = map.projection().toEarth(at.x(), at.y());
    return new Beacon(
        id,
        timeMs,
        VehicleKind.PETROL,
        4.5,
        speedMps,
        position.latDeg(),
        position.lonDeg(),
        shape.headingDeg(0),
        nextRoads);
  }

  public void tick(Beacon... beacons) {
    nowMs += 1000;
    agent.tick(
        new CabinetReport(nowMs, guard.lights().letters(), false, new int[0], new int[0]),
        List.of(beacons));
    obey();
  }

  /** Has the guard act on the last request. */
  void obey() {
    guard.update(nowMs);
  }

  Lights lights() {
    return guard.lights();
  }

  List<Arrival> arrivals(Arrival.Source source) {
    return situation.queues().stream()
        .flatMap(queue -> queue.arrivals().stream())
        .filter(arrival -> arrival.source() == source)
        .toList();
  }

  @Override
  public void toNeighbour(int signal, NeighbourMessage message) {
    messages.add(message);
  }

  @Override
  public void toGuard(StageRequest request) {
    guard.request(request, nowMs);
  }

  @Override
  public void toVehicles(SignalTiming sent) {
    timing = sent;
  }

  @Override
  public void tickDone(long timeMs) {
    done.add(timeMs);
  }
}
