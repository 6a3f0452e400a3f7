package shingo.timing.utdf;

import java.util.HashMap;
import java.util.Map;

/** The names that a UTDF file gives its streets. */
public final class LinkNames {
  private LinkNames() {}

  /** By the name that an import gives the road of each link that has one. */
  public static Map<String, String> of(UtdfFile file) {
    var layout = new Layout(file);
    Map<String, String> names = new HashMap<>();
    for (int node : layout.junctions()) {
      for (int from : layout.upstream(node).keySet()) {
        String name = layout.link(from, node, "Name").text();
        if (!name.isBlank()) {
          names.put(from + "_" + node, name);
        }
      }
    }
    return names;
  }
}
