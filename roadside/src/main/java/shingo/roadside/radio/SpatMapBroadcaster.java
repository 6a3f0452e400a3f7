package shingo.roadside.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.proto.MalformedMessageException;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.roadside.cabinet.Interruption;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.j2735.Ssm;
import shingo.roadside.junction.Junction;

/** Encodes a signal's SPaT, its MAP and its answers to priority requests, in one format. */
public final class SpatMapBroadcaster {
  private static final long SSM_PERIOD_MS = 1000;

  private final Junction junction;
  private final Encoding encoding;
  private final SpatBuilder spats;
  private final List<byte[]> maps;
  private List<Ssm.Answer> answers = List.of();
  private int ssmSequence;
  private long ssmMs;

  public SpatMapBroadcaster(Junction junction, Encoding encoding) {
    this.junction = junction;
    this.encoding = encoding;
    spats = new SpatBuilder(junction, encoding.unknownMark());
    try {
      maps = encodeMaps();
      spat(null, Set.of(), false, null, 0);
    } catch (IllegalArgumentException | MalformedMessageException e) {
      throw new BadInputException(
          "signal "
              + junction.name()
              + " does not fit into a MAP and a SPaT ("
              + e.getMessage()
              + "). Use --format protobuf.");
    }
  }

  private List<byte[]> encodeMaps() throws MalformedMessageException {
    MapData.Intersection layout = junction.layout();
    if (encoding.format() == Encoding.Format.PROTOBUF) {
      return List.of(MapProtobufCodec.encode(junction.site().id(), layout, junction.groups()));
    }
    if (junction.givenMaps().isEmpty()) {
      return List.of(
          MessageFrameCodec.encode(
              new MapData(layout.revision(), List.of(layout)), encoding.dialect()));
    }
    List<byte[]> given = new ArrayList<>();
    for (byte[] map : junction.givenMaps()) {
      given.add(MessageFrameCodec.mapIn(encoding.dialect(), map));
    }
    return given;
  }

  /** The MAP, which is several messages only if the site's own is. */
  public List<byte[]> maps() {
    return maps;
  }

  /**
   * The SPaT of this moment. Protocol Buffers have no word for unknown lights, and then there is
   * none.
   *
   * @param plan what the agent last said of its plan
   */
  public byte @Nullable [] spat(
      @Nullable SignalState state,
      Set<Interruption> interruptions,
      boolean priorityActive,
      @Nullable SignalTiming plan,
      long nowMs) {
    if (encoding.format() == Encoding.Format.PROTOBUF) {
      return state == null ? null : Wire.encode(timing(state, plan, nowMs));
    }
    Spat.Intersection intersection =
        spats.next(state, SpatBuilder.status(state, interruptions, priorityActive), plan, nowMs);
    return MessageFrameCodec.encode(
        new Spat(intersection.minuteOfYear(), List.of(intersection)), encoding.dialect());
  }

  private SignalTiming timing(SignalState state, @Nullable SignalTiming plan, long nowMs) {
    int[] minEndMs = new int[junction.groups().size()];
    int[] likelyMs = new int[minEndMs.length];
    Arrays.setAll(minEndMs, head -> state.lights().green(head) ? state.minEndMs()[head] : 0);
    Arrays.setAll(likelyMs, head -> SpatBuilder.likelyChangeMs(state, plan, head, nowMs));
    return new SignalTiming(
        junction.site().id(), nowMs, state.lights().letters(), minEndMs, likelyMs);
  }

  /** The SSM, if one is due: when the answers change, and each second while there are any. */
  public byte @Nullable [] ssm(List<Ssm.Answer> next, long nowMs) {
    boolean changed = !next.equals(answers);
    answers = next;
    if (next.isEmpty()
        || encoding.format() == Encoding.Format.PROTOBUF
        || (!changed && Math.abs(nowMs - ssmMs) < SSM_PERIOD_MS)) {
      return null;
    }
    ssmSequence = changed ? (ssmSequence + 1) % 128 : ssmSequence;
    ssmMs = nowMs;
    var intersection = new Ssm.Intersection(junction.layout().reference(), ssmSequence, next);
    return MessageFrameCodec.encode(
        new Ssm(J2735Time.minuteOfYear(nowMs), J2735Time.msOfMinute(nowMs), List.of(intersection)),
        encoding.dialect());
  }
}
