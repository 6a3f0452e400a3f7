package shingo.roadside.j2735;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;

/**
 * Where a vehicle has been and how it is turning, from the VehicleSafetyExtensions of a BSM.
 *
 * @param history the newest point first
 */
public record VehiclePath(List<PathHistoryPoint> history, @Nullable Prediction prediction) {
  private static final int SAFETY_EXTENSIONS = 0;

  /** A past place, by its offsets from the present one. Time is in steps of 10 ms. */
  public record PathHistoryPoint(
      int latOffsetE7, int lonOffsetE7, int elevationOffsetDm, int timeOffset) {}

  /** A radius of 32,767 is a straight line. Confidence is in steps of half a percent. */
  public record Prediction(int radiusDm, int confidence) {}

  public static VehiclePath of(Bsm bsm) throws MalformedMessageException {
    for (Bsm.Part part : bsm.partTwo()) {
      if (part.id() == SAFETY_EXTENSIONS) {
        var in = new BitReader(part.value());
        BitReader.Fields fields = in.extensible(4);
        if (fields.next()) {
          in.flags(13);
        }
        List<PathHistoryPoint> history = fields.next() ? readHistory(in) : List.of();
        return new VehiclePath(history, fields.next() ? readPrediction(in) : null);
      }
    }
    return new VehiclePath(List.of(), null);
  }

  static List<PathHistoryPoint> readHistory(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(2);
    if (fields.next()) {
      skipFullPosition(in);
    }
    fields.integer(0, 255);
    List<PathHistoryPoint> points = in.list(1, 23, () -> readCrumb(in));
    fields.end();
    return points;
  }

  private static void skipFullPosition(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(8);
    if (fields.next()) {
      // Year, month, day, hour, minute, second and zone.
      skipOptional(in, in.sequence(7), 12, 4, 5, 5, 6, 16, 11);
    }
    in.bits(32 + 31);
    // Elevation, heading, speed, accuracy, and the confidences of time, position and speed.
    skipOptional(in, fields, 16, 15, 16, 32, 6, 8, 8);
    fields.end();
  }

  private static void skipOptional(BitReader in, BitReader.Fields fields, int... widths)
      throws MalformedMessageException {
    for (int width : widths) {
      in.bits(fields.next() ? width : 0);
    }
  }

  private static PathHistoryPoint readCrumb(BitReader in) throws MalformedMessageException {
    BitReader.Fields fields = in.extensible(3);
    var point =
        new PathHistoryPoint(
            in.integer(-131_072, 131_071),
            in.integer(-131_072, 131_071),
            in.integer(-2048, 2047),
            in.integer(1, 65_535));
    // Speed, accuracy and heading.
    skipOptional(in, fields, 13, 32, 8);
    fields.end();
    return point;
  }

  private static Prediction readPrediction(BitReader in) throws MalformedMessageException {
    in.extensible(0);
    return new Prediction(in.integer(-32_767, 32_767), in.integer(0, 200));
  }
}
