package shingo.roadside.j2735;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;

/**
 * A Personal Safety Message: the beacon of a pedestrian, a cyclist or a road worker. The numbers
 * have the units of a {@link Bsm}.
 *
 * @param userType its PersonalDeviceUserType; may be absent
 * @param crossRequest whether the person asks to cross, or null if the message does not say
 * @param crossing whether the person is crossing now, or null likewise
 */
public record Psm(
    int userType,
    int secMark,
    int msgCount,
    int id,
    int latE7,
    int lonE7,
    int speed,
    int heading,
    @Nullable Boolean crossRequest,
    @Nullable Boolean crossing)
    implements MessageFrame {
  public static final int PEDESTRIAN = 1;
  private static final int USER_TYPES = 5;
  private static final int OPTIONAL_FIELDS = 18;

  /** Reads as far as the crossing. The frame's length covers the rest. */
  static Psm read(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(OPTIONAL_FIELDS);
    int userType = in.enumerated(USER_TYPES);
    int secMark = in.integer(0, Bsm.NO_SEC_MARK);
    int msgCount = in.integer(0, 127);
    int id = (int) in.bits(32);
    BitReader.Fields position = in.extensible(2);
    int latE7 = in.integer(Dialect.LEAST_LATITUDE, Dialect.NO_LATITUDE);
    int lonE7 = in.integer(Dialect.J2735.leastLongitude, Dialect.NO_LONGITUDE);
    position.integer(-4096, 61_439);
    position.endAfterRegional();
    // The accuracy of the position.
    in.bits(32);
    int speed = in.integer(0, Bsm.NO_SPEED);
    int heading = in.integer(0, Bsm.NO_HEADING);
    skipMotion(in, fields);
    Boolean request = fields.next() ? Boolean.valueOf(in.bit()) : null;
    return new Psm(
        userType,
        secMark,
        msgCount,
        id,
        latE7,
        lonE7,
        speed,
        heading,
        request,
        fields.next() ? Boolean.valueOf(in.bit()) : null);
  }

  /** The accelerations, the path behind and ahead, the propulsion, and the use of the device. */
  private static void skipMotion(BitReader in, BitReader.Fields fields)
      throws MalformedMessageException {
    if (fields.next()) {
      in.bits(12 + 12 + 8 + 16);
    }
    if (fields.next()) {
      VehiclePath.readHistory(in);
    }
    if (fields.next()) {
      BitReader.Fields prediction = in.extensible(0);
      in.bits(16 + 8);
      prediction.end();
    }
    if (fields.next()) {
      int propelledBy = in.choice(3);
      if (propelledBy != ABSENT) {
        // An animal has four kinds, and a human and a motor have six.
        in.enumerated(propelledBy == 1 ? 4 : 6);
      }
    }
    if (fields.next()) {
      in.flags(9);
    }
  }

  /** The same place, time and motion, for their values in SI units. */
  public Bsm core() {
    return new Bsm(
        msgCount,
        id,
        secMark,
        latE7,
        lonE7,
        speed,
        heading,
        0,
        0,
        Bsm.Details.UNAVAILABLE,
        List.of());
  }
}
