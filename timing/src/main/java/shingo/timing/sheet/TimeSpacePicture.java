package shingo.timing.sheet;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import shingo.report.page.Corridors;
import shingo.report.page.Picture;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.signal.Program;
import shingo.road.sumo.XmlText;
import shingo.road.sumo.XmlText.Tag;
import shingo.timing.plan.TimingPlan;

/**
 * Draws the time-space diagram of fixed plans along the map's longest corridor. Each stop line is a
 * bar of its lights. A band leaves each green at the speed limit, and reaches the next stop line.
 */
public final class TimeSpacePicture {
  private static final int WIDTH = 1000;
  private static final int LEFT = 110;
  private static final int MARGIN = 36;
  private static final int BAR = 5;
  private static final int LONGEST_NAME = 14;
  private static final List<String> BANDS = List.of("#0072b2", "#e69f00");

  /** A stop line, how far along the first direction it is, and the free time to the next. */
  private record Line(int signal, int head, double atM, double onwardSeconds) {}

  private final RoadMap map;

  /** One direction, and the other if the road has one. */
  private final List<List<Line>> ways = new ArrayList<>();

  private final int seconds;
  private final int height;
  private final double lengthM;

  private TimeSpacePicture(RoadMap map, List<Corridors.Corridor> corridors, int seconds) {
    this.map = map;
    this.seconds = seconds;
    Corridors.Corridor first = corridors.get(0);
    Map<Integer, Integer> places = new HashMap<>();
    first
        .stops()
        .forEach(
            stop -> places.putIfAbsent(stop.signal(), stop.atM() - first.stops().get(0).atM()));
    lengthM = Math.max(1, Collections.max(places.values()));
    height = Math.max(320, Math.min(900, 45 * places.size()));
    ways.add(lines(first, places));
    corridors.stream()
        .map(other -> lines(other, places))
        .filter(lines -> lines.size() > 1 && lines.get(0).atM() > lines.get(lines.size() - 1).atM())
        .max(Comparator.comparingInt(List::size))
        .ifPresent(ways::add);
  }

  /** One that shows so many seconds. There is none if no two signals stand in a row. */
  public static Optional<TimeSpacePicture> of(RoadMap map, int seconds) {
    List<Corridors.Corridor> corridors = Corridors.of(map);
    return corridors.isEmpty()
            || corridors.get(0).stops().stream().map(Corridors.Stop::signal).distinct().count() < 2
        ? Optional.empty()
        : Optional.of(new TimeSpacePicture(map, corridors, seconds));
  }

  private List<Line> lines(Corridors.Corridor corridor, Map<Integer, Integer> places) {
    Set<Integer> seen = new HashSet<>();
    List<Corridors.Stop> stops =
        corridor.stops().stream()
            .filter(stop -> places.containsKey(stop.signal()) && seen.add(stop.signal()))
            .toList();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < stops.size(); i++) {
      Corridors.Stop stop = stops.get(i);
      double onward =
          freeSeconds(corridor, stops.get(Math.min(i + 1, stops.size() - 1)).atM())
              - freeSeconds(corridor, stop.atM());
      lines.add(
          new Line(stop.signal(), stop.head(), requireNonNull(places.get(stop.signal())), onward));
    }
    return lines;
  }

  private double freeSeconds(Corridors.Corridor corridor, int toM) {
    double total = 0;
    for (int i = 0; i < corridor.roads().length; i++) {
      int endM = i + 1 < corridor.roads().length ? corridor.startsM()[i + 1] : corridor.lengthM();
      Road road = map.road(corridor.roads()[i]);
      total +=
          Math.max(0, Math.min(endM, toM) - corridor.startsM()[i])
              / map.lane(road.firstLane() + road.laneCount() - 1).speedMps();
    }
    return total;
  }

  /** The plans are by signal. */
  public Picture draw(String title, List<TimingPlan> plans) {
    List<Tag> bands = new ArrayList<>();
    List<Tag> bars = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "direction",
            "signal",
            "distance (m)",
            "green from (s)",
            "green until (s)",
            "to the next signal (s)"));
    for (int way = 0; way < ways.size(); way++) {
      List<Line> lines = ways.get(way);
      for (int i = 0; i < lines.size(); i++) {
        Line line = lines.get(i);
        double nextM = lines.get(Math.min(i + 1, lines.size() - 1)).atM();
        double top = y(line.atM()) - (way == 0 ? 0 : BAR);
        bars.add(bar(0, seconds, top, "#b2182b"));
        for (double[] green : greens(plans.get(line.signal()).program(), line)) {
          bars.add(bar(green[0], green[1], top, "#7fe0b0"));
          rows.add(
              List.of(
                  way == 0 ? "up" : "down",
                  map.signal(line.signal()).name(),
                  XmlText.plain(line.atM()),
                  XmlText.plain(green[0]),
                  XmlText.plain(green[1]),
                  i + 1 < lines.size() ? XmlText.plain(line.onwardSeconds()) : "-"));
          bands.add(
              Tag.of("polygon", "fill", BANDS.get(way), "fill-opacity", 0.2)
                  .and(
                      "points",
                      String.join(
                          " ",
                          point(green[0], line.atM()),
                          point(green[1], line.atM()),
                          point(green[1] + line.onwardSeconds(), nextM),
                          point(green[0] + line.onwardSeconds(), nextM))));
        }
      }
    }
    bands.addAll(bars);
    // The inner drawing cuts off what lies before the first second and after the last.
    Tag plot =
        Tag.of("svg", "x", LEFT, "width", WIDTH - LEFT - MARGIN, "height", height).holding(bands);
    String shapes = XmlText.of("g", List.of(plot)).replaceFirst("<\\?xml.*\\n", "");
    return new Picture(
        title,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">%s%s</svg>"
            .formatted(WIDTH, height, shapes, labels()),
        rows);
  }

  /** The start and the end of each green that shows, or whose band does. */
  private List<double[]> greens(Program program, Line line) {
    List<double[]> greens = new ArrayList<>();
    long cycles = (long) (1000 * line.onwardSeconds()) / program.cycleMs() + 2;
    long atMs = Math.floorMod(program.offsetMs(), program.cycleMs()) - cycles * program.cycleMs();
    for (int step = 0; atMs < 1000L * seconds; atMs += program.step(step++).durationMs()) {
      if (program.step(step).lights().green(line.head())) {
        if (greens.isEmpty() || !program.step(step - 1).lights().green(line.head())) {
          greens.add(new double[] {atMs / 1000.0, 0});
        }
        greens.get(greens.size() - 1)[1] = (atMs + program.step(step).durationMs()) / 1000.0;
      }
    }
    return greens;
  }

  private Tag bar(double from, double to, double top, String colour) {
    return Tag.of(
        "rect", "x", x(from), "y", top, "width", x(to) - x(from), "height", BAR, "fill", colour);
  }

  private String labels() {
    var text = new StringBuilder();
    for (Line line : ways.get(0)) {
      String name = map.signal(line.signal()).name().replaceAll("[^\\p{L}\\p{N}_.#:-]", "?");
      text.append(
          label(
              LEFT - 6,
              y(line.atM()) + 4,
              "end",
              name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name));
    }
    for (int second = 0; second <= seconds; second += seconds > 240 ? 60 : 30) {
      text.append(label(LEFT + x(second), height - 8, "middle", second + " s"));
    }
    return text
        + label(
            LEFT,
            16,
            "start",
            "Light bars are greens. Blue bands run up the page and orange ones down, over "
                + Math.round(lengthM)
                + " m.");
  }

  private static String label(double x, double y, String anchor, String words) {
    return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>"
        .formatted(XmlText.plain(x), XmlText.plain(y), anchor, words);
  }

  private String point(double second, double atM) {
    return XmlText.plain(x(second)) + "," + XmlText.plain(y(atM));
  }

  private double x(double second) {
    return second / seconds * (WIDTH - LEFT - MARGIN);
  }

  private double y(double atM) {
    return height - MARGIN - atM / lengthM * (height - 2 * MARGIN);
  }
}
