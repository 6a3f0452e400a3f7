package shingo.roadside.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.roadside.Sites;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;

/** One second into the first stage, whose fixed green is 39 s. */
class SpatMapBroadcasterTest {
  private static final long NOW_MS = 1000;

  private final GuardedLights lights = new GuardedLights(Sites.WEST.site().rules());

  private static SpatMapBroadcaster broadcaster(SpatMapBroadcaster.Format format) {
    return new SpatMapBroadcaster(Sites.WEST, format, null);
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
      SpatMapBroadcaster.Format format, Dialect dialect) throws Exception {
    SignalState state = lights.state(NOW_MS);
    byte[] bytes = broadcaster(format).spat(state, Set.of(), null, NOW_MS);
    assertThat(MessageFrameCodec.read(bytes, 0, bytes.length).dialect()).isEqualTo(dialect);
    Spat.Intersection spat = read(bytes);
    assertThat(spat.status()).isEqualTo(Spat.Intersection.FIXED_TIME);
    assertThat(MovementPhaseStates.lights(spat)).isEqualTo(state.lights());
    assertThat(events(spat))
        .contains(
            new Spat.Event(Spat.State.PROTECTED_MOVEMENT_ALLOWED, 50, MessageFrame.ABSENT, 390),
            new Spat.Event(Spat.State.STOP_AND_REMAIN, 110, MessageFrame.ABSENT, 450));
    assertThat(((MapData) MessageFrameCodec.decode(broadcaster(format).map())).intersections())
        .containsExactly(Sites.WEST.layout());
  }

  @Test
  void underTheAgentTheLikelyTimeIsItsPlansAndNeverBeforeTheMinimum() throws Exception {
    lights.request(new StageRequest(0, 1, NOW_MS, new StageRequest.Show(0)));
    SignalState state = lights.state(NOW_MS);
    Spat.Intersection spat =
        read(
            broadcaster(SpatMapBroadcaster.Format.J2735)
                .spat(state, Set.of(), plan(state, 7000), NOW_MS));
    assertThat(spat.status()).isEqualTo(Spat.Intersection.TRAFFIC_DEPENDENT);
    assertThat(events(spat))
        .contains(
            new Spat.Event(Spat.State.PROTECTED_MOVEMENT_ALLOWED, 50, MessageFrame.ABSENT, 80),
            new Spat.Event(Spat.State.STOP_AND_REMAIN, 110, MessageFrame.ABSENT, 110));
  }

  @Test
  void unknownLightsAreNotPassedOffAsKnown() throws Exception {
    Spat.Intersection spat =
        read(broadcaster(SpatMapBroadcaster.Format.J2735).spat(null, Set.of(), null, NOW_MS));
    assertThat(spat.status()).isEqualTo(Spat.Intersection.NO_VALID_SPAT);
    assertThat(events(spat)).extracting(Spat.Event::state).containsOnly(Spat.State.UNAVAILABLE);
    assertThat(broadcaster(SpatMapBroadcaster.Format.PROTOBUF).spat(null, Set.of(), null, NOW_MS))
        .isNull();
  }

  @Test
  void protobufSaysTheSame() throws Exception {
    SignalState state = lights.state(NOW_MS);
    SignalTiming timing =
        Wire.decode(
            broadcaster(SpatMapBroadcaster.Format.PROTOBUF).spat(state, Set.of(), null, NOW_MS),
            SignalTiming.class);
    assertThat(timing.lights()).isEqualTo(state.lights().letters());
    assertThat(timing.minEndMs()).containsOnly(0, 4000);
    assertThat(timing.likelyChangeMs()).containsOnly(38_000, 44_000);
  }

  @Test
  void theTextFormCarriesTheSameBytes() {
    byte[] text =
        new SpatMapBroadcaster(
                Sites.WEST, SpatMapBroadcaster.Format.J2735, new ImmediateForward(172, false))
            .map();
    Map<String, String> fields =
        new String(text, StandardCharsets.US_ASCII)
            .lines()
            .map(line -> line.split("=", -1))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    assertThat(fields).containsEntry("Type", "MAP").containsEntry("TxChannel", "172");
    assertThat(HexFormat.of().parseHex(fields.get("Payload")))
        .isEqualTo(broadcaster(SpatMapBroadcaster.Format.J2735).map());
  }
}
