package shingo.proto;

import com.google.protobuf.InvalidProtocolBufferException;
import shingo.proto.v1.Envelope;

/** Messages to Protocol Buffers and back. */
public final class Wire {
  static final int VERSION = 1;
  static final int MAX_BYTES = 4 << 20;

  private Wire() {}

  public static byte[] encode(Message message) {
    Envelope.Builder envelope = Envelope.newBuilder().setVersion(VERSION);
    if (message instanceof Letter letter) {
      LetterCodec.write(letter, envelope);
    } else {
      StreetCodec.write(message, envelope);
    }
    return envelope.build().toByteArray();
  }

  /** Reads a message, which must be of the expected type. */
  public static <T extends Message> T decode(byte[] bytes, Class<T> expected)
      throws MalformedMessageException {
    if (bytes.length > MAX_BYTES) {
      throw new MalformedMessageException("larger than the limit of " + MAX_BYTES + " bytes");
    }
    Envelope envelope;
    try {
      envelope = Envelope.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new MalformedMessageException("not an envelope: " + e.getMessage());
    }
    if (envelope.getVersion() != VERSION) {
      throw new MalformedMessageException("version " + envelope.getVersion() + ", not " + VERSION);
    }
    Message message =
        switch (envelope.getBodyCase()) {
          case BEACONS -> StreetCodec.read(envelope.getBeacons());
          case SIGNAL_TIMING -> StreetCodec.read(envelope.getSignalTiming());
          case CABINET_REPORT -> StreetCodec.read(envelope.getCabinetReport());
          case STAGE_REQUEST -> StreetCodec.read(envelope.getStageRequest());
          case TRAFFIC -> LetterCodec.read(envelope.getTraffic());
          case RANK -> LetterCodec.read(envelope.getRank());
          case FORECAST -> LetterCodec.read(envelope.getForecast());
          case DEADLINE_PASSED -> LetterCodec.read(envelope.getDeadlinePassed());
          case BODY_NOT_SET -> throw new MalformedMessageException("no known body");
        };
    if (!expected.isInstance(message)) {
      throw new MalformedMessageException(
          envelope.getBodyCase() + ", not " + expected.getSimpleName());
    }
    return expected.cast(message);
  }
}
