package shingo.cli;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.roadside.UnitConnections;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.j2735.Spat;
import shingo.roadside.junction.Junction;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.Radios;
import shingo.roadside.settings.RadioFile;
import shingo.roadside.trust.MessageVerifier;
import shingo.roadside.trust.TrustStore;

/** A unit's radios, neighbours, trusted certificates and event log. */
final class ConnectionOptions {
  private static final int LEAST_KEY = 32;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where beacons, BSMs, CAMs, PSMs and SRMs come in (127.0.0.1:4735).")
  String listen = "127.0.0.1:4735";

  @Option(
      names = "--send",
      paramLabel = "HOST:PORT",
      description = "Where SPaT, MAP and SSM go (nowhere). May be repeated.")
  List<String> send = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "j2735|etsi|protobuf",
      description = "How they are encoded (j2735).")
  String format = "j2735";

  @Option(
      names = "--j2735-edition",
      paramLabel = "2016|2020",
      description = "Whose value marks an unknown time (2016).")
  @Nullable Integer edition;

  @Option(names = "--immediate-forward", description = "Send them in the text form of RSU 4.1.")
  boolean forward;

  @Option(
      names = "--ntcip-1218",
      paramLabel = "FILE",
      description =
          "Write them to each radio's immediate-forward table, with the SNMP settings in this file.")
  @Nullable Path radioFile;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "With either, the radio's channel (183).")
  @Nullable Integer channel;

  @Option(names = "--sign", description = "With either, ask the radio to sign.")
  boolean sign;

  @Option(
      names = "--snmp-timeout-ms",
      paramLabel = "N",
      description = "The longest wait for a cabinet's or a radio's answer to one request (2000).")
  @Nullable Integer snmpTimeoutMs;

  @Mixin PriorityOptions priority = new PriorityOptions();

  @Option(
      names = "--trust",
      paramLabel = "DIR",
      description =
          "Verify signatures against the IEEE 1609.2 certificates there. Priority then needs one.")
  @Nullable Path trust;

  @Option(
      names = "--signed-only",
      description = "With --trust, beacons too need a verified signature.")
  boolean signedOnly;

  @Option(names = "--bench-clock-offset", hidden = true)
  long benchClockOffsetMs;

  @Option(
      names = "--event-log",
      paramLabel = "FILE",
      description =
          "Append a high-resolution event log to this file, or to one a day in this folder.")
  @Nullable Path eventLog;

  @Option(
      names = "--neighbour",
      paramLabel = "ID=HOST:PORT",
      description = "A neighbouring signal, and its unit's --backhaul. May be repeated.")
  List<String> neighbours = new ArrayList<>();

  @Option(
      names = "--backhaul",
      paramLabel = "HOST:PORT",
      description = "Where the neighbours' messages come in (127.0.0.1:4737).")
  @Nullable String backhaul;

  @Option(names = "--key", paramLabel = "FILE", description = "The key that neighbours share.")
  @Nullable Path key;

  int patienceMs() {
    return snmpTimeoutMs == null
        ? SnmpAccess.USUAL_PATIENCE_MS
        : FlagChecks.within("--snmp-timeout-ms", snmpTimeoutMs, 30, 10_000);
  }

  UnitConnections connections(
      Site site,
      NtcipCabinet.@Nullable Link cabinet,
      boolean shadow,
      @Nullable List<String> priorityClasses) {

    FlagChecks.needs(!neighbours.isEmpty(), "--neighbour", key != null, "--key");
    FlagChecks.needs(signedOnly, "--signed-only", trust != null, "--trust");
    FlagChecks.needs(key != null, "--key", !neighbours.isEmpty(), "--neighbour");
    FlagChecks.needs(backhaul != null, "--backhaul", !neighbours.isEmpty(), "--neighbour");
    return new UnitConnections(
        Addresses.local("--listen", listen),
        radios(),
        priority.policy(priorityClasses),
        key == null
            ? null
            : new UnitConnections.Peers(
                Addresses.local("--backhaul", backhaul == null ? "127.0.0.1:4737" : backhaul),
                addresses(site),
                key(key)),
        cabinet,
        shadow,
        trust == null
            ? null
            : new MessageVerifier.Policy(new TrustStore(trust), signedOnly, benchClockOffsetMs),
        eventLog);
  }

  private Radios radios() {
    boolean forwarded = forward || radioFile != null;
    FlagChecks.needs(
        channel != null, "--channel", forwarded, "--immediate-forward or --ntcip-1218");
    FlagChecks.needs(sign, "--sign", forwarded, "--immediate-forward or --ntcip-1218");
    FlagChecks.needs(radioFile != null, "--ntcip-1218", !send.isEmpty(), "--send");
    if (forward && radioFile != null) {
      throw new BadInputException(
          "--immediate-forward and --ntcip-1218 are two ways to reach a radio. Leave one out.");
    }
    return new Radios(
        send.stream().map(one -> Addresses.remote("--send", one)).toList(),
        encoding(),
        forwarded
            ? new ImmediateForward(
                channel == null ? 183 : FlagChecks.within("--channel", channel, 0, 255), sign)
            : null,
        radioFile == null ? null : RadioFile.read(radioFile, patienceMs()));
  }

  private Encoding encoding() {
    Encoding.Format chosen = FlagChecks.choice("--format", format, Encoding.Format.values());
    FlagChecks.needs(
        edition != null, "--j2735-edition", chosen == Encoding.Format.J2735, "--format j2735");
    if (edition == null || edition == 2016) {
      return new Encoding(chosen);
    }
    if (edition != 2020) {
      throw new BadInputException(
          "--j2735-edition is "
              + edition
              + ". Give 2016, or 2020 for that edition and later ones.");
    }
    return new Encoding(chosen, Spat.UNKNOWN_MARK_2020);
  }

  private Map<Integer, InetSocketAddress> addresses(Site site) {
    List<String> names =
        Arrays.stream(site.neighbours()).mapToObj(id -> site.map().signal(id).name()).toList();
    Map<Integer, InetSocketAddress> addresses = new HashMap<>();
    for (String neighbour : neighbours) {
      int cut = neighbour.lastIndexOf('=');
      if (cut < 0) {
        throw new BadInputException("--neighbour is " + neighbour + ". Give ID=HOST:PORT.");
      }
      String name = neighbour.substring(0, cut);
      int signal = site.neighbours()[Junction.choose("--neighbour", name, names)];
      if (addresses.put(signal, Addresses.remote("--neighbour", neighbour.substring(cut + 1)))
          != null) {
        throw new BadInputException("--neighbour names " + name + " twice. Give it one address.");
      }
    }
    return addresses;
  }

  private static byte[] key(Path file) {
    String text = InputFile.text(file, 1).replaceAll("\\s", "");
    if (text.length() < LEAST_KEY || !text.matches("\\p{Graph}*")) {
      throw new BadInputException(
          file,
          "a key is at least "
              + LEAST_KEY
              + " characters of ASCII text. Make one with `openssl rand -hex 32`.");
    }
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
