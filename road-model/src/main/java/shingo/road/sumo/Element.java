package shingo.road.sumo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;
import shingo.road.geometry.Point;

/** One XML element that knows its place, so that every complaint about it can name it. */
record Element(
    Path file,
    int line,
    String name,
    Map<String, String> attributes,
    List<Element> children,
    String content) {
  /** No coordinate, length or time in a real file comes near this. */
  private static final double LARGEST = 1e9;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final double[] CLOCK_SECONDS = {1, 60, 3600, 86_400};

  BadInputException bad(String cause) {
    return new BadInputException(file, line, cause);
  }

  List<Element> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  String text(String attribute, String otherwise) {
    return attributes.getOrDefault(attribute, otherwise);
  }

  String text(String attribute) {
    String value = attributes.get(attribute);
    if (value == null) {
      throw bad("<" + name + "> has no " + attribute + ". Add it, or make the file again.");
    }
    return value;
  }

  List<String> words(String attribute) {
    return split(text(attribute, ""), "\\s+");
  }

  static List<String> split(String text, String separator) {
    return Pattern.compile(separator)
        .splitAsStream(text)
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  double number(String attribute) {
    return parse(attribute, text(attribute));
  }

  double positive(String attribute) {
    double value = number(attribute);
    if (value < 0) {
      throw bad(attribute + " is " + text(attribute) + ". It cannot be negative.");
    }
    return value;
  }

  /** A whole number from 0 to below the limit. */
  int index(String attribute, int limit) {
    double value = number(attribute);
    if (value != Math.rint(value) || value < 0 || value >= limit) {
      throw bad(
          attribute
              + " is "
              + text(attribute)
              + ". It must be a whole number from 0 to "
              + (limit - 1)
              + ".");
    }
    return (int) value;
  }

  long timeMs(String attribute) {
    return parseTimeMs(attribute, text(attribute));
  }

  /** Seconds, or a clock time: H:M:S or D:H:M:S. */
  long parseTimeMs(String what, String text) {
    String[] parts = text.strip().split(":", -1);
    if (parts.length == 2 || parts.length > CLOCK_SECONDS.length) {
      throw bad(what + " is \"" + text + "\". Write seconds, or a time such as 7:00:00.");
    }
    double seconds = 0;
    for (int i = 0; i < parts.length; i++) {
      seconds += Math.abs(parse(what, parts[parts.length - 1 - i])) * CLOCK_SECONDS[i];
    }
    return Math.round(seconds * 1000) * (parts[0].startsWith("-") ? -1 : 1);
  }

  List<Point> points(String attribute) {
    List<Point> points = new ArrayList<>();
    for (String word : split(text(attribute), "\\s+")) {
      String[] parts = word.split(",", -1);
      if (parts.length < 2) {
        throw bad(attribute + " holds \"" + word + "\". Write each point as x,y.");
      }
      points.add(new Point(parse(attribute, parts[0]), parse(attribute, parts[1])));
    }
    if (points.isEmpty()) {
      throw bad(attribute + " is empty. It needs points, each as x,y.");
    }
    return points;
  }

  double parse(String what, String text) {
    if (!NUMBER.matcher(text.strip()).matches()) {
      throw bad(what + " holds \"" + text + "\". Write a number, with a point for decimals.");
    }
    double value = Double.parseDouble(text);
    if (Math.abs(value) > LARGEST) {
      throw bad(what + " holds " + text + ", which is beyond the limit of 1e9.");
    }
    return value;
  }
}
