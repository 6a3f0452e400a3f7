package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigUtil;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.roadside.settings.PhaseSheet;
import shingo.timing.plan.RingPlan;

/** The texts of the files from which each signal's unit starts. */
final class CorridorFiles {
  static final String UNIT = ".unit.conf";
  static final String PHASES = ".phases.conf";
  static final String KEY = "neighbours.key";

  private final RoadMap map;
  private final Map<String, String> streets;
  private final CorridorAddresses addresses;
  private final Map<String, CorridorAddresses.Unit> units;

  /** A road that {@code streets} does not name goes by its own name. */
  CorridorFiles(
      RoadMap map,
      Map<String, String> streets,
      CorridorAddresses addresses,
      Map<String, CorridorAddresses.Unit> units) {
    this.map = map;
    this.streets = streets;
    this.addresses = addresses;
    this.units = units;
  }

  /** A signal's name may hold anything, and its files' names may not. */
  static String stem(Signal signal) {
    String plain = signal.name().replaceAll("[^A-Za-z0-9_]", "_");
    return plain.equals(signal.name()) && plain.length() <= 60
        ? plain
        : plain.substring(0, Math.min(60, plain.length())) + "-" + (signal.id() + 1);
  }

  private String street(int road) {
    String name = map.road(road).name();
    return inComment(streets.getOrDefault(name, name));
  }

  private static String inComment(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
  }

  /** Such as "Signal 39: SR 95 and Camp Mohave South". */
  String title(Signal signal) {
    String crossed =
        Arrays.stream(signal.approaches())
            .filter(road -> road >= 0 && streets.containsKey(map.road(road).name()))
            .mapToObj(this::street)
            .distinct()
            .collect(Collectors.joining(" and "));
    return "Signal " + inComment(signal.name()) + (crossed.isEmpty() ? "" : ": " + crossed);
  }

  /** With no ring plan, the phases get numbers of the usual kind. */
  String phases(Site site, @Nullable RingPlan plan) {
    String heading =
        "# "
            + title(site.rules().signal())
            + "\n# "
            + (plan == null
                ? "The map has no phase numbers. Change these to those of the cabinet."
                : "The phase numbers are the engineer's own.")
            + "\n";
    return (plan == null ? PhaseSheet.numbered(site.rules()) : RingPhases.sheet(plan, site.rules()))
        .text(site, heading, this::street);
  }

  String unit(Site site, String scenario, boolean withPhases) {
    Signal signal = site.rules().signal();
    CorridorAddresses.Unit own = requireNonNull(units.get(signal.name()));
    String cabinet = addresses.cabinets.get(signal.name());
    return """
        # %s
        # Start it with `shingo rsu --config FILE`. Each flag of `shingo rsu` can be a setting here.
        version = 1
        scenario = %s
        signal = %s
        intersection-id = %d

        listen = "%s"
        # send = ["RADIO:161"]
        # ntcip-1218 = radio.conf
        # trust = trust
        # priority = [emergency]

        %s
        %shttp-port = %d
        event-log = "%s.events.csv"
        """
        .formatted(
            title(signal),
            ConfigUtil.quoteString(scenario),
            ConfigUtil.quoteString(signal.name()),
            signal.id() + 1,
            own.listen(),
            withPhases
                ? "%scabinet = %s\nphases = \"%s\"\nmode = %s\n"
                    .formatted(
                        cabinet == null
                            ? "# An emulator's lights are not the street's. Name the real cabinet before you give `send`.\n"
                            : "",
                        cabinet == null ? "emulator" : ConfigUtil.quoteString(cabinet),
                        stem(signal) + PHASES,
                        cabinet == null ? "command" : "shadow")
                : "# With no cabinet, the unit's own guard keeps the lights.\n",
            neighbours(site, own),
            own.httpPort(),
            stem(signal));
  }

  private String neighbours(Site site, CorridorAddresses.Unit own) {
    String lines =
        Arrays.stream(site.neighbours())
            .mapToObj(map::signal)
            .filter(other -> units.containsKey(other.name()))
            .map(
                other ->
                    "  %s = \"%s\"  # %s\n"
                        .formatted(
                            ConfigUtil.quoteString(other.name()),
                            requireNonNull(units.get(other.name())).backhaul(),
                            title(other)))
            .collect(Collectors.joining());
    return lines.isEmpty()
        ? ""
        : "backhaul = \"%s\"\nkey = \"%s\"\nneighbour {\n%s}\n\n"
            .formatted(addresses.ownBackhaul(own), KEY, lines);
  }
}
