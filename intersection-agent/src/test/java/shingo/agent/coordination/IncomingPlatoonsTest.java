package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.prediction.FlowProfile;
import shingo.agent.site.Feed;
import shingo.proto.Coordination;
import shingo.proto.Forecast;
import shingo.proto.VehicleKind;

/** The map says that the way takes 20 s. The neighbour's cycle of 60 s has an offset of 0. */
class IncomingPlatoonsTest {
  private static final int EXIT = 3;
  private static final Coordination.Slot SLOT = new Coordination.Slot(60, 0, true);

  private final IncomingPlatoons platoons =
      new IncomingPlatoons(new Feed(1, EXIT, 0, 4, 1, 20, 250));

  private void probe(int vehicle, int leavesSeconds, double takesSeconds) {
    var coming = new Forecast.Coming(vehicle, VehicleKind.PETROL, EXIT, 0, 2, 10, 0, null);
    platoons.hear(new Forecast(1, (leavesSeconds - 2) * 1000L, List.of(coming), List.of()));
    platoons.arrived(vehicle, leavesSeconds + takesSeconds, SLOT);
  }

  private double arriving(int fromSeconds, int toSeconds) {
    FlowProfile arrivals = platoons.arrivals(60);
    return arrivals.by(toSeconds / 60.0) - arrivals.by(fromSeconds / 60.0);
  }

  @Test
  void probesTeachTheTravelTimeAndOneThatParksHardlyMovesIt() {
    for (int vehicle = 0; vehicle < 50; vehicle++) {
      probe(vehicle, 60 * vehicle, 26);
    }
    assertThat(platoons.travelSeconds()).isCloseTo(26, within(1.0));
    probe(50, 3000, 170);
    assertThat(platoons.travelSeconds()).isCloseTo(26, within(1.0));
  }

  @Test
  void theNeighboursProfileComesATravelTimeLaterUntilProbesContradictIt() {
    byte[] firstTenSeconds = new byte[FlowProfile.BINS];
    Arrays.fill(firstTenSeconds, 0, 5, (byte) 255);
    platoons.hear(new Coordination.Profile(EXIT, 0.2f, firstTenSeconds));
    assertThat(arriving(16, 36)).isGreaterThan(0.9);
    for (int vehicle = 0; vehicle < 300; vehicle++) {
      probe(vehicle, 60 * vehicle + 30, 20);
    }
    assertThat(arriving(45, 55)).isGreaterThan(0.4);
  }
}
