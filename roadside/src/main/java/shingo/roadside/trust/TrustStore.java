package shingo.roadside.trust;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.LocalTangentPlane;

/** The authorities that an operator trusts, and the certificates that have been revoked. */
public final class TrustStore {
  private static final String CERTIFICATES = "*.{oer,coer,cert}";
  private static final String REVOKED = "revoked.txt";
  private static final int MAX_FILES = 1000;
  private static final int LONGEST_CHAIN = 8;

  /** Only the self-signed ones are trusted by themselves. */
  private final Map<Long, ItsCertificate> authorities = new HashMap<>();

  private final Set<Long> revoked = new HashSet<>();

  public TrustStore(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder, "there is no such folder. Make a test authority with `shingo certs --v2x`.");
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, CERTIFICATES)) {
      for (Path file : files) {
        add(file);
      }
    } catch (IOException e) {
      throw InputFile.unreadable(folder, e);
    }
    if (authorities.values().stream().noneMatch(ItsCertificate::selfSigned)) {
      throw new BadInputException(
          folder,
          "it holds no root certificate. Put one there as NAME.oer, or make a test authority with `shingo certs --v2x`.");
    }
    if (Files.exists(folder.resolve(REVOKED))) {
      readRevoked(folder.resolve(REVOKED));
    }
  }

  private void add(Path file) {
    if (authorities.size() >= MAX_FILES) {
      throw new BadInputException(
          file,
          "the folder has over "
              + MAX_FILES
              + " certificates. Keep only those of authorities there.");
    }
    ItsCertificate certificate = ItsCertificate.read(file);
    if (certificate.selfSigned() && !certificate.signedBy(certificate)) {
      throw new BadInputException(
          file, "this root certificate does not bear its own signature. Copy it again.");
    }
    authorities.put(certificate.id(), certificate);
  }

  private void readRevoked(Path file) {
    List<String> lines = InputFile.text(file, 1).lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      String id = lines.get(line).replaceFirst("#.*", "").strip();
      if (id.matches("\\p{XDigit}{16}")) {
        revoked.add(HexFormat.fromHexDigitsToLong(id));
      } else if (!id.isEmpty()) {
        throw new BadInputException(
            file, line + 1, "this is no certificate's id. Give its HashedId8, as 16 hex digits.");
      }
    }
  }

  /**
   * The chain from a signer's certificate to a root, with every signature checked.
   *
   * @param sent the signer's, and any of its issuers' that came with it
   */
  List<ItsCertificate> chain(List<ItsCertificate> sent, LocalTangentPlane site)
      throws RefusedException {
    List<ItsCertificate> chain = new ArrayList<>();
    for (ItsCertificate next = sent.get(0);
        chain.size() < LONGEST_CHAIN;
        next = issuer(next, sent)) {
      chain.add(next);
      if (revoked.contains(next.id())) {
        throw untrusted("the certificate " + HexFormat.of().toHexDigits(next.id()) + " is revoked");
      }
      if (!next.validAt(site)) {
        throw new RefusedException(
            Counter.SIGNATURES_UNPERMITTED, "a certificate is not valid in this place");
      }
      if (next.selfSigned()) {
        ItsCertificate root = authorities.get(next.id());
        if (root == null || !Arrays.equals(root.hash, next.hash)) {
          throw untrusted("its root certificate is not trusted");
        }
        return chain;
      }
    }
    throw untrusted("its chain has over " + LONGEST_CHAIN + " certificates");
  }

  private ItsCertificate issuer(ItsCertificate subject, List<ItsCertificate> sent)
      throws RefusedException {
    long id = subject.issuerId();
    ItsCertificate issuer =
        Optional.ofNullable(authorities.get(id))
            .or(() -> sent.stream().filter(one -> one.id() == id).findFirst())
            .orElseThrow(
                () ->
                    untrusted("the authority " + HexFormat.of().toHexDigits(id) + " is not known"));
    if (!subject.signedBy(issuer)) {
      throw new RefusedException(
          Counter.SIGNATURES_FORGED, "a certificate does not bear its issuer's signature");
    }
    return issuer;
  }

  private static RefusedException untrusted(String cause) {
    return new RefusedException(Counter.SIGNATURES_UNTRUSTED, cause);
  }
}
