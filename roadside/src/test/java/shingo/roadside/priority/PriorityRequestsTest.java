package shingo.roadside.priority;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.VehicleKind;
import shingo.proto.Wire;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.Ssm;
import shingo.roadside.j2735.VehicleMessages;
import shingo.roadside.radio.BeaconReceiver;

/** Datagrams in, and each second the priority that the agent sees and the answer that goes out. */
class PriorityRequestsTest {
  private static final PriorityPolicy EMERGENCY =
      new PriorityPolicy(Set.of(Beacon.Priority.EMERGENCY), 20_000, 2);

  private final Counters counters = new Counters();
  private PriorityRequests requests;
  private BeaconReceiver receiver;
  private boolean obeyed = true;
  private long nowMs = 1_700_000_000_000L;

  private void start(PriorityPolicy policy) {
    requests = new PriorityRequests(Sites.WEST.layout().reference(), policy, counters);
    receiver = new BeaconReceiver(Sites.WEST, requests, null, counters);
  }

  private void send(int vehicle, int role, Srm.Type type) {
    receiver.receive(VehicleMessages.srm(Dialect.J2735, vehicle, role, 1, type, nowMs), nowMs);
  }

  private void request(int vehicle) {
    send(vehicle, VehicleMessages.AMBULANCE, Srm.Type.REQUEST);
  }

  /**
   * So many seconds of BSMs from these vehicles, and then what the agent and the vehicles are told.
   */
  private String after(int seconds, int... vehicles) {
    List<Beacon> beacons = List.of();
    List<Ssm.Answer> answers = List.of();
    for (int second = 0; second < seconds; second++) {
      nowMs += 1000;
      for (int vehicle : vehicles) {
        receiver.receive(
            MessageFrameCodec.encode(Bsm.of(Sites.car(vehicle, nowMs, 0, 50, 0), 0)), nowMs);
      }
      beacons = receiver.take(nowMs);
      answers = requests.answers(obeyed, nowMs);
    }
    return beacons.stream().map(Beacon::priority).toList()
        + " "
        + answers.stream().map(Ssm.Answer::status).toList();
  }

  @Test
  void unlessTheOperatorAllowsItsClassARequestIsRejected() {
    start(PriorityPolicy.OFF);
    request(1);
    assertThat(after(1, 1)).isEqualTo("[NONE] [REJECTED]");

    start(EMERGENCY);
    send(1, VehicleMessages.TRANSIT, Srm.Type.REQUEST);
    assertThat(after(1, 1)).isEqualTo("[NONE] [REJECTED]");
    assertThat(after(9, 1)).isEqualTo("[NONE] []");
  }

  @Test
  void aRequestIsGrantedOnceItsVehicleIsHeardAndUntilItIsCancelled() {
    start(EMERGENCY);
    request(1);

    assertThat(after(1, 2)).isEqualTo("[NONE] [PROCESSING]");
    assertThat(after(15, 1, 2)).isEqualTo("[EMERGENCY, NONE] [GRANTED]");
    send(1, VehicleMessages.AMBULANCE, Srm.Type.CANCELLATION);
    assertThat(after(1, 1)).isEqualTo("[NONE] []");
  }

  @Test
  void aGrantEndsAtItsLongestHoweverOftenItIsRenewedOrWhenItsVehicleLeaves() {
    start(EMERGENCY);
    request(1);
    request(2);
    assertThat(after(1, 1, 2)).isEqualTo("[EMERGENCY, EMERGENCY] [GRANTED, GRANTED]");
    assertThat(after(19, 1)).isEqualTo("[EMERGENCY] [GRANTED]");

    request(1);

    assertThat(after(1, 1)).isEqualTo("[NONE] [MAX_PRESENCE]");
  }

  @Test
  void freshIdsGetNoMoreGrantsInAnHourThanTheLimitAndPushNoGrantOut() {
    start(EMERGENCY);
    IntStream.rangeClosed(1, 3).forEach(this::request);
    assertThat(after(1, 1, 2, 3))
        .isEqualTo("[EMERGENCY, EMERGENCY, NONE] [GRANTED, GRANTED, RESERVICE_LOCKED]");

    IntStream.range(100, 1000).forEach(this::request);
    assertThat(after(1, 1))
        .startsWith("[EMERGENCY] [GRANTED, GRANTED, RESERVICE_LOCKED, PROCESSING");
    assertThat(requests.answers(true, nowMs)).hasSize(Ssm.MAX_ANSWERS);

    nowMs += 3_600_000;
    request(3);
    assertThat(after(1, 3)).isEqualTo("[EMERGENCY] [GRANTED]");
  }

  @Test
  void nothingIsGrantedWhileTheCabinetDoesNotObeyTheAgent() {
    start(EMERGENCY);
    obeyed = false;
    after(1);
    request(1);

    assertThat(after(1, 1)).isEqualTo("[NONE] [REJECTED]");
  }

  @Test
  void aRequestThatIsOldOrForAnotherIntersectionIsIgnored() {
    start(EMERGENCY);
    receiver.receive(
        VehicleMessages.srm(Dialect.ETSI, 1, VehicleMessages.AMBULANCE, 2, Srm.Type.REQUEST, nowMs),
        nowMs);
    receiver.receive(
        VehicleMessages.srm(
            Dialect.ETSI, 1, VehicleMessages.AMBULANCE, 1, Srm.Type.REQUEST, nowMs - 5000),
        nowMs);

    assertThat(after(1, 1)).isEqualTo("[NONE] []");
    assertThat(List.of(counters.get(Counter.OTHER_TYPE), counters.get(Counter.STALE)))
        .containsOnly(1L);
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 20"})
  void aPriorityInAProtobufBeaconIsHeldToTheSamePolicy(boolean allowed, int seconds) {
    start(allowed ? EMERGENCY : PriorityPolicy.OFF);
    int granted = 0;
    for (int second = 0; second < 40; second++, nowMs += 1000) {
      Beacon car = Sites.car(1, nowMs, 0, 50, 0);
      var asking =
          new Beacon(
              1,
              nowMs,
              VehicleKind.EMERGENCY,
              6,
              0,
              car.latDeg(),
              car.lonDeg(),
              car.headingDeg(),
              null,
              false,
              Beacon.Priority.EMERGENCY,
              0,
              false);
      receiver.receive(Wire.encode(new Beacons(List.of(asking))), nowMs);
      granted += receiver.take(nowMs).get(0).priority() == Beacon.Priority.EMERGENCY ? 1 : 0;
    }

    assertThat(granted).isEqualTo(seconds);
  }
}
