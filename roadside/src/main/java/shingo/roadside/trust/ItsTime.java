package shingo.roadside.trust;

import java.math.BigInteger;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Time32;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Time64;
import shingo.roadside.j2735.Cam;

/** The clock of IEEE 1609.2, which counts from the start of 2004 and includes leap seconds. */
final class ItsTime {
  private static final long EPOCH_MS = 1_072_915_200_000L - Cam.LEAP_MS;

  private ItsTime() {}

  static long unixMs(Time32 time) {
    return EPOCH_MS + 1000 * time.getValue().longValue();
  }

  static long unixMs(Time64 time) {
    return EPOCH_MS + time.getValue().divide(BigInteger.valueOf(1000)).longValue();
  }

  static Time32 seconds(long unixMs) {
    return new Time32((unixMs - EPOCH_MS) / 1000);
  }

  static Time64 micros(long unixMs) {
    return new Time64(1000 * (unixMs - EPOCH_MS));
  }
}
