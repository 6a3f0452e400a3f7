package shingo.roadside.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.roadside.Sites;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.RadioFraming;
import shingo.roadside.j2735.Spat;

/** One second into the first stage, whose fixed green is 39 s. */
class SpatMapBroadcasterTest {
  private static final long NOW_MS = 1000;

  private final GuardedLights lights = new GuardedLights(Sites.WEST, 120, false, Events.NONE);

  private static SpatMapBroadcaster broadcaster(Encoding.Format format) {
    return new SpatMapBroadcaster(Sites.WEST, new Encoding(format));
  }

  private static Spat.Intersection read(byte[] spat) throws Exception {
    return ((Spat) MessageFrameCodec.decode(spat)).intersections().get(0);
  }

  private static List<Spat.Event> events(Spat.Intersection spat) {
    return spat.groups().stream().map(group -> group.events().get(0)).toList();
  }

  private static SignalTiming plan(SignalState state, int changeMs) {
    int[] likelyMs = new int[state.minEndMs().length];
    Arrays.fill(likelyMs, changeMs);
    return new SignalTiming(
        0, NOW_MS, state.lights().letters(), new int[likelyMs.length], likelyMs);
  }

  @ParameterizedTest
  @CsvSource({"J2735, J2735", "ETSI, ETSI"})
  void onTheFixedPlanTheMinimumIsTheGuardsAndTheLikelyTimeIsThePlans(
      Encoding.Format format, Dialect dialect) throws Exception {
    SignalState state = lights.state(NOW_MS);
    byte[] bytes = broadcaster(format).spat(state, Set.of(), false, null, NOW_MS);
    assertThat(RadioFraming.read(bytes, 0, bytes.length).dialect()).isEqualTo(dialect);
    Spat.Intersection spat = read(bytes);
    assertThat(spat.status()).isEqualTo(Spat.Intersection.FIXED_TIME);
    assertThat(MovementPhaseStates.lights(spat)).isEqualTo(state.lights());
    assertThat(events(spat))
        .contains(
            event(Spat.State.PROTECTED_MOVEMENT_ALLOWED, 50, 390),
            event(Spat.State.STOP_AND_REMAIN, 110, 450));
    assertThat(
            ((MapData) MessageFrameCodec.decode(broadcaster(format).maps().get(0))).intersections())
        .containsExactly(Sites.WEST.layout());
  }

  @Test
  void underTheAgentTheLikelyTimeIsItsPlansAndNeverBeforeTheMinimum() throws Exception {
    lights.request(new StageRequest(0, 1, NOW_MS, new StageRequest.Show(0)));
    SignalState state = lights.state(NOW_MS);
    Spat.Intersection spat =
        read(
            broadcaster(Encoding.Format.J2735)
                .spat(state, Set.of(), false, plan(state, 7000), NOW_MS));
    assertThat(spat.status()).isEqualTo(Spat.Intersection.TRAFFIC_DEPENDENT);
    assertThat(events(spat))
        .contains(
            event(Spat.State.PROTECTED_MOVEMENT_ALLOWED, 50, 80),
            event(Spat.State.STOP_AND_REMAIN, 110, 110));
  }

  @Test
  void unknownLightsAreNotPassedOffAsKnown() throws Exception {
    Spat.Intersection spat =
        read(broadcaster(Encoding.Format.J2735).spat(null, Set.of(), false, null, NOW_MS));
    assertThat(spat.status()).isEqualTo(Spat.Intersection.NO_VALID_SPAT);
    assertThat(events(spat)).extracting(Spat.Event::state).containsOnly(Spat.State.UNAVAILABLE);
    assertThat(broadcaster(Encoding.Format.PROTOBUF).spat(null, Set.of(), false, null, NOW_MS))
        .isNull();
  }

  @Test
  void protobufSaysTheSame() throws Exception {
    SignalState state = lights.state(NOW_MS);
    SignalTiming timing =
        Wire.decode(
            broadcaster(Encoding.Format.PROTOBUF).spat(state, Set.of(), false, null, NOW_MS),
            SignalTiming.class);
    assertThat(timing.lights()).isEqualTo(state.lights().letters());
    assertThat(timing.minEndMs()).containsOnly(0, 4000);
    assertThat(timing.likelyChangeMs()).containsOnly(38_000, 44_000);
  }

  @Test
  void anAmberHasItsStartAndBothEndsAndThe2020EditionItsOwnUnknown() throws Exception {
    var broadcaster =
        new SpatMapBroadcaster(
            Sites.WEST, new Encoding(Encoding.Format.J2735, Spat.UNKNOWN_MARK_2020));
    byte[] bytes = null;
    for (long nowMs = 38_000; nowMs <= 40_000; nowMs += 100) {
      bytes = broadcaster.spat(lights.state(nowMs), Set.of(), true, null, 120_000 + nowMs);
    }

    assertThat(((Spat) MessageFrameCodec.decode(bytes)).minuteOfYear()).isEqualTo(2);
    assertThat(read(bytes).status())
        .isEqualTo(Spat.Intersection.FIXED_TIME | Spat.Intersection.PRIORITY_ACTIVE);
    assertThat(events(read(bytes)))
        .contains(new Spat.Event(Spat.State.PROTECTED_CLEARANCE, 1590, 1620, 1620, 1620, 36_111));
  }

  @Test
  void aGeneratedMapHasARegionASpeedLimitAndEachLanesManeuvers() {
    MapData.Intersection layout = Sites.WEST.layout();

    assertThat(List.of(layout.reference().region(), layout.speedLimit())).containsExactly(0, 550);
    assertThat(layout.lanes())
        .extracting(MapData.Lane::maneuvers)
        .containsOnly(
            MapData.Connection.STRAIGHT,
            MapData.Connection.STRAIGHT | MapData.Connection.LEFT | MapData.Connection.RIGHT);
  }

  private static Spat.Event event(Spat.State state, int minEnd, int likely) {
    return new Spat.Event(
        state, Spat.UNKNOWN_MARK, minEnd, Spat.UNKNOWN_MARK, likely, Spat.UNKNOWN_MARK);
  }
}
