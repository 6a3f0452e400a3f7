package shingo.roadside.j2735;

/** Writes a SignalRequestMessage, as a vehicle on the bench sends it. */
final class SrmWriter {
  private SrmWriter() {}

  /** The message must have a time, a role and at least one request. */
  static void write(Srm srm, BitWriter out) {
    Srm.Requester requester = srm.requester();
    out.extensible(false, true, true, false)
        .integer(0, Bsm.NO_SEC_MARK, srm.msOfMinute())
        .integer(0, 127, requester.sequenceNumber())
        .list(1, 32, srm.requests(), request -> write(request, out))
        .extensible(true, false, false, false, false, false, false, false)
        .bits(1, requester.station() ? 1 : 0)
        .bits(32, requester.id())
        .extensible(false, false, false, false, false);
    SsmWriter.writeRole(requester.role(), out);
  }

  private static void write(Srm.Request request, BitWriter out) {
    Srm.Passage passage = request.passage();
    out.extensible(
            passage.minuteOfYear() != MessageFrame.ABSENT,
            passage.msOfMinute() != MessageFrame.ABSENT,
            passage.durationMs() != MessageFrame.ABSENT,
            false)
        .extensible(passage.outbound() != null, false);
    request.intersection().write(out);
    out.integer(0, 255, request.id())
        .choice(PriorityReader.TYPES.size(), PriorityReader.TYPES.indexOf(request.type()));
    SsmWriter.write(passage, out);
  }
}
