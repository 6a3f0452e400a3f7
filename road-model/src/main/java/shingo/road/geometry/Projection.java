package shingo.road.geometry;

import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Converts between map coordinates and WGS-84. */
public interface Projection {
  /** A place on the earth. */
  record Position(double latDeg, double lonDeg) {}

  Position toEarth(double x, double y);

  Point toMap(double latDeg, double lonDeg);

  /** The same, into an array of x and y. */
  default void toMap(double latDeg, double lonDeg, double[] into) {
    Point at = toMap(latDeg, lonDeg);
    into[0] = at.x();
    into[1] = at.y();
  }

  /** What to add to a heading on the map to get one from true north. */
  double northDeg();

  /** For a map with no place on the earth: lays its origin where the equator meets Greenwich. */
  static Projection flat() {
    return new Flat();
  }

  /**
   * The projection that these PROJ parameters name, or a flat one where they name none that works
   * at {@code sample}. Beacons then round-trip all the same, but their positions are nominal.
   */
  static Projection of(String parameters, Point offset, Point sample) {
    if (!parameters.contains("+proj=")) {
      return flat();
    }
    try {
      var projection = new CRSFactory().createFromParameters(null, parameters).getProjection();
      var plain = new Proj(projection, offset, 0);
      Position here = plain.toEarth(sample.x(), sample.y());
      Point back = plain.toMap(here.latDeg(), here.lonDeg());
      Point north = plain.toMap(here.latDeg() + 0.001, here.lonDeg());
      double northDeg = -Math.toDegrees(Math.atan2(north.x() - back.x(), north.y() - back.y()));
      return back.distanceM(sample.x(), sample.y()) < 0.1
          ? new Proj(projection, offset, northDeg)
          : flat();
    } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
      return flat();
    }
  }

  /** Equirectangular, at the equator. */
  record Flat() implements Projection {
    private static final double METRES_PER_DEGREE = 111_319.49;

    @Override
    public Position toEarth(double x, double y) {
      return new Position(y / METRES_PER_DEGREE, x / METRES_PER_DEGREE);
    }

    @Override
    public Point toMap(double latDeg, double lonDeg) {
      return new Point(lonDeg * METRES_PER_DEGREE, latDeg * METRES_PER_DEGREE);
    }

    @Override
    public void toMap(double latDeg, double lonDeg, double[] into) {
      into[0] = lonDeg * METRES_PER_DEGREE;
      into[1] = latDeg * METRES_PER_DEGREE;
    }

    @Override
    public double northDeg() {
      return 0;
    }
  }

  /** A cartographic projection, shifted by the map's offset. */
  record Proj(org.locationtech.proj4j.proj.Projection projection, Point offset, double northDeg)
      implements Projection {
    @Override
    public Position toEarth(double x, double y) {
      ProjCoordinate earth =
          projection.inverseProject(
              new ProjCoordinate(x - offset.x(), y - offset.y()), new ProjCoordinate());
      return new Position(earth.y, earth.x);
    }

    @Override
    public Point toMap(double latDeg, double lonDeg) {
      ProjCoordinate map =
          projection.project(new ProjCoordinate(lonDeg, latDeg), new ProjCoordinate());
      return new Point(map.x + offset.x(), map.y + offset.y());
    }
  }
}
