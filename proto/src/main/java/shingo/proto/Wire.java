package shingo.proto;

import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import shingo.proto.WireReader.Unusual;
import shingo.proto.v1.Envelope;

/**
 * Messages to Protocol Buffers and back. A run sends tens of millions, so the usual form is written
 * and read directly, and the generated classes only see what is unusual.
 */
public final class Wire {
  static final int VERSION = 1;
  static final int MAX_BYTES = 4 << 20;

  private static final ThreadLocal<WireWriter> WRITER = ThreadLocal.withInitial(WireWriter::new);

  private Wire() {}

  public static byte[] encode(Message message) {
    WireWriter out = WRITER.get();
    int start = open(out, field(message));
    if (message instanceof Beacons batch) {
      batch.beacons().forEach(beacon -> CabinetMessageCodec.write(beacon, out));
    } else if (message instanceof SignalTiming timing) {
      CabinetMessageCodec.write(timing, out);
    } else if (message instanceof CabinetReport report) {
      CabinetMessageCodec.write(report, out);
    } else if (message instanceof StageRequest request) {
      CabinetMessageCodec.write(request, out);
    } else {
      NeighbourMessageCodec.write((NeighbourMessage) message, out);
    }
    out.close(start);
    return out.toBytes();
  }

  /** Starts an envelope, and in it the body with this field number. */
  static int open(WireWriter out, int field) {
    out.clear();
    out.uint32(Envelope.VERSION_FIELD_NUMBER, VERSION);
    return out.open(field);
  }

  private static int field(Message message) {
    if (message instanceof Forecast) {
      return Envelope.FORECAST_FIELD_NUMBER;
    } else if (message instanceof Rank) {
      return Envelope.RANK_FIELD_NUMBER;
    } else if (message instanceof CabinetReport) {
      return Envelope.CABINET_REPORT_FIELD_NUMBER;
    } else if (message instanceof StageRequest) {
      return Envelope.STAGE_REQUEST_FIELD_NUMBER;
    } else if (message instanceof SignalTiming) {
      return Envelope.SIGNAL_TIMING_FIELD_NUMBER;
    } else if (message instanceof Traffic) {
      return Envelope.TRAFFIC_FIELD_NUMBER;
    } else if (message instanceof ControllerMessage) {
      return Envelope.CONTROLLER_MESSAGE_FIELD_NUMBER;
    }
    return message instanceof Beacons
        ? Envelope.BEACONS_FIELD_NUMBER
        : Envelope.DEADLINE_PASSED_FIELD_NUMBER;
  }

  /** Reads a message, which must be of the expected type. */
  public static <T extends Message> T decode(byte[] bytes, Class<T> expected)
      throws MalformedMessageException {
    if (bytes.length > MAX_BYTES) {
      throw new MalformedMessageException("larger than the limit of " + MAX_BYTES + " bytes");
    }
    Message message;
    try {
      message = read(new WireReader(bytes, false));
    } catch (Unusual e) {
      message = readUnusual(bytes);
    }
    if (!expected.isInstance(message)) {
      throw new MalformedMessageException(
          Envelope.BodyCase.forNumber(field(message)) + ", not " + expected.getSimpleName());
    }
    return expected.cast(message);
  }

  private static Message readUnusual(byte[] bytes) throws MalformedMessageException {
    try {
      Envelope known = DiscardUnknownFieldsParser.wrap(Envelope.parser()).parseFrom(bytes);
      return read(new WireReader(known.toByteArray(), true));
    } catch (InvalidProtocolBufferException e) {
      throw new MalformedMessageException("not an envelope: " + e.getMessage());
    } catch (Unusual e) {
      throw new IllegalStateException("the codec lacks a field of the schema", e);
    }
  }

  private static Message read(WireReader in) throws Unusual, MalformedMessageException {
    int version = 0;
    Message message = null;
    while (in.more()) {
      int field = in.field();
      if (field == Envelope.VERSION_FIELD_NUMBER) {
        version = in.uint32();
      } else {
        int outer = in.enter();
        message = body(in, field, message);
        in.leave(outer);
      }
    }
    if (version != VERSION) {
      throw new MalformedMessageException("version " + version + ", not " + VERSION);
    }
    if (message == null) {
      throw new MalformedMessageException("no known body");
    }
    return message;
  }

  private static Message body(WireReader in, int field, @Nullable Message before) throws Unusual {
    if (field == Envelope.BEACONS_FIELD_NUMBER) {
      // Batches that are sent end to end read as one.
      Beacons batch = before instanceof Beacons first ? first : new Beacons(new ArrayList<>());
      CabinetMessageCodec.beacons(in, batch.beacons());
      return batch;
    }
    if (before != null) {
      throw new Unusual();
    }
    return switch (field) {
      case Envelope.SIGNAL_TIMING_FIELD_NUMBER -> CabinetMessageCodec.timing(in);
      case Envelope.CABINET_REPORT_FIELD_NUMBER -> CabinetMessageCodec.report(in);
      case Envelope.STAGE_REQUEST_FIELD_NUMBER -> CabinetMessageCodec.request(in);
      case Envelope.TRAFFIC_FIELD_NUMBER -> NeighbourMessageCodec.traffic(in);
      case Envelope.RANK_FIELD_NUMBER -> NeighbourMessageCodec.rank(in);
      case Envelope.FORECAST_FIELD_NUMBER -> NeighbourMessageCodec.forecast(in);
      case Envelope.CONTROLLER_MESSAGE_FIELD_NUMBER -> NeighbourMessageCodec.controllerMessage(in);
      case Envelope.DEADLINE_PASSED_FIELD_NUMBER -> NeighbourMessageCodec.deadline(in);
      default -> throw new Unusual();
    };
  }
}
