package shingo.roadside.ntcip;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageDispatcher;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.MessageException;
import org.snmp4j.PDU;
import org.snmp4j.SNMP4JSettings;
import org.snmp4j.Snmp;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MPv1;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.StatusInformation;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthHMAC384SHA512;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.PrivAES256;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModels;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.security.UsmUser;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** Sets SNMP4J up for one way of access. Sessions share no users, so a process can have several. */
final class SnmpSessions {
  /** An engine id in the "octets" format, before its random part. */
  private static final byte[] ENGINE_PREFIX = {(byte) 0x80, 0, 0x13, 0x70, 5};

  static {
    // A device cannot authenticate its report of a wrong password. Such a report is only logged.
    SNMP4JSettings.setReportSecurityLevelStrategy(
        SNMP4JSettings.ReportSecurityLevelStrategy.noAuthNoPrivIfNeeded);
  }

  private SnmpSessions() {}

  /** A new id at each start, so that nothing said to an earlier engine can be replayed. */
  static byte[] newEngineId() {
    byte[] engine = new byte[ENGINE_PREFIX.length + 12];
    new SecureRandom().nextBytes(engine);
    System.arraycopy(ENGINE_PREFIX, 0, engine, 0, ENGINE_PREFIX.length);
    return engine;
  }

  static Snmp open(DefaultUdpTransportMapping transport, SnmpAccess access, byte[] engineId) {
    var dispatcher = new MessageDispatcherImpl();
    if (access instanceof SnmpAccess.User user) {
      resetSecurity(dispatcher, user, engineId);
    } else {
      dispatcher.addMessageProcessingModel(new MPv1());
      dispatcher.addMessageProcessingModel(new MPv2c());
    }
    return new Snmp(dispatcher, transport);
  }

  /** Gives a session an SNMPv3 engine whose clock starts now, and which knows no other engine. */
  static void resetSecurity(MessageDispatcher dispatcher, SnmpAccess.User user, byte[] engineId) {
    var protocols = new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.maxCompatibility);
    var usm = new USM(protocols, new OctetString(engineId), 1);
    OID privacy = privacy(user.privacy());
    usm.addUser(
        new UsmUser(
            octets(user.name()),
            auth(user.auth()),
            octets(user.authPassword()),
            privacy,
            privacy == null ? null : octets(user.privacyPassword())));
    if (dispatcher.getMessageProcessingModel(MPv3.ID) instanceof MPv3 old) {
      dispatcher.removeMessageProcessingModel(old);
    }
    dispatcher.addMessageProcessingModel(
        new MPv3(
            engineId,
            null,
            protocols,
            new SecurityModels().addSecurityModel(usm),
            CounterSupport.getInstance()));
  }

  static <A extends Address> void respond(CommandResponderEvent<A> request, PDU answer) {
    try {
      request
          .getMessageDispatcher()
          .returnResponsePdu(
              request.getMessageProcessingModel(),
              request.getSecurityModel(),
              request.getSecurityName(),
              request.getSecurityLevel(),
              answer,
              request.getMaxSizeResponsePDU(),
              request.getStateReference(),
              new StatusInformation());
    } catch (MessageException unsent) {
      // To the manager this is a lost datagram, and it asks again.
    }
  }

  static OctetString octets(String text) {
    return new OctetString(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The length of the digest in each of a user's messages (RFC 3414 and RFC 7860). */
  static int digestBytes(SnmpAccess.User user) {
    return switch (user.auth()) {
      case SHA1 -> 12;
      case SHA256 -> 24;
      case SHA512 -> 48;
    };
  }

  static int level(SnmpAccess.User user) {
    return user.privacy() == SnmpAccess.Privacy.NONE
        ? SecurityLevel.AUTH_NOPRIV
        : SecurityLevel.AUTH_PRIV;
  }

  private static OID auth(SnmpAccess.Auth auth) {
    return switch (auth) {
      case SHA1 -> AuthSHA.ID;
      case SHA256 -> AuthHMAC192SHA256.ID;
      case SHA512 -> AuthHMAC384SHA512.ID;
    };
  }

  private static @Nullable OID privacy(SnmpAccess.Privacy privacy) {
    return switch (privacy) {
      case NONE -> null;
      case AES128 -> PrivAES128.ID;
      case AES256 -> PrivAES256.ID;
    };
  }
}
