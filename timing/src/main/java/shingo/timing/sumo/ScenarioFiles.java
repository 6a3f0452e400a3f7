package shingo.timing.sumo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.road.RoadMap;
import shingo.road.sumo.SumoConfig;
import shingo.road.sumo.XmlText;
import shingo.road.sumo.XmlText.Tag;
import shingo.sim.process.TempFolder;

/** The files of a SUMO scenario that Shingo has made. */
public final class ScenarioFiles {
  public static final String CONFIG = "scenario.sumocfg";
  public static final String NET = "scenario.net.xml";
  public static final String ROUTES = "scenario.rou.xml";

  /** The programs stand apart from the network too, since netconvert drops their minimums. */
  public static final String SIGNALS = "signals.add.xml";

  private ScenarioFiles() {}

  /** Their texts, by name. */
  public static Map<String, String> of(
      String net, String routes, List<Tag> programs, long beginMs, long endMs) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(NET, net);
    files.put(ROUTES, routes);
    files.put(SIGNALS, XmlText.of("additional", programs));
    files.put(
        CONFIG,
        XmlText.of(
            "configuration",
            List.of(
                Tag.of("input")
                    .holding(
                        List.of(
                            Tag.of("net-file", "value", NET),
                            Tag.of("route-files", "value", ROUTES),
                            Tag.of("additional-files", "value", SIGNALS))),
                Tag.of("time")
                    .holding(
                        List.of(
                            Tag.of("begin", "value", beginMs / 1000),
                            Tag.of("end", "value", endMs / 1000))))));
    return files;
  }

  /** The map of a network's text. */
  public static RoadMap map(String net) {
    try (var temp = new TempFolder(Map.of(NET, net))) {
      return SumoConfig.readMap(temp.file(NET));
    }
  }
}
