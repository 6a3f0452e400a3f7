package shingo.spi;

import java.util.List;

/**
 * What the agent has learned from its messages. It holds only during the call that it is given to.
 */
public interface View {
  /** The agent's clock. It has no fixed start. */
  double nowSeconds();

  /** The stage that is shown. */
  int stage();

  /** How long that has been so. */
  double greenSeconds();

  /** Those that are heard, or inferred to be here; lane by lane, from the stop line back. */
  List<Vehicle> vehicles();

  /** How many vehicles stand on the lane that a movement leads to. */
  double standingBeyond(int movement);

  /** Whether this stage would serve a pedestrian who waits at a red. */
  boolean pedestrianWaitsFor(int stage);
}
