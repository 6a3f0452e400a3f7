package shingo.roadside.j2735;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;

/**
 * Finds a message in what a radio hands over. Around it there may be an IEEE 1609.2 wrapper or a
 * GeoNetworking packet, before that a header of the radio's own, and after it zero padding.
 */
public final class RadioFraming {
  /** Enough for a vendor's header, or for the headers of IEEE 802.11, LLC and WSMP together. */
  private static final int MAX_HEADER_BYTES = 128;

  /** So that bytes that look like many starts cost little. */
  private static final int MAX_TRIES = 8;

  /** J2735 has retired the message numbers below this, so a zero before one of them is padding. */
  private static final int FIRST_MESSAGE_ID = 18;

  private RadioFraming() {}

  /** Whether bytes start as a bare or a wrapped message does. No Protocol Buffers message does. */
  public static boolean startsLikeOne(byte[] bytes) {
    return bytes.length > 0 && bytes[0] >= 0 && bytes[0] <= Ieee1609Dot2.VERSION;
  }

  /** Reads a datagram's message. Whatever follows it is ignored. */
  public static MessageFrame decode(byte[] datagram) throws MalformedMessageException {
    return find(datagram, 0, datagram.length).frame();
  }

  /** Reads the message that starts at {@code from}, with no header of a radio before it. */
  public static MessageFrameCodec.Read read(byte[] bytes, int from, int to)
      throws MalformedMessageException {
    int first = byteAt(bytes, from, to);
    if (GeoNetworking.starts(first, byteAt(bytes, from + 1, to))) {
      return GeoNetworking.read(bytes, from, to);
    }
    return first == Ieee1609Dot2.VERSION
        ? Ieee1609Dot2.read(bytes, from, to, Dialect.J2735, MessageFrameCodec::read)
        : MessageFrameCodec.read(bytes, from, to);
  }

  /**
   * Reads the message that starts at {@code from}, or after a radio's header there. Such headers
   * follow no standard, so the message is the first thing that decodes.
   */
  public static MessageFrameCodec.Read find(byte[] bytes, int from, int to)
      throws MalformedMessageException {
    MessageFrameCodec.Read plain;
    try {
      plain = read(bytes, from, to);
    } catch (MalformedMessageException e) {
      // A broken message is reported, and not taken for the header of the next one.
      MessageFrameCodec.Read later =
          startsKnownType(bytes, from, to) ? null : search(bytes, from, to);
      if (later == null) {
        throw e;
      }
      return later;
    }
    // A header can pass for a message of a type that is not read.
    boolean certain =
        !(plain.frame() instanceof MessageFrame.Other)
            || plain.bareFrom() > from
            || (plain.dialect() == Dialect.J2735 && endsCleanly(bytes, plain.end(), to));
    return certain ? plain : Objects.requireNonNullElse(search(bytes, from, to), plain);
  }

  /** The first byte from here on that is no zero padding. A MessageFrame starts with a zero too. */
  public static int afterPadding(byte[] bytes, int from, int to) {
    int at = from;
    while (byteAt(bytes, at, to) == 0 && byteAt(bytes, at + 1, to) < FIRST_MESSAGE_ID) {
      at++;
    }
    return at;
  }

  /** Whether a message of a type that is read, or a wrapper, could start here. */
  public static boolean startsKnown(byte[] bytes, int at, int to) {
    return startsKnownType(bytes, at, to) || startsWrapper(bytes, at, to);
  }

  private static boolean endsCleanly(byte[] bytes, int end, int to) {
    int next = afterPadding(bytes, end, to);
    return next == to
        || bytes[next] == 0
        || startsWrapper(bytes, next, to)
        || startsKnownType(bytes, next, to);
  }

  private static MessageFrameCodec.@Nullable Read search(byte[] bytes, int from, int to) {
    int tries = 0;
    for (int at = from + 1;
        at < Math.min(to, from + MAX_HEADER_BYTES + 1) && tries < MAX_TRIES;
        at++) {
      if (startsKnownType(bytes, at, to) || startsWrapper(bytes, at, to)) {
        try {
          MessageFrameCodec.Read found = read(bytes, at, to);
          // A bare ETSI message has no length field to bear it out, so it must end where the bytes
          // do.
          boolean bareEtsi = found.dialect() == Dialect.ETSI && found.bareFrom() == at;
          if (!bareEtsi || afterPadding(bytes, found.end(), to) == to) {
            return found;
          }
        } catch (MalformedMessageException partOfTheHeader) {
          tries++;
        }
      }
    }
    return null;
  }

  private static boolean startsKnownType(byte[] bytes, int at, int to) {
    int first = byteAt(bytes, at, to);
    int second = byteAt(bytes, at + 1, to);
    return second >= 0
        && switch (first) {
          case 0 -> MessageFrameCodec.reads(Dialect.J2735, second);
          case MessageFrameCodec.ETSI_VERSION -> MessageFrameCodec.reads(Dialect.ETSI, second);
          default -> false;
        };
  }

  /**
   * GeoNetworking of version 0 is left out, since a header of counters is full of its first bytes.
   */
  private static boolean startsWrapper(byte[] bytes, int at, int to) {
    int first = byteAt(bytes, at, to);
    int second = byteAt(bytes, at + 1, to);
    return first == Ieee1609Dot2.VERSION
        ? second == Ieee1609Dot2.UNSECURED || second == Ieee1609Dot2.SIGNED
        : first > Ieee1609Dot2.VERSION && GeoNetworking.starts(first, second);
  }

  /** Past the end it is -1. */
  private static int byteAt(byte[] bytes, int at, int to) {
    return at < to ? bytes[at] & 0xff : -1;
  }
}
