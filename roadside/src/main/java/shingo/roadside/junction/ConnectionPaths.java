package shingo.roadside.junction;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;

/** The paths across a junction, which a MAP leaves out. */
final class ConnectionPaths {
  private static final int PIECES = 8;
  private static final double STRAIGHT_DEG = 35;
  private static final double BACK_DEG = 155;

  /** How far a path keeps its lanes' headings, as a share of the way. This is near to an arc. */
  private static final double HANDLE = 0.39;

  private ConnectionPaths() {}

  /** Clockwise, from -180 to 180. */
  static double turnedDeg(double fromDeg, double toDeg) {
    return Math.IEEEremainder(toDeg - fromDeg, 360);
  }

  private static double endDeg(Polyline line) {
    return line.headingDeg(line.points().size() - 2);
  }

  static Turn turn(Polyline from, Polyline to) {
    double turnedDeg = turnedDeg(endDeg(from), to.headingDeg(0));
    if (Math.abs(turnedDeg) < STRAIGHT_DEG) {
      return Turn.STRAIGHT;
    }
    return Math.abs(turnedDeg) > BACK_DEG ? Turn.BACK : turnedDeg > 0 ? Turn.RIGHT : Turn.LEFT;
  }

  /** A cubic Bézier curve from the end of one lane to the start of another. */
  static Polyline joining(Polyline from, Polyline to) {
    double handleM = HANDLE * from.last().distanceM(to.first().x(), to.first().y());
    Point leaving = towards(from.last(), endDeg(from), handleM);
    Point arriving = towards(to.first(), to.headingDeg(0), -handleM);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= PIECES; i++) {
      double share = (double) i / PIECES;
      Point middle = mix(leaving, arriving, share);
      points.add(
          mix(
              mix(mix(from.last(), leaving, share), middle, share),
              mix(middle, mix(arriving, to.first(), share), share),
              share));
    }
    return new Polyline(points);
  }

  private static Point towards(Point from, double headingDeg, double distanceM) {
    double heading = Math.toRadians(headingDeg);
    return new Point(
        from.x() + distanceM * StrictMath.sin(heading),
        from.y() + distanceM * StrictMath.cos(heading));
  }

  private static Point mix(Point one, Point other, double share) {
    return new Point(
        one.x() + share * (other.x() - one.x()), one.y() + share * (other.y() - one.y()));
  }

  static boolean cross(Polyline one, Polyline other) {
    List<Line2D> theirs = pieces(other);
    return pieces(one).stream().anyMatch(piece -> theirs.stream().anyMatch(piece::intersectsLine));
  }

  private static List<Line2D> pieces(Polyline line) {
    List<Point> points = line.points();
    return IntStream.range(1, points.size())
        .<Line2D>mapToObj(
            i ->
                new Line2D.Double(
                    points.get(i - 1).x(),
                    points.get(i - 1).y(),
                    points.get(i).x(),
                    points.get(i).y()))
        .toList();
  }
}
