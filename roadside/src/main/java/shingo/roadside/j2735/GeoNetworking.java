package shingo.roadside.j2735;

import shingo.proto.MalformedMessageException;

/**
 * Opens a GeoNetworking packet (ETSI EN 302 636-4-1), secured or not, and the header of the Basic
 * Transport Protocol (EN 302 636-5-1) inside it.
 */
final class GeoNetworking {
  private static final int BASIC_HEADER_BYTES = 4;
  private static final int COMMON_HEADER_BYTES = 8;
  private static final int BTP_HEADER_BYTES = 4;
  private static final int NEXT_COMMON_HEADER = 1;
  private static final int NEXT_SECURED = 2;
  private static final int NEXT_BTP_A = 1;
  private static final int NEXT_BTP_B = 2;

  private GeoNetworking() {}

  /**
   * Whether these are the first two bytes of a basic header of version 0 or 1. The second is
   * reserved and zero, which no ETSI message's number is.
   */
  static boolean starts(int first, int second) {
    return first >> 4 <= 1
        && ((first & 0xf) == NEXT_COMMON_HEADER || (first & 0xf) == NEXT_SECURED)
        && second == 0;
  }

  static MessageFrameCodec.Read read(byte[] bytes, int from, int to)
      throws MalformedMessageException {
    return (bytes[from] & 0xf) == NEXT_SECURED
        ? Ieee1609Dot2.read(
            bytes, from + BASIC_HEADER_BYTES, to, Dialect.ETSI, GeoNetworking::fromCommonHeader)
        : fromCommonHeader(bytes, from + BASIC_HEADER_BYTES, to);
  }

  private static MessageFrameCodec.Read fromCommonHeader(byte[] bytes, int from, int to)
      throws MalformedMessageException {
    var in = new BitReader(bytes, from, to);
    int next = (int) in.bits(4);
    in.bits(4);
    int type = (int) in.bits(4);
    int subtype = (int) in.bits(4);
    // The traffic class and the flags.
    in.bits(16);
    int start = from + COMMON_HEADER_BYTES + extendedHeaderBytes(type, subtype);
    int end = start + (int) in.bits(16);
    if (end > to) {
      throw new MalformedMessageException("the message is cut off");
    }
    return next == NEXT_BTP_A || next == NEXT_BTP_B
        ? MessageFrameCodec.read(bytes, start + BTP_HEADER_BYTES, end).endingAt(end)
        : new MessageFrameCodec.Read(
            new MessageFrame.Other(MessageFrame.ABSENT), Dialect.ETSI, start, end, end);
  }

  /**
   * For a beacon, a unicast, an anycast or a broadcast to an area, one by hops, and the location
   * service.
   */
  private static int extendedHeaderBytes(int type, int subtype) throws MalformedMessageException {
    return switch (type) {
      case 1 -> 24;
      case 2 -> 48;
      case 3, 4 -> 44;
      case 5 -> 28;
      case 6 -> subtype == 0 ? 36 : 48;
      default -> throw new MalformedMessageException("a GeoNetworking packet is of no known type");
    };
  }
}
