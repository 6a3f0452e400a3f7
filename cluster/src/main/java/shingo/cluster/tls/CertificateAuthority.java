package shingo.cluster.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;

/** A cluster's own certificate authority, kept in a folder. It never overwrites a file. */
public final class CertificateAuthority {
  private static final Duration OWN_LIFE = Duration.ofDays(3650);
  private static final Duration HOST_LIFE = Duration.ofDays(730);

  /** So that a new certificate works on a machine whose clock is behind. */
  private static final Duration BACKDATED = Duration.ofDays(1);

  private static final SecureRandom RANDOM = new SecureRandom();

  private final X509Certificate certificate;
  private final PrivateKey key;

  private CertificateAuthority(X509Certificate certificate, PrivateKey key) {
    this.certificate = certificate;
    this.key = key;
  }

  /**
   * Makes a folder of certificates for each host, inside {@code folder}, and gives their paths. The
   * authority there signs them; if there is none, one is made.
   */
  public static List<Path> issue(Path folder, List<String> hosts) {
    List<Path> folders =
        hosts.stream().map(host -> folder.resolve(bare(host).replace(':', '-'))).toList();
    for (Path one : folders) {
      if (Files.exists(one)) {
        throw new BadInputException(one, "is there already. Remove it to make it anew.");
      }
    }
    try {
      CertificateAuthority authority = in(folder);
      for (int i = 0; i < hosts.size(); i++) {
        authority.sign(bare(hosts.get(i)), folders.get(i));
      }
    } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
      throw new RunFailedException(folder + ": could not make the certificates (" + e + ").", e);
    }
    return folders;
  }

  /** Without the brackets of an IPv6 address. */
  static String bare(String host) {
    return host.replaceAll("[\\[\\]]", "");
  }

  private static CertificateAuthority in(Path folder)
      throws IOException, GeneralSecurityException, OperatorCreationException {
    Path certificateFile = folder.resolve(Pem.AUTHORITY);
    Path keyFile = folder.resolve(Pem.AUTHORITY_KEY);
    if (Files.exists(certificateFile) || Files.exists(keyFile)) {
      X509Certificate certificate = Pem.certificates(certificateFile).get(0);
      return new CertificateAuthority(certificate, Pem.key(keyFile, certificate));
    }
    KeyPair keys = newKeys();
    var name = new X500Principal("CN=Shingo cluster " + new BigInteger(32, RANDOM).toString(16));
    X509Certificate certificate =
        signed(
            draft(name, name, keys.getPublic(), OWN_LIFE)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign)),
            keys.getPrivate());
    Files.createDirectories(folder);
    writeKey(keyFile, keys.getPrivate());
    Files.writeString(certificateFile, Pem.text(certificate));
    return new CertificateAuthority(certificate, keys.getPrivate());
  }

  private void sign(String host, Path folder)
      throws IOException, GeneralSecurityException, OperatorCreationException {
    KeyPair keys = newKeys();
    var name =
        new GeneralName(
            IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host);
    KeyPurposeId[] purposes = {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth};
    X509v3CertificateBuilder draft =
        draft(
                certificate.getSubjectX500Principal(),
                new X500Principal("CN=" + host.substring(0, Math.min(64, host.length()))),
                keys.getPublic(),
                HOST_LIFE)
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
            .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes))
            .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(name))
            .addExtension(
                Extension.authorityKeyIdentifier,
                false,
                new JcaX509ExtensionUtils()
                    .createAuthorityKeyIdentifier(certificate.getPublicKey()));
    Files.createDirectory(folder);
    writeKey(folder.resolve(Pem.KEY), keys.getPrivate());
    Files.writeString(folder.resolve(Pem.CERTIFICATE), Pem.text(signed(draft, key)));
    Files.writeString(folder.resolve(Pem.AUTHORITY), Pem.text(certificate));
  }

  private static KeyPair newKeys() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(new ECGenParameterSpec("secp256r1"), RANDOM);
    return generator.generateKeyPair();
  }

  private static X509v3CertificateBuilder draft(
      X500Principal issuer, X500Principal subject, PublicKey key, Duration life)
      throws IOException, GeneralSecurityException {
    Instant now = Instant.now();
    return new JcaX509v3CertificateBuilder(
            issuer,
            new BigInteger(127, RANDOM),
            Date.from(now.minus(BACKDATED)),
            Date.from(now.plus(life)),
            subject,
            key)
        .addExtension(
            Extension.subjectKeyIdentifier,
            false,
            new JcaX509ExtensionUtils().createSubjectKeyIdentifier(key));
  }

  private static X509Certificate signed(X509v3CertificateBuilder draft, PrivateKey key)
      throws GeneralSecurityException, OperatorCreationException {
    return new JcaX509CertificateConverter()
        .getCertificate(draft.build(new JcaContentSignerBuilder(Pem.algorithm(key)).build(key)));
  }

  /** Nobody else can read the file at any moment, where the file system knows of that. */
  private static void writeKey(Path file, PrivateKey key) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Files.writeString(file, Pem.text(new JcaPKCS8Generator(key, null)));
  }
}
