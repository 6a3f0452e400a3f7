package shingo.roadside;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.Wire;
import shingo.proto.roadside.MessageAuthenticator;
import shingo.proto.roadside.RecordingCodec;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.RadioFraming;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.VehiclePath;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.roadside.status.FrameJson;

/** Jazzer's target. Every decoder gets the same bytes, and may only take them or refuse them. */
public final class DecoderFuzzer {
  static final long NOW_MS = 5000;
  static final MessageAuthenticator SEAL = new MessageAuthenticator(new byte[32]);

  private static final SpatMapBroadcaster BROADCASTER = Sites.broadcaster(Encoding.Format.J2735);

  private interface Decoder {
    void run(byte[] bytes) throws IOException, MalformedMessageException;
  }

  private static final List<Decoder> DECODERS =
      List.of(
          DecoderFuzzer::radio,
          DecoderFuzzer::frame,
          DecoderFuzzer::recording,
          bytes -> SEAL.open(0, bytes));

  private DecoderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    for (Decoder decoder : DECODERS) {
      try {
        decoder.run(bytes);
      } catch (MalformedMessageException refused) {
        // The one way in which a decoder may fail.
      }
    }
  }

  private static void radio(byte[] bytes) {
    var beaconReceiver = Sites.receiver(new Counters());
    beaconReceiver.receive(bytes, NOW_MS);
    List<Beacon> beacons = beaconReceiver.take(NOW_MS);
    for (Beacon beacon : beacons) {
      if (!Double.isFinite(beacon.latDeg() + beacon.lonDeg() + beacon.headingDeg())
          || !(beacon.speedMps() >= 0)
          || beacon.timeMs() > NOW_MS) {
        throw new AssertionError("the agent would get " + beacon);
      }
    }
    Wire.encode(new Beacons(beacons));
  }

  private static void frame(byte[] bytes) throws MalformedMessageException {
    MessageFrameCodec.Read read = RadioFraming.find(bytes, 0, bytes.length);
    FrameJson.of(read);
    if (read.frame() instanceof MapData map && !map.intersections().isEmpty()) {
      MessageFrameCodec.mapIn(
          Dialect.ETSI, Arrays.copyOfRange(bytes, read.bareFrom(), read.bareTo()));
    }
    if (read.frame() instanceof Srm srm) {
      var requests =
          new PriorityRequests(Sites.WEST.layout().reference(), PriorityPolicy.OFF, new Counters());
      requests.take(srm, 0, NOW_MS);
      BROADCASTER.ssm(requests.answers(true, NOW_MS), NOW_MS);
    }
    if (read.frame() instanceof Bsm bsm) {
      VehiclePath.of(bsm);
      if (!((Bsm) MessageFrameCodec.decode(MessageFrameCodec.encode(bsm)))
          .details()
          .equals(bsm.details())) {
        throw new AssertionError("it does not encode back: " + bsm);
      }
    }
  }

  private static void recording(byte[] bytes) throws IOException, MalformedMessageException {
    var records = new RecordingCodec(new ByteArrayInputStream(bytes));
    while (records.next() != null) {
      // Reading it is the test.
    }
  }
}
