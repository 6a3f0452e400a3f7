package shingo.roadside.settings;

import java.nio.file.Path;
import shingo.files.settings.Settings;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.ntcip.ImmediateForwardTable;

/** Reads the file that says how to reach a radio's tables. */
public final class RadioFile {
  private static final int MAX_ROW = 255;
  private static final int RECEIVED_ROWS = 3;

  private RadioFile() {}

  public static ImmediateForwardTable.Access read(Path file, int patienceMs) {
    Settings settings = Settings.of(file, "shingo/roadside/settings/radio.conf");
    return new ImmediateForwardTable.Access(
        SnmpSettings.read(file, settings),
        patienceMs,
        settings.whole("first-row", 1, MAX_ROW + 1 - ImmediateForward.Service.values().length),
        settings.whole("first-received-row", 0, MAX_ROW + 1 - RECEIVED_ROWS),
        settings.flag("set-mode"));
  }
}
