package shingo.roadside.j2735;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.road.geometry.Projection;

/**
 * CAMs, SRMs and headers, packed from the standards' ASN.1 as a vehicle's radio would pack them.
 */
public final class VehicleMessages {
  public static final int AMBULANCE = 14;
  public static final int TRANSIT = 16;

  /** A radio's own header, with bytes that look like the start of a message. */
  public static final String RADIO_HEADER = "0022e12d00140302020400000000a1b2";

  private VehicleMessages() {}

  public static byte[] joined(String hex, byte[] bytes, String trailingHex) {
    return HexFormat.of().parseHex(hex + HexFormat.of().formatHex(bytes) + trailingHex);
  }

  /** An emergency vehicle's CAM, with every optional field and container. */
  public static byte[] cam(Beacon beacon, int stationType, long leapMs) {
    var out = new BitWriter().bits(8, 2).bits(8, 2).bits(32, beacon.vehicle());
    out.bits(16, beacon.timeMs() - Instant.parse("2004-01-01T00:00:00Z").toEpochMilli() + leapMs);
    out.extensible(true, true).extensible().integer(0, 255, stationType);
    place(out, beacon).bits(36, 0).integer(-100_000, 800_001, 5432).bits(4, 15);
    out.choice(2, 0).sequence(true, true, true, true, true, true, true);
    out.integer(0, 3601, (int) Math.round(beacon.headingDeg() * 10)).bits(7, 9);
    out.integer(0, 16_383, (int) Math.round(beacon.speedMps() * 100)).bits(7, 9).integer(0, 2, 0);
    out.integer(1, 1023, (int) Math.round(beacon.lengthM() * 10))
        .integer(0, 4, 0)
        .integer(1, 62, 18);
    out.integer(-160, 161, -12)
        .bits(7, 102)
        .integer(-1023, 1023, 0)
        .bits(3, 7)
        .choice(3, 0)
        .integer(-32_766, 32_767, 0)
        .bits(4, 8);
    out.bits(7, 1).integer(-1, 14, 1).integer(-511, 512, 3).bits(7, 0);
    out.integer(-160, 161, 0).bits(7, 0).integer(-160, 161, 0).bits(7, 0).bits(3, 1);
    place(out.extensible(true), beacon).bits(27, 99);
    out.choice(1, 0).bits(4, 6).bits(8, 0).integer(0, 40, 1);
    out.sequence(true)
        .integer(-131_071, 131_072, 5)
        .integer(-131_071, 131_072, 6)
        .integer(-12_700, 12_800, 7)
        .bits(1, 0)
        .integer(1, 65_535, 77);
    out.choice(7, 5).sequence(true, true).bits(2, 3).extensible().bits(8, 95).bits(8, 1).bits(2, 1);
    return out.toBytes();
  }

  private static BitWriter place(BitWriter out, Beacon beacon) {
    return out.integer(-900_000_000, 900_000_001, (int) Math.round(beacon.latDeg() * 1e7))
        .integer(-1_800_000_000, 1_800_000_001, (int) Math.round(beacon.lonDeg() * 1e7));
  }

  /**
   * An ETSI message as a single-hop broadcast to a BTP-B port, in a signed packet or a plain one.
   */
  public static byte[] geoNetworking(byte[] message, boolean signed) {
    String common = "20500280%04x0100".formatted(message.length + 4) + "00".repeat(28) + "07d10000";
    return signed
        ? joined(
            "12001a01" + "038100400380" + "81%02x".formatted(message.length + 40) + common,
            message,
            "5a".repeat(70))
        : joined("11001a01" + common, message, "");
  }

  /** Request 7, from lane 2 to approach 3, with every optional field of its requester. */
  public static byte[] srm(
      Dialect dialect, int vehicle, int role, int intersection, Srm.Type type, long timeMs) {
    var out = new BitWriter();
    if (dialect == Dialect.ETSI) {
      out.bits(8, 2).bits(8, 9).bits(32, vehicle);
    }
    out.extensible(true, true, true, false)
        .integer(0, 527_040, J2735Time.minuteOfYear(timeMs))
        .bits(16, J2735Time.msOfMinute(timeMs))
        .bits(7, 41);
    out.integer(1, 32, 1).extensible(true, true, true, false).extensible(true, false);
    out.sequence(false)
        .bits(16, intersection)
        .bits(8, 7)
        .choice(4, List.of(Srm.Type.values()).indexOf(type));
    out.choice(3, 0)
        .bits(8, 2)
        .choice(3, 1)
        .bits(4, 3)
        .integer(0, 527_040, 1234)
        .bits(16, 15_000)
        .bits(16, 4000);
    out.extensible(true, true, true, true, true, true, true, false)
        .bits(1, dialect == Dialect.ETSI ? 1 : 0)
        .bits(32, vehicle);
    out.extensible(true, true, true, true, false);
    // The tram is the first value after the extension marker.
    (role == Srm.Requester.TRAM ? out.bits(8, 0x80) : out.choice(23, role))
        .bits(4, 1)
        .bits(4, 2)
        .bits(dialect == Dialect.ETSI ? 8 : 7, 11)
        .choice(16, 6);
    out.extensible(true, true)
        .extensible(true, false)
        .bits(31, 1)
        .bits(32, 2)
        .bits(16, 3)
        .bits(15, 4)
        .bits(3, 2)
        .bits(13, 5);
    out.name("Seven").name("Ring").bits(8, 0).bits(3, 4).integer(-122, 121, -9);
    return dialect == Dialect.ETSI
        ? out.toBytes()
        : new BitWriter().bits(16, 29).open(out.toBytes()).toBytes();
  }

  /** A pedestrian's PSM, with its accelerations, prediction, propulsion and use of the device. */
  public static byte[] psm(
      long timeMs,
      Projection.Position at,
      double headingDeg,
      double speedMps,
      @Nullable Boolean request) {
    var out =
        new BitWriter().extensible(true, false, true, true, true, request != null).bits(12, 0);
    out.choice(5, 1)
        .bits(16, J2735Time.msOfMinute(timeMs))
        .bits(7, 3)
        .bits(32, 77)
        .extensible(false, false);
    out.integer(-900_000_000, 900_000_001, (int) Math.round(at.latDeg() * 1e7))
        .integer(-1_799_999_999, 1_800_000_001, (int) Math.round(at.lonDeg() * 1e7));
    out.bits(32, -1).bits(13, Math.round(speedMps * 50)).bits(15, Math.round(headingDeg * 80));
    out.bits(48, 0)
        .extensible()
        .bits(16, 9)
        .bits(8, 100)
        .choice(3, 0)
        .choice(6, 2)
        .bits(1, 0)
        .bits(9, 64);
    if (request != null) {
      out.bits(1, request ? 1 : 0);
    }
    return new BitWriter().bits(16, 32).open(out.toBytes()).toBytes();
  }
}
