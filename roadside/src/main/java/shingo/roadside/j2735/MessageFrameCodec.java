package shingo.roadside.j2735;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;

/**
 * Bare messages to bytes and back: a J2735 MessageFrame, or an ETSI message with its ItsPduHeader.
 * {@link RadioFraming} reads what a radio puts around them.
 */
public final class MessageFrameCodec {
  static final int ETSI_VERSION = 2;

  private static final int ETSI_HEADER_BYTES = 6;

  /** The messages that are read, with their number in each dialect. */
  private enum Type {
    MAP(18, 5),
    SPAT(19, 4),
    BSM(20, MessageFrame.ABSENT),
    CAM(MessageFrame.ABSENT, 2),
    SRM(29, 9),
    SSM(30, 10),
    PSM(32, MessageFrame.ABSENT);

    private static final List<Type> ALL = List.of(values());

    private final int j2735;
    private final int etsi;

    Type(int j2735, int etsi) {
      this.j2735 = j2735;
      this.etsi = etsi;
    }

    int id(Dialect dialect) {
      return dialect == Dialect.ETSI ? etsi : j2735;
    }

    static @Nullable Type of(Dialect dialect, int id) {
      for (Type type : ALL) {
        if (type.id(dialect) == id) {
          return type;
        }
      }
      return null;
    }
  }

  /**
   * A message that was read from an array of bytes.
   *
   * @param bareFrom with {@code bareTo}, where it lies without its wrappers and headers
   * @param end the first byte after it and its wrappers. One whose length is not known takes all
   *     the rest
   * @param signedFrom where the signed IEEE 1609.2 wrapper around it starts; may be absent
   */
  public record Read(
      MessageFrame frame, Dialect dialect, int bareFrom, int bareTo, int end, int signedFrom) {
    Read(MessageFrame frame, Dialect dialect, int bareFrom, int bareTo, int end) {
      this(frame, dialect, bareFrom, bareTo, end, MessageFrame.ABSENT);
    }

    Read endingAt(int outerEnd) {
      return new Read(frame, dialect, bareFrom, bareTo, outerEnd, signedFrom);
    }

    Read signed(int from, int to) {
      return new Read(frame, dialect, bareFrom, bareTo, to, from);
    }
  }

  private MessageFrameCodec() {}

  /** Whether this is the number of a message that is read. */
  static boolean reads(Dialect dialect, int id) {
    return Type.of(dialect, id) != null;
  }

  /** Reads the message that these bytes start with. */
  public static MessageFrame decode(byte[] bare) throws MalformedMessageException {
    return read(bare, 0, bare.length).frame();
  }

  static Read read(byte[] bytes, int from, int to) throws MalformedMessageException {
    var in = new BitReader(bytes, from, to);
    int first = (int) in.bits(8);
    int id = (int) in.bits(8);
    if (first == 0) {
      MessageFrame frame = body(new BitReader(in.open()), Dialect.J2735, id, 0, true);
      return new Read(frame, Dialect.J2735, from, in.nextByte(), in.nextByte());
    }
    if (first > ETSI_VERSION) {
      throw new MalformedMessageException(
          "this starts no J2735 MessageFrame, ETSI message, IEEE 1609.2 wrapper or GeoNetworking packet");
    }
    MessageFrame frame = body(in, Dialect.ETSI, id, (int) in.bits(32), first == ETSI_VERSION);
    boolean endKnown =
        !(frame instanceof MessageFrame.Other || (frame instanceof Cam && first != ETSI_VERSION));
    int end = endKnown ? in.nextByte() : to;
    return new Read(frame, Dialect.ETSI, from, end, end);
  }

  private static MessageFrame body(
      BitReader in, Dialect dialect, int id, int stationId, boolean wholeCam)
      throws MalformedMessageException {
    Type type = Type.of(dialect, id);
    if (type == null) {
      return new MessageFrame.Other(id);
    }
    return switch (type) {
      case MAP -> new MapReader(in, dialect).read();
      case SPAT -> SpatCodec.read(in);
      case BSM -> BsmCodec.read(in);
      case PSM -> Psm.read(in);
      case CAM -> new CamReader(in).read(stationId, wholeCam);
      case SRM -> new PriorityReader(in, dialect).srm();
      case SSM -> new PriorityReader(in, dialect).ssm();
    };
  }

  public static byte[] encode(Bsm bsm) {
    return framed(Dialect.J2735, Type.BSM, 0, out -> BsmCodec.write(bsm, out));
  }

  public static byte[] encode(Srm srm) {
    return framed(Dialect.J2735, Type.SRM, 0, out -> SrmWriter.write(srm, out));
  }

  public static byte[] encode(Spat spat, Dialect dialect) {
    return framed(
        dialect,
        Type.SPAT,
        spat.intersections().get(0).reference().station(),
        out -> SpatCodec.write(spat, out));
  }

  public static byte[] encode(Ssm ssm, Dialect dialect) {
    return framed(
        dialect,
        Type.SSM,
        ssm.intersections().get(0).reference().station(),
        out -> SsmWriter.write(ssm, out));
  }

  /**
   * A MAP with at least one intersection.
   *
   * @throws IllegalArgumentException if it holds more than the standard allows
   */
  public static byte[] encode(MapData map, Dialect dialect) {
    return framed(
        dialect,
        Type.MAP,
        map.intersections().get(0).reference().station(),
        out -> new MapWriter(out, dialect).write(map));
  }

  /**
   * A bare MAP with at least one intersection, in this dialect and with nothing lost. In its own
   * dialect it keeps every byte. In the other, only the header and the packing of longitudes
   * change.
   */
  public static byte[] mapIn(Dialect dialect, byte[] map) throws MalformedMessageException {
    Dialect own = map[0] == 0 ? Dialect.J2735 : Dialect.ETSI;
    if (own == dialect) {
      return map;
    }
    byte[] body =
        own == Dialect.ETSI
            ? Arrays.copyOfRange(map, ETSI_HEADER_BYTES, map.length)
            : new BitReader(map, 2, map.length).open();
    var reader = new MapReader(new BitReader(body), own);
    long station = reader.read().intersections().get(0).reference().station();
    return framed(
        dialect,
        Type.MAP,
        station,
        out -> {
          int at = 0;
          for (MapReader.Longitude longitude : reader.longitudes()) {
            out.copy(body, at, longitude.atBit())
                .integer(
                    dialect.leastLongitude,
                    Dialect.NO_LONGITUDE,
                    Math.max(dialect.leastLongitude, longitude.lonE7()));
            at = longitude.atBit() + Integer.SIZE;
          }
          out.copy(body, at, 8 * body.length);
        });
  }

  private static byte[] framed(Dialect dialect, Type type, long station, Consumer<BitWriter> body) {
    var out = new BitWriter();
    if (dialect == Dialect.ETSI) {
      body.accept(out.bits(8, ETSI_VERSION).bits(8, type.etsi).bits(32, station));
      return out.toBytes();
    }
    body.accept(out);
    return new BitWriter().extensible().bits(15, type.j2735).open(out.toBytes()).toBytes();
  }
}
