package shingo.studies.bench;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.IntersectionReference;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Srm;
import shingo.roadside.trust.Signer;
import shingo.roadside.trust.TestAuthority;

/** Makes the J2735 messages that vehicles send to one unit, signed if there is a test authority. */
final class VehicleRadios {
  private static final Srm.Passage UNKNOWN_LANE =
      new Srm.Passage(
          new Srm.AccessPoint(Srm.AccessPoint.Kind.LANE, 0),
          null,
          MessageFrame.ABSENT,
          MessageFrame.ABSENT,
          MessageFrame.ABSENT);

  private final Map<Beacon.Priority, Signer> signers = new EnumMap<>(Beacon.Priority.class);
  private final long clockOffsetMs;

  /**
   * Signatures are dated in Unix time, which is {@code clockOffsetMs} ahead of the beacons' clock.
   */
  VehicleRadios(@Nullable Path authority, long clockOffsetMs) {
    this.clockOffsetMs = clockOffsetMs;
    for (Beacon.Priority vehicle : Beacon.Priority.values()) {
      if (authority != null) {
        signers.put(vehicle, TestAuthority.signer(authority, vehicle));
      }
    }
  }

  byte[] bsm(Beacon beacon, int count) {
    return signed(MessageFrameCodec.encode(Bsm.of(beacon, count)), beacon);
  }

  /** The request of a vehicle whose beacon asks for priority, to a signal of the street map. */
  byte[] srm(Beacon beacon, int signal) {
    int role =
        beacon.priority() == Beacon.Priority.EMERGENCY
            ? Srm.Requester.EMERGENCY
            : Srm.Requester.TRANSIT;
    var request =
        new Srm.Request(
            new IntersectionReference(MessageFrame.ABSENT, signal + 1),
            1,
            Srm.Type.REQUEST,
            UNKNOWN_LANE);
    return signed(
        MessageFrameCodec.encode(
            new Srm(
                J2735Time.msOfMinute(beacon.timeMs()),
                new Srm.Requester(beacon.vehicle(), false, 0, role),
                List.of(request))),
        beacon);
  }

  private byte[] signed(byte[] message, Beacon beacon) {
    Signer signer = signers.get(beacon.priority());
    return signer == null ? message : signer.sign(message, beacon.timeMs() + clockOffsetMs);
  }
}
