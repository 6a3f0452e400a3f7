package shingo.roadside.ntcip;

/** How a manager is let in. The emulator lets in exactly those who come this way. */
public sealed interface SnmpAccess {
  /** What the emulator takes unless it is told otherwise. */
  SnmpAccess PUBLIC = new Community(2, "public");

  /** The longest wait for the answer to one request, unless the operator sets another. */
  int USUAL_PATIENCE_MS = 2000;

  /** SNMP v1 or v2c. An emulator answers both. */
  record Community(int version, String name) implements SnmpAccess {}

  /** SNMP v3, always authenticated. */
  record User(String name, Auth auth, String authPassword, Privacy privacy, String privacyPassword)
      implements SnmpAccess {}

  /** The hash that authenticates a message. */
  enum Auth {
    SHA1,
    SHA256,
    SHA512
  }

  /** The cipher. */
  enum Privacy {
    NONE,
    AES128,
    AES256
  }
}
