package shingo.road.sumo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.road.RoadMap;

/**
 * What Shingo needs from a {@code .sumocfg} file. SUMO itself reads the rest.
 *
 * <p>Two options are refused. With {@code mesosim}, vehicles have no true positions to send. With a
 * step of more than a second, a signal could not decide in every second.
 *
 * @param ownRoutes whether the route files are those that the file names
 * @param endMs the end of the simulation, if there is one, which also ends the flows that name none
 * @param cutoffMs when vehicles stop coming, if the user has said so apart from the file
 * @param outputPrefix what goes before the name of each file that SUMO writes
 */
public record SumoConfig(
    Path file,
    Path net,
    List<Path> additionals,
    List<Path> routes,
    boolean ownRoutes,
    long beginMs,
    OptionalLong endMs,
    OptionalLong cutoffMs,
    String outputPrefix) {
  private static final String INPUTS =
      "(net|gui-settings)-file|(additional|route|weight)-files|load-state";
  private static final int LONGEST_LABEL = 48;
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]+)}");
  private static final Map<String, String> LONG_NAMES =
      Map.of(
          "n",
          "net-file",
          "net",
          "net-file",
          "a",
          "additional-files",
          "additional",
          "additional-files",
          "r",
          "route-files",
          "routes",
          "route-files",
          "b",
          "begin",
          "e",
          "end");

  public static SumoConfig read(Path file) {
    Map<String, Element> options = new HashMap<>();
    XmlFile.read(file, element -> collect(element, options));
    List<Path> nets = files(options.get("net-file"));
    if (nets.size() != 1) {
      throw new BadInputException(
          file,
          "names "
              + nets.size()
              + " networks. It needs one, as <net-file value=\"map.net.xml\"/>.");
    }
    long beginMs = timeMs(options.get("begin"), 0);
    Element end = options.get("end");
    long endMs = timeMs(end, -1);
    if (end != null && endMs >= 0 && endMs < beginMs) {
      throw end.bad("the end is before the begin. Correct one of them.");
    }
    return new SumoConfig(
        file,
        nets.get(0),
        files(options.get("additional-files")),
        files(options.get("route-files")),
        true,
        beginMs,
        endMs < 0 ? OptionalLong.empty() : OptionalLong.of(endMs),
        OptionalLong.empty(),
        options.containsKey("output-prefix") ? value(options.get("output-prefix")) : "");
  }

  /** With this route file in place of its own. */
  public SumoConfig with(Path routeFile) {
    return new SumoConfig(
        file, net, additionals, List.of(routeFile), false, beginMs, endMs, cutoffMs, outputPrefix);
  }

  /**
   * With vehicles that come for this long. The end is never made earlier, since SUMO would then
   * squeeze a flow that names none into the shorter time.
   */
  public SumoConfig lasting(long durationMs) {
    long cutoff = beginMs + durationMs;
    OptionalLong end = endMs.stream().map(own -> Math.max(own, cutoff)).findFirst();
    return new SumoConfig(
        file,
        net,
        additionals,
        routes,
        ownRoutes,
        beginMs,
        end,
        OptionalLong.of(cutoff),
        outputPrefix);
  }

  /** When vehicles stop coming, if the user or the file says. */
  public OptionalLong demandEndMs() {
    return cutoffMs.isPresent() ? cutoffMs : endMs;
  }

  /** For one of several runs, whose output files must not overwrite one another. */
  public SumoConfig labelled(String label) {
    // In lower case, since SUMO replaces the word TIME in a prefix.
    String plain = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.=-]+", "_");
    if (plain.length() > LONGEST_LABEL || !plain.equals(label)) {
      plain =
          plain.substring(0, Math.min(plain.length(), LONGEST_LABEL))
              + "-"
              + Integer.toHexString(label.hashCode());
    }
    return new SumoConfig(
        file,
        net,
        additionals,
        routes,
        ownRoutes,
        beginMs,
        endMs,
        cutoffMs,
        outputPrefix + plain + ".");
  }

  /**
   * The text of a configuration in another folder, with this one's options and one more additional
   * file, which lies in that folder.
   */
  public String copiedTo(Path folder, String additional) {
    Map<String, Element> options = new TreeMap<>();
    XmlFile.read(file, element -> collect(element, options));
    Map<String, String> values = new TreeMap<>();
    options.forEach((name, option) -> values.put(name, value(option)));
    options.keySet().stream()
        .filter(name -> name.matches(INPUTS))
        .forEach(name -> values.put(name, from(folder, files(options.get(name)))));
    values.merge("additional-files", additional, (own, added) -> own + "," + added);
    if (!ownRoutes) {
      values.put("route-files", from(folder, routes));
    }
    return XmlText.of(
        "configuration",
        values.entrySet().stream()
            .map(option -> XmlText.Tag.of(option.getKey(), "value", option.getValue()))
            .toList());
  }

  private static String from(Path folder, List<Path> files) {
    try {
      Path base = folder.toFile().getCanonicalFile().toPath();
      List<String> paths = new ArrayList<>();
      for (Path one : files) {
        paths.add(base.relativize(one.toFile().getCanonicalFile().toPath()).toString());
      }
      return String.join(",", paths);
    } catch (IOException e) {
      throw InputFile.unreadable(folder, e);
    }
  }

  /** Reads the network, with the signal programs that SUMO would run. */
  public RoadMap readMap() {
    return NetReader.read(net, additionals, beginMs);
  }

  /** Reads a network that has no configuration. */
  public static RoadMap readMap(Path net) {
    return NetReader.read(net, List.of(), 0);
  }

  /** SUMO ignores the sections, and takes an option wherever it stands. */
  private static void collect(Element element, Map<String, Element> options) {
    if (!value(element).isEmpty()) {
      options.put(LONG_NAMES.getOrDefault(element.name(), element.name()), element);
    }
    element.children().forEach(child -> collect(child, options));
  }

  private static String value(Element option) {
    return VARIABLE
        .matcher(option.text("value", option.text("v", option.content())))
        .replaceAll(
            name -> Matcher.quoteReplacement(System.getenv().getOrDefault(name.group(1), "")));
  }

  private static long timeMs(@Nullable Element option, long otherwiseMs) {
    return option == null ? otherwiseMs : option.parseTimeMs(option.name(), value(option));
  }

  private static List<Path> files(@Nullable Element option) {
    if (option == null) {
      return List.of();
    }
    List<Path> files = new ArrayList<>();
    for (String name : Element.split(value(option), ",")) {
      Path path = XmlFile.beside(option, name);
      // SUMO's own tools write a space in a path as %20.
      path = Files.exists(path) ? path : XmlFile.beside(option, name.replace("%20", " "));
      if (!Files.exists(path)) {
        throw option.bad(
            "there is no file "
                + path
                + ". Paths are relative to this file's folder, with commas between them.");
      }
      files.add(path);
    }
    return List.copyOf(files);
  }
}
