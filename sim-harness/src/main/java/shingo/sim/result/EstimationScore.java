package shingo.sim.result;

import java.util.List;
import shingo.proto.LaneEstimate;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;

/** How near the agents' estimates were to the truth, each time that a lane's green began. */
public final class EstimationScore {
  /** A normal distribution has 90 % of its weight within so many standard deviations. */
  private static final double INTERVAL_DEVIATIONS = 1.645;

  /** Queues are whole numbers, and an estimate is sent with less precision than it has. */
  private static final double ROUNDING = 1e-3;

  private long greens;
  private long covered;
  private double queueError;
  private double flowError;
  private double flow;

  /** The scores of several runs, taken together. */
  static EstimationScore sum(List<EstimationScore> scores) {
    var sum = new EstimationScore();
    for (EstimationScore one : scores) {
      sum.greens += one.greens;
      sum.covered += one.covered;
      sum.queueError += one.queueError;
      sum.flowError += one.flowError;
      sum.flow += one.flow;
    }
    return sum;
  }

  /** All that it has counted, for {@link #ofSums}. */
  double[] sums() {
    return new double[] {(double) greens, (double) covered, queueError, flowError, flow};
  }

  static EstimationScore ofSums(double[] sums) {
    var score = new EstimationScore();
    score.greens = (long) sums[0];
    score.covered = (long) sums[1];
    score.queueError = sums[2];
    score.flowError = sums[3];
    score.flow = sums[4];
    return score;
  }

  /** Scores those of a signal's lanes that had no green before this change, and have one after. */
  public void observe(
      RoadMap map, List<LaneEstimate> estimates, TrueLanes truth, Lights before, Lights after) {
    for (LaneEstimate estimate : estimates) {
      List<Movement> leaving = map.leavingLane(estimate.lane());
      if (!green(leaving, before) && green(leaving, after)) {
        add(
            estimate,
            truth.queue(estimate.lane()),
            truth.hasFlows() ? truth.flowPerSecond(estimate.lane()) : Double.NaN);
      }
    }
  }

  private static boolean green(List<Movement> leaving, Lights lights) {
    return leaving.stream().anyMatch(one -> one.signalled() && lights.green(one.head()));
  }

  /** The true flow is NaN while there is none yet. */
  void add(LaneEstimate estimate, int queue, double flowPerSecond) {
    double error = Math.abs(estimate.queueVehicles() - queue);
    greens++;
    queueError += error;
    covered +=
        error <= INTERVAL_DEVIATIONS * Math.sqrt(estimate.queueVariance()) + ROUNDING ? 1 : 0;
    if (!Double.isNaN(flowPerSecond)) {
      flowError += Math.abs(estimate.flowPerSecond() - flowPerSecond);
      flow += flowPerSecond;
    }
  }

  /** The mean absolute error. Like the other two, it is NaN if nothing was scored. */
  public double queueErrorVehicles() {
    return queueError / greens;
  }

  /** How often the estimate's 90 % interval held the true queue. */
  public double queueCoverage() {
    return covered / (double) greens;
  }

  /** The mean absolute error of the flows, as a share of the mean true flow. */
  public double flowErrorShare() {
    return flow == 0 ? Double.NaN : flowError / flow;
  }
}
