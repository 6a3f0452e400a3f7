package shingo.roadside.cabinet;

import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.agent.guard.MinEndTimes;
import shingo.agent.guard.SignalGuard;
import shingo.proto.CabinetReport;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.roadside.events.Events;
import shingo.roadside.junction.Junction;

/** With no cabinet, the unit's own guard keeps the lights, as it does in the simulator. */
public final class GuardedLights implements Cabinet {
  private final SignalRules rules;
  private final double maxRedSeconds;
  private final MinEndTimes minEndTimes;
  private final AtomicReference<@Nullable StageRequest> asked = new AtomicReference<>();
  private final HeadEvents events;
  private final boolean shadowed;
  private @Nullable SignalGuard guard;

  /** With {@code shadowed}, it keeps to the fixed plan, whatever the agent asks. */
  public GuardedLights(Junction junction, double maxRedSeconds, boolean shadowed, Events events) {
    this.shadowed = shadowed;
    rules = junction.site().rules();
    this.events = new HeadEvents(rules, junction.groups(), events);
    this.maxRedSeconds = maxRedSeconds;

    minEndTimes = new MinEndTimes(rules);
  }

  @Override
  public SignalState state(long steadyMs) {
    if (guard == null) {
      guard = new SignalGuard(rules, maxRedSeconds, steadyMs);
    }
    StageRequest request = asked.getAndSet(null);
    if (request != null) {
      guard.request(request, steadyMs);
    }
    Lights lights = guard.update(steadyMs);
    Heads heads = guard.heads();
    events.see(
        Lights.of(IntStream.range(0, rules.heads()).mapToObj(heads::at).toArray(Light[]::new)),
        steadyMs);
    int[] minEndMs = new int[rules.heads()];
    int[] plannedChangeMs = new int[minEndMs.length];
    int[] maxEndMs = new int[minEndMs.length];
    for (int head = 0; head < minEndMs.length; head++) {
      minEndMs[head] = (int) minEndTimes.keptMs(heads, head, steadyMs);
      plannedChangeMs[head] =
          (int) guard.plannedTurnMs(head, steadyMs).orElse(SignalTiming.UNKNOWN);
      maxEndMs[head] = lights.at(head) == Light.AMBER ? minEndMs[head] : SignalTiming.UNKNOWN;
    }
    return new SignalState(
        lights,
        guard.wish(steadyMs) instanceof StageRequest.Show
            ? SignalState.Control.AGENT
            : SignalState.Control.FIXED_PLAN,
        minEndMs,
        maxEndMs,
        plannedChangeMs,
        new CabinetReport(0, lights.letters(), false, new int[0], new int[0]));
  }

  @Override
  public void request(StageRequest request) {
    asked.set(shadowed ? null : request);
  }

  @Override
  public boolean obeys() {
    return !shadowed;
  }

  @Override
  public boolean shadowed() {
    return shadowed;
  }

  @Override
  public void close() {}
}
