package shingo.roadside.trust;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.crypto.util.PrivateKeyInfoFactory;
import org.bouncycastle.oer.its.ieee1609dot2.CertificateId;
import org.bouncycastle.oer.its.ieee1609dot2.PsidGroupPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.SequenceOfPsidGroupPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.SubjectPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.ToBeSignedCertificate;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.CrlSeries;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Duration;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.HashedId3;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Hostname;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Psid;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.PsidSsp;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.SequenceOfPsidSsp;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.ServiceSpecificPermissions;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.UINT16;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.ValidityPeriod;
import org.bouncycastle.oer.its.template.ieee1609dot2.IEEE1609dot2;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.bouncycastle.util.io.pem.PemWriter;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.proto.Beacon;
import shingo.roadside.j2735.Srm;

/**
 * A root, an authority under it, and a certificate for each class of vehicle, in a folder that
 * {@link TrustStore} reads. The authorities' keys are not kept, so nothing more can be issued.
 *
 * <p>The subfolder {@code vehicles} has a certificate and key for a car, a transit and an emergency
 * vehicle, with which the bench signs. They last two years and are for tests only. A unit does not
 * read them.
 */
public final class TestAuthority {
  private static final String VEHICLES = "vehicles";
  private static final int YEARS = 2;

  /** So that a new certificate works on a machine whose clock is behind. */
  private static final long BACKDATED_MS = 86_400_000;

  private TestAuthority() {}

  /** Gives the files that it has made. It never overwrites one. */
  public static List<Path> make(Path folder, long nowMs) {
    List<Path> made =
        new ArrayList<>(List.of(folder.resolve("root.oer"), folder.resolve("authority.oer")));
    for (Path one : List.of(made.get(0), made.get(1), folder.resolve(VEHICLES))) {
      if (Files.exists(one)) {
        throw new BadInputException(one, "is there already. Remove it to make it anew.");
      }
    }
    long fromMs = nowMs - BACKDATED_MS;
    Signer root =
        Signer.issue(authority("Shingo test root", fromMs, 2, SubjectPermissions.all()), null);
    Signer authority =
        Signer.issue(authority("Shingo test authority", fromMs, 1, SubjectPermissions.all()), root);
    try {
      Files.createDirectories(folder.resolve(VEHICLES));
      write(made.get(0), root);
      write(made.get(1), authority);
      for (Beacon.Priority vehicle : Beacon.Priority.values()) {
        Signer signer = Signer.issue(vehicle(vehicle, fromMs), authority);
        made.addAll(List.of(file(folder, vehicle, ".oer"), file(folder, vehicle, ".key")));
        write(file(folder, vehicle, ".oer"), signer);
        var pem = new StringWriter();
        try (var writer = new PemWriter(pem)) {
          writer.writeObject(
              new PemObject(
                  "PRIVATE KEY",
                  PrivateKeyInfoFactory.createPrivateKeyInfo(signer.key).getEncoded()));
        }
        SecretFile.write(file(folder, vehicle, ".key"), pem.toString());
      }
    } catch (IOException e) {
      throw new BadInputException(
          folder,
          "the certificates cannot be written (" + e.getMessage() + "). Choose another folder.");
    }
    return made;
  }

  /**
   * The signer for vehicles that ask for this priority, from a folder that {@link #make} filled.
   */
  public static Signer signer(Path folder, Beacon.Priority vehicle) {
    ItsCertificate certificate = ItsCertificate.read(file(folder, vehicle, ".oer"));
    Path keyFile = file(folder, vehicle, ".key");
    try (var reader = new PemReader(new StringReader(InputFile.text(keyFile, 1)))) {
      PemObject pem = reader.readPemObject();
      if (pem != null
          && PrivateKeyFactory.createKey(pem.getContent()) instanceof ECPrivateKeyParameters key) {
        return new Signer(certificate, key);
      }
    } catch (IOException | IllegalArgumentException | DecoderException damaged) {
      // The same as a file with no key in it.
    }
    throw new BadInputException(
        keyFile, "it holds no private key. Make one with `shingo certs --v2x`.");
  }

  private static Path file(Path folder, Beacon.Priority vehicle, String ending) {
    return folder
        .resolve(VEHICLES)
        .resolve(
            (vehicle == Beacon.Priority.NONE ? "car" : vehicle.name().toLowerCase(Locale.ROOT))
                + ending);
  }

  private static void write(Path file, Signer signer) throws IOException {
    Files.write(
        file,
        Oer.encode(signer.certificate.encodable(), IEEE1609dot2.CertificateBase),
        StandardOpenOption.CREATE_NEW);
  }

  private static ToBeSignedCertificate.Builder draft(CertificateId id, long fromMs) {
    return ToBeSignedCertificate.builder()
        .setId(id)
        .setCracaId(new HashedId3(new byte[3]))
        .setCrlSeries(new CrlSeries(0))
        .setValidityPeriod(
            new ValidityPeriod(ItsTime.seconds(fromMs), Duration.years(new UINT16(YEARS))));
  }

  /** One whose chains end this many certificates below it. */
  static ToBeSignedCertificate.Builder authority(
      String name, long fromMs, int chainLength, SubjectPermissions permissions) {
    // The canonical encoding leaves out each value that is the default.
    var group =
        new PsidGroupPermissions(
            permissions, chainLength == 1 ? null : new ASN1Integer(chainLength), null, null);
    return draft(CertificateId.name(new Hostname(name)), fromMs)
        .setCertIssuePermissions(new SequenceOfPsidGroupPermissions(List.of(group)));
  }

  static ToBeSignedCertificate.Builder vehicle(Beacon.Priority vehicle, long fromMs) {
    List<PsidSsp> permissions = new ArrayList<>();
    IntStream.of(Permissions.BSM, Permissions.CAM, Permissions.PSM)
        .forEach(psid -> permissions.add(new PsidSsp(new Psid(psid), null)));
    if (vehicle != Beacon.Priority.NONE) {
      ServiceSpecificPermissions roles =
          Permissions.requestsAs(
              vehicle == Beacon.Priority.TRANSIT
                  ? List.of(
                      Srm.Requester.PUBLIC_TRANSPORT, Srm.Requester.TRANSIT, Srm.Requester.TRAM)
                  : List.of(
                      Srm.Requester.EMERGENCY,
                      Srm.Requester.POLICE,
                      Srm.Requester.FIRE,
                      Srm.Requester.AMBULANCE));
      IntStream.of(Permissions.SREM, Permissions.SRM)
          .forEach(psid -> permissions.add(new PsidSsp(new Psid(psid), roles)));
    }
    return draft(CertificateId.none(), fromMs)
        .setAppPermissions(new SequenceOfPsidSsp(permissions));
  }
}
