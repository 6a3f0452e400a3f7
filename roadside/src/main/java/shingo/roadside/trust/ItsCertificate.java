package shingo.roadside.trust;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.bouncycastle.its.ITSCertificate;
import org.bouncycastle.its.operator.ECDSAEncoder;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateBase;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateType;
import org.bouncycastle.oer.its.ieee1609dot2.ToBeSignedCertificate;
import org.bouncycastle.oer.its.ieee1609dot2.VerificationKeyIndicator;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.CircularRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.EccCurvePoint;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.GeographicRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.HashedId8;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.PublicVerificationKey;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfRectangularRegion;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Signature;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.TwoDLocation;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.ValidityPeriod;
import org.bouncycastle.oer.its.template.ieee1609dot2.IEEE1609dot2;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.LocalTangentPlane;

/**
 * An explicit IEEE 1609.2 certificate. That it could be read says nothing of whether it is trusted.
 */
final class ItsCertificate {
  /** The milliseconds in each unit of a Duration, from microseconds to years. */
  private static final double[] UNIT_MS = {
    0.001, 1, 1000, 60_000, 3_600_000, 216_000_000, 31_556_952_000.0
  };

  final ToBeSignedCertificate content;
  final Curve curve;

  /** Of its canonical encoding. Its last eight bytes are the certificate's id. */
  final byte[] hash;

  private final CertificateBase certificate;
  private final ECPublicKeyParameters key;

  ItsCertificate(CertificateBase given) throws RefusedException {
    VerificationKeyIndicator indicator = given.getToBeSigned().getVerifyKeyIndicator();
    if (!given.getType().equals(CertificateType.explicit)
        || indicator.getChoice() != VerificationKeyIndicator.verificationKey) {
      throw RefusedException.unsupported("an implicit certificate");
    }
    PublicVerificationKey named =
        PublicVerificationKey.getInstance(indicator.getVerificationKeyIndicator());
    curve = Curve.of(named.getChoice());
    try {
      byte[] canonical = new ITSCertificate(given).getCanonicalEncoding();
      certificate =
          new Oer(canonical, 0, canonical.length)
              .next(IEEE1609dot2.CertificateBase, CertificateBase::getInstance);
      hash = curve.hash(canonical);
      ECDomainParameters domain = curve.domain();
      key =
          new ECPublicKeyParameters(
              domain
                  .getCurve()
                  .decodePoint(
                      ((EccCurvePoint) named.getPublicVerificationKey()).getEncodedPoint()),
              domain);
    } catch (IOException | RuntimeException e) {
      throw new RefusedException(Counter.SIGNATURES_FORGED, "a certificate holds no key");
    }
    content = certificate.getToBeSigned();
  }

  static ItsCertificate read(Path file) {
    try (InputStream in = InputFile.open(file, 1)) {
      byte[] bytes = in.readAllBytes();
      return parse(file, bytes);
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }

  private static ItsCertificate parse(Path file, byte[] bytes) {
    try {
      return new ItsCertificate(
          new Oer(bytes, 0, bytes.length)
              .next(IEEE1609dot2.CertificateBase, CertificateBase::getInstance));
    } catch (IOException e) {
      throw new BadInputException(
          file,
          "this is no IEEE 1609.2 certificate. Give it in binary OER, as `shingo certs --v2x` writes it.");
    } catch (RefusedException e) {
      throw new BadInputException(file, e.getMessage() + ". Remove it.");
    }
  }

  CertificateBase encodable() {
    return certificate;
  }

  long id() {
    return id(hash);
  }

  static long id(byte[] hash) {
    return ByteBuffer.wrap(hash).getLong(hash.length - Long.BYTES);
  }

  HashedId8 digest() {
    return new HashedId8(ByteBuffer.allocate(Long.BYTES).putLong(id()).array());
  }

  boolean selfSigned() {
    return certificate.getIssuer().isSelf();
  }

  /** It must not be self-signed. */
  long issuerId() {
    return id(HashedId8.getInstance(certificate.getIssuer().getIssuerIdentifier()).getHashBytes());
  }

  boolean signedBy(ItsCertificate issuer) {
    byte[] signer = selfSigned() ? curve.hash() : issuer.hash;
    return certificate.getSignature() != null
        && issuer.signed(
            issuer.curve.toBeSigned(
                Oer.encode(content, IEEE1609dot2.ToBeSignedCertificate), signer),
            certificate.getSignature());
  }

  /** Whether its key has made this signature of this hash. */
  boolean signed(byte[] toBeSigned, Signature signature) {
    try {
      BigInteger[] rAndS =
          StandardDSAEncoding.INSTANCE.decode(
              key.getParameters().getN(), ECDSAEncoder.toX962(signature));
      var verifier = new ECDSASigner();
      verifier.init(false, key);
      return Curve.of(signature.getChoice()) == curve
          && verifier.verifySignature(toBeSigned, rAndS[0], rAndS[1]);
    } catch (IOException | RefusedException | RuntimeException noSignature) {
      return false;
    }
  }

  boolean validAt(long timeMs) {
    ValidityPeriod period = content.getValidityPeriod();
    long sinceMs = timeMs - ItsTime.unixMs(period.getStart());
    return sinceMs >= 0
        && sinceMs
            < period.getDuration().getDuration().getValue().intValue()
                * UNIT_MS[period.getDuration().getChoice()];
  }

  /** Whether its region, if it names one, holds the origin of this plane. */
  boolean validAt(LocalTangentPlane site) throws RefusedException {
    GeographicRegion region = content.getRegion();
    if (region == null) {
      return true;
    }
    if (region.getChoice() == GeographicRegion.circularRegion) {
      CircularRegion circle = CircularRegion.getInstance(region.getGeographicRegion());
      LocalTangentPlane.Offset centre = offset(site, circle.getCenter());
      return Math.hypot(centre.eastM(), centre.northM())
          <= circle.getRadius().getValue().intValue();
    }
    if (region.getChoice() != GeographicRegion.rectangularRegion) {
      throw RefusedException.unsupported(
          "a certificate's region that is a polygon or a list of countries");
    }
    return SequenceOfRectangularRegion.getInstance(region.getGeographicRegion())
        .getRectangularRegions()
        .stream()
        .anyMatch(
            rectangle -> {
              LocalTangentPlane.Offset northWest = offset(site, rectangle.getNorthWest());
              LocalTangentPlane.Offset southEast = offset(site, rectangle.getSouthEast());
              return northWest.eastM() <= 0
                  && northWest.northM() >= 0
                  && southEast.eastM() >= 0
                  && southEast.northM() <= 0;
            });
  }

  private static LocalTangentPlane.Offset offset(LocalTangentPlane site, TwoDLocation place) {
    return site.offset(
        place.getLatitude().getValue().longValue() / 1e7,
        place.getLongitude().getValue().longValue() / 1e7);
  }
}
