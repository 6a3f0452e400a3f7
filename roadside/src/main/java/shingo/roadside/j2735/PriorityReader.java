package shingo.roadside.j2735;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;

/** Reads a SignalRequestMessage or a SignalStatusMessage, which share most of their parts. */
final class PriorityReader {
  static final int ROLES = 23;
  static final List<Srm.AccessPoint.Kind> ACCESS_KINDS = List.of(Srm.AccessPoint.Kind.values());
  static final List<Ssm.Status> STATUSES = List.of(Ssm.Status.values());

  static final List<Srm.Type> TYPES = List.of(Srm.Type.values());

  private final BitReader in;

  private final Dialect dialect;

  PriorityReader(BitReader in, Dialect dialect) {
    this.dialect = dialect;
    this.in = in;
  }

  Srm srm() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(4);
    fields.integer(0, J2735Time.NO_MINUTE);
    int msOfMinute = msOfMinute();
    int sequenceNumber = Math.max(0, fields.integer(0, 127));
    List<Srm.Request> requests = fields.next() ? in.list(1, 32, this::request) : List.of();
    var srm = new Srm(msOfMinute, requesterDescription(sequenceNumber), requests);
    fields.endAfterRegional();
    return srm;
  }

  private int msOfMinute() throws MalformedMessageException {
    int ms = in.integer(0, Bsm.NO_SEC_MARK);
    return ms >= Bsm.LONGEST_MINUTE_MS ? MessageFrame.ABSENT : ms;
  }

  private Srm.Request request() throws MalformedMessageException {
    BitReader.Fields outer = in.extensible(4);
    BitReader.Fields fields = in.extensible(2);
    IntersectionReference intersection = IntersectionReference.read(in);
    int id = in.integer(0, 255);
    Srm.Type type = TYPES.get(Math.max(0, in.enumerated(TYPES.size())));
    Srm.AccessPoint inbound = accessPoint();
    Srm.AccessPoint outbound = fields.next() ? accessPoint() : null;
    fields.endAfterRegional();
    var request = new Srm.Request(intersection, id, type, passage(inbound, outbound, outer));
    outer.endAfterRegional();
    return request;
  }

  private Srm.Passage passage(
      Srm.AccessPoint inbound, Srm.@Nullable AccessPoint outbound, BitReader.Fields times)
      throws MalformedMessageException {
    return new Srm.Passage(
        inbound,
        outbound,
        times.integer(0, J2735Time.NO_MINUTE),
        times.integer(0, 65_535),
        times.integer(0, 65_535));
  }

  /** A kind of a later edition reads as lane 0, which stands for an unknown lane. */
  private Srm.AccessPoint accessPoint() throws MalformedMessageException {
    int index = in.choice(ACCESS_KINDS.size());
    if (index == MessageFrame.ABSENT) {
      return new Srm.AccessPoint(Srm.AccessPoint.Kind.LANE, 0);
    }
    Srm.AccessPoint.Kind kind = ACCESS_KINDS.get(index);
    return new Srm.AccessPoint(kind, in.integer(0, mostId(kind)));
  }

  static int mostId(Srm.AccessPoint.Kind kind) {
    return kind == Srm.AccessPoint.Kind.APPROACH ? 15 : 255;
  }

  private Srm.Requester requesterDescription(int sequenceNumber) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(8);
    boolean station = in.bit();
    int id = (int) in.bits(32);
    int role = fields.next() ? roleOfType() : MessageFrame.ABSENT;
    if (fields.next()) {
      skipPosition();
    }
    // Its name and its route's; a transit vehicle's status, occupancy and lateness.
    fields.name();
    fields.name();
    fields.integer(0, 255);
    fields.integer(0, 7);
    fields.integer(-122, 121);
    fields.endAfterRegional();
    return new Srm.Requester(id, station, sequenceNumber, role);
  }

  /** ETSI has added one role, the tram, as an extension. */
  private int role() throws MalformedMessageException {
    return in.enumerated(ROLES, dialect == Dialect.ETSI ? 1 : 0);
  }

  private int roleOfType() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(5);
    int role = role();
    // The subrole, the importance, and the vehicle's type in two schemes.
    fields.integer(0, 15);
    fields.integer(0, 15);
    if (fields.next()) {
      in.integer(0, dialect == Dialect.ETSI ? 255 : 100);
    }
    if (fields.next()) {
      in.enumerated(16);
    }
    if (fields.next()) {
      in.regional();
    }
    fields.end();
    return role;
  }

  private void skipPosition() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(2);
    BitReader.Fields position = in.extensible(2);
    // The latitude and the longitude.
    in.bits(31);
    in.bits(32);
    position.integer(-4096, 61_439);
    position.endAfterRegional();
    fields.integer(0, Bsm.NO_HEADING);
    // The gear and the speed.
    fields.integer(0, 65_535);
    fields.end();
  }

  Ssm ssm() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(3);
    int minute = fields.integer(0, J2735Time.NO_MINUTE);
    int msOfMinute = msOfMinute();
    fields.integer(0, 127);
    var ssm =
        new Ssm(
            minute == J2735Time.NO_MINUTE ? MessageFrame.ABSENT : minute,
            msOfMinute,
            in.list(1, 32, this::intersection));
    fields.endAfterRegional();
    return ssm;
  }

  private Ssm.Intersection intersection() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(1);
    int sequenceNumber = in.integer(0, 127);
    var intersection =
        new Ssm.Intersection(
            IntersectionReference.read(in),
            sequenceNumber,
            in.list(1, Ssm.MAX_ANSWERS, this::answer));
    fields.endAfterRegional();
    return intersection;
  }

  private Ssm.Answer answer() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(6);
    Srm.Requester requester = null;
    int requestId = MessageFrame.ABSENT;
    if (fields.next()) {
      BitReader.Fields info = in.extensible(2);
      boolean station = in.bit();
      int id = (int) in.bits(32);
      requestId = in.integer(0, 255);
      int sequenceNumber = in.integer(0, 127);
      int role = info.next() ? role() : MessageFrame.ABSENT;
      requester = new Srm.Requester(id, station, sequenceNumber, info.next() ? roleOfType() : role);
      info.end();
    }
    Srm.Passage passage = passage(accessPoint(), fields.next() ? accessPoint() : null, fields);
    Ssm.Status status = STATUSES.get(Math.max(0, in.enumerated(STATUSES.size())));
    fields.endAfterRegional();
    return new Ssm.Answer(requester, requestId, passage, status);
  }
}
