package shingo.roadside.trust;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.ECKeyPairGenerator;
import org.bouncycastle.crypto.params.ECKeyGenerationParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.oer.its.ieee1609dot2.Certificate;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateBase;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateType;
import org.bouncycastle.oer.its.ieee1609dot2.HeaderInfo;
import org.bouncycastle.oer.its.ieee1609dot2.Ieee1609Dot2Content;
import org.bouncycastle.oer.its.ieee1609dot2.Ieee1609Dot2Data;
import org.bouncycastle.oer.its.ieee1609dot2.IssuerIdentifier;
import org.bouncycastle.oer.its.ieee1609dot2.SequenceOfCertificate;
import org.bouncycastle.oer.its.ieee1609dot2.SignedData;
import org.bouncycastle.oer.its.ieee1609dot2.SignedDataPayload;
import org.bouncycastle.oer.its.ieee1609dot2.SignerIdentifier;
import org.bouncycastle.oer.its.ieee1609dot2.ToBeSignedCertificate;
import org.bouncycastle.oer.its.ieee1609dot2.ToBeSignedData;
import org.bouncycastle.oer.its.ieee1609dot2.VerificationKeyIndicator;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.EccP256CurvePoint;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.EcdsaP256Signature;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Psid;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.PublicVerificationKey;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Signature;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.UINT8;
import org.bouncycastle.oer.its.template.ieee1609dot2.IEEE1609dot2;
import org.bouncycastle.util.BigIntegers;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrameCodec;

/**
 * A key on NIST P-256 and its certificate, which signs as a vehicle's radio or an authority does.
 */
public final class Signer {
  private static final Curve CURVE = Curve.NIST_P256;
  private static final int VERSION = 3;

  /** A message carries the whole certificate this often, and otherwise its id. */
  private static final long CERTIFICATE_MS = 450;

  final ItsCertificate certificate;
  final ECPrivateKeyParameters key;
  private long certificateMs = Long.MIN_VALUE / 2;

  Signer(ItsCertificate certificate, ECPrivateKeyParameters key) {
    this.certificate = certificate;
    this.key = key;
  }

  /** Certifies a new key. With no issuer, the certificate is a root's. */
  static Signer issue(ToBeSignedCertificate.Builder draft, @Nullable Signer issuer) {
    var generator = new ECKeyPairGenerator();
    generator.init(new ECKeyGenerationParameters(CURVE.domain(), new SecureRandom()));
    AsymmetricCipherKeyPair keys = generator.generateKeyPair();
    var key = (ECPrivateKeyParameters) keys.getPrivate();
    byte[] point = ((ECPublicKeyParameters) keys.getPublic()).getQ().getEncoded(true);
    ToBeSignedCertificate content =
        draft
            .setVerifyKeyIndicator(
                VerificationKeyIndicator.verificationKey(
                    PublicVerificationKey.ecdsaNistP256(
                        EccP256CurvePoint.createEncodedPoint(point))))
            .createToBeSignedCertificate();
    byte[] data = Oer.encode(content, IEEE1609dot2.ToBeSignedCertificate);
    var certificate =
        new CertificateBase(
            new UINT8(VERSION),
            CertificateType.explicit,
            issuer == null
                ? IssuerIdentifier.self(CURVE.hashAlgorithm())
                : IssuerIdentifier.sha256AndDigest(issuer.certificate.digest()),
            content,
            issuer == null
                ? signature(key, data, CURVE.hash())
                : signature(issuer.key, data, issuer.certificate.hash));
    try {
      return new Signer(new ItsCertificate(certificate), key);
    } catch (RefusedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Signature signature(ECPrivateKeyParameters key, byte[] data, byte[] signerHash) {
    var signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
    signer.init(true, key);
    BigInteger[] rAndS = signer.generateSignature(CURVE.toBeSigned(data, signerHash));
    int bytes = signerHash.length;
    return Signature.ecdsaNistP256Signature(
        new EcdsaP256Signature(
            EccP256CurvePoint.xOnly(BigIntegers.asUnsignedByteArray(bytes, rAndS[0])),
            new DEROctetString(BigIntegers.asUnsignedByteArray(bytes, rAndS[1]))));
  }

  /** A bare J2735 message in a signed wrapper, dated in Unix time. */
  public byte[] sign(byte[] message, long timeMs) {
    try {
      int psid = Permissions.psid(MessageFrameCodec.decode(message), Dialect.J2735);
      return sign(
          message,
          HeaderInfo.builder()
              .setPsid(new Psid(psid))
              .setGenerationTime(ItsTime.micros(timeMs))
              .createHeaderInfo(),
          timeMs);
    } catch (MalformedMessageException e) {
      throw new IllegalArgumentException(e);
    }
  }

  byte[] sign(byte[] payload, HeaderInfo header, long timeMs) {
    boolean whole =
        Permissions.is(header.getPsid(), Permissions.SRM)
            || Math.abs(timeMs - certificateMs) >= CERTIFICATE_MS;
    certificateMs = whole ? timeMs : certificateMs;
    var data =
        new ToBeSignedData(
            new SignedDataPayload(wrapped(Ieee1609Dot2Content.unsecuredData(payload)), null),
            header);
    var signed =
        new SignedData(
            CURVE.hashAlgorithm(),
            data,
            whole
                ? SignerIdentifier.certificate(
                    new SequenceOfCertificate(List.of(new Certificate(certificate.encodable()))))
                : SignerIdentifier.digest(certificate.digest()),
            signature(key, Oer.encode(data, IEEE1609dot2.ToBeSignedData), certificate.hash));
    return Oer.encode(
        wrapped(Ieee1609Dot2Content.signedData(signed)), IEEE1609dot2.Ieee1609Dot2Data);
  }

  private static Ieee1609Dot2Data wrapped(Ieee1609Dot2Content content) {
    return new Ieee1609Dot2Data(new UINT8(VERSION), content);
  }
}
