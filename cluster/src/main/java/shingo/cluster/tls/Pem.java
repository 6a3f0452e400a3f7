package shingo.cluster.tls;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.util.encoders.DecoderException;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;

/** Certificates and keys in PEM files. */
final class Pem {
  static final String AUTHORITY = "ca.pem";
  static final String AUTHORITY_KEY = "ca-key.pem";
  static final String CERTIFICATE = "cert.pem";
  static final String KEY = "key.pem";

  private Pem() {}

  static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      for (Object block : blocks(file)) {
        if (block instanceof X509CertificateHolder holder) {
          certificates.add(new JcaX509CertificateConverter().getCertificate(holder));
        }
      }
    } catch (CertificateException e) {
      throw damaged(file, e);
    }
    if (certificates.isEmpty()) {
      throw new BadInputException(file, "it holds no certificate. Make one with `shingo certs`.");
    }
    return certificates;
  }

  /** The private key of this certificate. */
  static PrivateKey key(Path file, X509Certificate certificate) {
    try {
      for (Object block : blocks(file)) {
        Object key = block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block;
        if (key instanceof PrivateKeyInfo info) {
          return matching(file, new JcaPEMKeyConverter().getPrivateKey(info), certificate);
        }
      }
    } catch (IOException | GeneralSecurityException e) {
      throw damaged(file, e);
    }
    throw new BadInputException(
        file, "it holds no private key, or one with a password. Make one with `shingo certs`.");
  }

  private static PrivateKey matching(Path file, PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    Signature signature = Signature.getInstance(algorithm(key));
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    if (!signature.verify(signed)) {
      throw new BadInputException(
          file, "this is not the key of the certificate beside it. Copy the two together.");
    }
    return key;
  }

  /** How a key signs. */
  static String algorithm(PrivateKey key) {
    return switch (key.getAlgorithm()) {
      case "EC", "ECDSA" -> "SHA256withECDSA";
      case "RSA" -> "SHA256withRSA";
      default -> key.getAlgorithm();
    };
  }

  private static List<Object> blocks(Path file) {
    List<Object> blocks = new ArrayList<>();
    try (var parser = new PEMParser(new StringReader(InputFile.text(file, 1)))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        blocks.add(block);
      }
    } catch (IOException | DecoderException e) {
      throw damaged(file, e);
    }
    return blocks;
  }

  private static BadInputException damaged(Path file, Exception e) {
    return new BadInputException(file, "cannot be used (" + e.getMessage() + "). Copy it again.");
  }

  static String text(Object block) throws IOException {
    var text = new StringWriter();
    try (var writer = new JcaPEMWriter(text)) {
      writer.writeObject(block);
    }
    return text.toString();
  }
}
