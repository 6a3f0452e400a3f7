package shingo.proto;

import static com.google.protobuf.CodedOutputStream.computeInt64SizeNoTag;
import static com.google.protobuf.CodedOutputStream.computeUInt32SizeNoTag;
import static com.google.protobuf.CodedOutputStream.encodeZigZag32;
import static shingo.proto.Fields.scaled;

/**
 * How many bytes {@link Wire#encode} would give. A run counts them for every message between
 * neighbours, and building the generated classes only to ask them would cost as much as encoding.
 * Every tag in shingo.proto takes one byte, and a field with its default value takes none.
 */
public final class WireSize {
  private static final int FIXED_32_BYTES = 5;

  private WireSize() {}

  public static int of(NeighbourMessage message) {
    int bytes = number(message.from()) + time(message.timeMs());
    if (message instanceof DeadlinePassed) {
      bytes += number(message.exchange());
    } else if (message instanceof Rank rank) {
      bytes += number(rank.iteration()) + number(rank.rank());
    } else if (message instanceof Forecast forecast) {
      bytes += content(forecast);
    } else {
      return Wire.envelope(message).getSerializedSize();
    }
    return number(Wire.VERSION) + nested(bytes);
  }

  private static int content(Forecast forecast) {
    int bytes = real(forecast.queued()) + real(forecast.queuedHeard());
    for (Forecast.Coming one : forecast.coming()) {
      bytes += nested(content(one));
    }
    for (Forecast.Outlook one : forecast.outlooks()) {
      int moves = number(scaled(one.movesSeconds(), 1000));
      bytes += nested(number(one.head()) + list(one.waitSeconds().length) + moves);
    }
    for (Forecast.Discharge one : forecast.discharges()) {
      bytes +=
          nested(number(one.road()) + real(one.meanPerSecond()) + list(one.hundredths().length));
    }
    for (Forecast.Storage one : forecast.storages()) {
      bytes +=
          nested(number(one.road()) + real(one.room()) + real(one.price()) + flag(one.blocked()));
    }
    Coordination coordination = forecast.coordination();
    return coordination == null
        ? bytes
        : bytes + nested(CoordinationCodec.write(coordination).getSerializedSize());
  }

  private static int content(Forecast.Coming coming) {
    int[] roads = coming.nextRoads();
    int roadBytes = 0;
    for (int i = 0; roads != null && i < roads.length; i++) {
      roadBytes += computeUInt32SizeNoTag(roads[i]);
    }
    return (coming.vehicle() == 0 ? 0 : FIXED_32_BYTES)
        + number(Fields.number(coming.kind()))
        + number(coming.road())
        + number(encodeZigZag32(scaled(coming.alongM(), 10)))
        + number(scaled(coming.afterSeconds(), 1000))
        + number(scaled(coming.speedMps(), 100))
        + number(scaled(coming.waitSeconds(), 1000))
        + flag(roads != null)
        + list(roadBytes)
        + flag(coming.hasPriority());
  }

  private static int number(int value) {
    return value == 0 ? 0 : 1 + computeUInt32SizeNoTag(value);
  }

  private static int time(long ms) {
    return ms == 0 ? 0 : 1 + computeInt64SizeNoTag(ms);
  }

  private static int real(double value) {
    return Float.floatToRawIntBits((float) value) == 0 ? 0 : FIXED_32_BYTES;
  }

  private static int flag(boolean value) {
    return value ? 2 : 0;
  }

  private static int list(int bytes) {
    return bytes == 0 ? 0 : nested(bytes);
  }

  private static int nested(int bytes) {
    return 1 + computeUInt32SizeNoTag(bytes) + bytes;
  }
}
