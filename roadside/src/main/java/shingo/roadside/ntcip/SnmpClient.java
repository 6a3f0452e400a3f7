package shingo.roadside.ntcip;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommunityTarget;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.ScopedPDU;
import org.snmp4j.Snmp;
import org.snmp4j.Target;
import org.snmp4j.UserTarget;
import org.snmp4j.event.ResponseEvent;
import org.snmp4j.event.ResponseListener;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.UsmTimeEntry;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/**
 * An SNMP manager's session with one device. A request is sent up to three times, as far apart as
 * the device's {@link RoundTrip} calls for. With SNMPv3 it discovers the device's engine again
 * whenever the engine id or the engine's clock may have changed (RFC 3414, sections 3.2 and 4).
 */
final class SnmpClient implements AutoCloseable {
  /** The size of message that every agent must accept (RFC 3417, section 3.2). */
  private static final int LEAST_MESSAGE_BYTES = 484;

  /** All of an answer but its community, or its security parameters, and its bindings. */
  private static final int COMMUNITY_OVERHEAD_BYTES = 31;

  /** For SNMPv3, with the longest engine id twice. The user and the digest come on top. */
  private static final int USER_OVERHEAD_BYTES = 162;

  private static final Map<OID, String> REPORTS =
      Map.of(
          SnmpConstants.usmStatsUnknownEngineIDs, "it does not accept the engine id that it gave",
          SnmpConstants.usmStatsNotInTimeWindows, "its SNMP engine's clock is out of step",
          SnmpConstants.usmStatsUnknownUserNames, "it does not know snmp.user",
          SnmpConstants.usmStatsWrongDigests, "it does not accept snmp.auth or snmp.auth-password",
          SnmpConstants.usmStatsDecryptionErrors,
              "it does not accept snmp.privacy or snmp.privacy-password",
          SnmpConstants.usmStatsUnsupportedSecLevels,
              "it does not allow this user the security level of snmp.privacy");

  /** What is known of the device's SNMPv3 engine. */
  private record Engine(OctetString id, int boots, int timeS) {}

  private final SnmpAccess access;
  private final Consumer<String> notices;
  private final Snmp snmp;
  private final Target<UdpAddress> target;
  private final RoundTrip roundTrip;
  private @Nullable Engine engine;

  /** Tells {@code notices} when the device's SNMPv3 engine has changed. */
  SnmpClient(InetSocketAddress device, SnmpAccess access, int patienceMs, Consumer<String> notices)
      throws IOException {
    roundTrip = new RoundTrip(patienceMs);
    this.access = access;
    this.notices = notices;
    InetAddress host = device.getAddress();
    var address = new UdpAddress(host, device.getPort());
    if (access instanceof SnmpAccess.User user) {
      target = new UserTarget<>();
      target.setAddress(address);
      target.setSecurityName(SnmpSessions.octets(user.name()));
      target.setSecurityLevel(SnmpSessions.level(user));
    } else {
      var community = (SnmpAccess.Community) access;
      target = new CommunityTarget<>(address, SnmpSessions.octets(community.name()));
      target.setVersion(
          community.version() == 1 ? SnmpConstants.version1 : SnmpConstants.version2c);
    }

    InetAddress local = host.isLoopbackAddress() ? host : new InetSocketAddress(0).getAddress();
    snmp =
        SnmpSessions.open(
            new DefaultUdpTransportMapping(new UdpAddress(local, 0)),
            access,
            SnmpSessions.newEngineId());
    snmp.listen();
  }

  /** How many bytes of bindings fit a message that every agent accepts. */
  int bindingBytes() {
    return LEAST_MESSAGE_BYTES
        - (access instanceof SnmpAccess.User user
            ? USER_OVERHEAD_BYTES
                + SnmpSessions.octets(user.name()).length()
                + SnmpSessions.digestBytes(user)
            : COMMUNITY_OVERHEAD_BYTES
                + SnmpSessions.octets(((SnmpAccess.Community) access).name()).length());
  }

  /** How long the device usually takes to answer. */
  long roundTripMs() {
    return roundTrip.meanMs();
  }

  /** The answers to several GETs, which are under way together. */
  List<PDU> getAll(List<List<VariableBinding>> requests) throws IOException {
    List<PDU> answers = new ArrayList<>();
    boolean together = !undiscovered();
    List<CompletableFuture<Optional<PDU>>> sent = new ArrayList<>();
    if (together) {
      requests.forEach(bindings -> sent.add(send(PDU.GET, bindings, RoundTrip.TRIES)));
    }
    for (int i = 0; i < requests.size(); i++) {
      answers.add(
          together
              ? checked(PDU.GET, requests.get(i), sent.get(i).join().orElse(null), true)
              : get(requests.get(i)));
    }
    return answers;
  }

  /**
   * Sends a request once, and does not wait. The result is empty if no answer comes. Only a call
   * that waits mends a lost SNMPv3 discovery.
   */
  CompletableFuture<Optional<PDU>> sendOnce(int type, List<VariableBinding> bindings) {
    return send(type, bindings, 1)
        .thenApply(answer -> answer.filter(one -> one.getType() != PDU.REPORT));
  }

  /** The answer to a GET, which may have an error status. */
  PDU get(List<VariableBinding> bindings) throws IOException {
    return exchange(PDU.GET, bindings);
  }

  /** Writes all these in one request, so that all or none take effect. */
  void set(List<VariableBinding> bindings) throws IOException {
    PDU answer = exchange(PDU.SET, bindings);
    if (answer.getErrorStatus() != PDU.noError) {
      throw refusal(answer);
    }
  }

  static SnmpRefusedException refusal(PDU answer) {
    int at = answer.getErrorIndex() - 1;
    return new SnmpRefusedException(
        "it answers \""
            + answer.getErrorStatusText()
            + (at >= 0 && at < answer.size() ? "\" for " + answer.get(at).getOid() : "\""));
  }

  private boolean undiscovered() {
    return access instanceof SnmpAccess.User && discoveredEngine() == null;
  }

  /** A late answer to an earlier try still counts. One try is waited for as long as three. */
  private CompletableFuture<Optional<PDU>> send(
      int type, List<VariableBinding> bindings, int tries) {
    PDU request =
        switch (target.getVersion()) {
          case SnmpConstants.version1 -> new PDUv1();
          case SnmpConstants.version2c -> new PDU();
          default -> new ScopedPDU();
        };
    request.setType(type);
    request.addAll(bindings);
    Target<UdpAddress> timed = target.duplicate();
    timed.setTimeout(roundTrip.tryMs() * RoundTrip.TRIES / tries);
    timed.setRetries(tries - 1);
    // A discovery takes round trips of its own.
    boolean sampled = !undiscovered();
    long sentNanos = System.nanoTime();
    var answered = new CompletableFuture<Optional<PDU>>();
    var listener =
        new ResponseListener() {
          @Override
          public <A extends Address> void onResponse(ResponseEvent<A> event) {
            snmp.cancel(event.getRequest(), this);
            PDU answer = event.getResponse();
            if (answer == null) {
              roundTrip.unanswered();
            } else if (sampled) {
              roundTrip.answered((System.nanoTime() - sentNanos) / 1e6);
            }
            answered.complete(Optional.ofNullable(answer));
          }
        };
    try {
      snmp.send(request, timed, null, listener);
    } catch (IOException unsent) {
      answered.complete(Optional.empty());
    }
    // The library's own timer does not cover every way in which a request can end.
    return answered.completeOnTimeout(
        Optional.empty(), 3L * tries * timed.getTimeout(), TimeUnit.MILLISECONDS);
  }

  private PDU exchange(int type, List<VariableBinding> bindings) throws IOException {
    boolean discovered = discoveredEngine() != null;
    return checked(
        type, bindings, send(type, bindings, RoundTrip.TRIES).join().orElse(null), discovered);
  }

  private PDU checked(
      int type, List<VariableBinding> bindings, @Nullable PDU answer, boolean discovered)
      throws IOException {
    if (answer == null || answer.getType() == PDU.REPORT) {
      // The report of an engine whose clock has restarted is itself dropped as out of date, so
      // silence calls for a new discovery too.
      if (access instanceof SnmpAccess.User user && target instanceof UserTarget<?> secured) {
        secured.setAuthoritativeEngineID(new byte[0]);
        SnmpSessions.resetSecurity(snmp.getMessageDispatcher(), user, SnmpSessions.newEngineId());
      }
      if (answer != null && discovered) {
        // Only a fresh discovery tells a new engine from wrong credentials.
        return exchange(type, bindings);
      }
      throw new IOException(answer == null ? "no answer" : cause(answer));
    }
    if (answer.getErrorStatus() == PDU.noError && answer.size() != bindings.size()) {
      throw new IOException("its answer does not fit the request");
    }
    noticeEngine();
    return answer;
  }

  private static String cause(PDU report) {
    OID counter = report.size() == 0 ? new OID() : report.get(0).getOid();
    return REPORTS.getOrDefault(counter, "it reports the SNMPv3 error " + counter);
  }

  private @Nullable Engine discoveredEngine() {
    if (!(snmp.getMessageProcessingModel(MPv3.ID) instanceof MPv3 model)) {
      return null;
    }
    OctetString id = model.getEngineID(target.getAddress());
    UsmTimeEntry time = id == null ? null : snmp.getUSM().getTimeTable().getEntry(id);
    return id == null || time == null
        ? null
        : new Engine(id, time.getEngineBoots(), time.getLatestReceivedTime());
  }

  private void noticeEngine() {
    Engine now = discoveredEngine();
    if (engine != null && now != null) {
      if (!now.id().equals(engine.id())) {
        notices.accept("has a new SNMP engine id, which the unit has discovered.");
      } else if (now.boots() != engine.boots() || now.timeS() < engine.timeS()) {
        notices.accept("has restarted its SNMP engine's clock, which the unit has discovered.");
      }
    }
    engine = now;
  }

  @Override
  public void close() throws IOException {
    snmp.close();
  }
}
