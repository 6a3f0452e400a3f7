package shingo.roadside.j2735;

import java.util.List;
import shingo.proto.MalformedMessageException;

/** BasicSafetyMessage and BSMcoreData. */
final class BsmCodec {
  private BsmCodec() {}

  static Bsm read(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(2);
    int msgCount = in.integer(0, 127);
    int id = (int) in.bits(32);
    int secMark = in.integer(0, Bsm.NO_SEC_MARK);
    int latE7 = in.integer(Dialect.LEAST_LATITUDE, Dialect.NO_LATITUDE);
    int lonE7 = in.integer(Dialect.J2735.leastLongitude, Dialect.NO_LONGITUDE);
    int elevationDm = in.integer(-4096, 61_439);
    int semiMajor = in.integer(0, 255);
    int semiMinor = in.integer(0, 255);
    int orientation = in.integer(0, 65_535);
    int transmission = in.integer(0, 7);
    int speed = in.integer(0, Bsm.NO_SPEED);
    int heading = in.integer(0, Bsm.NO_HEADING);
    var details =
        new Bsm.Details(
            elevationDm,
            semiMajor,
            semiMinor,
            orientation,
            transmission,
            in.integer(-126, 127),
            in.integer(-2000, 2001),
            in.integer(-2000, 2001),
            in.integer(-127, 127),
            in.integer(-32_767, 32_767),
            (int) in.bits(15));
    int widthCm = in.integer(0, 1023);
    int lengthCm = in.integer(0, Bsm.MAX_LENGTH_CM);
    List<Bsm.Part> partTwo =
        fields.next() ? in.list(1, 8, () -> new Bsm.Part(in.integer(0, 63), in.open())) : List.of();
    fields.endAfterRegional();
    return new Bsm(
        msgCount, id, secMark, latE7, lonE7, speed, heading, widthCm, lengthCm, details, partTwo);
  }

  static void write(Bsm bsm, BitWriter out) {
    Bsm.Details details = bsm.details();
    out.extensible(!bsm.partTwo().isEmpty(), false)
        .integer(0, 127, bsm.msgCount())
        .bits(32, bsm.id())
        .integer(0, Bsm.NO_SEC_MARK, bsm.secMark())
        .integer(Dialect.LEAST_LATITUDE, Dialect.NO_LATITUDE, bsm.latE7())
        .integer(Dialect.J2735.leastLongitude, Dialect.NO_LONGITUDE, bsm.lonE7())
        .integer(-4096, 61_439, details.elevationDm())
        .integer(0, 255, details.semiMajor())
        .integer(0, 255, details.semiMinor())
        .integer(0, 65_535, details.orientation())
        .integer(0, 7, details.transmission())
        .integer(0, Bsm.NO_SPEED, bsm.speed())
        .integer(0, Bsm.NO_HEADING, bsm.heading())
        .integer(-126, 127, details.steeringAngle())
        .integer(-2000, 2001, details.accelLong())
        .integer(-2000, 2001, details.accelLat())
        .integer(-127, 127, details.accelVert())
        .integer(-32_767, 32_767, details.yawRate())
        .bits(15, details.brakes())
        .integer(0, 1023, bsm.widthCm())
        .integer(0, Bsm.MAX_LENGTH_CM, bsm.lengthCm());
    if (!bsm.partTwo().isEmpty()) {
      out.list(1, 8, bsm.partTwo(), part -> out.integer(0, 63, part.id()).open(part.value()));
    }
  }
}
