package shingo.roadside.settings;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import shingo.files.input.BadInputException;
import shingo.files.settings.Settings;
import shingo.roadside.ntcip.SnmpAccess;

/** Reads the {@code snmp} group of a settings file, which says how a device lets the unit in. */
final class SnmpSettings {
  /** The least that SNMP v3 allows. */
  private static final int LEAST_PASSWORD = 8;

  private static final int MOST_NAME_BYTES = 32;

  private SnmpSettings() {}

  static SnmpAccess read(Path file, Settings settings) {
    int version = settings.choice("snmp.version", Map.of("v1", 1, "v2c", 2, "v3", 3));
    if (version < 3) {
      return new SnmpAccess.Community(version, settings.text("snmp.community"));
    }
    String user = settings.text("snmp.user");
    if (user.isEmpty() || user.getBytes(StandardCharsets.UTF_8).length > MOST_NAME_BYTES) {
      throw new BadInputException(
          file, "SNMP v3 needs snmp.user. Give a name of 1 to " + MOST_NAME_BYTES + " letters.");
    }
    SnmpAccess.Privacy privacy =
        settings.choice("snmp.privacy", Settings.named(SnmpAccess.Privacy.values()));
    return new SnmpAccess.User(
        user,
        settings.choice("snmp.auth", Settings.named(SnmpAccess.Auth.values())),
        password(file, settings, "snmp.auth-password"),
        privacy,
        privacy == SnmpAccess.Privacy.NONE
            ? ""
            : password(file, settings, "snmp.privacy-password"));
  }

  private static String password(Path file, Settings settings, String key) {
    String password = settings.text(key);
    if (password.length() < LEAST_PASSWORD) {
      throw new BadInputException(
          file, key + " is missing or short. Give at least " + LEAST_PASSWORD + " characters.");
    }
    return password;
  }
}
