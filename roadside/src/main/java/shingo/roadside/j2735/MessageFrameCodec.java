package shingo.roadside.j2735;

import java.util.function.Consumer;
import shingo.proto.MalformedMessageException;

/** Whole messages to bytes and back: the headers of both dialects, and IEEE 1609.2 wrappers. */
public final class MessageFrameCodec {
  private static final int MAP = 18;
  private static final int SPAT = 19;
  private static final int BSM = 20;

  private static final int ETSI_VERSION = 2;
  private static final int SPATEM = 4;
  private static final int MAPEM = 5;

  private static final int WRAPPER_VERSION = 3;
  private static final int UNSECURED = 0x80;
  private static final int SIGNED = 0x81;
  private static final int ENCRYPTED = 0x82;
  private static final int SIGNED_HAS_DATA = 0x40;

  /**
   * A message that was read.
   *
   * @param end the first byte after it. A message whose length is not known takes all the rest
   */
  public record Read(MessageFrame frame, Dialect dialect, int end) {}

  private MessageFrameCodec() {}

  /** Whether a datagram starts as these messages do. No Protocol Buffers message does. */
  public static boolean startsLikeOne(byte[] bytes) {
    return bytes.length > 0 && bytes[0] >= 0 && bytes[0] <= WRAPPER_VERSION;
  }

  /** Reads the message that a datagram starts with. */
  public static MessageFrame decode(byte[] datagram) throws MalformedMessageException {
    return read(datagram, 0, datagram.length).frame();
  }

  /** Reads the message that starts at {@code from}. A signature is not checked. */
  public static Read read(byte[] bytes, int from, int to) throws MalformedMessageException {
    var in = new BitReader(bytes, from, to);
    return switch ((int) new BitReader(bytes, from, to).bits(8)) {
      case 0 -> new Read(messageFrame(in), Dialect.J2735, in.nextByte());
      case 1, ETSI_VERSION -> etsi(in, to);
      case WRAPPER_VERSION -> wrapped(in, bytes, to);
      default ->
          throw new MalformedMessageException(
              "this starts no J2735 MessageFrame, ETSI message or IEEE 1609.2 wrapper");
    };
  }

  private static MessageFrame messageFrame(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(0);
    int id = (int) in.bits(15);
    var value = new BitReader(in.open());
    fields.end();
    return switch (id) {
      case BSM -> BsmCodec.read(value);
      case SPAT -> SpatCodec.read(value);
      case MAP -> new MapReader(value, Dialect.J2735).read();
      default -> new MessageFrame.Other(id);
    };
  }

  private static Read etsi(BitReader in, int to) throws MalformedMessageException {
    in.bits(8);
    int id = (int) in.bits(8);
    in.bits(32);
    if (id != SPATEM && id != MAPEM) {
      return new Read(new MessageFrame.Other(id), Dialect.ETSI, to);
    }
    MessageFrame frame = id == SPATEM ? SpatCodec.read(in) : new MapReader(in, Dialect.ETSI).read();
    return new Read(frame, Dialect.ETSI, in.nextByte());
  }

  /** An Ieee1609Dot2Data, which is in the octet encoding (OER). Signed data holds another. */
  private static Read wrapped(BitReader in, byte[] bytes, int to) throws MalformedMessageException {
    int content = (int) in.bits(16) & 0xff;
    boolean signed = content == SIGNED;
    if (signed) {
      in.bits(8);
      if ((in.bits(8) & SIGNED_HAS_DATA) == 0 || in.bits(8) != WRAPPER_VERSION) {
        throw new MalformedMessageException("a signed IEEE 1609.2 wrapper holds no data");
      }
      content = (int) in.bits(8);
    }
    if (content == ENCRYPTED) {
      return new Read(new MessageFrame.Other(MessageFrame.ABSENT), Dialect.J2735, to);
    }
    if (content != UNSECURED) {
      throw new MalformedMessageException("an IEEE 1609.2 wrapper holds content of no known kind");
    }
    long length = in.bit() ? in.bits(8 * lengthBytes(in)) : in.bits(7);
    int from = in.nextByte();
    if (length > to - from) {
      throw new MalformedMessageException("the message is cut off");
    }
    int end = from + (int) length;
    return new Read(
        messageFrame(new BitReader(bytes, from, end)), Dialect.J2735, signed ? to : end);
  }

  private static int lengthBytes(BitReader in) throws MalformedMessageException {
    int count = (int) in.bits(7);
    if (count > Integer.BYTES) {
      throw new MalformedMessageException("an IEEE 1609.2 wrapper gives an impossible length");
    }
    return count;
  }

  public static byte[] encode(Bsm bsm) {
    return framed(Dialect.J2735, BSM, 0, out -> BsmCodec.write(bsm, out));
  }

  public static byte[] encode(Spat spat, Dialect dialect) {
    return framed(
        dialect,
        dialect == Dialect.ETSI ? SPATEM : SPAT,
        spat.intersections().get(0).reference().station(),
        out -> SpatCodec.write(spat, out));
  }

  /**
   * A MAP with at least one intersection.
   *
   * @throws IllegalArgumentException if it holds more than the standard allows
   */
  public static byte[] encode(MapData map, Dialect dialect) {
    return framed(
        dialect,
        dialect == Dialect.ETSI ? MAPEM : MAP,
        map.intersections().get(0).reference().station(),
        out -> new MapWriter(out, dialect).write(map));
  }

  private static byte[] framed(Dialect dialect, int id, long station, Consumer<BitWriter> body) {
    var out = new BitWriter();
    if (dialect == Dialect.ETSI) {
      body.accept(out.bits(8, ETSI_VERSION).bits(8, id).bits(32, station));
      return out.toBytes();
    }
    body.accept(out);
    return new BitWriter().extensible().bits(15, id).open(out.toBytes()).toBytes();
  }
}
