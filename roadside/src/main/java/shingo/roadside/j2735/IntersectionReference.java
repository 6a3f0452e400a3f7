package shingo.proto.j2735;

import shingo.proto.MalformedMessageException;

/**
 * Names an intersection.
 *
 * @param region its road authority, or {@link Frame#ABSENT}
 */
public record Reference(int region, int id) {
  public static final int MAX = 65_535;

  static Reference read(BitReader in) throws MalformedMessageException {
    return new Reference(in.sequence(1).integer(0, MAX), in.integer(0, MAX));
  }

  void write(BitWriter out) {
    out.sequence(region != Frame.ABSENT).optional(0, MAX, region).integer(0, MAX, id);
  }

  /** The sender's number in an ETSI header. */
  long station() {
    return ((long) Math.max(0, region) << 16) | id;
  }
}
