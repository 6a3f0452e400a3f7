package shingo.proto.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.proto.AgentFailure;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.LaneEstimate;
import shingo.proto.Rank;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.VehicleKind;

class PacketCodecTest {
  private static final Insight INSIGHT =
      new Insight(
          Insight.NO_RANK,
          List.of(new Insight.Step(1, 2)),
          List.of(
              new Insight.Approach(
                  3, new int[] {4, 5}, List.of(new Insight.Known(Insight.INFERRED, 6)))),
          List.of(new Insight.Sent(7, 8, 9, 10)),
          List.of(new Insight.Messages(7, 11, 12)));

  private static final CabinetReport REPORT =
      new CabinetReport(1000, "Gr", true, new int[] {1}, new int[0]);

  static Stream<Packet> packets() {
    return Stream.of(
            Stream.of(
                    new ToAgent.Start("akka://a", "/b.sumocfg", "{}", -5, "cop", -6, 7),
                    new ToAgent.Tick(
                        1000,
                        -9,
                        REPORT,
                        List.of(new Beacon(1, 2, VehicleKind.BUS, 3, 4, 5, 6, 7, null)),
                        new int[] {3, 4},
                        LiveOverrides.NONE,
                        new int[] {5, 0}),
                    new ToAgent.Tick(
                        1000,
                        0,
                        REPORT,
                        List.of(),
                        new int[0],
                        new LiveOverrides(true, OptionalDouble.of(0), List.of(7), true)),
                    new ToAgent.Post(5, 1000, ToAgent.Post.STRAY, new Rank(5, 0, 1, 2)),
                    new ToAgent.Post(5, 1000, 4, null),
                    new ToAgent.Deadline(2000),
                    new ToAgent.Stop())
                .<Packet>map(body -> new ToAgent(-1, 2, 3, 4, body)),
            Stream.of(
                    new FromAgent.Started("a:1"),
                    new FromAgent.Answer(
                        1000,
                        new StageRequest(1, 2, 3, new StageRequest.Show(4)),
                        new SignalTiming(1, 3, "G", new int[] {5}, new int[] {6}),
                        3,
                        4,
                        5,
                        7,
                        8,
                        List.of(6),
                        INSIGHT,
                        new AgentFailure(9, "why", "where"),
                        List.of(new LaneEstimate(3, 1.5f, 2, 0.1f)),
                        new CycleStatus(2, 60, 17, List.of(1, 4)),
                        "{\"q\":1}"),
                    FromAgent.Answer.of(1000, null),
                    new FromAgent.Gone(),
                    new FromAgent.Failed("why", "where"))
                .<Packet>map(body -> new FromAgent(1, 2, body)),
            Stream.<Packet>of(
                new Packet.Probe("akka://a", List.of(1)),
                new Packet.Status("a:1", List.of("b:2"), true, 3, List.of(4), true)))
        .flatMap(packets -> packets);
  }

  @ParameterizedTest
  @MethodSource("packets")
  void aPacketReadsBack(Packet packet) throws IOException {
    assertThat(PacketCodec.decode(PacketCodec.encode(packet)))
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .isEqualTo(packet);
  }

  @Test
  void theBytesOfVersionOneStayReadable() throws IOException {
    assertThat(PacketCodec.decode(HexFormat.of().parseHex("08011a0b080110021a050a03613a31")))
        .isEqualTo(new FromAgent(1, 2, new FromAgent.Started("a:1")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0801", "08022200", "08011200", "ffff"})
  void otherVersionsUnknownBodiesAndNoiseAreRefused(String hex) {
    assertThatThrownBy(() -> PacketCodec.decode(HexFormat.of().parseHex(hex)))
        .isInstanceOf(IOException.class);
  }
}
