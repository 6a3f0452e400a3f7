package shingo.agent.prediction;

import shingo.agent.control.Situation;

/**
 * The vehicles in one lane's queue that are not known one by one, as the first two moments of their
 * number. The queue leaves at the saturation flow times the chance that it has not run out. So the
 * model sees the cost of a green that is right on average, and sometimes too short.
 */
final class UncertainQueue {

  final LaneBlockage blockage = new LaneBlockage();
  double mean;

  /** The expected square of the number. */
  double square;

  /** The seconds that they have waited, all together. */
  double waited;

  /** How many have crossed since the plan began, and the flow in the last step. */
  double crossed;

  double leavingPerSecond;

  private static final UncertainQueue EMPTY = new UncertainQueue();

  void clear() {
    copy(EMPTY);
  }

  void set(Situation.Estimate estimate) {
    mean = estimate.queue().mean();
    square = mean * mean + estimate.queue().variance();
    waited = mean * estimate.waitedSeconds();
    crossed = 0;
    leavingPerSecond = estimate.leavingPerSecond();
    blockage.set(estimate.blockage());
  }

  void copy(UncertainQueue other) {
    mean = other.mean;
    square = other.square;
    waited = other.waited;
    crossed = other.crossed;
    leavingPerSecond = other.leavingPerSecond;
    blockage.copy(other.blockage);
  }

  /** Adds so many who are certainly there. */
  void add(double vehicles, double waitedSeconds) {
    square += vehicles * (2 * mean + vehicles);
    mean += vehicles;
    waited += vehicles * waitedSeconds;
  }

  /** The chance that anybody is there. It is exact if their number is then geometric. */
  double busy() {
    return mean < 1e-9 ? 0 : QueueModel.least(1, 2 * mean * mean / (square + mean));
  }

  /** Lets so many arrive at a red light in so long, and gives what that costs. */
  double gather(Inflow inflow, double arriving, double seconds) {
    double before = mean;
    square += arriving * (2 * mean + arriving + inflow.dispersion);
    mean += arriving;
    leavingPerSecond = 0;
    return cost(inflow, before, arriving, seconds);
  }

  /**
   * Lets so many arrive in a short step at green, and gives what that costs.
   *
   * @param passable the share of the step in which they would drive straight through an empty lane
   * @param capacity how many of a queue could leave, which is about 1 at most
   */
  double discharge(
      Inflow inflow, double arriving, double seconds, double passable, double capacity) {
    double before = mean;
    double busy = busy();
    double joining = arriving * (1 - (1 - busy) * passable);
    double leaving = QueueModel.least(mean, capacity * busy);
    square += 2 * arriving * mean + joining * (joining + inflow.dispersion);
    mean += joining;
    square -= capacity * (2 * before - leaving) + 2 * arriving * leaving;
    double staying = leaving > 0 ? 1 - leaving / mean : 1;
    mean -= leaving;
    square = QueueModel.later(square, mean * mean);
    crossed += leaving + arriving - joining;
    leavingPerSecond = (leaving + arriving - joining) / seconds;
    double cost =
        cost(inflow, before, joining, seconds) + inflow.perSecondCost * blockage.held() * seconds;
    waited *= staying;
    return cost;
  }

  private double cost(Inflow inflow, double before, double stopping, double seconds) {
    double standing = (before + mean) / 2 * seconds;
    double impatient = inflow.impatience * (waited + standing / 2) * seconds;
    waited += standing;
    return inflow.perSecondCost * (standing + impatient) + inflow.perStopCost * stopping;
  }
}
