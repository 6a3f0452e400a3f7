package shingo.spi;

import java.util.List;

/**
 * What the agent has learned from its messages. It holds only during the call that it is given to.
 */
public interface View {
  /** The {@link #stage} while the map's own plan is between two stages. */
  int NO_STAGE = -1;

  /** The agent's clock. It has no fixed start. */
  double nowSeconds();

  /**
   * The stage that is shown, or that the lights are changing to. In {@link SignalController#choose}
   * it is always the one that is shown.
   */
  int stage();

  /** How long that stage has been shown under this controller. It is 0 during a change. */
  double greenSeconds();

  /** Whether the stage may end now. It may not during a change of stage, or a minimum green. */
  boolean mayChange();

  /** Whether a movement has green now. */
  boolean green(int movement);

  /**
   * Whether, by Shingo's own estimate, enough of the traffic is heard to beat the map's own plan.
   */
  boolean informed();

  /** Those that are heard, or inferred to be here; lane by lane, from the stop line back. */
  List<Vehicle> vehicles();

  /** How many vehicles stand on the lane that a movement leads to. */
  double standingBeyond(int movement);

  /** Whether this stage would serve a pedestrian who waits at a red. */
  boolean pedestrianWaitsFor(int stage);

  /**
   * Whether the stop-line detector of a movement's lane is occupied. Never, if the signal has no
   * detectors.
   */
  boolean detectorOccupied(int movement);

  /** The beacons that have arrived in this second, for those who bring their own estimator. */
  List<Beacon> beacons();

  /**
   * The neighbours' messages that have arrived since the last second, by sender and then in order
   * of arrival.
   */
  List<Message> messages();

  /**
   * Sends a neighbour's controller a copy of these bytes, over the backhaul and through its faults.
   * With no fault, it reads them in its next second. Under {@code --no-sharing}, nothing is sent.
   *
   * <p>The run fails on more than one message to a neighbour in one second, or on more than {@link
   * Message#MAX_BYTES}.
   *
   * @param neighbour a {@link Neighbour#name}
   */
  void send(String neighbour, byte[] bytes);
}
