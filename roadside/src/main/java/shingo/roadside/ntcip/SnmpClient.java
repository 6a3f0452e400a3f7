package shingo.roadside.ntcip;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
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
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.UsmTimeEntry;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/**
 * An SNMP manager's session with one device. A request is sent up to three times, and each call
 * waits about half a second at most. With SNMPv3 it discovers the device's engine again whenever
 * the engine id or the engine's clock may have changed (RFC 3414, sections 3.2 and 4).
 */
final class SnmpClient implements AutoCloseable {
  /** A late answer to an earlier try still counts, so a device has all three tries to answer. */
  private static final long TIMEOUT_MS = 170;

  private static final int RETRIES = 2;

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
  private @Nullable Engine engine;

  /** Tells {@code notices} when the device's SNMPv3 engine has changed. */
  SnmpClient(InetSocketAddress device, SnmpAccess access, Consumer<String> notices)
      throws IOException {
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
    target.setTimeout(TIMEOUT_MS);
    target.setRetries(RETRIES);
    InetAddress local = host.isLoopbackAddress() ? host : new InetSocketAddress(0).getAddress();
    snmp =
        SnmpSessions.open(
            new DefaultUdpTransportMapping(new UdpAddress(local, 0)),
            access,
            SnmpSessions.newEngineId());
    snmp.listen();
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

  private PDU exchange(int type, List<VariableBinding> bindings) throws IOException {
    PDU request =
        switch (target.getVersion()) {
          case SnmpConstants.version1 -> new PDUv1();
          case SnmpConstants.version2c -> new PDU();
          default -> new ScopedPDU();
        };
    request.setType(type);
    request.addAll(bindings);
    boolean discovered = discoveredEngine() != null;
    ResponseEvent<UdpAddress> event = snmp.send(request, target);
    PDU answer = event == null ? null : event.getResponse();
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
