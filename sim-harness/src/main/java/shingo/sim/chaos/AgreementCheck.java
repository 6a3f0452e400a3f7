package shingo.sim.chaos;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.proto.CycleStatus;
import shingo.proto.cluster.FromAgent;

/**
 * Tells whether the groups agree again once the faults have healed. They do when each signal that
 * keeps a cycle has the cycle and the leader of those that it is joined to, and of that leader.
 */
final class AgreementCheck {
  private static final int CYCLES = 3;

  /**
   * A silent leader is given up after 45 s, and the news needs some rounds, however short the
   * cycle.
   */
  private static final long LEAST_MS = 180_000;

  /** Until then, signals may agree only on what they heard before the faults. */
  private static final long STALE_MS = 60_000;

  /** A signal, and another that should have its cycle and its leader. */
  record Disagreement(int signal, int other) {}

  private boolean agreed;
  private boolean tried;

  /** Whether there was a group to agree. */
  boolean tried() {
    return tried;
  }

  /** Whether the groups have agreed in some tick that was observed. */
  boolean agreed() {
    return agreed;
  }

  /** Takes in a tick after the healing, and gives a disagreement that has lasted too long. */
  Optional<Disagreement> observe(List<FromAgent.Answer> answers, long sinceHealedMs) {
    Disagreement found = agreed ? null : find(answers);
    int longestSeconds = 0;
    for (FromAgent.Answer answer : answers) {
      CycleStatus status = answer.cycle();
      longestSeconds = Math.max(longestSeconds, status == null ? 0 : status.cycleSeconds());
    }
    tried |= !agreed && longestSeconds > 0;
    agreed |= found == null && (longestSeconds == 0 || sinceHealedMs > STALE_MS);
    return sinceHealedMs > Math.max(LEAST_MS, CYCLES * 1000L * longestSeconds)
        ? Optional.ofNullable(found)
        : Optional.empty();
  }

  private static @Nullable Disagreement find(List<FromAgent.Answer> answers) {
    for (int signal = 0; signal < answers.size(); signal++) {
      CycleStatus own = answers.get(signal).cycle();
      for (int i = 0; own != null && i <= own.joined().size(); i++) {
        int other = i < own.joined().size() ? own.joined().get(i) : own.leader();
        CycleStatus theirs =
            other >= 0 && other < answers.size() ? answers.get(other).cycle() : null;
        if (theirs == null
            || theirs.leader() != own.leader()
            || theirs.cycleSeconds() != own.cycleSeconds()) {
          return new Disagreement(signal, other);
        }
      }
    }
    return null;
  }
}
