package shingo.agent.control;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.road.signal.SignalRules;

/** The changes between one signal's stages, each worked out when it is first asked for. */
public final class StageTransitions {
  /**
   * By model of signal. Threads may race to fill an entry, which does no harm: each works out the
   * same, and an entry is never changed.
   */
  private static final Map<SignalRules, @Nullable StageTransition[] @Nullable []> TABLES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final SignalRules rules;
  private final @Nullable StageTransition[] @Nullable [] settled;

  /** By head: the longest that a foe must wait after its green. */
  private final long[] clearsMs;

  public StageTransitions(SignalRules rules) {
    this.rules = rules;
    settled =
        TABLES.computeIfAbsent(
            rules.model(), model -> new StageTransition[model.showable().size()][]);
    clearsMs = new long[rules.heads()];
    Arrays.setAll(
        clearsMs,
        head ->
            Arrays.stream(rules.foes(head))
                .mapToLong(foe -> rules.intergreenMs(head, foe))
                .reduce(rules.amberMs(head), Math::max));
  }

  /** The change from a stage that has been shown for a long time. */
  public StageTransition between(int from, int to) {
    @Nullable StageTransition[] row = settled[from];
    if (row == null) {
      row = new StageTransition[settled.length];
      settled[from] = row;
    }
    StageTransition change = row[to];
    if (change == null) {
      change =
          StageTransition.of(rules, new Heads(rules, rules.showable().get(from).lights()), 0, to);
      row[to] = change;
    }
    return change;
  }

  /** The longest time from the end of a green until a foe may start. */
  public int longestSeconds() {
    return (int) ((Arrays.stream(clearsMs).max().orElse(0) + 999) / 1000);
  }

  /** Whether the heads show this stage, and nothing in their past bears on the next change. */
  public boolean settled(Heads heads, long nowMs, int stage) {
    return heads.shows(rules.showable().get(stage).lights()) && heads.settled(nowMs);
  }
}
