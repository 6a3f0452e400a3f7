package shingo.roadside.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.its.ETSISignedData;
import org.bouncycastle.its.ETSISignedDataBuilder;
import org.bouncycastle.its.ITSCertificate;
import org.bouncycastle.its.bc.BcITSContentSigner;
import org.bouncycastle.its.bc.BcITSContentVerifierProvider;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateBase;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateType;
import org.bouncycastle.oer.its.ieee1609dot2.HeaderInfo;
import org.bouncycastle.oer.its.ieee1609dot2.IssuerIdentifier;
import org.bouncycastle.oer.its.ieee1609dot2.SubjectPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.ToBeSignedCertificate;
import org.bouncycastle.oer.its.ieee1609dot2.VerificationKeyIndicator;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.CircularRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.CountryOnly;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Duration;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.EccP256CurvePoint;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.GeographicRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.IdentifiedRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Latitude;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Longitude;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Psid;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.PsidSspRange;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfIdentifiedRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfPsidSspRange;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.TwoDLocation;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.UINT16;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.UINT8;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.ValidityPeriod;
import org.bouncycastle.oer.its.template.ieee1609dot2.IEEE1609dot2;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.proto.Beacon;
import shingo.proto.MalformedMessageException;
import shingo.roadside.Sites;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.RadioFraming;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.VehicleMessages;

class MessageVerifierTest {
  private static final long NOW_MS = Instant.parse("2025-06-01T12:00:00Z").toEpochMilli();
  private static final long MADE_MS = NOW_MS - 3_600_000;
  private static final byte[] REQUEST = request(VehicleMessages.AMBULANCE);

  @TempDir Path folder;
  private final Signer root =
      Signer.issue(TestAuthority.authority("root", MADE_MS, 2, SubjectPermissions.all()), null);
  private final Signer authority =
      Signer.issue(
          TestAuthority.authority("authority", MADE_MS, 1, SubjectPermissions.all()), root);
  private final Signer ambulance = Signer.issue(draft(), authority);

  private static ToBeSignedCertificate.Builder draft() {
    return TestAuthority.vehicle(Beacon.Priority.EMERGENCY, MADE_MS);
  }

  private static byte[] request(int role) {
    return VehicleMessages.srm(Dialect.J2735, 7, role, 1, Srm.Type.REQUEST, NOW_MS);
  }

  private void keep(String name, Signer one) throws IOException {
    Files.write(
        folder.resolve(name + ".oer"),
        Oer.encode(one.certificate.encodable(), IEEE1609dot2.CertificateBase));
  }

  @BeforeEach
  void trust() throws IOException {
    keep("root", root);
    keep("authority", authority);
  }

  private MessageVerifier verifier() {
    return new MessageVerifier(
        new MessageVerifier.Policy(new TrustStore(folder), false, 0),
        Sites.WEST.layout().plane(),
        MADE_MS,
        line -> {});
  }

  private static Counter check(MessageVerifier verifier, byte[] datagram, long nowMs)
      throws MalformedMessageException {
    return verifier
        .check(datagram, RadioFraming.find(datagram, 0, datagram.length), true, nowMs)
        .counter();
  }

  private Counter check(byte[] datagram) throws MalformedMessageException {
    return check(verifier(), datagram, NOW_MS);
  }

  private Counter requestBy(ToBeSignedCertificate.Builder draft, Signer issuer)
      throws MalformedMessageException {
    return check(Signer.issue(draft, issuer).sign(REQUEST, NOW_MS));
  }

  @Test
  void aGenuineRequestIsTakenOnceEvenIfItsSignatureIsMirrored() throws Exception {
    byte[] signed = ambulance.sign(REQUEST, NOW_MS);
    // In ECDSA, n - s is as good a signature as s.
    byte[] mirrored = signed.clone();
    BigInteger other =
        Curve.NIST_P256.domain().getN().subtract(new BigInteger(1, signed, signed.length - 32, 32));
    System.arraycopy(
        BigIntegers.asUnsignedByteArray(32, other), 0, mirrored, signed.length - 32, 32);
    assertThat(check(mirrored)).isEqualTo(Counter.SIGNATURES_VERIFIED);
    MessageVerifier verifier = verifier();

    assertThat(check(verifier, signed, NOW_MS)).isEqualTo(Counter.SIGNATURES_VERIFIED);
    assertThat(checked(verifier, signed, NOW_MS + 100)).isEqualTo(Counter.SIGNATURES_REPLAYED);
    assertThat(checked(verifier, mirrored, NOW_MS + 1900)).isEqualTo(Counter.SIGNATURES_REPLAYED);
    assertThat(checked(verifier, signed, NOW_MS + 60_000)).isEqualTo(Counter.SIGNATURES_STALE);
  }

  /** Waits until the verifier has time again. */
  private static Counter checked(MessageVerifier verifier, byte[] datagram, long nowMs) {
    List<Counter> tries = new ArrayList<>();
    // A signer that is not known stays unchecked, however long one waits.
    return await()
        .pollInSameThread()
        .pollDelay(java.time.Duration.ZERO)
        .pollInterval(java.time.Duration.ofMillis(5))
        .until(
            () -> check(verifier, datagram, nowMs),
            counter ->
                counter != Counter.SIGNATURES_UNCHECKED
                    || (tries.add(counter) && tries.size() > 200));
  }

  /**
   * A change to padding, or to how a point is written, leaves the same message. That is a replay.
   */
  @Test
  void noChangeOfOneBitMakesANewMessage() throws Exception {
    byte[] signed = ambulance.sign(REQUEST, NOW_MS);
    Set<Counter> seen = EnumSet.noneOf(Counter.class);
    var random = new SplittableRandom(1);
    MessageVerifier verifier = verifier();
    assertThat(check(verifier, signed, NOW_MS)).isEqualTo(Counter.SIGNATURES_VERIFIED);
    for (int at = 0; at < signed.length; at++) {
      byte[] changed = signed.clone();
      changed[at] ^= (byte) (1 << random.nextInt(8));
      try {
        MessageFrameCodec.Read read = RadioFraming.find(changed, 0, changed.length);
        if (read.signedFrom() != MessageFrame.ABSENT) {
          Counter counter = checked(verifier, changed, NOW_MS);
          assertThat(counter).as("byte " + at).isNotEqualTo(Counter.SIGNATURES_VERIFIED);
          seen.add(counter);
        }
      } catch (MalformedMessageException refused) {
        seen.add(Counter.MALFORMED);
      }
    }
    assertThat(seen).contains(Counter.SIGNATURES_FORGED, Counter.SIGNATURES_UNTRUSTED);
  }

  @Test
  void aCopiedCertificateOrASelfMadeOneIsNoGood() throws Exception {
    Signer stranger =
        Signer.issue(TestAuthority.authority("root", MADE_MS, 1, SubjectPermissions.all()), null);

    assertThat(check(new Signer(ambulance.certificate, stranger.key).sign(REQUEST, NOW_MS)))
        .isEqualTo(Counter.SIGNATURES_FORGED);
    assertThat(requestBy(draft(), new Signer(authority.certificate, stranger.key)))
        .isEqualTo(Counter.SIGNATURES_FORGED);
    assertThat(requestBy(draft(), stranger)).isEqualTo(Counter.SIGNATURES_UNTRUSTED);
    assertThat(requestBy(draft(), null)).isEqualTo(Counter.SIGNATURES_UNTRUSTED);
  }

  @Test
  void everyCertificateMustBeValidAndTheMessageFresh() throws Exception {
    var minute = new ValidityPeriod(ItsTime.seconds(MADE_MS), Duration.minutes(new UINT16(1)));
    Signer lapsed =
        Signer.issue(
            TestAuthority.authority("lapsed", MADE_MS, 1, SubjectPermissions.all())
                .setValidityPeriod(minute),
            root);
    keep("lapsed", lapsed);

    assertThat(requestBy(draft().setValidityPeriod(minute), authority))
        .isEqualTo(Counter.SIGNATURES_EXPIRED);
    assertThat(
            requestBy(TestAuthority.vehicle(Beacon.Priority.EMERGENCY, NOW_MS + 60_000), authority))
        .isEqualTo(Counter.SIGNATURES_EXPIRED);
    assertThat(requestBy(draft(), lapsed)).isEqualTo(Counter.SIGNATURES_EXPIRED);
    assertThat(check(ambulance.sign(REQUEST, NOW_MS - 2100))).isEqualTo(Counter.SIGNATURES_STALE);
    assertThat(check(ambulance.sign(REQUEST, NOW_MS + 600))).isEqualTo(Counter.SIGNATURES_STALE);
  }

  @Test
  void theChainMustPermitTheRole() throws Exception {
    var beaconsOnly =
        SubjectPermissions.explicit(
            new SequenceOfPsidSspRange(List.of(new PsidSspRange(new Psid(Permissions.BSM), null))));
    Signer limited =
        Signer.issue(TestAuthority.authority("limited", MADE_MS, 1, beaconsOnly), root);
    keep("limited", limited);
    keep("ambulance", ambulance);
    Signer bus = Signer.issue(TestAuthority.vehicle(Beacon.Priority.TRANSIT, MADE_MS), authority);

    assertThat(check(bus.sign(request(VehicleMessages.TRANSIT), NOW_MS)))
        .isEqualTo(Counter.SIGNATURES_VERIFIED);
    assertThat(check(bus.sign(REQUEST, NOW_MS))).isEqualTo(Counter.SIGNATURES_UNPERMITTED);
    assertThat(requestBy(TestAuthority.vehicle(Beacon.Priority.NONE, MADE_MS), authority))
        .isEqualTo(Counter.SIGNATURES_UNPERMITTED);
    assertThat(requestBy(draft(), limited)).isEqualTo(Counter.SIGNATURES_UNPERMITTED);
    assertThat(requestBy(draft(), ambulance)).isEqualTo(Counter.SIGNATURES_UNPERMITTED);
  }

  @Test
  void aRevokedAuthorityTakesItsVehiclesWithIt() throws Exception {
    Files.writeString(
        folder.resolve("revoked.txt"),
        "\uFEFF# lost\r\n" + HexFormat.of().toHexDigits(authority.certificate.id()) + "\r\n");

    assertThat(check(ambulance.sign(REQUEST, NOW_MS))).isEqualTo(Counter.SIGNATURES_UNTRUSTED);
  }

  private static GeographicRegion circle(int latE7) {
    return GeographicRegion.circularRegion(
        new CircularRegion(
            new TwoDLocation(new Latitude(latE7), new Longitude(0)), new UINT16(5000)));
  }

  @Test
  void aRegionMustHoldTheSiteAndACountryIsNotSupported() throws Exception {
    var country =
        GeographicRegion.identifiedRegion(
            new SequenceOfIdentifiedRegion(
                List.of(IdentifiedRegion.countryOnly(new CountryOnly(840)))));

    assertThat(requestBy(draft().setRegion(circle(0)), authority))
        .isEqualTo(Counter.SIGNATURES_VERIFIED);
    assertThat(requestBy(draft().setRegion(circle(10_000_000)), authority))
        .isEqualTo(Counter.SIGNATURES_UNPERMITTED);
    assertThat(requestBy(draft().setRegion(country), authority))
        .isEqualTo(Counter.SIGNATURES_UNSUPPORTED);
  }

  @Test
  void anImplicitCertificateIsNeverVerified() throws Exception {
    ToBeSignedCertificate content =
        draft()
            .setVerifyKeyIndicator(
                VerificationKeyIndicator.reconstructionValue(
                    EccP256CurvePoint.compressedY0(new byte[32])))
            .createToBeSignedCertificate();
    var implicit =
        new CertificateBase(
            new UINT8(3),
            CertificateType.implicit,
            IssuerIdentifier.sha256AndDigest(authority.certificate.digest()),
            content,
            null);
    HexFormat hex = HexFormat.of();
    String signed =
        hex.formatHex(ambulance.sign(REQUEST, NOW_MS))
            .replace(
                hex.formatHex(
                    Oer.encode(ambulance.certificate.encodable(), IEEE1609dot2.CertificateBase)),
                hex.formatHex(Oer.encode(implicit, IEEE1609dot2.CertificateBase)));

    assertThat(check(hex.parseHex(signed))).isEqualTo(Counter.SIGNATURES_UNSUPPORTED);
  }

  @Test
  void aBeaconThatOnlyNamesItsCertificateIsVerifiedOnceThatHasBeenHeard() throws Exception {
    byte[] whole =
        ambulance.sign(MessageFrameCodec.encode(Bsm.of(Sites.car(7, NOW_MS, 0, 50, 9), 0)), NOW_MS);
    byte[] brief =
        ambulance.sign(
            MessageFrameCodec.encode(Bsm.of(Sites.car(7, NOW_MS + 100, 0, 49, 9), 1)),
            NOW_MS + 100);
    MessageVerifier verifier = verifier();

    assertThat(check(verifier, brief, NOW_MS)).isEqualTo(Counter.SIGNATURES_UNCHECKED);
    assertThat(checked(verifier, whole, NOW_MS)).isEqualTo(Counter.SIGNATURES_VERIFIED);
    assertThat(checked(verifier, brief, NOW_MS)).isEqualTo(Counter.SIGNATURES_VERIFIED);
  }

  /** Our signer and verifier could agree on a mistake. */
  @Test
  void bouncyCastlesOwnSignerAndVerifierAgreeWithOurs() throws Exception {
    var certificate = new ITSCertificate(ambulance.certificate.encodable());
    var key =
        new ECPrivateKeyParameters(
            ambulance.key.getD(),
            new ECNamedDomainParameters(SECObjectIdentifiers.secp256r1, Curve.NIST_P256.domain()));
    var header =
        HeaderInfo.builder()
            .setPsid(new Psid(Permissions.SRM))
            .setGenerationTime(ItsTime.micros(NOW_MS))
            .createHeaderInfo();
    byte[] theirs =
        ETSISignedDataBuilder.builder(header)
            .setUnsecuredData(REQUEST)
            .build(new BcITSContentSigner(key, certificate), List.of(certificate))
            .getEncoded();

    assertThat(check(theirs)).isEqualTo(Counter.SIGNATURES_VERIFIED);
    assertThat(
            new ETSISignedData(ambulance.sign(REQUEST, NOW_MS))
                .signatureValid(new BcITSContentVerifierProvider(certificate)))
        .isTrue();
    assertThat(
            certificate.isSignatureValid(
                new BcITSContentVerifierProvider(
                    new ITSCertificate(authority.certificate.encodable()))))
        .isTrue();
  }

  @Test
  void damagedBytesAreRefusedAndNeverThrow() {
    byte[] signed = ambulance.sign(REQUEST, NOW_MS);
    var policy = new MessageVerifier.Policy(new TrustStore(folder), false, 0);
    var random = new SplittableRandom(1);
    // Long lengths and counts are the likeliest to do harm.
    byte[][] hostile = {
      {(byte) 0x84, 0x7f, -1, -1, -1}, {4, 0x7f, -1, -1, -1}, {-1, -1}, {0}, {(byte) 0x83}
    };
    Set<Counter> seen = EnumSet.noneOf(Counter.class);
    for (int at = 0; at < signed.length; at++) {
      for (byte[] bytes : hostile) {
        byte[] changed = Arrays.copyOf(signed, signed.length + random.nextInt(3));
        System.arraycopy(bytes, 0, changed, at, Math.min(bytes.length, signed.length - at));
        try {
          if (RadioFraming.find(changed, 0, changed.length).signedFrom() != MessageFrame.ABSENT) {
            seen.add(
                check(
                    new MessageVerifier(policy, Sites.WEST.layout().plane(), MADE_MS, line -> {}),
                    changed,
                    NOW_MS));
          }
        } catch (MalformedMessageException refused) {
          seen.add(Counter.MALFORMED);
        }
      }
    }
    assertThat(seen)
        .contains(Counter.MALFORMED, Counter.SIGNATURES_UNSUPPORTED, Counter.SIGNATURES_FORGED);
  }
}
