package shingo.roadside.trust;

import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.HashAlgorithm;

/** The curves of IEEE 1609.2, in the order in which it numbers keys and signatures. */
enum Curve {
  NIST_P256("secp256r1"),
  BRAINPOOL_P256("brainpoolP256r1"),
  BRAINPOOL_P384("brainpoolP384r1");

  private final String standardName;

  Curve(String standardName) {
    this.standardName = standardName;
  }

  static Curve of(int choice) throws RefusedException {
    if (choice < 0 || choice >= values().length) {
      throw RefusedException.unsupported("the curve of a key");
    }
    return values()[choice];
  }

  ECNamedDomainParameters domain() {
    return ECNamedDomainParameters.lookup(ECNamedCurveTable.getOID(standardName));
  }

  HashAlgorithm hashAlgorithm() {
    return this == BRAINPOOL_P384 ? HashAlgorithm.sha384 : HashAlgorithm.sha256;
  }

  byte[] hash(byte[]... parts) {
    Digest digest = this == BRAINPOOL_P384 ? new SHA384Digest() : new SHA256Digest();
    for (byte[] part : parts) {
      digest.update(part, 0, part.length);
    }
    byte[] hash = new byte[digest.getDigestSize()];
    digest.doFinal(hash, 0);
    return hash;
  }

  /** What a key signs: the hash of the data's hash and its own certificate's (clause 5.3.1). */
  byte[] toBeSigned(byte[] data, byte[] signerHash) {
    return hash(hash(data), signerHash);
  }
}
