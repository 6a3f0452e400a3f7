package shingo.road.grid;

import java.util.List;
import shingo.road.Turn;

/**
 * The shape of a grid, and its fixed plan.
 *
 * @param lanes each way, on columns
 * @param entryM the length of the roads that lead in and out; with 0 there are none, and the
 *     corners are bends
 * @param pocketM the length of a lane for turns across traffic before each junction; 0 for none
 * @param rowWays which way each row runs, repeated as often as needed; forward is east
 * @param columnWays the same for columns; forward is south
 * @param rowShare the share of the fixed plan's green that rows get
 */
public record GridLayout(
    int rows,
    int columns,
    double spacingM,
    double entryM,
    int lanes,
    int rowLanes,
    double pocketM,
    double speedMps,
    boolean drivesOnLeft,
    List<Way> rowWays,
    List<Way> columnWays,
    int cycleSeconds,
    int amberSeconds,
    int allRedSeconds,
    int minGreenSeconds,
    double rowShare) {

  static final double LANE_WIDTH_M = 3.2;
  private static final double KERB_RADIUS_M = 4;

  /** The traffic that a street carries. */
  public enum Way {
    BOTH,
    FORWARD,
    BACKWARD
  }

  /** From a junction's centre to its stop lines. */
  public double stopLineM() {
    return LANE_WIDTH_M * (Math.max(lanes, rowLanes) + (pocketM > 0 ? 1 : 0)) + KERB_RADIUS_M;
  }

  int lanes(Compass way) {
    return way.onRow() ? rowLanes : lanes;
  }

  /** The seconds of a cycle that are green for someone. */
  public int greenSeconds() {
    return cycleSeconds - 2 * (amberSeconds + allRedSeconds);
  }

  /**
   * By stage, where so many streets meet. Two share the cycle by the rows' share, and three evenly.
   */
  int[] greenSeconds(int stages) {
    int thirds = greenSeconds() - amberSeconds - allRedSeconds;
    return switch (stages) {
      case 1 -> new int[] {cycleSeconds};
      case 2 -> new int[] {rowGreenSeconds(), greenSeconds() - rowGreenSeconds()};
      default -> new int[] {thirds / 3, thirds - 2 * (thirds / 3), thirds / 3};
    };
  }

  /** The turn that crosses oncoming traffic. */
  Turn across() {
    return drivesOnLeft ? Turn.RIGHT : Turn.LEFT;
  }

  public int rowGreenSeconds() {
    return (int) Math.round(greenSeconds() * rowShare);
  }
}
