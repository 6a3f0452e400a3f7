package shingo.sim.training;

import java.util.Map;

/**
 * What a policy has one signal do in a step.
 *
 * @param stage the stage to show next, or {@link #OWN_PLAN}
 * @param messages by the name of the neighbour
 */
record Action(int stage, Map<String, byte[]> messages) {
  static final int OWN_PLAN = -1;
}
