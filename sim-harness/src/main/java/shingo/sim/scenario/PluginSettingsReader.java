package shingo.sim.scenario;

import java.util.Map;
import shingo.agent.site.PluginSettings;
import shingo.files.settings.Settings;

/** Reads the settings of a user's own controller. */
final class PluginSettingsReader {
  private static final String PARAMS = "control.params";
  private static final int MAX_PARAMS = 100;
  private static final int MAX_CHARS = 4096;

  private PluginSettingsReader() {}

  static PluginSettings read(Settings settings) {
    Map<String, String> params = settings.texts(PARAMS);
    if (params.size() > MAX_PARAMS
        || params.entrySet().stream()
            .anyMatch(one -> one.getKey().length() + one.getValue().length() > MAX_CHARS)) {
      throw settings.bad(
          PARAMS,
          "may hold "
              + MAX_PARAMS
              + " parameters of "
              + MAX_CHARS
              + " characters each. Put more in a file, and give its name.");
    }
    return new PluginSettings(params, settings.number("control.timeout-s", 0.1, 86_400));
  }
}
