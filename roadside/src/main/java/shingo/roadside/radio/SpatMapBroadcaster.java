package shingo.roadside.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.road.input.BadInputException;
import shingo.road.signal.Light;
import shingo.roadside.cabinet.Interruption;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.junction.Junction;

/** Words a signal's SPaT and its MAP in one format. */
public final class SpatMapBroadcaster {
  /** How messages are encoded. */
  public enum Format {
    J2735,
    ETSI,
    PROTOBUF
  }

  /** A time mark wraps each hour, so one further ahead than this could be read as past. */
  private static final int FURTHEST_MS = 1_800_000;

  private final Junction junction;
  private final Format format;
  private final @Nullable ImmediateForward forward;
  private final byte[] map;
  private final boolean[] hadPriority;
  private List<Spat.Group> groups = List.of();
  private int revision;

  /** Messages go bare if {@code forward} is null. */
  public SpatMapBroadcaster(Junction junction, Format format, @Nullable ImmediateForward forward) {
    this.junction = junction;
    this.format = format;
    this.forward = forward;
    hadPriority = new boolean[junction.groups().size()];
    try {
      map = forward == null ? bareMap() : forward.map(bareMap());
      spat(null, Set.of(), null, 0);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "signal "
              + junction.name()
              + " does not fit into a MAP and a SPaT ("
              + e.getMessage()
              + "). Use --format protobuf.");
    }
  }

  private Dialect dialect() {
    return format == Format.ETSI ? Dialect.ETSI : Dialect.J2735;
  }

  private byte[] bareMap() {
    MapData.Intersection layout = junction.layout();
    if (format == Format.PROTOBUF) {
      return MapProtobufCodec.encode(junction.site().id(), layout, junction.groups());
    }
    return format == Format.J2735 && junction.given() != null
        ? junction.given()
        : MessageFrameCodec.encode(new MapData(layout.revision(), List.of(layout)), dialect());
  }

  public byte[] map() {
    return map;
  }

  /**
   * The SPaT of one beat. Protocol Buffers have no word for unknown lights, and then there is none.
   *
   * @param plan what the agent last said of its plan
   */
  public byte @Nullable [] spat(
      @Nullable SignalState state,
      Set<Interruption> interruptions,
      @Nullable SignalTiming plan,
      long nowMs) {
    byte[] bare;
    if (format != Format.PROTOBUF) {
      bare =
          MessageFrameCodec.encode(
              new Spat(List.of(intersection(state, interruptions, plan, nowMs))), dialect());
    } else if (state != null) {
      bare = Wire.encode(timing(state, plan, nowMs));
    } else {
      return null;
    }
    return forward == null ? bare : forward.spat(bare);
  }

  private SignalTiming timing(SignalState state, @Nullable SignalTiming plan, long nowMs) {
    int[] minEndMs = new int[hadPriority.length];
    int[] likelyMs = new int[minEndMs.length];
    Arrays.setAll(minEndMs, head -> state.lights().green(head) ? state.minEndMs()[head] : 0);
    Arrays.setAll(likelyMs, head -> turnMs(state, plan, head, nowMs));
    return new SignalTiming(
        junction.site().id(), nowMs, state.lights().letters(), minEndMs, likelyMs);
  }

  /** When the plan in force starts or ends a head's green, and never before the promise is kept. */
  private static int turnMs(SignalState state, @Nullable SignalTiming plan, int head, long nowMs) {
    long turnMs = state.plannedChangeMs()[head];
    if (state.control() == SignalState.Control.AGENT
        && plan != null
        && plan.likelyChangeMs()[head] != SignalTiming.UNKNOWN
        && Light.of(plan.lights().charAt(head)).green() == state.lights().green(head)) {
      turnMs = Math.max(0, plan.timeMs() + plan.likelyChangeMs()[head] - nowMs);
    }
    return turnMs == SignalTiming.UNKNOWN || turnMs > FURTHEST_MS
        ? SignalTiming.UNKNOWN
        : (int) Math.max(turnMs, state.minEndMs()[head]);
  }

  private Spat.Intersection intersection(
      @Nullable SignalState state,
      Set<Interruption> interruptions,
      @Nullable SignalTiming plan,
      long nowMs) {
    List<Spat.Group> next = new ArrayList<>();
    for (int head = 0; head < hadPriority.length; head++) {
      Spat.Event event =
          state == null
              ? new Spat.Event(
                  Spat.State.UNAVAILABLE,
                  MessageFrame.ABSENT,
                  MessageFrame.ABSENT,
                  MessageFrame.ABSENT)
              : event(state, plan, head, nowMs);
      next.add(new Spat.Group(junction.groups().get(head), List.of(event)));
    }
    revision = next.equals(groups) ? revision : (revision + 1) % 128;
    groups = next;
    return new Spat.Intersection(
        "",
        junction.layout().reference(),
        revision,
        status(state, interruptions),
        J2735Time.minuteOfYear(nowMs),
        J2735Time.msOfMinute(nowMs),
        groups);
  }

  private static int status(@Nullable SignalState state, Set<Interruption> interruptions) {
    int status =
        state == null
            ? Spat.Intersection.NO_VALID_SPAT
            : switch (state.control()) {
              case AGENT -> Spat.Intersection.TRAFFIC_DEPENDENT;
              case FIXED_PLAN -> Spat.Intersection.FIXED_TIME;
              case CABINET -> 0;
            };
    for (Interruption interruption : interruptions) {
      status |=
          switch (interruption) {
            case FAILURE_FLASH -> Spat.Intersection.FAILURE_FLASH;
            case PROGRAMMED_FLASH -> Spat.Intersection.STANDBY;
            case PREEMPTION -> Spat.Intersection.PREEMPT_ACTIVE;
            case STOP_TIME -> Spat.Intersection.STOP_TIME;
          };
    }
    return status;
  }

  private Spat.Event event(SignalState state, @Nullable SignalTiming plan, int head, long nowMs) {
    Light light = state.lights().at(head);
    hadPriority[head] = light.green() ? light.priority() : hadPriority[head];
    int keptMs = Math.min(FURTHEST_MS, state.minEndMs()[head]);
    int likelyMs = light == Light.AMBER ? keptMs : turnMs(state, plan, head, nowMs);
    return new Spat.Event(
        MovementPhaseStates.of(light, hadPriority[head]),
        J2735Time.mark(nowMs + keptMs),
        MessageFrame.ABSENT,
        likelyMs == SignalTiming.UNKNOWN ? MessageFrame.ABSENT : J2735Time.mark(nowMs + likelyMs));
  }
}
