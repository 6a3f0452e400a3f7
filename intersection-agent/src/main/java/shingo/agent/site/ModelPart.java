package shingo.agent.site;

/** A part of the agent's model that can be switched off, to measure what it earns. */
public enum ModelPart {
  /** Permitted turns wait for a gap, inside the junction where there is room. */
  GAPS,
  /** A vehicle needs room on its exit. */
  SPILLBACK,
  /** A vehicle that is at a stop, or stuck at a green light, cannot use green. */
  BLOCKING,
  /** Each lane's headway and start-up loss are learned. */
  HEADWAYS,
  /** Vehicles that are not yet heard are expected at the learned rate. */
  EXPECTED,
  /** A wait costs more the longer it has lasted. */
  FAIRNESS,
  /** Stages that the conflicts allow and the program lacks may be shown. */
  OVERLAPS,
  /** Pairs of phases that a NEMA program can show, and its one cycle lacks, may be shown. */
  PAIRS,
  /** Neighbours downstream are told who is coming. */
  FORECASTS,
  /** Neighbours upstream are told what their traffic will meet. */
  OUTLOOKS,
  /** Neighbours whose platoons are worth meeting agree on a common cycle and offsets. */
  COORDINATION,
  /**
   * Agents plan in the decision order. Without it, all plan at once on the last tick's forecasts.
   */
  ORDER
}
