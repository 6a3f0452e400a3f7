package shingo.roadside.cabinet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;

/**
 * Keeps the maximum red for the calls in a cabinet, whatever the agent asks. It lets the agent's
 * stage through for as long as every call can still be served in time after it, oldest first and
 * with the cabinet's own minimum greens, walks and clearances. Otherwise it names the stage of the
 * oldest call, until that call has been served.
 */
final class MaxRedOverride {
  /** For the polls and the command that pass between the decision and the change. */
  private static final long MARGIN_MS = 1000;

  private record Call(int phase, boolean pedestrian) {
    int mask() {
      return PhaseMasks.of(phase);
    }
  }

  private final PhaseMap map;
  private final long maxRedMs;
  private final Counters counters;

  /** When each waiting call was first seen, oldest first. */
  private final Map<Call, Long> waiting = new LinkedHashMap<>();

  /** By phase: when its minimum green, walk and pedestrian clearance will have run. */
  private final long[] mayEndMs = new long[PhaseMasks.MAX + 1];

  private int greens;
  private int walks;
  private @Nullable Call serving;

  /** The stage by way of which a green phase comes back for its walk, if one is under way. */
  private int detour = PhaseCommands.NO_STAGE;

  MaxRedOverride(PhaseMap map, long maxRedMs, Counters counters) {
    this.map = map;
    this.maxRedMs = maxRedMs;
    this.counters = counters;
  }

  void update(CabinetStatus status, CabinetDatabase database, long nowMs) {
    int started = status.greens() & ~greens;
    for (int phase : PhaseMasks.in(map.used())) {
      int self = PhaseMasks.of(phase);
      if ((started & self) != 0) {
        mayEndMs[phase] = nowMs + database.minGreenMs(phase);
      }
      if ((status.walks() & ~walks & self) != 0) {
        mayEndMs[phase] = Math.max(mayEndMs[phase], nowMs + database.pedestrianMs(phase));
      }
      track(new Call(phase, false), status.vehicleCalls() & ~status.greens(), nowMs);
      // A new green ends the wait even with no walk, or a phase that has none would be cycled for
      // ever.
      track(new Call(phase, true), status.pedCalls() & ~status.walks() & ~started, nowMs);
    }
    greens = status.greens();
    walks = status.walks();
  }

  private void track(Call call, int called, long nowMs) {
    if ((called & call.mask()) != 0) {
      waiting.putIfAbsent(call, nowMs);
    } else {
      waiting.remove(call);
      serving = call.equals(serving) ? null : serving;
    }
  }

  /** Whether a call is being served against, or ahead of, what the agent asks. */
  boolean active() {
    return serving != null;
  }

  /** The stage to command in place of the one that is wanted. Either may be no stage. */
  int stage(int wanted, CabinetDatabase database, long nowMs) {
    if (serving == null) {
      // Left to itself, the cabinet may start any stage next.
      IntStream next =
          wanted == PhaseCommands.NO_STAGE
              ? IntStream.range(0, map.stages().size())
              : IntStream.of(wanted);
      if (next.noneMatch(stage -> tooLateAfter(map.stages().get(stage), database, nowMs))) {
        return wanted;
      }
      serving = waiting.keySet().iterator().next();
      detour = PhaseCommands.NO_STAGE;
      counters.count(Counter.MAX_RED_OVERRIDES);
    }
    int phase = serving.mask();
    if ((greens & phase) != 0) {
      // A phase that is held green starts no new walk, so it has to end and come back.
      detour = bestStage(phases -> (phases & phase) == 0, wanted);
      return detour;
    }
    if (detour != PhaseCommands.NO_STAGE && !PhaseMasks.covers(greens, map.stages().get(detour))) {
      return detour;
    }
    detour = PhaseCommands.NO_STAGE;
    return bestStage(phases -> (phases & phase) != 0, wanted);
  }

  /** Whether some call would wait too long if the stage with these phases came first. */
  private boolean tooLateAfter(int first, CabinetDatabase database, long nowMs) {
    long clearanceMs =
        PhaseMasks.in(map.used()).stream().mapToLong(database::clearanceMs).max().orElse(0);
    long atMs =
        Math.max(
            nowMs,
            PhaseMasks.in(greens & map.used()).stream()
                .mapToLong(phase -> mayEndMs[phase])
                .max()
                .orElse(nowMs));
    int showing = first;
    int served = first & ~greens;
    if (served != 0) {
      atMs += clearanceMs + serviceMs(served, database);
    }
    for (Map.Entry<Call, Long> entry : waiting.entrySet()) {
      int phase = entry.getKey().mask();
      if ((served & phase) == 0) {
        if ((showing & phase) != 0) {
          int away = bestStage(phases -> (phases & phase) == 0, PhaseCommands.NO_STAGE);
          showing = away == PhaseCommands.NO_STAGE ? 0 : map.stages().get(away);
          served |= showing;
          atMs += clearanceMs + serviceMs(showing, database);
        }
        atMs += clearanceMs;
        if (atMs + MARGIN_MS > entry.getValue() + maxRedMs) {
          return true;
        }
        int next =
            map.stages().get(bestStage(phases -> (phases & phase) != 0, PhaseCommands.NO_STAGE));
        served |= next & ~showing;
        showing = next;
        atMs += serviceMs(next, database);
      }
    }
    return false;
  }

  /** The green that these phases may need. Somebody may press a button until it starts. */
  private static long serviceMs(int phases, CabinetDatabase database) {
    return PhaseMasks.in(phases).stream()
        .mapToLong(phase -> Math.max(database.pedestrianMs(phase), database.minGreenMs(phase)))
        .max()
        .orElse(0);
  }

  /**
   * Of the stages whose phases fit, the one that serves the oldest calls. Between equals the
   * preferred one wins.
   */
  private int bestStage(IntPredicate fits, int preferred) {
    List<Integer> best =
        IntStream.range(0, map.stages().size())
            .filter(stage -> fits.test(map.stages().get(stage)))
            .boxed()
            .toList();
    for (Call call : waiting.keySet()) {
      List<Integer> serve =
          best.stream().filter(stage -> (map.stages().get(stage) & call.mask()) != 0).toList();
      best = serve.isEmpty() ? best : serve;
    }
    return best.contains(preferred)
        ? preferred
        : best.isEmpty() ? PhaseCommands.NO_STAGE : best.get(0);
  }
}
