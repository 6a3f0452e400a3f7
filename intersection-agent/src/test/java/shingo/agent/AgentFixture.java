package shingo.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.guard.SignalGuard;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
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
import shingo.road.MapMatcher;
import shingo.road.Neighbourhood;
import shingo.road.Road;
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
  static final Grid GRID =
      Grid.of(
          new GridLayout(
              1,
              2,
              200,
              200,
              1,
              1,
              0,
              40 / 3.6,
              true,
              List.of(GridLayout.Way.BOTH),
              List.of(GridLayout.Way.BOTH),
              90,
              3,
              3,
              5,
              0.5));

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

  static AgentSettings settings(boolean sharing) {
    return new AgentSettings(
        AgentSettings.Objective.CO2,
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
    Polyline shape = GRID.map().lane(GRID.map().road(road(road)).firstLane()).shape();
    Point at = shape.at(shape.lengthM() - toEndM);
    Projection.Position position = GRID.map().projection().toEarth(at.x(), at.y());
    return new Beacon(
        id,
        nowMs + 1000,
        VehicleKind.PETROL,
        4.5,
        speedMps,
        position.latDeg(),
        position.lonDeg(),
        shape.headingDeg(0),
        Arrays.stream(next).mapToInt(AgentFixture::road).toArray());
  }

  public void tick(Beacon... beacons) {
    nowMs += 1000;
    agent.tick(
        new CabinetReport(nowMs, guard.lights().letters(), false, new int[0], new int[0]),
        List.of(beacons));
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
