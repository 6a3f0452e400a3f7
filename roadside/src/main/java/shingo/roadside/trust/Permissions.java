package shingo.roadside.trust;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.oer.its.ieee1609dot2.EndEntityType;
import org.bouncycastle.oer.its.ieee1609dot2.PsidGroupPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.SequenceOfPsidGroupPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.SubjectPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.BitmapSsp;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.BitmapSspRange;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Psid;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.PsidSsp;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.PsidSspRange;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfOctetString;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfPsidSsp;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfPsidSspRange;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.ServiceSpecificPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SspRange;
import org.jspecify.annotations.Nullable;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.Psm;
import shingo.roadside.j2735.Srm;

/**
 * What a chain of certificates lets its holder send. An application is named by its provider
 * service identifier (PSID), and its service-specific permissions (SSP) narrow it.
 *
 * <p>The PSIDs of requests are those of ISO's registry. Neither ETSI TS 103 301 nor SAE's
 * definition of an SRM's permissions could be read, so the place of each role in the bitmap is
 * unconfirmed.
 */
final class Permissions {
  static final int BSM = 0x20;
  static final int CAM = 0x24;
  static final int PSM = 0x27;
  static final int SREM = 0x8c;
  static final int SRM = 0x204096;

  /** A request's SSP is a bitmap: a version, and then a bit for requests and one for each role. */
  private static final int SSP_VERSION = 2;

  private static final int REQUEST_BIT = 0;
  private static final Map<Integer, Integer> ROLE_BITS =
      Map.of(
          Srm.Requester.PUBLIC_TRANSPORT,
          1,
          Srm.Requester.EMERGENCY,
          6,
          Srm.Requester.POLICE,
          10,
          Srm.Requester.FIRE,
          11,
          Srm.Requester.AMBULANCE,
          12,
          Srm.Requester.TRANSIT,
          14,
          Srm.Requester.TRAM,
          19);

  private Permissions() {}

  /** The application under which a message must be signed. */
  static int psid(MessageFrame frame, Dialect dialect) {
    if (frame instanceof Srm) {
      return dialect == Dialect.ETSI ? SREM : SRM;
    }
    return frame instanceof Psm ? PSM : frame instanceof Cam ? CAM : BSM;
  }

  /** The SSP that allows requests in these roles. */
  static ServiceSpecificPermissions requestsAs(List<Integer> roles) {
    byte[] bitmap = {SSP_VERSION, 0, 0, 0};
    Stream.concat(
            Stream.of(REQUEST_BIT), roles.stream().map(role -> requireNonNull(ROLE_BITS.get(role))))
        .forEach(bit -> bitmap[1 + bit / 8] |= (byte) (0x80 >> bit % 8));
    return ServiceSpecificPermissions.bitmapSsp(new BitmapSsp(bitmap));
  }

  /** The chain runs from the signer's certificate to the root. */
  static void require(List<ItsCertificate> chain, int psid, MessageFrame frame)
      throws RefusedException {
    SequenceOfPsidSsp held = chain.get(0).content.getAppPermissions();
    PsidSsp permission =
        (held == null ? List.<PsidSsp>of() : held.getPsidSsps())
            .stream()
                .filter(one -> is(one.getPsid(), psid))
                .findFirst()
                .orElseThrow(
                    () -> unpermitted("its certificate does not permit this kind of message"));
    for (int length = 1; length < chain.size(); length++) {
      if (!mayIssue(chain.get(length), length, psid, permission.getSsp())) {
        throw unpermitted("an authority in its chain may not grant this permission");
      }
    }
    if (frame instanceof Srm srm) {
      requireRole(permission.getSsp(), srm.requester().role());
    }
  }

  static boolean is(Psid named, int psid) {
    return named.getPsid().equals(BigInteger.valueOf(psid));
  }

  private static RefusedException unpermitted(String cause) {
    return new RefusedException(Counter.SIGNATURES_UNPERMITTED, cause);
  }

  private static void requireRole(@Nullable ServiceSpecificPermissions ssp, int role)
      throws RefusedException {
    byte[] bitmap =
        ssp == null || ssp.getChoice() != ServiceSpecificPermissions.bitmapSsp
            ? new byte[0]
            : octets(ssp);
    if (bitmap.length == 0 || bitmap[0] != SSP_VERSION) {
      throw RefusedException.unsupported(
          "a permission for requests that is no bitmap of roles in version 2");
    }
    // No other role is ever granted priority.
    if (!has(bitmap, REQUEST_BIT) || !has(bitmap, ROLE_BITS.getOrDefault(role, REQUEST_BIT))) {
      throw unpermitted("its certificate does not permit a request in role " + role);
    }
  }

  private static boolean has(byte[] bitmap, int bit) {
    return 1 + bit / 8 < bitmap.length && (bitmap[1 + bit / 8] & 0x80 >> bit % 8) != 0;
  }

  private static byte[] octets(ServiceSpecificPermissions ssp) {
    return ASN1OctetString.getInstance(ssp.getServiceSpecificPermissions().toASN1Primitive())
        .getOctets();
  }

  /** An entry for all applications covers only those that no other entry names. */
  private static boolean mayIssue(
      ItsCertificate issuer, int length, int psid, @Nullable ServiceSpecificPermissions ssp) {
    SequenceOfPsidGroupPermissions held = issuer.content.getCertIssuePermissions();
    List<PsidGroupPermissions> groups = held == null ? List.of() : held.getPsidGroupPermissions();
    boolean named = groups.stream().anyMatch(group -> ranges(group, psid).findAny().isPresent());
    return groups.stream()
        .filter(group -> reaches(group, length))
        .anyMatch(
            group ->
                named
                    ? ranges(group, psid).anyMatch(range -> within(ssp, range.getSspRange()))
                    : group.getSubjectPermissions().getChoice() == SubjectPermissions.all);
  }

  private static Stream<PsidSspRange> ranges(PsidGroupPermissions group, int psid) {
    SubjectPermissions subject = group.getSubjectPermissions();
    return subject.getChoice() != SubjectPermissions.explicit
        ? Stream.empty()
        : SequenceOfPsidSspRange.getInstance(subject.getSubjectPermissions())
            .getPsidSspRanges()
            .stream()
            .filter(range -> is(range.getPsid(), psid));
  }

  /** Whether it is for an application's certificate this far below. A range of -1 has no end. */
  private static boolean reaches(PsidGroupPermissions group, int length) {
    double least =
        group.getMinChainLength() == null ? 1 : group.getMinChainLength().getValue().doubleValue();
    double range =
        group.getChainLengthRange() == null
            ? 0
            : group.getChainLengthRange().getValue().doubleValue();
    // The 2016 edition misprints the default, which is "app", as no bit at all.
    int types = group.getEeType() == null ? 0 : group.getEeType().getType().intValue();
    return least >= 1
        && length >= least
        && (range == -1 || length <= least + range)
        && (types == 0 || (types & EndEntityType.app) != 0);
  }

  private static boolean within(
      @Nullable ServiceSpecificPermissions ssp, @Nullable SspRange range) {
    if (range == null || range.getChoice() == SspRange.all) {
      return true;
    }
    byte[] octets = ssp == null ? new byte[0] : octets(ssp);
    boolean bitmap = ssp != null && ssp.getChoice() == ServiceSpecificPermissions.bitmapSsp;
    if (range.getChoice() == SspRange.opaque) {
      return !bitmap
          && SequenceOfOctetString.getInstance(range.getSspRange()).getOctetStrings().stream()
              .anyMatch(allowed -> Arrays.equals(allowed.getOctets(), octets));
    }
    BitmapSspRange fixed = BitmapSspRange.getInstance(range.getSspRange());
    byte[] value = fixed.getSspValue().getOctets();
    byte[] mask = fixed.getSspBitMask().getOctets();
    return bitmap
        && octets.length == value.length
        && octets.length == mask.length
        && IntStream.range(0, mask.length).allMatch(i -> ((octets[i] ^ value[i]) & mask[i]) == 0);
  }
}
