package shingo.spi;

/** A place on the map, in metres east and north of the map's origin. */
public record Point(double x, double y) {}
