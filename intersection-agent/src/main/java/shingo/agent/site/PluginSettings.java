package shingo.agent.site;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings of a user's own controller.
 *
 * @param params handed to it unread, in the order of their keys
 * @param timeoutSeconds how long it may take over one call, on the wall clock
 */
public record PluginSettings(Map<String, String> params, double timeoutSeconds) {
  public static final PluginSettings USUAL = new PluginSettings(Map.of(), 10);

  public PluginSettings {
    params = Collections.unmodifiableMap(new TreeMap<>(params));
  }
}
