package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import shingo.road.signal.SignalRules;
import shingo.roadside.cabinet.CabinetEmulator;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.cabinet.RingPlan;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.ImmediateForwardTable;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.ntcip.TableRadio;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.Radios;
import shingo.roadside.udp.UdpPort;
import shingo.testing.Slow;

/** A unit on the wall clock, whose cabinet and radio each take 400 ms over every answer. */
@Slow
class SlowDevicesTest {
  private static final int DELAY_MS = Integer.getInteger("slow.ms", 400);
  private static final int SPATS = Integer.getInteger("slow.spats", 120);

  @Test
  void underOnePercentOfSpatsAreLostOrInvalid() throws Exception {
    var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    SignalRules rules = Sites.WEST.site().rules();
    PhaseMap phases = PhaseMap.paired(rules);
    List<String> log = new CopyOnWriteArrayList<>();
    try (AscServer cabinet =
            CabinetEmulator.serve(RingPlan.of(phases.stages(), rules), anyPort, SnmpAccess.PUBLIC);
        var radio = new TableRadio(SnmpAccess.PUBLIC);
        var toCabinet = new SlowLine(cabinet.address(), DELAY_MS);
        var toRadio = new SlowLine(radio.address(), DELAY_MS);
        var vehicles =
            new UdpPort("vehicles", anyPort, UdpPort.MAX_BYTES, datagram -> {}, () -> {});
        var unit =
            new RoadsideUnit(
                Sites.unitConfig(Sites.WEST),
                new UnitConnections(
                    anyPort,
                    new Radios(
                        List.of(toRadio.address()),
                        new Encoding(Encoding.Format.J2735),
                        new ImmediateForward(183, false),
                        new ImmediateForwardTable.Access(
                            SnmpAccess.PUBLIC, SnmpAccess.USUAL_PATIENCE_MS, 1, 0, true)),
                    PriorityPolicy.OFF,
                    null,
                    new NtcipCabinet.Link(
                        toCabinet.address(),
                        SnmpAccess.PUBLIC,
                        SnmpAccess.USUAL_PATIENCE_MS,
                        phases,
                        NtcipCabinet.Mode.COMMAND,
                        120_000),
                    false,
                    null,
                    null),
                UnitClock.wallClock(),
                Optional::empty,
                log::add)) {
      await()
          .atMost(Duration.ofMillis(60_000 + 100L * SPATS))
          .until(
              () -> {
                for (int car = 0; car < 10; car++) {
                  vehicles.send(
                      unit.address(),
                      MessageFrameCodec.encode(
                          Bsm.of(
                              Sites.car(car, System.currentTimeMillis(), 0, 1 + 7 * car, 0), 0)));
                }
                return unit.count(Counter.SPATS) >= SPATS;
              });
      long due = unit.count(Counter.SPATS);
      long lost = unit.count(Counter.SPATS_UNSENT) + unit.count(Counter.SPATS_INVALID);
      System.out.printf(
          "%d ms: %d SPaTs, %d unsent, %d invalid, %d commands%n",
          DELAY_MS,
          due,
          unit.count(Counter.SPATS_UNSENT),
          unit.count(Counter.SPATS_INVALID),
          unit.count(Counter.CABINET_COMMANDS));

      assertThat(100 * lost).as(log.toString()).isLessThan(due);
      assertThat(unit.count(Counter.CABINET_COMMANDS)).isPositive();
      // All but those on their way have reached the air.
      assertThat(radio.broadcast)
          .filteredOn(sent -> sent.startsWith("8002"))
          .hasSizeGreaterThan((int) (due - lost - 10));
    }
  }
}
