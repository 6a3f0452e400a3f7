package shingo.roadside.j2735;

import shingo.proto.MalformedMessageException;

/**
 * Opens an Ieee1609Dot2Data, which is in the octet encoding (OER). Its signature is checked
 * elsewhere.
 */
final class Ieee1609Dot2 {
  static final int VERSION = 3;
  static final int UNSECURED = 0x80;
  static final int SIGNED = 0x81;

  private static final int ENCRYPTED = 0x82;
  private static final int SIGNED_HAS_DATA = 0x40;

  /** Reads what a wrapper or a header holds. */
  interface Payload {
    MessageFrameCodec.Read read(byte[] bytes, int from, int to) throws MalformedMessageException;
  }

  private Ieee1609Dot2() {}

  /**
   * The length of a signature or of encrypted data is not worked out, so these take all the rest.
   */
  static MessageFrameCodec.Read read(
      byte[] bytes, int from, int to, Dialect dialect, Payload payload)
      throws MalformedMessageException {
    var in = new BitReader(bytes, from, to);
    if (in.bits(8) != VERSION) {
      throw new MalformedMessageException(
          "its security header is not that of IEEE 1609.2, version 3");
    }
    int content = (int) in.bits(8);
    boolean signed = content == SIGNED;
    if (signed) {
      in.bits(8);
      if ((in.bits(8) & SIGNED_HAS_DATA) == 0 || in.bits(8) != VERSION) {
        throw new MalformedMessageException("a signed IEEE 1609.2 wrapper holds no data");
      }
      content = (int) in.bits(8);
    }
    if (content == ENCRYPTED) {
      return new MessageFrameCodec.Read(
          new MessageFrame.Other(MessageFrame.ABSENT), dialect, to, to, to);
    }
    if (content != UNSECURED) {
      throw new MalformedMessageException("an IEEE 1609.2 wrapper holds content of no known kind");
    }
    long length = in.bit() ? in.bits(8 * lengthBytes(in)) : in.bits(7);
    int start = in.nextByte();
    if (length > to - start) {
      throw new MalformedMessageException("the message is cut off");
    }
    int end = start + (int) length;
    MessageFrameCodec.Read message = payload.read(bytes, start, end);
    return signed ? message.signed(from, to) : message.endingAt(end);
  }

  private static int lengthBytes(BitReader in) throws MalformedMessageException {
    int count = (int) in.bits(7);
    if (count > Integer.BYTES) {
      throw new MalformedMessageException("an IEEE 1609.2 wrapper gives an impossible length");
    }
    return count;
  }
}
