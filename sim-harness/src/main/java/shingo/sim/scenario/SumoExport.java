package shingo.sim.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import shingo.files.input.BadInputException;
import shingo.files.settings.Settings;
import shingo.road.RoadMap;
import shingo.road.emission.VehicleClass;
import shingo.road.sumo.NetWriter;
import shingo.sim.micro.Departure;
import shingo.sim.micro.KraussModel;

/** A grid as a SUMO scenario, with the same roads, vehicles, step and fixed plan. */
public final class SumoExport {
  private static final String HEADER = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  private SumoExport() {}

  /** The files' texts, by name. */
  public static Map<String, String> files(Scenario scenario, long seed) {
    if (!(scenario.source() instanceof Scenario.OnGrid grid)) {
      throw new BadInputException(
          scenario.name()
              + ": this is a SUMO scenario already. Export takes grid:RxC or a .conf file.");
    }
    Map<String, String> files = new LinkedHashMap<>();
    files.put("scenario.net.xml", NetWriter.write(grid.grid()));
    files.put("scenario.rou.xml", routes(scenario.map(), grid.departures().apply(seed)));
    files.put(
        "scenario.sumocfg",
        HEADER
            + """
        <configuration>
          <input>
            <net-file value="scenario.net.xml"/>
            <route-files value="scenario.rou.xml"/>
          </input>
          <time>
            <begin value="0"/>
            <end value="%s"/>
            <step-length value="%s"/>
          </time>%s
        </configuration>
        """
                .formatted(
                    Settings.plain(grid.endMs() / 1000.0),
                    Settings.plain(grid.stepMs() / 1000.0),
                    grid.teleportMs() == 0
                        ? ""
                        : "\n  <processing><time-to-teleport value=\"%d\"/></processing>"
                            .formatted(grid.teleportMs() / 1000)));
    return files;
  }

  /** A route file. */
  public static String routes(RoadMap map, Iterator<Departure> departures) {
    var xml = new StringBuilder(HEADER).append("<routes>\n");
    List<Departure> all = new ArrayList<>();
    departures.forEachRemaining(all::add);
    Set<VehicleClass> kinds =
        EnumSet.of(VehicleClass.PETROL, VehicleClass.DIESEL, VehicleClass.BUS);
    all.forEach(who -> kinds.add(who.vehicleClass()));
    for (VehicleClass kind : kinds) {
      String emissions =
          switch (kind.engine()) {
            case PETROL_CAR -> "PC_G_EU4";
            case DIESEL_CAR -> "PC_D_EU4";
            case DIESEL_BUS -> "Bus";
            case DIESEL_TRUCK -> "HDV";
            case NO_EXHAUST -> "zero";
          };
      xml.append(
          String.format(
              Locale.ROOT,
              "  <vType id=\"%s\" vClass=\"%s\" emissionClass=\"HBEFA3/%s\" length=\"%s\" minGap=\"%s\" accel=\"%s\" decel=\"%s\""
                  + " emergencyDecel=\"%s\" tau=\"%s\" sigma=\"0\" speedDev=\"0\"/>\n",
              name(kind),
              kind.mode().sumoClass(),
              emissions,
              KraussModel.lengthM(kind),
              KraussModel.MIN_GAP_M,
              KraussModel.accelerationMps2(kind),
              KraussModel.BRAKING_MPS2,
              KraussModel.EMERGENCY_MPS2,
              KraussModel.REACTION_SECONDS));
    }
    all.forEach(
        who ->
            xml.append(
                String.format(
                    Locale.ROOT,
                    "  <vehicle id=\"%d\" type=\"%s\" depart=\"%.3f\" departLane=\"best\" departSpeed=\"max\"><route edges=\"%s\"/></vehicle>\n",
                    who.vehicle(),
                    name(who.vehicleClass()),
                    who.timeMs() / 1000.0,
                    Arrays.stream(who.route())
                        .mapToObj(road -> map.road(road).name())
                        .collect(Collectors.joining(" ")))));
    return xml.append("</routes>\n").toString();
  }

  private static String name(VehicleClass kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
