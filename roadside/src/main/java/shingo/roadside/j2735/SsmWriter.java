package shingo.roadside.j2735;

/** Writes a SignalStatusMessage. */
final class SsmWriter {
  private SsmWriter() {}

  /** The message takes the sequence number of its first intersection. */
  static void write(Ssm ssm, BitWriter out) {
    out.extensible(ssm.minuteOfYear() != MessageFrame.ABSENT, true, false)
        .optional(0, J2735Time.NO_MINUTE, ssm.minuteOfYear())
        .integer(
            0,
            Bsm.NO_SEC_MARK,
            ssm.msOfMinute() == MessageFrame.ABSENT ? Bsm.NO_SEC_MARK : ssm.msOfMinute())
        .integer(0, 127, ssm.intersections().get(0).sequenceNumber())
        .list(1, 32, ssm.intersections(), one -> write(one, out));
  }

  private static void write(Ssm.Intersection one, BitWriter out) {
    out.extensible(false).integer(0, 127, one.sequenceNumber());
    one.reference().write(out);
    out.list(1, Ssm.MAX_ANSWERS, one.answers(), answer -> write(answer, out));
  }

  private static void write(Ssm.Answer answer, BitWriter out) {
    Srm.Requester requester = answer.requester();
    Srm.Passage passage = answer.passage();
    out.extensible(
        requester != null,
        passage.outbound() != null,
        passage.minuteOfYear() != MessageFrame.ABSENT,
        passage.msOfMinute() != MessageFrame.ABSENT,
        passage.durationMs() != MessageFrame.ABSENT,
        false);
    if (requester != null) {
      boolean hasRole = requester.role() != MessageFrame.ABSENT;
      out.extensible(hasRole, false)
          .bits(1, requester.station() ? 1 : 0)
          .bits(32, requester.id())
          .integer(0, 255, answer.requestId())
          .integer(0, 127, requester.sequenceNumber());
      if (hasRole) {
        writeRole(requester.role(), out);
      }
    }
    write(passage, out);
    out.choice(PriorityReader.STATUSES.size(), PriorityReader.STATUSES.indexOf(answer.status()));
  }

  static void writeRole(int role, BitWriter out) {
    if (role < PriorityReader.ROLES) {
      out.choice(PriorityReader.ROLES, role);
    } else {
      out.bits(1, 1).bits(7, role - PriorityReader.ROLES);
    }
  }

  static void write(Srm.Passage passage, BitWriter out) {
    write(passage.inbound(), out);
    if (passage.outbound() != null) {
      write(passage.outbound(), out);
    }
    out.optional(0, J2735Time.NO_MINUTE, passage.minuteOfYear())
        .optional(0, 65_535, passage.msOfMinute())
        .optional(0, 65_535, passage.durationMs());
  }

  private static void write(Srm.AccessPoint point, BitWriter out) {
    out.choice(
            PriorityReader.ACCESS_KINDS.size(), PriorityReader.ACCESS_KINDS.indexOf(point.kind()))
        .integer(0, PriorityReader.mostId(point.kind()), point.id());
  }
}
