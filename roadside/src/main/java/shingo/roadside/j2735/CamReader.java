package shingo.roadside.j2735;

import shingo.proto.MalformedMessageException;

/**
 * Reads a CAM after its header. A CAM has no length field, so all that follows the values that are
 * used is passed over field by field, to find where the message ends.
 */
final class CamReader {
  private final BitReader in;

  CamReader(BitReader in) {
    this.in = in;
  }

  /**
   * Reads one.
   *
   * @param whole false to stop after the values that are used. Protocol versions 1 and 2 pack those
   *     alike, and what follows differently
   */
  Cam read(int stationId, boolean whole) throws MalformedMessageException {
    int generationDeltaTime = in.integer(0, 65_535);
    BitReader.Fields parameters = in.extensible(2);
    BitReader.Fields basic = in.extensible(0);
    int stationType = in.integer(0, 255);
    int latE7 = latitude();
    int lonE7 = longitude();
    // The confidence ellipse.
    in.bits(3 * 12);
    int altitudeCm = in.integer(-100_000, Cam.NO_ALTITUDE);
    in.bits(4);
    basic.end();
    Cam.Motion motion = Cam.Motion.UNAVAILABLE;
    int container = in.choice(2);
    if (container == 0) {
      BitReader.Fields fields = in.sequence(7);
      motion = motion();
      if (whole) {
        skipDynamics(fields);
      }
    } else if (container == 1 && whole) {
      BitReader.Fields fields = in.extensible(1);
      fields.skipList(16, this::skipProtectedZone);
      fields.end();
    }
    if (whole) {
      if (parameters.next() && in.choice(1) == 0) {
        skipLowFrequency();
      }
      if (parameters.next()) {
        skipSpecialVehicle();
      }
      parameters.end();
    }
    return new Cam(stationId, generationDeltaTime, stationType, latE7, lonE7, altitudeCm, motion);
  }

  private int latitude() throws MalformedMessageException {
    return in.integer(Dialect.LEAST_LATITUDE, Dialect.NO_LATITUDE);
  }

  private int longitude() throws MalformedMessageException {
    return in.integer(Dialect.ETSI.leastLongitude, Dialect.NO_LONGITUDE);
  }

  private Cam.Motion motion() throws MalformedMessageException {
    int heading = withConfidence(0, Cam.NO_HEADING);
    int speed = withConfidence(0, Cam.NO_SPEED);
    boolean reversing = in.integer(0, 2) == 1;
    int length = in.integer(1, Cam.NO_LENGTH);
    // Whether there is a trailer.
    in.integer(0, 4);
    return new Cam.Motion(
        heading, speed, reversing, length, in.integer(1, Cam.NO_WIDTH), acceleration());
  }

  private int acceleration() throws MalformedMessageException {
    return withConfidence(-160, Cam.NO_ACCELERATION);
  }

  /** A value whose confidence follows it in seven bits. */
  private int withConfidence(int least, int most) throws MalformedMessageException {
    int value = in.integer(least, most);
    in.bits(7);
    return value;
  }

  private void skipDynamics(BitReader.Fields fields) throws MalformedMessageException {
    // The curvature, its confidence and how it was calculated; the yaw rate and its confidence.
    in.integer(-1023, 1023);
    in.integer(0, 7);
    in.enumerated(3);
    in.integer(-32_766, 32_767);
    in.integer(0, 8);
    // The acceleration control, the lane position and the steering wheel angle.
    fields.integer(0, 127);
    fields.integer(-1, 14);
    if (fields.next()) {
      withConfidence(-511, 512);
    }
    // The lateral and the vertical acceleration, the performance class and the tolling zone.
    for (int axis = 0; axis < 2; axis++) {
      if (fields.next()) {
        acceleration();
      }
    }
    fields.integer(0, 7);
    if (fields.next()) {
      BitReader.Fields zone = in.extensible(1);
      latitude();
      longitude();
      zone.integer(0, 134_217_727);
      zone.end();
    }
  }

  private void skipProtectedZone() throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(3);
    in.enumerated(1);
    if (fields.next()) {
      // The expiry time.
      in.bits(42);
    }
    latitude();
    longitude();
    if (fields.next()) {
      in.skipExtensibleInteger(1, 255);
    }
    fields.integer(0, 134_217_727);
    fields.end();
  }

  /** The role, the exterior lights and the path history. */
  private void skipLowFrequency() throws MalformedMessageException {
    in.bits(4 + 8);
    for (int left = in.integer(0, 40); left > 0; left--) {
      BitReader.Fields point = in.sequence(1);
      in.integer(-131_071, 131_072);
      in.integer(-131_071, 131_072);
      in.integer(-12_700, 12_800);
      if (point.next()) {
        in.skipExtensibleInteger(1, 65_535);
      }
    }
  }

  private void skipSpecialVehicle() throws MalformedMessageException {
    switch (in.choice(7)) {
      case 0 -> skipPublicTransport();
      // Special transport, dangerous goods.
      case 1 -> in.bits(4 + 2);
      case 2 -> in.integer(0, 19);
      case 3 -> skipRoadWorks();
      // Rescue.
      case 4 -> in.bits(2);
      case 5 -> skipIncident(in.sequence(2)).integer(0, 3);
      case 6 -> skipSafetyCar();
      default -> {}
    }
  }

  private void skipPublicTransport() throws MalformedMessageException {
    BitReader.Fields fields = in.sequence(1);
    in.bit();
    if (fields.next()) {
      in.bits(8);
      in.skip(20, () -> in.bits(8));
    }
  }

  private void skipRoadWorks() throws MalformedMessageException {
    BitReader.Fields fields = in.sequence(2);
    fields.integer(0, 255);
    in.bits(2);
    if (fields.next()) {
      BitReader.Fields closedLanes = in.extensible(3);
      closedLanes.integer(0, 2);
      closedLanes.integer(0, 2);
      closedLanes.skipList(13, in::bit);
      closedLanes.end();
    }
  }

  private void skipSafetyCar() throws MalformedMessageException {
    BitReader.Fields fields = skipIncident(in.sequence(3));
    if (fields.next()) {
      in.enumerated(4);
    }
    fields.integer(1, 255);
  }

  /** The light bar and the cause code, with which an emergency vehicle and a safety car begin. */
  private BitReader.Fields skipIncident(BitReader.Fields fields) throws MalformedMessageException {
    in.bits(2);
    if (fields.next()) {
      BitReader.Fields cause = in.extensible(0);
      in.bits(8 + 8);
      cause.end();
    }
    return fields;
  }
}
