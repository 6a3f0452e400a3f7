package shingo.road;

import java.util.List;

/** The centre line of a lane or a movement, in the direction of travel. */
public final class Polyline {
  private final List<Point> points;
  private final double[] startM;
  private final double[] headingDeg;

  public Polyline(List<Point> points) {
    this.points = points.size() == 1 ? List.of(points.get(0), points.get(0)) : List.copyOf(points);
    startM = new double[this.points.size()];
    headingDeg = new double[startM.length - 1];
    for (int i = 1; i < startM.length; i++) {
      Point from = this.points.get(i - 1);
      Point to = this.points.get(i);
      startM[i] = startM[i - 1] + from.distanceM(to.x(), to.y());
      headingDeg[i - 1] =
          (Math.toDegrees(StrictMath.atan2(to.x() - from.x(), to.y() - from.y())) + 360) % 360;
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
    return startM[startM.length - 1];
  }

  /** The distance along the line to one of its points. */
  public double startM(int point) {
    return startM[point];
  }

  /** Degrees clockwise from north, of the piece that starts at this point. */
  public double headingDeg(int piece) {
    return headingDeg[piece];
  }

  /** The straight piece that holds this distance along the line. */
  public int pieceAt(double alongM) {
    int piece = 0;
    while (piece < headingDeg.length - 1 && startM[piece + 1] < alongM) {
      piece++;
    }
    return piece;
  }

  public Point at(double alongM) {
    int piece = pieceAt(alongM);
    double spanM = startM[piece + 1] - startM[piece];
    double share = spanM > 0 ? (alongM - startM[piece]) / spanM : 0;
    Point from = points.get(piece);
    Point to = points.get(piece + 1);
    return new Point(
        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
  }
}
