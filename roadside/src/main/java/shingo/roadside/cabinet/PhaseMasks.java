package shingo.roadside.cabinet;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.roadside.ntcip.Asc;

/** Sets of phases, as masks. */
public final class PhaseMasks {
  public static final int MAX = 16;
  public static final int MAX_DETECTORS = 64;

  /** Phases 1 to 4 and 9 to 12, and then the others. */
  public static final List<Integer> RINGS = List.of(0x0f0f, 0xf0f0);

  private PhaseMasks() {}

  public static int of(int phase) {
    return 1 << (phase - 1);
  }

  public static int of(List<Integer> phases) {
    return phases.stream().mapToInt(PhaseMasks::of).reduce(0, (one, other) -> one | other);
  }

  public static List<Integer> in(int mask) {
    return IntStream.rangeClosed(1, MAX).filter(phase -> (mask & of(phase)) != 0).boxed().toList();
  }

  public static boolean covers(int mask, int part) {
    return (mask & part) == part;
  }

  /** The part of a mask that one row of a group table holds. */
  static int row(long mask, int row) {
    return (int) (mask >> (Asc.GROUP_SIZE * (row - 1))) & 0xff;
  }

  /** The mask that the rows of a group table make up. Rows that are not there are empty. */
  static long join(Map<Asc.Cell, Integer> values, Asc object) {
    long mask = 0;
    for (int row = Long.BYTES; row >= 1; row--) {
      mask = (mask << Asc.GROUP_SIZE) | (values.getOrDefault(object.at(row), 0) & 0xff);
    }
    return mask;
  }

  /** How many rows of a group table it takes to hold a mask. */
  static int rows(long mask) {
    return (Long.SIZE - Long.numberOfLeadingZeros(mask) + Asc.GROUP_SIZE - 1) / Asc.GROUP_SIZE;
  }
}
