package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;

/**
 * The evidence of one presence detector. At red it tells whether anybody waits. At green a queue
 * keeps it covered but for short gaps, and free traffic covers it as often as it comes.
 *
 * <p>One that is silent or stuck for too long is set aside until it changes. Its lane is then
 * served from its estimated flow, which puts the stage on recall.
 */
final class StopLineDetector {
  /** A detector is silent for too long once so many vehicles should have come. */
  private static final double MISSED_VEHICLES = 5;

  private static final double LEAST_SILENCE_SECONDS = 120;
  private static final double LONGEST_SILENCE_SECONDS = 300;

  /** No queue covers a detector without a gap for this much green. */
  private static final double STUCK_GREEN_SECONDS = 90;

  /**
   * The chance that a queue which is leaving shows a gap in one tick. A longer one is half as
   * likely.
   */
  private static final double GAP = 0.3;

  /** The chance that a vehicle at speed is still there in the next tick. */
  private static final double LINGERS = 0.35;

  /** The chance that it misleads at red, as when somebody crosses at amber. */
  private static final double MISLEADS = 0.01;

  /** What one tick counts for as evidence of the flow. Successive ones say much the same. */
  private static final double WORTH = 0.3;

  private boolean occupied;
  private double unchangedSeconds;
  private double unchangedGreenSeconds;
  private boolean faulty;

  /** Takes in one tick, in which a queue could be leaving or could not. */
  void update(boolean now, double tickSeconds, boolean leaving, double flowPerSecond) {
    boolean same = now == occupied;
    occupied = now;
    unchangedSeconds = same ? unchangedSeconds + tickSeconds : 0;
    unchangedGreenSeconds = same ? unchangedGreenSeconds + (leaving ? tickSeconds : 0) : 0;
    boolean silent =
        unchangedSeconds > LONGEST_SILENCE_SECONDS
            || (unchangedSeconds > LEAST_SILENCE_SECONDS
                && unchangedSeconds * flowPerSecond > MISSED_VEHICLES);
    faulty = same && (faulty || (now ? unchangedGreenSeconds > STUCK_GREEN_SECONDS : silent));
  }

  /**
   * Weighs a lane's state by the last tick.
   *
   * @param arrivingSeconds how many seconds' worth of the lane's flow has come in it unheard
   */
  void weigh(LaneState state, boolean leaving, double arrivingSeconds) {
    boolean before = occupied == (unchangedSeconds > 0);
    double ifQueued = !leaving ? 1 - MISLEADS : 1 - (before ? GAP : GAP / 2);
    state.observe(
        occupied ? 1 : 0,
        WORTH,
        (flow, vehicles) -> {
          double ifEmpty =
              !leaving
                  ? MISLEADS
                  : before ? LINGERS : Math.min(ifQueued, MISLEADS + flow * arrivingSeconds);
          double covered = vehicles > 0 ? ifQueued : ifEmpty;
          return occupied ? covered : 1 - covered;
        });
  }

  boolean faulty() {
    return faulty;
  }

  /** Whether a vehicle has come onto it in the last tick. */
  boolean actuated() {
    return occupied && unchangedSeconds == 0;
  }

  /** Whether it works, and has been free for longer than the gaps in a queue that is leaving. */
  boolean gappedOut() {
    return !faulty && !occupied && unchangedSeconds >= HEADWAY_SECONDS;
  }
}
