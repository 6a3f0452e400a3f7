package shingo.roadside.j2735;

/** The two families of standards. Their SPaT and MAP differ in the header and in one bound. */
public enum Dialect {
  /** SAE J2735: a MessageFrame. */
  J2735(-1_799_999_999),
  /** ETSI TS 103 301: a SPATEM or a MAPEM. */
  ETSI(-1_800_000_000);

  static final int NO_LATITUDE = 900_000_001;
  static final int NO_LONGITUDE = 1_800_000_001;
  static final int LEAST_LATITUDE = -900_000_000;

  final int leastLongitude;

  Dialect(int leastLongitude) {
    this.leastLongitude = leastLongitude;
  }
}
