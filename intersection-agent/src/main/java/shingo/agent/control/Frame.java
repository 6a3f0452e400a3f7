package shingo.agent.control;

/**
 * What a group's common cycle asks of one signal in the coming seconds. To depart from it has a
 * price, so a planner that knows enough of the traffic can still do so.
 *
 * <p>The program's stages take turns, which are counted on from cycle to cycle.
 *
 * @param turn the one that the cycle has now
 * @param ends when each turn ends, in seconds from now, from a whole round of stages before that
 *     one
 * @param mainStage the one with the longest green
 * @param heads those whose green has a price
 * @param pricesBy for each of those, by second from now: what it costs to keep it red until then
 */
public record Frame(
    long turn, int stages, int[] ends, int mainStage, int[] heads, double[][] pricesBy) {

  /** How far ahead it reaches. */
  public int seconds() {
    return pricesBy[0].length - 1;
  }

  public int stage(long ofTurn) {
    return Math.floorMod(ofTurn, stages);
  }

  /** When a turn ends, which is at most a round of stages before the present one. */
  public int endSeconds(long ofTurn) {
    long place = ofTurn - turn + stages;
    return place < ends.length ? ends[(int) Math.max(0, place)] : seconds();
  }

  /** The price of the greens that a change withholds, from when it is asked for until the next. */
  public double price(StageTransition change, int from, int to) {
    int end = Math.min(to, seconds());
    double sum = 0;
    for (int i = 0; i < heads.length && from < end; i++) {
      double[] by = pricesBy[i];
      int opens = (int) Math.max(from, Math.min(end, from + change.opens()[heads[i]]));
      int closes = (int) Math.max(opens, Math.min(end, from + change.closes()[heads[i]]));
      sum += by[end] - by[from] - (by[closes] - by[opens]);
    }
    return sum;
  }
}
