package shingo.sim.chaos;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is drawn for each run, and what it is held to.
 *
 * @param warmUpSeconds drawn faults begin after so long
 * @param faultless whether the runs have no faults, neither drawn ones nor the scenario's
 */
public record ChaosSettings(
    int warmUpSeconds,
    boolean faultless,
    Set<Equipment.Part> drawn,
    Limits limits,
    @Nullable Invariants invariants) {
  /** By then the first vehicles have queued, and agents have begun to plan. */
  public static final int USUAL_WARM_UP_SECONDS = 60;

  /** Runs with the scenario's own equipment, which have no twins and end soon after the healing. */
  public static final ChaosSettings BRIEF =
      new ChaosSettings(USUAL_WARM_UP_SECONDS, false, Set.of(), Limits.USUAL.within(0), null);
}
