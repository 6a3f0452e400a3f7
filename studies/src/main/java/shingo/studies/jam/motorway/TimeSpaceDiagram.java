package shingo.studies.jam.motorway;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import shingo.report.page.Picture;
import shingo.road.sumo.XmlText;
import shingo.studies.jam.Section;
import shingo.studies.jam.Trajectory;

/** Draws the trajectories of a motorway section as SVG, coloured by speed. */
public final class TimeSpaceDiagram {
  private static final int WIDTH = 1200;
  private static final int HEIGHT = 380;
  private static final int LEFT = 60;
  private static final int TOP = 30;
  private static final int MOST_LINES = 1000;
  private static final int POINTS_A_LINE = 80;

  /** A slower line is darker and thicker. */
  private record Band(double aboveKmh, String label, String colour, double width) {}

  private static final List<Band> BANDS =
      List.of(
          new Band(60, "above 60 km/h", "#8fb8d8", 0.5),
          new Band(40, "40 to 60", "#e69f00", 0.9),
          new Band(-1, "40 or less", "#8c1d18", 1.3));

  private TimeSpaceDiagram() {}

  /**
   * A line for each vehicle, or for some where there are too many. Time runs from the first to
   * enter.
   */
  public static Picture of(String title, Section section, List<Trajectory> trajectories) {
    double from = trajectories.stream().mapToDouble(Trajectory::enters).min().orElse(0);
    double span =
        Math.max(1, trajectories.stream().mapToDouble(Trajectory::leaves).max().orElse(0) - from);
    int oneIn = Math.max(1, (trajectories.size() + MOST_LINES - 1) / MOST_LINES);
    List<StringBuilder> paths = Stream.generate(StringBuilder::new).limit(BANDS.size()).toList();
    double pieceM = section.lengthM() / POINTS_A_LINE;
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("line", "time (s)", "distance (m)"));
    for (int vehicle = 0; vehicle < trajectories.size(); vehicle += oneIn) {
      Trajectory way = trajectories.get(vehicle);
      String line = Integer.toString(vehicle / oneIn + 1);
      for (int piece = 0; piece <= POINTS_A_LINE; piece++) {
        double atM = piece * pieceM;
        rows.add(List.of(line, tenths(way.secondsAt(atM) - from), tenths(atM)));
      }
      IntFunction<String> point =
          piece ->
              text(
                  "%.1f %.1f",
                  LEFT + WIDTH * (way.secondsAt(piece * pieceM) - from) / span,
                  TOP + HEIGHT * (1 - piece / (double) POINTS_A_LINE));
      for (int piece = 0, before = -1; piece < POINTS_A_LINE; piece++) {
        double kmh =
            3.6 * pieceM / (way.secondsAt((piece + 1) * pieceM) - way.secondsAt(piece * pieceM));
        int band = (int) BANDS.stream().filter(one -> kmh <= one.aboveKmh()).count();
        paths
            .get(band)
            .append(band == before ? "" : "M" + point.apply(piece))
            .append('L')
            .append(point.apply(piece + 1));
        before = band;
      }
    }
    var svg =
        new StringBuilder(
            text(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13'><rect width='100%%' height='100%%' fill='#fff'/>",
                LEFT + WIDTH + 30, TOP + HEIGHT + 45));
    for (int band = 0; band < BANDS.size(); band++) {
      Band one = BANDS.get(band);
      svg.append(
          text(
              "<path fill='none' stroke='%s' stroke-width='%.1f' d='%s'/><path stroke='%1$s' stroke-width='%.1f' d='M%d 13h24'/><text x='%d' y='18'>%s</text>",
              one.colour(),
              one.width(),
              paths.get(band),
              3 * one.width(),
              LEFT + 150 * band,
              LEFT + 150 * band + 30,
              one.label()));
    }
    ticks(span)
        .forEach(
            time ->
                svg.append(
                    text(
                        "<text x='%.0f' y='%d' text-anchor='middle'>%.0f</text>",
                        LEFT + WIDTH * time / span, TOP + HEIGHT + 18, time)));
    ticks(section.lengthM())
        .forEach(
            metres ->
                svg.append(
                    text(
                        "<text x='%d' y='%.0f' text-anchor='end'>%.0f</text>",
                        LEFT - 6, TOP + 4 + HEIGHT * (1 - metres / section.lengthM()), metres)));
    svg.append(
        text(
            "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#566273'/><text x='%d' y='%d' text-anchor='middle'>time (s)%s</text><text transform='translate(14 %d) rotate(-90)' text-anchor='middle'>distance (m)</text></svg>",
            LEFT,
            TOP,
            WIDTH,
            HEIGHT,
            LEFT + WIDTH / 2,
            TOP + HEIGHT + 38,
            oneIn > 1 ? "; 1 vehicle in " + oneIn + " is drawn" : "",
            TOP + HEIGHT / 2));
    return new Picture(title, svg + "\n", rows);
  }

  private static String tenths(double value) {
    return XmlText.plain(Math.rint(10 * value) / 10);
  }

  private static DoubleStream ticks(double span) {
    double decade = Math.pow(10, Math.floor(Math.log10(span / 4)));
    double step = decade * (span / decade > 20 ? 5 : span / decade > 10 ? 2 : 1);
    return DoubleStream.iterate(0, value -> value <= span, value -> value + step);
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
