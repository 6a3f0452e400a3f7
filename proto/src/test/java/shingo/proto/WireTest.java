package shingo.proto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.TextFormat;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.proto.v1.Envelope;

class WireTest {
  private static final Beacon BEACON =
      new Beacon(
          -7,
          25_200_000,
          VehicleKind.BUS,
          12,
          13.89,
          50.9412345,
          -6.9512345,
          359.99,
          new int[] {3, 400});
  private static final Beacon SILENT =
      new Beacon(8, 1000, VehicleKind.DIESEL, 4.5, 0, 0, 0, 0, null);

  private static final Coordination COORDINATION =
      new Coordination(
          true,
          true,
          new Coordination.Leader(4, -0.5f, 77, 2),
          new Coordination.Slot(90, 12, true),
          new Coordination.Slot(80, 7, false),
          new Coordination.Branch(3, 60, 20.5f, 22.5f),
          List.of(new Coordination.Profile(17, 0.25f, new byte[] {65, 66})),
          List.of(new Coordination.Candidate(70, 30.5f, -1.5f, 2.5f, new byte[] {67})));

  static Stream<Message> messages() {
    return Stream.of(
        new Beacons(
            List.of(
                BEACON, SILENT, new Beacon(9, 0, VehicleKind.PETROL, 4, 1, 1, 1, 1, new int[0]))),
        new Beacons(List.of()),
        new SignalTiming(
            2, 5000, "Gr", new int[] {3000, 0}, new int[] {9000, SignalTiming.UNKNOWN}),
        new SignalTiming(
            2,
            5000,
            "r",
            new int[] {0},
            new int[] {1},
            List.of(new SignalTiming.Slot(-7, 9500, 2), new SignalTiming.Slot(0, 0, 0))),
        new Beacons(List.of(new Beacon(9, 0, VehicleKind.PETROL, 4, 1, 1, 1, 1, null, true))),
        new Beacons(
            Stream.of(VehicleKind.values())
                .map(
                    kind ->
                        new Beacon(
                            9,
                            0,
                            kind,
                            4,
                            1,
                            1,
                            1,
                            1,
                            null,
                            false,
                            Beacon.Priority.TRANSIT,
                            140,
                            true))
                .toList()),
        new CabinetReport(5000, "yr", true, new int[] {4}, new int[] {1}),
        new StageRequest(2, 3, 5000, new StageRequest.Show(0)),
        new StageRequest(2, 3, 5000, new StageRequest.Show(1, true), new int[] {0, 4}),
        new StageRequest(2, 3, 5000, new StageRequest.FixedPlan(45_000)),
        new Traffic(1, 5000, 12, 8.5, 4),
        new Traffic(1, 5000, 0, 0, 0, new Traffic.RelayedCount(7, 4000, 30, 2.5)),
        new Rank(1, 5000, 2, 3),
        new Forecast(
            1,
            5000,
            List.of(
                new Forecast.Coming(
                    5, VehicleKind.PETROL, 17, -14.4, 12.5, 11.11, 3.25, new int[] {18})),
            List.of(new Forecast.Outlook(3, new byte[] {9, 8, 0}, 2))),
        new Forecast(1, 5000, List.of(), List.of(), 0, 0, List.of(), List.of(), COORDINATION),
        new DeadlinePassed(1, 5000, NeighbourMessage.FORECAST_EXCHANGE));
  }

  @ParameterizedTest
  @MethodSource("messages")
  void everyMessageSurvivesTheWire(Message message) throws MalformedMessageException {
    assertThat(Wire.decode(Wire.encode(message), Message.class))
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .isEqualTo(message);
  }

  /** Programs in other languages depend on these bytes. */
  @Test
  void theEncodingOfVersionOneStaysAsItIs() {
    assertThat(HexFormat.of().formatHex(Wire.encode(new Rank(1, 5000, 2, 3))))
        .isEqualTo("08013a09080110882718022003");
    assertThat(HexFormat.of().formatHex(Wire.encode(new Beacons(List.of(SILENT)))))
        .isEqualTo("0801120f0a0d0d0800000010e807180120c203");
  }

  @Test
  void everyValueIsInTheFieldThatTheSchemaNames() throws Exception {
    var text = new StringBuilder();
    for (Message message : messages().toList()) {
      text.append(TextFormat.printer().printToString(Envelope.parseFrom(Wire.encode(message))));
    }
    assertThat(text.toString().replaceAll("\\s+", " "))
        .contains(
            "vehicle: 4294967289 time_ms: 25200000 kind: VEHICLE_KIND_BUS length_cm: 1200 speed_cm_per_s: 1389 lat_e7: 509412345 lon_e7: -69512345 heading_cdeg: 35999 announces_turns: true next_roads: 3 next_roads: 400",
            "signal_timing { signal: 2 time_ms: 5000 lights: \"Gr\" min_end_ms: 3000 min_end_ms: 0 likely_change_ms: 9000 likely_change_ms: -1",
            "cabinet_report { time_ms: 5000 lights: \"yr\" has_detectors: true occupied_lanes: 4 called_heads: 1",
            "stage_request { signal: 2 epoch: 3 time_ms: 5000 stage: 1 hold: true",
            "fixed_plan_shift_ms: 45000",
            "traffic { from: 1 time_ms: 5000 amount: 12 queued: 8.5 queued_heard: 4.0",
            "relayed { origin: 7 time_ms: 4000 queued: 30.0 queued_heard: 2.5",
            "rank { from: 1 time_ms: 5000 iteration: 2 rank: 3",
            "coming { vehicle: 5 road: 17 along_dm: -144 after_ms: 12500 speed_cm_per_s: 1111 wait_ms: 3250 announces_turns: true next_roads: 18",
            "outlooks { head: 3 wait_s: \"\\t\\b\\000\" moves_ms: 2000",
            "coordination { joins: true follows: true leader { signal: 4 claim: -0.5 beat: 77 hops: 2 } slot { cycle_s: 90 offset_s: 12 running: true } receivers_slot { cycle_s: 80 offset_s: 7 }",
            "branch { signals: 3 needed_s: 60 framed_cost: 20.5 free_cost: 22.5 } profiles { road: 17 mean_per_s: 0.25 weights: \"AB\" }",
            "candidates { cycle_s: 70 branch_cost: 30.5 least_cost: -1.5 most_cost: 2.5 by_shift: \"C\" }",
            "deadline_passed { from: 1 time_ms: 5000 exchange: 255");
  }

  /** A record that is passed within a process must be what its bytes would have given. */
  @Property(tries = 300, seed = "3")
  void aRecordHoldsNoMoreThanTheWireCarries(@ForAll long seed) throws Exception {
    var random = new SplittableRandom(seed);
    DoubleSupplier real = () -> random.nextInt(4) == 0 ? 0 : random.nextDouble(-200, 400);
    IntSupplier whole = () -> random.nextInt(4) == 0 ? 0 : random.nextInt() >> random.nextInt(32);
    int[] roads =
        random.nextBoolean() ? null : IntStream.generate(whole).limit(random.nextInt(40)).toArray();
    var beacon =
        new Beacon(
            whole.getAsInt(),
            whole.getAsInt(),
            VehicleKind.TRAM,
            real.getAsDouble(),
            real.getAsDouble(),
            real.getAsDouble() / 5,
            real.getAsDouble() / 3,
            real.getAsDouble(),
            roads,
            true,
            Beacon.Priority.NONE,
            whole.getAsInt(),
            false);
    var coming =
        new Forecast.Coming(
            whole.getAsInt(),
            random.nextBoolean() ? VehicleKind.PETROL : VehicleKind.BUS,
            whole.getAsInt(),
            real.getAsDouble(),
            real.getAsDouble(),
            real.getAsDouble(),
            real.getAsDouble(),
            roads,
            random.nextBoolean());
    var forecast =
        new Forecast(
            whole.getAsInt(),
            whole.getAsInt(),
            Collections.nCopies(random.nextInt(4), coming),
            List.of(
                new Forecast.Outlook(
                    whole.getAsInt(), new byte[random.nextInt(3) * 70], real.getAsDouble())),
            real.getAsDouble(),
            real.getAsDouble(),
            List.of(
                new Forecast.Discharge(
                    whole.getAsInt(), real.getAsDouble(), new byte[random.nextInt(3)])),
            List.of(
                new Forecast.Storage(
                    whole.getAsInt(),
                    real.getAsDouble(),
                    real.getAsDouble(),
                    random.nextBoolean())),
            random.nextBoolean() ? COORDINATION : null);
    var traffic =
        new Traffic(
            1,
            2,
            3,
            real.getAsDouble(),
            real.getAsDouble(),
            new Traffic.RelayedCount(4, 5, real.getAsDouble(), real.getAsDouble()));
    everyMessageSurvivesTheWire(new Beacons(List.of(beacon)));
    for (NeighbourMessage message :
        List.of(
            forecast,
            traffic,
            new Rank(whole.getAsInt(), whole.getAsInt(), whole.getAsInt(), whole.getAsInt()),
            new DeadlinePassed(whole.getAsInt(), whole.getAsInt(), whole.getAsInt()),
            new ControllerMessage(1, 2, new byte[random.nextInt(300)]))) {
      everyMessageSurvivesTheWire(message);
      assertThat(WireSize.of(message)).isEqualTo(Wire.encode(message).length);
    }
  }

  @Property(tries = 2000, seed = "3")
  void damagedAndJoinedBytesAreRefusedOrReadAsAMessageThatCanBePassedOn(@ForAll long seed)
      throws Exception {
    var random = new SplittableRandom(seed);
    List<Message> all = messages().toList();
    var joined = new ByteArrayOutputStream();
    for (int parts = random.nextInt(1, 3); parts > 0; parts--) {
      joined.writeBytes(Wire.encode(all.get(random.nextInt(all.size()))));
    }
    byte[] bytes = Arrays.copyOf(joined.toByteArray(), joined.size() - random.nextInt(8) / 7);
    for (int flips = random.nextInt(3); flips > 0; flips--) {
      int at = random.nextInt(bytes.length);
      bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
    }
    byte[] passedOn;
    try {
      passedOn = Wire.encode(Wire.decode(bytes, Message.class));
    } catch (MalformedMessageException refused) {
      return;
    }
    assertThat(Wire.encode(Wire.decode(passedOn, Message.class))).isEqualTo(passedOn);
  }

  @Test
  void twoBatchesEndToEndReadAsOne() throws MalformedMessageException {
    var both = new ByteArrayOutputStream();
    both.writeBytes(Wire.encode(new Beacons(List.of(BEACON))));
    both.writeBytes(Wire.encode(new Beacons(List.of(SILENT))));
    assertThat(Wire.decode(both.toByteArray(), Beacons.class).beacons())
        .extracting(Beacon::vehicle)
        .containsExactly(-7, 8);
  }

  @ParameterizedTest
  @CsvSource({
    "08023a00,version 2",
    "0801,no known body",
    "08013a09,not an envelope",
    "08011200,not NeighbourMessage"
  })
  void whatIsNotTheExpectedMessageIsRefused(String hex, String cause) {
    assertThatThrownBy(() -> Wire.decode(HexFormat.of().parseHex(hex), NeighbourMessage.class))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void kindsAndPrioritiesHaveTheNumbersOfTheSchema() {
    assertThat(VehicleKind.values())
        .allMatch(
            kind ->
                shingo.proto.v1.VehicleKind.valueOf("VEHICLE_KIND_" + kind).getNumber()
                    == Fields.number(kind));
    assertThat(Beacon.Priority.values())
        .allMatch(
            priority ->
                shingo.proto.v1.Priority.valueOf("PRIORITY_" + priority).getNumber()
                    == Fields.number(priority));
  }
}
