package shingo.road;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * Square cells over a map, with the numbered things near each. Safe between threads once filled.
 */
public final class SpatialGrid {
  private static final int[] NOTHING = {};

  private final double sideM;
  private final Long2ObjectOpenHashMap<int[]> cells = new Long2ObjectOpenHashMap<>();

  public SpatialGrid(double sideM) {
    this.sideM = sideM;
    cells.defaultReturnValue(NOTHING);
  }

  /**
   * Enters a thing in every cell within reach of a place, east-west and north-south. Things come in
   * rising order.
   */
  public void add(int thing, double x, double y, double reachM) {
    for (long east = index(x - reachM); east <= index(x + reachM); east++) {
      for (long north = index(y - reachM); north <= index(y + reachM); north++) {
        int[] things = cells.get(key(east, north));
        if (things.length == 0 || things[things.length - 1] != thing) {
          things = Arrays.copyOf(things, things.length + 1);
          things[things.length - 1] = thing;
          cells.put(key(east, north), things);
        }
      }
    }
  }

  /**
   * The things that may be within reach of a place, in rising order. Callers do not change them.
   */
  public int[] near(double x, double y) {
    return cells.get(key(index(x), index(y)));
  }

  private int index(double metres) {
    return (int) Math.floor(metres / sideM);
  }

  private static long key(long east, long north) {
    return east * 1_000_003L + north;
  }
}
