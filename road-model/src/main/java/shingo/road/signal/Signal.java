package shingo.road.signal;

import java.util.List;
import shingo.road.geometry.Point;

/**
 * One signal, which may span several junctions.
 *
 * @param junctions their centres, where its radios stand
 * @param conflicts for each pair of heads, whether their paths cross or merge
 * @param approaches for each head, the road whose traffic it faces, or -1 if there is none
 * @param exits for each head, the road that it leads to
 */
public record Signal(
    int id,
    String name,
    List<Point> junctions,
    Program program,
    boolean[][] conflicts,
    int[] approaches,
    int[] exits,
    List<Crossing> crossings,
    List<InnerHead> innerHeads,
    List<DistantFoes> distantFoes,
    OwnControl control) {
  /** A signal at one junction, with one fixed-time program. */
  public Signal(
      int id,
      String name,
      List<Point> junctions,
      Program program,
      boolean[][] conflicts,
      int[] approaches,
      int[] exits,
      List<Crossing> crossings) {
    this(
        id,
        name,
        junctions,
        program,
        conflicts,
        approaches,
        exits,
        crossings,
        List.of(),
        List.of(),
        OwnControl.of(program));
  }

  /** A signal of which it is not known where each head leads. */
  public Signal(
      int id,
      String name,
      List<Point> junctions,
      Program program,
      boolean[][] conflicts,
      int[] approaches,
      List<Crossing> crossings) {
    this(
        id, name, junctions, program, conflicts, approaches, new int[approaches.length], crossings);
  }

  /**
   * A pedestrian crossing.
   *
   * @param kerbs the names of the areas where people wait for it
   * @param ends its two ends, or none if they are not known
   */
  public record Crossing(String name, int head, List<String> kerbs, List<Point> ends) {
    public Crossing(String name, int head, List<String> kerbs) {
      this(name, head, kerbs, List.of());
    }
  }

  /** A second head on a movement, inside the junction, as for cyclists who turn in two steps. */
  public record InnerHead(int movement, int head) {}

  /**
   * Heads at different junctions that the program keeps apart, and whose traffic could meet. They
   * are among the conflicts too.
   *
   * @param distanceM the length of road that they share, or 0 for parts of one split junction
   */
  public record DistantFoes(int head, int foe, double distanceM) {}

  /** The same signal, with this fixed-time program as its own. */
  public Signal running(Program other) {
    return new Signal(
        id,
        name,
        junctions,
        other,
        conflicts,
        approaches,
        exits,
        crossings,
        innerHeads,
        distantFoes,
        OwnControl.of(other));
  }

  public int heads() {
    return program.heads();
  }

  public boolean crossing(int head) {
    return crossings.stream().anyMatch(crossing -> crossing.head() == head);
  }

  /** The distance to the nearest of its junctions. */
  public double distanceM(double x, double y) {
    double distanceM = Double.MAX_VALUE;
    for (Point junction : junctions) {
      distanceM = Math.min(distanceM, junction.distanceM(x, y));
    }
    return distanceM;
  }
}
