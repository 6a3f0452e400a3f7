package shingo.proto;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import shingo.proto.v1.Envelope;

/**
 * Messages to Protocol Buffers and back, for where they leave a process or a fault needs their
 * bytes. Each record rounds its numbers as the wire does, so its receiver gets the same message
 * whether or not it was encoded on the way.
 */
public final class Wire {
  static final int VERSION = 1;
  static final int MAX_BYTES = 4 << 20;

  private Wire() {}

  public static byte[] encode(Message message) {
    return envelope(message).toByteArray();
  }

  static Envelope envelope(Message message) {
    Envelope.Builder out = Envelope.newBuilder().setVersion(VERSION);
    if (message instanceof Beacons batch) {
      out.setBeacons(CabinetMessageCodec.write(batch));
    } else if (message instanceof SignalTiming timing) {
      out.setSignalTiming(CabinetMessageCodec.write(timing));
    } else if (message instanceof CabinetReport report) {
      out.setCabinetReport(CabinetMessageCodec.write(report));
    } else if (message instanceof StageRequest request) {
      out.setStageRequest(CabinetMessageCodec.write(request));
    } else if (message instanceof Traffic traffic) {
      out.setTraffic(NeighbourMessageCodec.write(traffic));
    } else if (message instanceof Forecast forecast) {
      out.setForecast(NeighbourMessageCodec.write(forecast));
    } else if (message instanceof Rank rank) {
      out.getRankBuilder()
          .setFrom(rank.from())
          .setTimeMs(rank.timeMs())
          .setIteration(rank.iteration())
          .setRank(rank.rank());
    } else if (message instanceof ControllerMessage own) {
      out.getControllerMessageBuilder()
          .setFrom(own.from())
          .setTimeMs(own.timeMs())
          .setPayload(ByteString.copyFrom(own.payload()));
    } else if (message instanceof DeadlinePassed passed) {
      out.getDeadlinePassedBuilder()
          .setFrom(passed.from())
          .setTimeMs(passed.timeMs())
          .setExchange(passed.exchange());
    }
    return out.build();
  }

  /** Reads a message, which must be of the expected type. */
  public static <T extends Message> T decode(byte[] bytes, Class<T> expected)
      throws MalformedMessageException {
    if (bytes.length > MAX_BYTES) {
      throw new MalformedMessageException("larger than the limit of " + MAX_BYTES + " bytes");
    }
    Envelope in;
    try {
      in = Envelope.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new MalformedMessageException("not an envelope: " + e.getMessage());
    }
    if (in.getVersion() != VERSION) {
      throw new MalformedMessageException("version " + in.getVersion() + ", not " + VERSION);
    }
    Message message = body(in);
    if (!expected.isInstance(message)) {
      throw new MalformedMessageException(in.getBodyCase() + ", not " + expected.getSimpleName());
    }
    return expected.cast(message);
  }

  private static Message body(Envelope in) throws MalformedMessageException {
    return switch (in.getBodyCase()) {
      case BEACONS -> CabinetMessageCodec.read(in.getBeacons());
      case SIGNAL_TIMING -> CabinetMessageCodec.read(in.getSignalTiming());
      case CABINET_REPORT -> CabinetMessageCodec.read(in.getCabinetReport());
      case STAGE_REQUEST -> CabinetMessageCodec.read(in.getStageRequest());
      case TRAFFIC -> NeighbourMessageCodec.read(in.getTraffic());
      case FORECAST -> NeighbourMessageCodec.read(in.getForecast());
      case RANK -> {
        var rank = in.getRank();
        yield new Rank(rank.getFrom(), rank.getTimeMs(), rank.getIteration(), rank.getRank());
      }
      case CONTROLLER_MESSAGE -> {
        var own = in.getControllerMessage();
        yield new ControllerMessage(own.getFrom(), own.getTimeMs(), own.getPayload().toByteArray());
      }
      case DEADLINE_PASSED -> {
        var passed = in.getDeadlinePassed();
        yield new DeadlinePassed(passed.getFrom(), passed.getTimeMs(), passed.getExchange());
      }
      case BODY_NOT_SET -> throw new MalformedMessageException("no known body");
    };
  }
}
