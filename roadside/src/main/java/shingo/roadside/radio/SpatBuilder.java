package shingo.roadside.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.proto.SignalTiming;
import shingo.road.signal.Light;
import shingo.roadside.cabinet.Interruption;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.Spat;
import shingo.roadside.junction.Junction;

/**
 * Words the state of one signal as the IntersectionState of a SPaT, ten times a second.
 *
 * <p>The status is traffic-dependent under the agent, fixed-time on the fixed plan, and neither on
 * a cabinet's own plan. Further bits tell of a granted priority, of an interruption in the cabinet,
 * and of lights that are unknown. The minimum end time is now for a light that may change at once,
 * as between permitted and protected.
 *
 * <p>The fields are those that the USDOT's jpo-geojsonconverter checks for CTI 4501: both time
 * stamps, the region, and startTime, minEndTime, maxEndTime and nextTime in every event. An amber's
 * maximum end time equals its minimum, as the USDOT's conflict monitor expects.
 */
final class SpatBuilder {
  /** A time mark wraps each hour, so one further away than this could be read as another time. */
  private static final int FURTHEST_MS = 1_800_000;

  private static final long UNSEEN = Long.MIN_VALUE / 2;

  private final Junction junction;
  private final int unknownMark;
  private final List<Integer> signalGroups;
  private final boolean[] hadPriority;
  private final Spat.State[] states;

  /** By head: when its present state began, if that was seen. */
  private final long[] startMs;

  private List<Spat.Group> groups = List.of();
  private int status;
  private int revision;

  SpatBuilder(Junction junction, int unknownMark) {
    this.junction = junction;
    this.unknownMark = unknownMark;
    signalGroups =
        Stream.concat(junction.groups().stream(), junction.undrivenGroups().stream())
            .sorted()
            .toList();
    hadPriority = new boolean[junction.groups().size()];
    states = new Spat.State[hadPriority.length];
    startMs = new long[hadPriority.length];
    Arrays.fill(states, Spat.State.UNAVAILABLE);
  }

  /**
   * The intersection now.
   *
   * @param plan what the agent last said of its plan
   */
  Spat.Intersection next(
      @Nullable SignalState state, int status, @Nullable SignalTiming plan, long nowMs) {
    if (state == null) {
      Arrays.fill(states, Spat.State.UNAVAILABLE);
    }
    var unavailable =
        new Spat.Event(
            Spat.State.UNAVAILABLE,
            unknownMark,
            unknownMark,
            unknownMark,
            MessageFrame.ABSENT,
            unknownMark);
    List<Spat.Group> next = new ArrayList<>();
    for (int group : signalGroups) {
      int head = junction.groups().indexOf(group);
      next.add(
          new Spat.Group(
              group,
              List.of(state == null || head < 0 ? unavailable : event(state, plan, head, nowMs))));
    }
    revision = next.equals(groups) && status == this.status ? revision : (revision + 1) % 128;
    groups = next;
    this.status = status;
    return new Spat.Intersection(
        "",
        junction.layout().reference(),
        revision,
        status,
        J2735Time.minuteOfYear(nowMs),
        J2735Time.msOfMinute(nowMs),
        groups);
  }

  /** The bits of IntersectionStatusObject. */
  static int status(
      @Nullable SignalState state, Set<Interruption> interruptions, boolean priorityActive) {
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
            case MANUAL_CONTROL -> Spat.Intersection.MANUAL_CONTROL;
          };
    }
    return status | (priorityActive ? Spat.Intersection.PRIORITY_ACTIVE : 0);
  }

  private Spat.Event event(SignalState state, @Nullable SignalTiming plan, int head, long nowMs) {
    Light light = state.lights().at(head);
    hadPriority[head] = light.green() ? light.priority() : hadPriority[head];
    Spat.State shown = MovementPhaseStates.of(light, hadPriority[head]);
    if (shown != states[head]) {
      startMs[head] = states[head] == Spat.State.UNAVAILABLE ? UNSEEN : nowMs;
      states[head] = shown;
    }
    int minEndMs = Math.min(FURTHEST_MS, state.minEndMs()[head]);
    int maxEndMs = state.maxEndMs()[head];
    int likelyMs =
        light != Light.AMBER
            ? likelyChangeMs(state, plan, head, nowMs)
            : maxEndMs == SignalTiming.UNKNOWN ? SignalTiming.UNKNOWN : minEndMs;
    return new Spat.Event(
        shown,
        startMs[head] <= nowMs && nowMs - startMs[head] < FURTHEST_MS
            ? J2735Time.mark(startMs[head])
            : unknownMark,
        J2735Time.mark(nowMs + minEndMs),
        // The guard and the cabinet both give an amber one end, or no latest one.
        maxEndMs == SignalTiming.UNKNOWN ? unknownMark : J2735Time.mark(nowMs + maxEndMs),
        likelyMs == SignalTiming.UNKNOWN ? MessageFrame.ABSENT : J2735Time.mark(nowMs + likelyMs),
        unknownMark);
  }

  /**
   * When the plan in force starts or ends a head's green, and never before its minimum end time.
   */
  static int likelyChangeMs(SignalState state, @Nullable SignalTiming plan, int head, long nowMs) {
    long changeMs = state.plannedChangeMs()[head];
    if (state.control() == SignalState.Control.AGENT
        && plan != null
        && plan.likelyChangeMs()[head] != SignalTiming.UNKNOWN
        && Light.of(plan.lights().charAt(head)).green() == state.lights().green(head)) {
      changeMs = Math.max(0, plan.timeMs() + plan.likelyChangeMs()[head] - nowMs);
    }
    return changeMs == SignalTiming.UNKNOWN || changeMs > FURTHEST_MS
        ? SignalTiming.UNKNOWN
        : (int) Math.max(changeMs, state.minEndMs()[head]);
  }
}
