package shingo.road.geometry;

import java.awt.geom.Line2D;
import java.util.List;

/** The centre line of a lane or a movement, in the direction of travel. */
public final class Polyline {
  // The values of one point, and of the straight piece that starts at it, lie side by side.
  private static final int X = 0;
  private static final int Y = 1;
  private static final int START_M = 2;
  private static final int PIECE_M = 3;
  private static final int EAST = 4;
  private static final int NORTH = 5;
  private static final int HEADING_DEG = 6;
  private static final int VALUES = 7;

  private final List<Point> points;
  private final double[] values;

  public Polyline(List<Point> points) {
    this.points = points.size() == 1 ? List.of(points.get(0), points.get(0)) : List.copyOf(points);
    values = new double[VALUES * this.points.size()];
    for (int i = 0; i < this.points.size(); i++) {
      Point from = this.points.get(i);
      int at = VALUES * i;
      values[at + X] = from.x();
      values[at + Y] = from.y();
      if (i + 1 < this.points.size()) {
        Point to = this.points.get(i + 1);
        double pieceM = from.distanceM(to.x(), to.y());
        values[at + PIECE_M] = pieceM;
        values[at + EAST] = (to.x() - from.x()) / pieceM;
        values[at + NORTH] = (to.y() - from.y()) / pieceM;
        values[at + HEADING_DEG] =
            (Math.toDegrees(StrictMath.atan2(to.x() - from.x(), to.y() - from.y())) + 360) % 360;
        values[at + VALUES + START_M] = values[at + START_M] + pieceM;
      }
    }
  }

  public List<Point> points() {
    return points;
  }

  public Point first() {
    return points.get(0);
  }

  public Point last() {
    return points.get(points.size() - 1);
  }

  public double lengthM() {
    return values[values.length - VALUES + START_M];
  }

  public double x(int point) {
    return values[VALUES * point + X];
  }

  public double y(int point) {
    return values[VALUES * point + Y];
  }

  /** The distance along the line to one of its points. */
  public double startM(int point) {
    return values[VALUES * point + START_M];
  }

  /** The length of the piece that starts at this point. */
  public double pieceM(int piece) {
    return values[VALUES * piece + PIECE_M];
  }

  /** Degrees clockwise from north, of the piece that starts at this point. */
  public double headingDeg(int piece) {
    return values[VALUES * piece + HEADING_DEG];
  }

  /** How far along a piece it is nearest to a place. The piece must have a length. */
  public double nearestM(int piece, double x, double y) {
    int at = VALUES * piece;
    double alongM =
        (x - values[at + X]) * values[at + EAST] + (y - values[at + Y]) * values[at + NORTH];
    return alongM <= 0 ? 0 : alongM < values[at + PIECE_M] ? alongM : values[at + PIECE_M];
  }

  /** The distance to a place from so far along a piece. */
  public double distanceM(int piece, double alongM, double x, double y) {
    int at = VALUES * piece;
    double east = x - values[at + X] - alongM * values[at + EAST];
    double north = y - values[at + Y] - alongM * values[at + NORTH];
    return Math.sqrt(east * east + north * north);
  }

  /** The distance to a place from so far along the line. */
  public double distanceM(double alongM, double x, double y) {
    int piece = pieceAt(alongM);
    return pieceM(piece) > 0
        ? distanceM(piece, alongM - startM(piece), x, y)
        : points.get(piece).distanceM(x, y);
  }

  /** Whether two lines cross or touch. */
  public boolean crosses(Polyline other) {
    for (int i = 1; i < points.size(); i++) {
      for (int j = 1; j < other.points.size(); j++) {
        if (Line2D.linesIntersect(
            x(i - 1),
            y(i - 1),
            x(i),
            y(i),
            other.x(j - 1),
            other.y(j - 1),
            other.x(j),
            other.y(j))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The straight piece that holds this distance along the line. */
  public int pieceAt(double alongM) {
    int piece = 0;
    while (VALUES * (piece + 2) < values.length && startM(piece + 1) < alongM) {
      piece++;
    }
    return piece;
  }

  public Point at(double alongM) {
    int piece = pieceAt(alongM);
    double spanM = startM(piece + 1) - startM(piece);
    double share = spanM > 0 ? (alongM - startM(piece)) / spanM : 0;
    return new Point(
        x(piece) + share * (x(piece + 1) - x(piece)), y(piece) + share * (y(piece + 1) - y(piece)));
  }
}
