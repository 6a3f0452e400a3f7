package shingo.roadside.j2735;

import shingo.proto.MalformedMessageException;

/**
 * Names an intersection.
 *
 * @param region its road authority, or {@link MessageFrame#ABSENT}
 */
public record IntersectionReference(int region, int id) {
  public static final int MAX = 65_535;

  static IntersectionReference read(BitReader in) throws MalformedMessageException {
    return new IntersectionReference(in.sequence(1).integer(0, MAX), in.integer(0, MAX));
  }

  void write(BitWriter out) {
    out.sequence(region != MessageFrame.ABSENT).optional(0, MAX, region).integer(0, MAX, id);
  }

  /** The sender's number in an ETSI header. */
  long station() {
    return ((long) Math.max(0, region) << 16) | id;
  }
}
