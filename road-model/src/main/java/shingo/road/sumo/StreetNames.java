package shingo.road.sumo;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The names that a SUMO network gives its streets. */
public final class StreetNames {
  private StreetNames() {}

  /** By the name of each road that has one. */
  public static Map<String, String> of(Path net) {
    Map<String, String> names = new HashMap<>();
    XmlFile.read(
        net,
        element -> {
          if (element.name().equals("edge") && !element.text("name", "").isBlank()) {
            names.put(element.text("id"), element.text("name"));
          }
        });
    return names;
  }
}
