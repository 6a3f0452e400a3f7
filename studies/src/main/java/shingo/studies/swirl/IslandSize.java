package shingo.studies.swirl;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An island, its highest load, and the effort that is spent on it.
 *
 * @param rounds the runs that each way of routing learns from
 * @param crossChecked whether SUMO repeats the highest load, and cop runs on every kind of route
 */
public record IslandSize(
    int streets, int avenues, int spacingM, int trips, int rounds, boolean crossChecked) {
  /** That of examples/island.conf: a tenth of the paper's roads, and of its trips. */
  public static final IslandSize SMALL = new IslandSize(24, 7, 200, 2000, 15, true);

  /** 4 by 20 km. SUMO would take hours for one assignment here. */
  public static final IslandSize FULL = new IslandSize(71, 15, 285, 20_000, 15, false);

  private static final int LOADS = 4;

  public IslandSize inRounds(int others) {
    return new IslandSize(streets, avenues, spacingM, trips, others, crossChecked);
  }

  /** The numbers of trips, in rising order. */
  List<Integer> loads() {
    return IntStream.rangeClosed(1, LOADS).mapToObj(load -> trips * load / LOADS).toList();
  }
}
