package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.road.sumo.SumoConfig;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.VehicleMessages;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.Radios;
import shingo.roadside.udp.UdpPort;

/** What a unit on the wall clock says of its surroundings. */
class UnitWatchTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final List<String> log = new CopyOnWriteArrayList<>();

  private RoadsideUnit start(Junction junction, NtcipCabinet.Link cabinet) {
    return new RoadsideUnit(
        Sites.unitConfig(junction),
        new UnitConnections(
            ANY_PORT,
            new Radios(List.of(), new Encoding(Encoding.Format.J2735), null, null),
            PriorityPolicy.OFF,
            null,
            cabinet,
            false,
            null,
            null),
        UnitClock.wallClock(),
        Optional::empty,
        log::add);
  }

  @Test
  void aSilenceIsLoggedOnceAndSoIsItsEnd() {
    var silences = new SilenceLog(log::add);

    Stream.of(true, false, false, true, true).forEach(heard -> silences.update("The radio", heard));

    assertThat(log).containsExactly("The radio is silent.", "The radio is heard again.");
  }

  @Test
  void aUnitWhoseCabinetIsSilentIsNotReady() throws IOException {
    try (var silent = new DatagramSocket(ANY_PORT);
        RoadsideUnit unit =
            start(
                Sites.WEST,
                new NtcipCabinet.Link(
                    (InetSocketAddress) silent.getLocalSocketAddress(),
                    SnmpAccess.PUBLIC,
                    600,
                    PhaseMap.paired(Sites.WEST.site().rules()),
                    NtcipCabinet.Mode.SHADOW,
                    120_000))) {
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> unit.health().problems().contains("the cabinet is silent"));

      assertThat(unit.health().ready()).isFalse();
      assertThat(unit.count(Counter.SPATS_INVALID)).isPositive();
    }
  }

  @Test
  void aPedestriansPsmReachesTheAgentAsACall() throws IOException {
    RoadMap map = SumoConfig.readMap(Path.of("../examples/high-street/high-street.net.xml"));
    Junction junction = Junction.of(map, "A0", MapIdentity.UNASSIGNED);
    Set<Integer> called = ConcurrentHashMap.newKeySet();
    List<Signal.Crossing> crossings = junction.site().rules().signal().crossings();
    try (RoadsideUnit unit = start(junction, null);
        var phone = new UdpPort("phone", ANY_PORT, UdpPort.MAX_BYTES, datagram -> {}, () -> {})) {
      unit.watch(tick -> Arrays.stream(tick.report().calledHeads()).forEach(called::add));
      // Some of the crossings are always red.
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () -> {
                crossings.stream()
                    .flatMap(crossing -> crossing.ends().stream())
                    .forEach(
                        kerb ->
                            phone.send(
                                unit.address(),
                                VehicleMessages.psm(
                                    System.currentTimeMillis(),
                                    map.projection().toEarth(kerb.x(), kerb.y()),
                                    0,
                                    0,
                                    true)));
                return !called.isEmpty();
              });
    }
    assertThat(called).isSubsetOf(crossings.stream().map(Signal.Crossing::head).toList());
  }
}
