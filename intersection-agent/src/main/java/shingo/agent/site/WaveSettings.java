package shingo.agent.site;

import java.util.List;

/**
 * The operator's wishes for green waves.
 *
 * @param corridors each as the names of signals along it; none leaves the choice to the map
 * @param loops the same, and closed from the last to the first
 * @param speedMps the most that a wave runs at, where the limit is higher
 * @param cycleSeconds 0 to have it chosen
 * @param platoon how many vehicles a wave's green must let through
 * @param marginSeconds what is added to the time from each signal to the next
 */
public record WaveSettings(
    List<List<String>> corridors,
    List<List<String>> loops,
    double speedMps,
    int cycleSeconds,
    int platoon,
    double marginSeconds) {
  public static final WaveSettings USUAL =
      new WaveSettings(List.of(), List.of(), Double.POSITIVE_INFINITY, 0, 10, 0);

  public static final int LONGEST_CYCLE_SECONDS = 300;

  public WaveSettings atCycle(int seconds) {
    return new WaveSettings(corridors, loops, speedMps, seconds, platoon, marginSeconds);
  }

  /** The same with these loops, or these corridors, and no others. */
  public WaveSettings along(List<List<String>> ways, boolean closed) {
    return new WaveSettings(
        closed ? List.of() : ways,
        closed ? ways : List.of(),
        speedMps,
        cycleSeconds,
        platoon,
        marginSeconds);
  }
}
