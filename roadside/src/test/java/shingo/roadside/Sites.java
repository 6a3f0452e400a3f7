package shingo.roadside;

import java.util.List;
import java.util.Set;
import shingo.agent.Controllers;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.PluginSettings;
import shingo.agent.site.WaveSettings;
import shingo.proto.Beacon;
import shingo.proto.VehicleKind;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.roadside.junction.Junction;

/** Two neighbouring junctions, each with two stages, 3 s of amber and 3 s of all-red. */
public final class Sites {
  private static final List<GridLayout.Way> BOTH = List.of(GridLayout.Way.BOTH);
  private static final RoadMap MAP =
      Grid.of(new GridLayout(1, 2, 200, 200, 1, 1, 0, 11, true, BOTH, BOTH, 90, 3, 3, 5, 0.5))
          .map();

  public static final Junction WEST = Junction.of(MAP, "r0c0", null);
  public static final Junction EAST = Junction.of(MAP, "r0c1", null);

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
}
