package shingo.timing.cityflow;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.road.sumo.XmlText;

/** A part of a JSON file that knows its place, so that every complaint about it can name it. */
record JsonValue(Path file, String place, JsonNode node) {
  private static final int LIMIT_MIB = 256;
  private static final Pattern NAME = Pattern.compile("[\\w.#-]{1,200}");

  static JsonValue read(Path file) {
    try {
      return new JsonValue(
          file,
          "",
          new ObjectMapper()
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(InputFile.text(file, LIMIT_MIB)));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file,
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          "this is not valid JSON ("
              + e.getOriginalMessage().lines().findFirst().orElse("")
              + "). Mend it there.");
    }
  }

  JsonValue get(String key) {
    return new JsonValue(file, place.isEmpty() ? key : place + "." + key, node.path(key));
  }

  boolean present() {
    return !node.isMissingNode() && !node.isNull();
  }

  List<JsonValue> list() {
    if (!node.isArray()) {
      throw bad("must be a list");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new JsonValue(file, place + "[" + i + "]", node.get(i)))
        .toList();
  }

  double number(double least, double most) {
    if (!node.isNumber() || node.asDouble() < least || node.asDouble() > most) {
      throw bad("must be a number from " + XmlText.plain(least) + " to " + XmlText.plain(most));
    }
    return node.asDouble();
  }

  double numberOr(double otherwise, double least, double most) {
    return present() ? number(least, most) : otherwise;
  }

  /** A place in a list of so many. */
  int index(int size) {
    if (!node.isIntegralNumber()) {
      throw bad("must be a whole number");
    }
    return (int) number(0, size - 1);
  }

  String name() {
    if (!node.isTextual() || !NAME.matcher(node.asText()).matches()) {
      throw bad("must be a name of letters, digits and the marks _ . # -");
    }
    return node.asText();
  }

  /** What this name stands for. */
  <T> T among(Map<String, T> known, String kind) {
    T found = known.get(name());
    if (found == null) {
      throw bad("names " + name() + ", and the road network has no such " + kind);
    }
    return found;
  }

  BadInputException bad(String complaint) {
    return new BadInputException(
        file, (place.isEmpty() ? "the file" : place) + " " + complaint + ". Correct it.");
  }
}
