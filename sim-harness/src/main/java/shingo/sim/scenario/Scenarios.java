package shingo.sim.scenario;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.files.memory.AgentMemory;
import shingo.files.settings.Flag;
import shingo.files.settings.Settings;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.sumo.SumoConfig;
import shingo.road.sumo.SumoDemand;
import shingo.sim.link.RadioModel;
import shingo.sim.traci.SumoCommand;
import shingo.vehicle.OnBoardSettings;

/** Makes a scenario of what the user named. */
public final class Scenarios {
  private static final String DEFAULTS = "shingo/sim/scenario/defaults.conf";
  private static final Pattern GRID = Pattern.compile("grid:(\\d{1,9})[xX×](\\d{1,9})");
  private static final Pattern ADDRESS = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})");

  private static final String NOT_ONLY_FOR_GRIDS = "(radio|control|faults)(\\..*)?";
  private static final String DURATION = "demand.duration-s";
  private static final String EMISSIONS = "control.emissions";

  private Scenarios() {}

  /**
   * Reads and checks a scenario, without running anything.
   *
   * @param name {@code grid:RxC}, a {@code .conf} file or a {@code .sumocfg} file
   * @param traci {@code HOST:PORT} of a SUMO to join, or null to start one where needed
   */
  public static Scenario load(String name, List<Flag> flags, @Nullable String traci) {
    if (traci != null && !isSumo(name)) {
      throw new BadInputException(
          "--traci joins SUMO, so it needs a .sumocfg scenario. For a grid, make one with `shingo export`.");
    }
    InetSocketAddress address = traci == null ? null : address(traci);
    Settings settings = settings(name, flags);
    return isSumo(name)
        ? inSumo(name, settings, sets(flags, DURATION), address)
        : onGrid(name, settings);
  }

  /** The same map and conditions as those of the scenario that this was taken from. */
  public static Scenario load(PortableScenario portable) {
    Settings settings = Settings.ofRendered(portable.settings(), DEFAULTS);
    return portable.sumocfg().isEmpty()
        ? onGrid("grid", settings)
        : inSumo(portable.sumocfg(), settings, false, null);
  }

  /** What another process needs to load this scenario. */
  public static PortableScenario portable(String name, List<Flag> flags) {
    return new PortableScenario(
        isSumo(name) ? InputFile.path(name).toAbsolutePath().toString() : "",
        settings(name, flags).render());
  }

  /** Every setting that bears on the scenario, by its name in a settings file. */
  public static Map<String, Object> settingsInForce(String name, List<Flag> flags) {
    Map<String, Object> values = settings(name, flags).values(DEFAULTS);
    values
        .keySet()
        .removeIf(
            key ->
                key.equals("version")
                    || (isSumo(name) && !key.matches(NOT_ONLY_FOR_GRIDS) && !sets(flags, key)));
    return values;
  }

  /** Tells of a setting whether the scenario's file or a flag has set it. */
  public static Predicate<String> given(String name, List<Flag> flags) {
    return settings(name, flags)::given;
  }

  /** Whether the name is that of a scenario, or of a SUMO network. */
  public static boolean namesMap(String name) {
    return name.startsWith("grid:") || isSumo(name) || kind(name).matches(".*\\.(conf|xml)");
  }

  /** The map of a scenario, or of a SUMO network. */
  public static RoadMap map(String name) {
    return kind(name).endsWith(".xml")
        ? SumoConfig.readMap(InputFile.path(name))
        : load(name, List.of(), null).map();
  }

  private static String kind(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
  }

  private static boolean isSumo(String name) {
    return kind(name).endsWith(".sumocfg") || kind(name).endsWith(".sumo.cfg");
  }

  private static Settings settings(String name, List<Flag> flags) {
    Matcher size = GRID.matcher(name);
    if (size.matches()) {
      List<Flag> all = new ArrayList<>(flags);
      all.add(new Flag(name, "grid.rows", Integer.parseInt(size.group(1))));
      all.add(new Flag(name, "grid.columns", Integer.parseInt(size.group(2))));
      return Settings.of(null, DEFAULTS, all);
    }
    if (kind(name).endsWith(".conf")) {
      return Settings.of(InputFile.path(name), DEFAULTS, flags);
    }
    if (!isSumo(name)) {
      throw new BadInputException(
          name
              + ": this is not a scenario. Give grid:RxC (such as grid:3x3), a .conf file or a .sumocfg file, or files that `import` takes.");
    }
    for (Flag flag : flags) {
      if (!flag.setting().matches(NOT_ONLY_FOR_GRIDS) && !flag.setting().equals(DURATION)) {
        throw new BadInputException(
            flag.name()
                + " is for grids. A SUMO scenario has its own demand and step: change them in "
                + name
                + ".");
      }
    }
    if (sets(flags, EMISSIONS)) {
      return Settings.of(null, DEFAULTS, flags);
    }
    // Settled here, so that the nodes of a cluster agree whichever SUMO each has installed.
    EmissionModel model =
        SumoDemand.emissionModel(
            SumoConfig.read(InputFile.path(name)), SumoCommand::defaultEmissions);
    List<Flag> all = new ArrayList<>(flags);
    all.add(new Flag(name, EMISSIONS, model.name().toLowerCase(Locale.ROOT)));
    return Settings.of(null, DEFAULTS, all);
  }

  private static boolean sets(List<Flag> flags, String setting) {
    return flags.stream().anyMatch(flag -> flag.setting().equals(setting));
  }

  private static Scenario onGrid(String name, Settings settings) {
    Conditions conditions = conditions(settings, EmissionModel.INT_PANIS);
    Scenario.OnGrid source = GridSettings.read(settings);
    RoadMap map = source.grid().map();
    WaveSettingsReader.check(settings, map);
    return new Scenario(name, map, source, conditions.with(Faults.read(settings, map)));
  }

  /** The default duration is a grid's, so here it counts only if it was given. */
  private static Scenario inSumo(
      String name, Settings settings, boolean durationGiven, @Nullable InetSocketAddress address) {
    Conditions conditions = conditions(settings, EmissionModel.HBEFA3);
    SumoConfig config = SumoConfig.read(InputFile.path(name));
    if (durationGiven) {
      config = config.lasting(GridSettings.durationMs(settings));
    }
    RoadMap map = config.readMap();
    WaveSettingsReader.check(settings, map);
    return new Scenario(
        name,
        map,
        new Scenario.InSumo(config, map, address),
        conditions.with(Faults.read(settings, map)));
  }

  private static InetSocketAddress address(String text) {
    Matcher parts = ADDRESS.matcher(text);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65_535) {
      throw new BadInputException(
          "--traci is " + text + ". Give HOST:PORT, such as 127.0.0.1:8813.");
    }
    var address = new InetSocketAddress(parts.group(1), port);
    if (address.isUnresolved()) {
      throw new BadInputException(
          "--traci names the host " + parts.group(1) + ", which is not known. Check its spelling.");
    }
    return address;
  }

  /** Those that flags give, where there is no map. */
  public static Conditions conditions(List<Flag> flags) {
    return conditions(Settings.of(null, DEFAULTS, flags), EmissionModel.INT_PANIS);
  }

  /** The conditions, without the faults, which need the map. */
  private static Conditions conditions(Settings settings, EmissionModel emissions) {
    var onBoard =
        new OnBoardSettings(
            settings.flag("radio.intent"),
            settings.number("radio.position-error-m", 0, 20),
            settings.number("radio.id-life-s", 0, 86_400),
            settings.number("radio.advice", 0, 1));
    var agents =
        new AgentSettings(
            settings.choice("control.objective", Settings.named(AgentSettings.Objective.values())),
            settings.choice(
                EMISSIONS,
                Map.of(
                    "auto",
                    emissions,
                    "int-panis",
                    EmissionModel.INT_PANIS,
                    "hbefa3",
                    EmissionModel.HBEFA3,
                    "hbefa4",
                    EmissionModel.HBEFA4)),
            settings.choice("control.class-weights", Map.of("computed", false, "printed", true)),
            settings.flag("control.sharing"),
            settings.number("control.max-red-s", 20, 3600),
            Set.copyOf(settings.choices("control.without", Settings.named(ModelPart.values()))),
            WaveSettingsReader.read(settings),
            priority(settings),
            PluginSettingsReader.read(settings),
            AgentMemory.NONE);
    return new Conditions(
        settings.number("radio.range-m", 10, 1000),
        settings.number("radio.equipped", 0, 1),
        settings.number("radio.loss", 0, 1),
        settings.choice(
            "radio.model",
            Map.of("ideal", RadioModel.IDEAL, "dsrc", RadioModel.DSRC, "c-v2x", RadioModel.C_V2X)),
        List.of(),
        Detection.read(settings),
        onBoard,
        agents);
  }

  private static AgentSettings.Priority priority(Settings settings) {
    var classes =
        settings.choices(
            "control.priority",
            Map.of("emergency", "emergency", "transit", "transit", "none", "none"));
    return new AgentSettings.Priority(
        classes.contains("emergency"),
        classes.contains("transit"),
        settings.number("control.transit-passengers", 1, 500));
  }

  /** The agent's settings where there is no scenario to take them from. */
  public static AgentSettings agentSettings(List<Flag> flags) {
    return conditions(Settings.of(null, DEFAULTS, flags), EmissionModel.HBEFA3).agents();
  }
}
