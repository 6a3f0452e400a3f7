package shingo.sim.scenario;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.files.settings.Flag;
import shingo.files.settings.Hocon;
import shingo.files.settings.Settings;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.sim.link.Fault;
import shingo.sim.link.Fault.Amount;

/** Faults as users write them: reads them, and writes them so that they read back. */
public final class Faults {
  private static final String KEY = "faults";
  public static final int MAX_FAULTS = 1000;
  private static final int MAX_SECONDS = 8 * 86_400;
  private static final int NAMES_SHOWN = 5;

  private Faults() {}

  /** The faults of a file of their own, and then those given one by one, as one setting. */
  public static Flag flag(@Nullable Path file, List<String> texts) {
    List<ConfigValue> faults = new ArrayList<>();
    if (file != null) {
      faults.addAll(Settings.of(file, "shingo/sim/scenario/faults.conf").entries(KEY));
    }
    for (String text : texts) {
      faults.add(Hocon.parse(text, "--fault").root());
    }
    return new Flag("--fault", KEY, faults);
  }

  static List<Fault> read(Settings settings, RoadMap map) {
    List<Settings> entries = settings.groups(KEY);
    if (entries.size() > MAX_FAULTS) {
      throw entries
          .get(MAX_FAULTS)
          .bad("there are more than " + MAX_FAULTS + " faults. Give fewer.");
    }
    Map<String, Integer> signals = new HashMap<>();
    map.signals().forEach(signal -> signals.put(signal.name(), signal.id()));
    // It takes a search of the whole map, so it is made only for faults that name a link.
    Neighbourhood neighbourhood =
        entries.stream().anyMatch(entry -> entry.has("between")) ? new Neighbourhood(map) : null;
    boolean detectors = Detection.read(settings).anywhereOn(map);
    return entries.stream()
        .map(entry -> read(entry, map, signals, neighbourhood, detectors))
        .toList();
  }

  private static Fault read(
      Settings entry,
      RoadMap map,
      Map<String, Integer> signals,
      @Nullable Neighbourhood neighbourhood,
      boolean detectors) {
    entry.require("kind");
    Fault.Kind kind = entry.choice("kind", Settings.named(Fault.Kind.values()));
    if (kind.onDetectors() && !detectors) {
      throw entry.bad("kind", "is a fault of detectors, and this run has none. Add --detectors.");
    }
    Map<String, Object> defaults =
        new HashMap<>(Map.of("from-s", 0, "until-s", MAX_SECONDS, "at", List.of()));
    if (kind.onLinks()) {
      defaults.putAll(Map.of("on", "both", "direction", "both", "between", List.of()));
    }
    List<String> required = new ArrayList<>(List.of("kind"));
    for (Amount amount : kind.amounts()) {
      if (Double.isNaN(amount.usual)) {
        required.add(Settings.word(amount));
      } else {
        defaults.put(Settings.word(amount), amount.usual);
      }
    }
    Settings fault = entry.completed(defaults, required);
    double fromSeconds = fault.number("from-s", 0, MAX_SECONDS - 1);
    double untilSeconds = fault.number("until-s", 0, MAX_SECONDS);
    if (untilSeconds <= fromSeconds) {
      throw fault.bad("until-s", "is not after from-s. Give the time at which the fault heals.");
    }
    Map<Amount, Double> amounts = new EnumMap<>(Amount.class);
    kind.amounts()
        .forEach(
            amount ->
                amounts.put(
                    amount, fault.number(Settings.word(amount), amount.least, amount.most)));
    Set<Integer> at = new TreeSet<>(ids(fault, "at", map, signals));
    Fault.Medium on =
        kind.onLinks()
            ? fault.choice("on", Settings.named(Fault.Medium.values()))
            : Fault.Medium.BOTH;
    List<Integer> between = kind.onLinks() ? ids(fault, "between", map, signals) : List.of();
    if (!between.isEmpty()) {
      checkLink(fault, between, on, map, requireNonNull(neighbourhood));
    }
    return new Fault(
        kind,
        between.isEmpty() ? on : Fault.Medium.BACKHAUL,
        kind.onLinks()
            ? fault.choice("direction", Settings.named(Fault.Direction.values()))
            : Fault.Direction.BOTH,
        Math.round(fromSeconds * 1000),
        untilSeconds == MAX_SECONDS ? Fault.FOR_EVER : Math.round(untilSeconds * 1000),
        List.copyOf(at),
        between,
        amounts);
  }

  private static List<Integer> ids(
      Settings fault, String key, RoadMap map, Map<String, Integer> signals) {
    List<Integer> ids = new ArrayList<>();
    for (String name : fault.words(key)) {
      Integer signal = signals.get(name);
      if (signal == null) {
        throw fault.bad(
            key, "names no signal " + name + ". The map has " + someNames(map.signals()) + ".");
      }
      ids.add(signal);
    }
    return List.copyOf(ids);
  }

  /** A fault that can strike no message would give a result that looks robust. */
  private static void checkLink(
      Settings fault,
      List<Integer> ends,
      Fault.Medium on,
      RoadMap map,
      Neighbourhood neighbourhood) {
    if (ends.size() != 2) {
      throw fault.bad("between", "is not two signals. Name the two ends of one link.");
    }
    if (!fault.words("at").isEmpty()) {
      throw fault.bad("between", "does not go with at. Leave one out.");
    }
    if (on == Fault.Medium.RADIO) {
      throw fault.bad("between", "is a backhaul link, so it does not go with on = radio.");
    }
    List<Signal> neighbours =
        Arrays.stream(neighbourhood.of(ends.get(0))).mapToObj(map::signal).toList();
    if (neighbours.stream().noneMatch(one -> one.id() == ends.get(1))) {
      throw fault.bad(
          "between",
          "is no link. The neighbours of "
              + map.signal(ends.get(0)).name()
              + " are: "
              + someNames(neighbours)
              + ".");
    }
  }

  private static String someNames(List<Signal> signals) {
    return signals.isEmpty()
        ? "none"
        : signals.stream().limit(NAMES_SHOWN).map(Signal::name).collect(Collectors.joining(", "))
            + (signals.size() > NAMES_SHOWN ? " and more" : "");
  }

  /** A fault as {@code --fault} takes it. What is at its default is left out. */
  public static String text(Fault fault, RoadMap map) {
    var text = new StringJoiner(", ").add("kind=" + Settings.word(fault.kind()));
    if (fault.on() != Fault.Medium.BOTH) {
      text.add("on=" + Settings.word(fault.on()));
    }
    if (fault.direction() != Fault.Direction.BOTH) {
      text.add("direction=" + Settings.word(fault.direction()));
    }
    for (Amount amount : fault.kind().amounts()) {
      if (fault.amount(amount) != amount.usual) {
        text.add(Settings.word(amount) + "=" + Settings.plain(fault.amount(amount)));
      }
    }
    text.add("from-s=" + Settings.plain(fault.fromMs() / 1000.0));
    if (fault.untilMs() != Fault.FOR_EVER) {
      text.add("until-s=" + Settings.plain(fault.untilMs() / 1000.0));
    }
    if (!fault.at().isEmpty()) {
      text.add("at=" + names(fault.at(), map));
    }
    if (!fault.between().isEmpty()) {
      text.add("between=" + names(fault.between(), map));
    }
    return text.toString();
  }

  /** Where a fault strikes, as {@code --fault} takes it. An empty list is every signal. */
  public static String place(Fault fault, RoadMap map) {
    return fault.between().isEmpty()
        ? "at=" + names(fault.at(), map)
        : "between=" + names(fault.between(), map);
  }

  private static String names(List<Integer> signals, RoadMap map) {
    return signals.stream()
        .map(signal -> map.signal(signal).name())
        .map(name -> name.matches("r\\d+c\\d+") ? name : ConfigUtil.quoteString(name))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
