package shingo.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.files.input.InputFile;
import shingo.files.settings.Hocon;
import shingo.sim.result.Sweep;

/**
 * What a command's figures rest on, so that somebody else can make them again.
 *
 * @param arguments the words after {@code shingo}
 * @param settings every setting in force, by its name in a settings file
 * @param digests the SHA-256 of each input file
 * @param warnings about the settings, which hold for every run
 * @param drawsFaults whether each run draws faults of its own, which the settings do not hold
 */
public record Provenance(
    String version,
    List<String> arguments,
    Map<String, Object> settings,
    Map<Path, String> digests,
    List<String> warnings,
    boolean drawsFaults) {
  private static final Pattern PATH_IN_ARGUMENT = Pattern.compile("(?<=^|[\\s=:,])/[^\\s,'\"]+");

  /** Holds at any place but the start of an {@code exec:} controller's command. */
  private static final String NOT_A_PROGRAM = "(?<!exec:\\s{0,9}['\"]?)";

  /** It may hold spaces, so only a file of that name tells it from a line for a shell. */
  private static final Pattern PATH_IN_QUOTES =
      Pattern.compile(NOT_A_PROGRAM + "(?<=['\"])/[^'\"]+(?=['\"])");

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Reads each file now, since it may have changed by the end of a long run. */
  public static Map<Path, String> digests(List<Path> files) {
    Map<Path, String> digests = new LinkedHashMap<>();
    // A pipe has been read to its end already.
    for (Path file : files.stream().filter(Files::isRegularFile).toList()) {
      try (var in =
          new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
        in.transferTo(OutputStream.nullOutputStream());
        digests.put(file, HexFormat.of().formatHex(in.getMessageDigest().digest()));
      } catch (IOException e) {
        throw InputFile.unreadable(file, e);
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("every Java runtime has SHA-256", e);
      }
    }
    return digests;
  }

  /** With the values that a sweep gives one setting. */
  public Provenance swept(String setting, List<String> values) {
    Map<String, Object> all = new TreeMap<>(settings);
    all.put(
        setting,
        values.stream()
            .<Object>map(value -> Sweep.isNumber(value) ? new BigDecimal(value) : value)
            .toList());
    return new Provenance(version, arguments, all, digests, warnings, drawsFaults);
  }

  /** With these files among the inputs. */
  public Provenance alsoReading(List<Path> files) {
    Map<Path, String> all = new LinkedHashMap<>(digests);
    all.putAll(digests(files));
    return new Provenance(version, arguments, settings, all, warnings, drawsFaults);
  }

  /** For a run that other words repeat than those that made it. */
  public Provenance repeatedBy(List<String> words) {
    return new Provenance(version, words, settings, digests, warnings, drawsFaults);
  }

  /** With these faults, as {@code --fault} takes them, after those of the settings. */
  public Provenance withFaults(List<String> texts) {
    List<Object> faults =
        new ArrayList<>(settings.get("faults") instanceof List<?> own ? own : List.of());
    texts.forEach(text -> faults.add(Hocon.parse(text, "--fault").root().unwrapped()));
    Map<String, Object> all = new TreeMap<>(settings);
    all.put("faults", faults);
    return new Provenance(version, arguments, all, digests, warnings, drawsFaults);
  }

  public Provenance withDrawnFaults() {
    return new Provenance(version, arguments, settings, digests, warnings, true);
  }

  /**
   * For a POSIX shell. The only absolute path is that of a controller's program, since the bare
   * name of an interpreter would find another, with other libraries.
   */
  public String command() {
    return Stream.concat(Stream.of("shingo"), arguments.stream())
        .map(word -> ChaosReport.quoted(shortened(word)))
        .collect(Collectors.joining(" "));
  }

  /** A path from the working folder if it lies in there, or else the file's name alone. */
  public static String shortName(Path file) {
    Path here = Path.of("").toAbsolutePath();
    if (!file.isAbsolute()) {
      return file.normalize().toString();
    }
    Path whole = file.normalize();
    return whole.equals(here)
        ? "."
        : String.valueOf(
            whole.startsWith(here) && here.getParent() != null
                ? here.relativize(whole)
                : whole.getFileName());
  }

  /** The absolute paths that the command names, the longest first, each with its short name. */
  private Map<String, String> paths() {
    Map<String, String> paths =
        new TreeMap<>(
            Comparator.comparingInt(String::length)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    for (String argument : arguments) {
      String value = argument.replaceFirst("^--[\\w-]+=", "");
      Stream<String> named =
          value.matches("(/|[A-Za-z]:\\\\).+")
              ? Stream.of(value)
              : Stream.concat(
                  found(PATH_IN_ARGUMENT, value),
                  found(PATH_IN_QUOTES, value).filter(path -> new File(path).exists()));
      named.forEach(
          path -> {
            try {
              paths.put(path, shortName(Path.of(path)));
            } catch (InvalidPathException e) {
              // Then it is no path, and gives nothing away.
            }
          });
    }
    return paths;
  }

  private static Stream<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group);
  }

  private static String replaced(String text, String path, String name) {
    return Pattern.compile("(?<![\\w+/.])" + NOT_A_PROGRAM + Pattern.quote(path))
        .matcher(text)
        .replaceAll(Matcher.quoteReplacement(name));
  }

  /** A text with the command's absolute paths made short, since reports are passed on. */
  public String shortened(String text) {
    String shorter = text;
    for (Map.Entry<String, String> path : paths().entrySet()) {
      shorter = replaced(shorter, path.getKey(), path.getValue());
    }
    return shorter;
  }

  /** As {@link #shortened(String)}, but a controller's program loses its folders too. */
  public String withoutAnyPath(String text) {
    return ChaosReport.withoutFolders(shortened(text));
  }

  /** Shortens every text in a tree of JSON. Keys stay, since scripts look them up. */
  public JsonNode shortened(JsonNode json) {
    return paths().isEmpty()
        ? json
        : mapped(json, text -> text.contains("/") || text.contains("\\") ? shortened(text) : text);
  }

  private static JsonNode mapped(JsonNode json, UnaryOperator<String> change) {
    if (json instanceof ObjectNode object) {
      object.properties().forEach(entry -> entry.setValue(mapped(entry.getValue(), change)));
    } else if (json instanceof ArrayNode array) {
      IntStream.range(0, array.size()).forEach(i -> array.set(i, mapped(array.get(i), change)));
    }
    return json.isTextual() ? JsonNodeFactory.instance.textNode(change.apply(json.asText())) : json;
  }

  /**
   * A command's JSON with this added.
   *
   * @param passedOn whether it goes into a report's folder, where no absolute path may stand
   */
  public String addTo(String result, boolean passedOn) {
    ObjectNode json = Json.parse(result);
    for (JsonNode list : json.findValues("warnings")) {
      if (list instanceof ArrayNode array) {
        warnings.forEach(array::add);
      }
    }
    json.put("shingo_version", version)
        .put("command", command())
        .set("settings", JSON.valueToTree(settings));
    ArrayNode inputs = json.putArray("inputs");
    digests.forEach(
        (file, digest) -> inputs.addObject().put("file", shortName(file)).put("sha256", digest));
    return (passedOn ? shortened(json) : json).toString();
  }
}
