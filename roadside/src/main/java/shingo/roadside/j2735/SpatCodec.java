package shingo.roadside.j2735;

import java.util.List;
import shingo.proto.MalformedMessageException;

/** SPAT and its parts. Speed advice and queue lengths are passed over. */
final class SpatCodec {
  /** The bound of a TimeMark since 2020. It takes as many bits as the one before. */
  private static final int MAX_MARK = Spat.UNKNOWN_MARK_2020;

  private static final List<Spat.State> STATES = List.of(Spat.State.values());

  private SpatCodec() {}

  static Spat read(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(3);
    int minuteOfYear = fields.integer(0, J2735Time.NO_MINUTE);
    fields.name();
    var spat = new Spat(minuteOfYear, in.list(1, 32, () -> intersection(in, minuteOfYear)));
    fields.endAfterRegional();
    return spat;
  }

  private static Spat.Intersection intersection(BitReader in, int messageMinute)
      throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(6);
    String name = fields.name();
    IntersectionReference reference = IntersectionReference.read(in);
    int revision = in.integer(0, 127);
    int status = (int) in.bits(16);
    int ownMinute = fields.integer(0, J2735Time.NO_MINUTE);
    int minute = ownMinute == MessageFrame.ABSENT ? messageMinute : ownMinute;
    int msOfMinute = fields.integer(0, Bsm.NO_SEC_MARK);
    fields.skipList(16, () -> in.bits(8));
    List<Spat.Group> groups = in.list(1, 255, () -> group(in));
    fields.skipList(16, () -> skipAssist(in));
    fields.endAfterRegional();
    return new Spat.Intersection(
        name,
        reference,
        revision,
        status,
        minute == J2735Time.NO_MINUTE ? MessageFrame.ABSENT : minute,
        msOfMinute == Bsm.NO_SEC_MARK ? MessageFrame.ABSENT : msOfMinute,
        groups);
  }

  private static Spat.Group group(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(3);
    fields.name();
    var group = new Spat.Group(in.integer(0, 255), in.list(1, 16, () -> event(in)));
    fields.skipList(16, () -> skipAssist(in));
    fields.endAfterRegional();
    return group;
  }

  private static Spat.Event event(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(3);
    Spat.State state = STATES.get(in.integer(0, STATES.size() - 1));
    var event =
        new Spat.Event(
            state,
            MessageFrame.ABSENT,
            MessageFrame.ABSENT,
            MessageFrame.ABSENT,
            MessageFrame.ABSENT,
            MessageFrame.ABSENT);
    if (fields.next()) {
      BitReader.Fields times = in.sequence(5);
      int start = times.integer(0, MAX_MARK);
      int minEnd = in.integer(0, MAX_MARK);
      int maxEnd = times.integer(0, MAX_MARK);
      int likely = times.integer(0, MAX_MARK);
      times.integer(0, 15);
      event = new Spat.Event(state, start, minEnd, maxEnd, likely, times.integer(0, MAX_MARK));
    }
    fields.skipList(16, () -> skipAdvice(in));
    fields.endAfterRegional();
    return event;
  }

  private static void skipAdvice(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(5);
    in.enumerated(4);
    fields.integer(0, 500);
    fields.integer(0, 7);
    fields.integer(0, 10_000);
    fields.integer(0, 255);
    fields.endAfterRegional();
  }

  private static void skipAssist(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(5);
    in.bits(8);
    fields.integer(0, 10_000);
    fields.integer(0, 10_000);
    fields.integer(0, 1);
    fields.integer(0, 1);
    fields.endAfterRegional();
  }

  static void write(Spat spat, BitWriter out) {
    int minute = spat.minuteOfYear();
    out.extensible(minute != MessageFrame.ABSENT, false, false)
        .optional(0, J2735Time.NO_MINUTE, minute)
        .list(1, 32, spat.intersections(), one -> write(one, out));
  }

  private static void write(Spat.Intersection one, BitWriter out) {
    out.extensible(
            !one.name().isEmpty(),
            one.minuteOfYear() != MessageFrame.ABSENT,
            one.msOfMinute() != MessageFrame.ABSENT,
            false,
            false,
            false)
        .name(one.name());
    one.reference().write(out);
    out.integer(0, 127, one.revision())
        .bits(16, one.status())
        .optional(0, J2735Time.NO_MINUTE, one.minuteOfYear())
        .optional(0, Bsm.NO_SEC_MARK, one.msOfMinute())
        .list(
            1,
            255,
            one.groups(),
            group ->
                out.extensible(false, false, false)
                    .integer(0, 255, group.id())
                    .list(1, 16, group.events(), event -> write(event, out)));
  }

  private static void write(Spat.Event event, BitWriter out) {
    boolean timed = event.minEnd() != MessageFrame.ABSENT;
    out.extensible(timed, false, false)
        .integer(0, STATES.size() - 1, STATES.indexOf(event.state()));
    if (timed) {
      out.sequence(
              event.start() != MessageFrame.ABSENT,
              event.maxEnd() != MessageFrame.ABSENT,
              event.likely() != MessageFrame.ABSENT,
              false,
              event.next() != MessageFrame.ABSENT)
          .optional(0, MAX_MARK, event.start())
          .integer(0, MAX_MARK, event.minEnd())
          .optional(0, MAX_MARK, event.maxEnd())
          .optional(0, MAX_MARK, event.likely())
          .optional(0, MAX_MARK, event.next());
    }
  }
}
