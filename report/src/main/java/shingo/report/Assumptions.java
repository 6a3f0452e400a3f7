package shingo.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.files.settings.Settings;

/** The few settings on which a saving depends most, in words. */
public final class Assumptions {
  /** Only a few in a hundred of today's vehicles send beacons. */
  private static final double TODAYS_RADIOS = 0.05;

  /** About what a satellite fix achieves under an open sky. */
  private static final double TODAYS_ERROR_M = 1.5;

  private static final int LINE_WIDTH = 90;

  /**
   * One condition of the runs.
   *
   * @param generous whether it is kinder to the agents than today's streets are
   */
  public record Assumption(String label, String value, boolean generous) {}

  private Assumptions() {}

  /** A setting that a sweep varies has the list of its values. */
  public static List<Assumption> of(Provenance provenance) {
    Map<String, Object> settings = provenance.settings();
    List<Assumption> all = new ArrayList<>();
    all.add(
        number(
            settings,
            "radio.equipped",
            "Vehicles with a radio",
            Assumptions::percent,
            share -> share > TODAYS_RADIOS));
    all.add(truth(settings, "radio.intent", "Announced turns", true));
    boolean further =
        !String.valueOf(settings.get("control.without"))
            .toLowerCase(Locale.ROOT)
            .contains("overlaps");
    all.add(new Assumption("Stages beyond the map's plan", further ? "allowed" : "none", further));
    all.add(
        number(
            settings,
            "radio.position-error-m",
            "Position error",
            metres -> Settings.plain(metres) + " m",
            metres -> metres < TODAYS_ERROR_M));
    List<String> models = values(settings, "radio.model");
    all.add(new Assumption("Radio", String.join(", ", models), models.contains("ideal")));
    all.add(loss(settings));
    Assumption detectors = truth(settings, "control.detectors", "Detectors", false);
    all.add(
        detectors.value().equals("no") && settings.containsKey("actuated_signals")
            ? new Assumption("Detectors", "at actuated signals", false)
            : detectors);
    if (settings.containsKey("memory")) {
      all.add(new Assumption("Memory of earlier runs", "yes", false));
    }
    if (String.valueOf(settings.get("control.priority"))
        .toLowerCase(Locale.ROOT)
        .contains("transit")) {
      all.add(new Assumption("Priority for buses and trams", "yes", false));
    }
    if (values(settings, "radio.advice").stream()
        .anyMatch(share -> Double.parseDouble(share) > 0)) {
      all.add(
          number(
              settings,
              "radio.advice",
              "Radios that follow speed advice",
              Assumptions::percent,
              share -> true));
    }
    all.add(
        new Assumption(
            "Faults",
            provenance.drawsFaults() ? "drawn for each run" : faults(settings.get("faults")),
            false));
    return all;
  }

  /** The same for a terminal. */
  public static String lines(Provenance provenance) {
    var text = new StringBuilder("\nAssumed (* is more generous than today's streets):");
    int column = LINE_WIDTH;
    for (Assumption one : of(provenance)) {
      String words =
          "  "
              + one.label().toLowerCase(Locale.ROOT)
              + ": "
              + one.value().replaceAll("\\p{Cc}", "")
              + (one.generous() ? "*" : "")
              + ";";
      if (column + words.length() > LINE_WIDTH) {
        text.append('\n');
        column = 0;
      }
      text.append(words);
      column += words.length();
    }
    return text.substring(0, text.length() - 1) + "\n";
  }

  /** Names the faults that lose messages too, or "0 %" would read as if none was lost. */
  private static Assumption loss(Map<String, Object> settings) {
    Assumption steady =
        number(settings, "radio.loss", "Added message loss", Assumptions::percent, share -> false);
    List<?> faults = settings.get("faults") instanceof List<?> list ? list : List.of();
    double most = 0;
    for (int place = 0; place < faults.size(); place++) {
      if (faults.get(place) instanceof Map<?, ?> fields && "loss".equals(fields.get("kind"))) {
        List<String> swept = values(settings, "faults." + place + ".share");
        for (String share :
            swept.isEmpty() ? List.of(String.valueOf(fields.get("share"))) : swept) {
          most = Math.max(most, Double.parseDouble(share));
        }
      }
    }
    return most == 0
        ? steady
        : new Assumption(
            steady.label(),
            "up to " + percent(most) + " in faults, and " + steady.value() + " throughout",
            false);
  }

  private static List<String> values(Map<String, Object> settings, String key) {
    Object value = settings.get(key);
    return (value instanceof List<?> swept ? swept.stream() : Stream.ofNullable(value))
        .map(one -> String.valueOf(one).toLowerCase(Locale.ROOT))
        .toList();
  }

  private static Assumption number(
      Map<String, Object> settings,
      String key,
      String label,
      DoubleFunction<String> words,
      DoublePredicate generous) {
    double[] values =
        values(settings, key).stream().mapToDouble(Double::parseDouble).sorted().toArray();
    String most = words.apply(values[values.length - 1]);
    return new Assumption(
        label,
        values.length == 1 ? most : words.apply(values[0]) + " to " + most,
        DoubleStream.of(values).anyMatch(generous));
  }

  private static Assumption truth(
      Map<String, Object> settings, String key, String label, boolean generous) {
    List<String> values =
        values(settings, key).stream()
            .map(value -> value.matches("true|yes|on") ? "yes" : "no")
            .toList();
    return new Assumption(label, String.join(" and ", values), generous && values.contains("yes"));
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + " %";
  }

  /** Each kind with its count. The table of all settings has the rest. */
  private static String faults(@Nullable Object faults) {
    Map<String, Integer> kinds = new LinkedHashMap<>();
    for (Object fault : faults instanceof List<?> list ? list : List.of()) {
      if (fault instanceof Map<?, ?> fields) {
        kinds.merge(
            fields.get("kind")
                + (fields.get("share") instanceof Number share
                    ? " of " + percent(share.doubleValue())
                    : ""),
            1,
            Integer::sum);
      }
    }
    return kinds.isEmpty()
        ? "none"
        : kinds.entrySet().stream()
            .map(kind -> kind.getKey() + (kind.getValue() > 1 ? " (" + kind.getValue() + ")" : ""))
            .collect(Collectors.joining(", "));
  }
}
