package shingo.roadside.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.road.sumo.SumoConfig;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.VehicleMessages;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.priority.PriorityRequests;

/** PSMs at a crossing of the high street. */
class CrossingCallsTest {
  private static final long NOW_MS = 5000;
  private static final RoadMap MAP =
      SumoConfig.readMap(Path.of("../examples/high-street/high-street.net.xml"));
  private static final Junction JUNCTION = Junction.of(MAP, "A0", MapIdentity.UNASSIGNED);
  private static final Signal SIGNAL = JUNCTION.site().rules().signal();
  private static final Signal.Crossing CROSSING = SIGNAL.crossings().get(0);
  private static final Lights RED = new Lights("r".repeat(SIGNAL.heads()));

  private final Counters counters = new Counters();
  private final BeaconReceiver receiver =
      new BeaconReceiver(
          JUNCTION,
          new PriorityRequests(JUNCTION.layout().reference(), PriorityPolicy.OFF, counters),
          null,
          counters);

  @ParameterizedTest
  @CsvSource({
    "8, 1.2, true, true",
    "1, 0, , true",
    "1, 1.2, , false",
    "1, 0, false, false",
    "30, 0, true, false"
  })
  void somebodyWhoAsksOrWaitsAtTheKerbCallsItUntilTheWalk(
      double backM, double speedMps, Boolean asks, boolean calls) {
    Point kerb = CROSSING.ends().get(0);
    Point across = CROSSING.ends().get(1);
    double heading = Math.atan2(across.x() - kerb.x(), across.y() - kerb.y());
    Projection.Position at =
        MAP.projection()
            .toEarth(kerb.x() - backM * Math.sin(heading), kerb.y() - backM * Math.cos(heading));

    receiver.receive(
        VehicleMessages.psm(NOW_MS, at, (Math.toDegrees(heading) + 360) % 360, speedMps, asks),
        NOW_MS);

    assertThat(counters.get(Counter.PSMS)).isOne();
    assertThat(receiver.calledCrossings(RED, NOW_MS + 20_000))
        .isEqualTo(calls ? List.of(CROSSING.head()) : List.of());
    assertThat(receiver.calledCrossings(new Lights("G".repeat(SIGNAL.heads())), NOW_MS + 21_000))
        .isEmpty();
    assertThat(receiver.calledCrossings(RED, NOW_MS + 22_000)).isEmpty();
  }
}
