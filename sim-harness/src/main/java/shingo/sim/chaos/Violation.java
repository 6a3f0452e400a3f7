package shingo.sim.chaos;

import shingo.files.settings.Settings;

/**
 * A check that did not hold.
 *
 * @param signal empty if it is about the whole map
 * @param seconds from the start of the run
 * @param what the reason in one line, and then the lines of a traceback if there is one
 */
public record Violation(Check check, String signal, long seconds, String what) {
  /** What must hold. */
  public enum Check {
    SAFETY("No light is unsafe."),
    STARVATION("Nobody waits at a red light without end."),
    ROUNDS("Every agent finishes every tick."),
    MEMORY("No agent keeps ever more."),
    CRASH("No agent or controller throws or exits."),
    RECOVERY("From 10 s after the healing, every agent is in control."),
    PRIORITY("Every grant of priority ends."),
    AGREEMENT("After the healing, each group has one cycle and one leader again."),
    TWIN("After the healing, the delay comes back near that of the same run without faults."),
    OWN_PLAN("Without faults, the delay is not far above that of the map's own plan."),
    OVERRULED("The guard seldom has to overrule the controller to keep the maximum red."),
    INVARIANT("The user's own checks pass.");

    private final String promise;

    Check(String promise) {
      this.promise = promise;
    }

    /** What holds if it passes, as a sentence. */
    public String promise() {
      return promise;
    }

    /** Its name in results. */
    public String word() {
      return Settings.word(this);
    }
  }
}
