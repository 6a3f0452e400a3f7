package shingo.agent.perception;

/**
 * What one presence detector says of its lane: a count of vehicles, the gap since the last one, and
 * whether it can be believed. One that is silent or stuck for too long is set aside until it
 * changes. Its lane is then served from its estimated flow, which puts the stage on recall.
 */
final class StopLineDetector {
  /** A detector is silent for too long once so many vehicles should have come. */
  private static final double MISSED_VEHICLES = 5;

  private static final double LEAST_SILENCE_SECONDS = 120;
  private static final double LONGEST_SILENCE_SECONDS = 300;

  /** No queue covers a detector without a gap for this much green. */
  private static final double STUCK_GREEN_SECONDS = 90;

  /** A vehicle that is here this long after the end of a green was left behind by it. */
  private static final double SPLIT_FAILURE_SECONDS = 8;

  /** Up to this much surprise, split failures are put down to chance. */
  private static final double CHANCE_SURPRISE = 2.5;

  private static final double MOST_SURPRISE = 9;

  private static final double PASSAGE_SECONDS = 2;

  private boolean occupied;
  private double unchangedSeconds;
  private double unchangedGreenSeconds;
  private boolean faulty;
  private double redSeconds = Double.POSITIVE_INFINITY;

  /** How unlikely the latest run of split failures is to be chance, as a negative logarithm. */
  private double surprise;

  /**
   * Notes whether the lane has green. Gives true when a vehicle stands here so soon after a green
   * that it probably failed to clear the queue.
   */
  boolean failsSplit(boolean green, double tickSeconds, double flowPerSecond) {
    double before = redSeconds;
    redSeconds = green ? 0 : redSeconds + tickSeconds;
    if (before < SPLIT_FAILURE_SECONDS && redSeconds >= SPLIT_FAILURE_SECONDS) {
      double byChance = Math.max(0.2, 1 - StrictMath.exp(-flowPerSecond * SPLIT_FAILURE_SECONDS));
      surprise =
          occupied ? Math.min(MOST_SURPRISE, surprise - StrictMath.log(byChance)) : surprise / 2;
      return occupied;
    }
    return false;
  }

  /** About how many vehicles the greens keep leaving behind, out of its sight. */
  double leftBehind() {
    return Math.max(0, surprise - CHANCE_SURPRISE);
  }

  /**
   * Takes in one tick, and gives the number of vehicles that it shows to have come.
   *
   * @param leavingPerSecond the rate at which a queue would be leaving now
   */
  double update(boolean now, double tickSeconds, double leavingPerSecond, double flowPerSecond) {
    if (now != occupied) {
      occupied = now;
      unchangedSeconds = 0;
      unchangedGreenSeconds = 0;
      faulty = false;
      return now ? 1 : 0;
    }
    unchangedSeconds += tickSeconds;
    unchangedGreenSeconds += leavingPerSecond > 0 ? tickSeconds : 0;
    faulty |=
        now
            ? unchangedGreenSeconds > STUCK_GREEN_SECONDS
            : unchangedSeconds > LONGEST_SILENCE_SECONDS
                || (unchangedSeconds > LEAST_SILENCE_SECONDS
                    && unchangedSeconds * flowPerSecond > MISSED_VEHICLES);
    return now ? 0.8 * leavingPerSecond * tickSeconds : 0;
  }

  boolean faulty() {
    return faulty;
  }

  /** Whether it works, and has been free for longer than the gaps in a queue that is leaving. */
  boolean gappedOut() {
    return !faulty && !occupied && unchangedSeconds >= PASSAGE_SECONDS;
  }

  boolean occupied() {
    return occupied;
  }

  /** How long before the last tick it changed. */
  double unchangedSeconds() {
    return unchangedSeconds;
  }
}
