package shingo.roadside;

import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import shingo.agent.Controllers;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.PluginSettings;
import shingo.agent.site.WaveSettings;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.VehicleKind;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.roadside.cabinet.Cabinet;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.counters.Counters;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.radio.BeaconReceiver;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.SpatMapBroadcaster;

/** Two neighbouring junctions, each with two stages, 3 s of amber and 3 s of all-red. */
public final class Sites {
  private static final List<GridLayout.Way> BOTH = List.of(GridLayout.Way.BOTH);
  private static final RoadMap MAP =
      Grid.of(new GridLayout(1, 2, 200, 200, 1, 1, 0, 11, true, BOTH, BOTH, 90, 3, 3, 5, 0.5))
          .map();

  public static final Junction WEST = Junction.of(MAP, "r0c0", MapIdentity.UNASSIGNED);
  public static final Junction EAST = Junction.of(MAP, "r0c1", MapIdentity.UNASSIGNED);

  private Sites() {}

  static UnitConfig unitConfig(Junction junction) {
    return new UnitConfig(
        junction,
        new AgentSettings(
            AgentSettings.Objective.CO2,
            EmissionModel.INT_PANIS,
            false,
            true,
            120,
            Set.of(ModelPart.OVERLAPS),
            WaveSettings.USUAL,
            PluginSettings.USUAL),
        Controllers.named("cop"));
  }

  /** A car on one of the western junction's lanes, this far before the line. */
  public static Beacon car(int id, long timeMs, int queue, double toLineM, double speedMps) {
    Polyline shape = WEST.site().queues().get(queue).shape();
    Point at = shape.at(shape.lengthM() - toLineM);
    Projection.Position position = MAP.projection().toEarth(at.x(), at.y());
    return new Beacon(
        id,
        timeMs,
        VehicleKind.PETROL,
        4.5,
        speedMps,
        position.latDeg(),
        position.lonDeg(),
        (shape.headingDeg(0) + 360) % 360,
        null);
  }

  public static SpatMapBroadcaster broadcaster(Encoding.Format format) {
    return new SpatMapBroadcaster(WEST, new Encoding(format));
  }

  /** One tick of the western agent over a cabinet, with cars that keep coming towards a head. */
  public static Runnable agentWithCarsAt(int head, int cars, Cabinet cabinet, LongSupplier clock) {
    int queue =
        WEST.site().links().stream()
            .filter(link -> link.head() == head)
            .findFirst()
            .orElseThrow()
            .queue();
    UnitConfig config = unitConfig(WEST);
    var outbox =
        new Outbox() {
          @Override
          public void toGuard(StageRequest request) {
            cabinet.request(request);
          }

          @Override
          public void toNeighbour(int signal, NeighbourMessage message) {}

          @Override
          public void toVehicles(SignalTiming timing) {}

          @Override
          public void tickDone(long timeMs) {}
        };
    var agent =
        new IntersectionAgent(WEST.site(), config.settings(), config.controller(), 1, outbox);
    return () -> {
      long nowMs = clock.getAsLong();
      SignalState state = cabinet.state(nowMs);
      if (state != null) {
        CabinetReport report = cabinet.takeReport(state);
        int second = (int) (nowMs / 1000);
        agent.tick(
            new CabinetReport(nowMs, report.lights(), false, new int[0], report.calledHeads()),
            IntStream.range(0, cars)
                .mapToObj(
                    car -> car(second / 2 + car, nowMs, queue, 10 + 18 * car - 9 * (second % 2), 9))
                .toList());
        agent.deadline(nowMs);
      }
    };
  }

  public static BeaconReceiver receiver(Counters counters) {
    var all =
        new PriorityPolicy(Set.of(Beacon.Priority.EMERGENCY, Beacon.Priority.TRANSIT), 60_000, 20);
    return new BeaconReceiver(
        WEST, new PriorityRequests(WEST.layout().reference(), all, counters), null, counters);
  }
}
