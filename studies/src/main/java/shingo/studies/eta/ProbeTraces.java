package shingo.studies.eta;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.files.input.CsvFile;
import shingo.files.input.NumberColumn;
import shingo.files.input.TimeColumn;
import shingo.files.input.TraceTable;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Segment;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;
import shingo.road.route.RoadGraph;
import shingo.sim.micro.KraussModel;
import shingo.vehicle.VehicleState;

/**
 * Reads vehicle traces from CSV and matches them to the map, one second at a time, so that the base
 * stations learn from them as they do from a run.
 */
public final class ProbeTraces {
  private static final String EAST = "xm?|lon(gitude)?(deg)?|lng";
  private static final String NORTH = "ym?|lat(itude)?(deg)?";

  /** A longer gap parts two trips. */
  private static final double GAP_SECONDS = 10;

  /**
   * A heading is taken over at least this distance, or noise would turn a standing vehicle round.
   */
  private static final double HEADING_M = 5;

  private static final int MOST_SECONDS = 5_000_000;

  private record Fix(long second, Point at, double speedMps) {}

  private final RoadGraph graph;
  private final RoadGraph.Search search;
  private final MapMatcher matcher;
  private final NavigableMap<Long, List<VehicleState>> bySecond = new TreeMap<>();
  private int trips;

  private ProbeTraces(RoadGraph graph) {
    this.graph = graph;
    search = graph.byFreeTime();
    matcher = new MapMatcher(graph.map());
  }

  public static ProbeTraces read(Path file, RoadGraph graph) {
    CsvFile csv =
        CsvFile.withColumns(
            file,
            "Traces need the columns vehicle, time, and either x and y or lat and lon.",
            TraceTable.COLUMN,
            TimeColumn.COLUMN,
            EAST,
            NORTH);
    double[] seconds = TimeColumn.read(csv);
    Point[] places = places(csv, graph.map().projection());
    int speed = csv.column("speed(mps|ms|kmh|kph|mph)?");
    double unit =
        speed < 0
            ? 1
            : csv.inUnit(speed, "kmh|kph") ? 1 / 3.6 : csv.inUnit(speed, "mph") ? 0.44704 : 1;
    double[] speeds = speed < 0 ? new double[0] : NumberColumn.read(csv, speed, true);
    var traces = new ProbeTraces(graph);
    int total = 0;
    for (int[] rows : TraceTable.rows(csv, seconds)) {
      List<Fix> fixes = new ArrayList<>();
      for (int i = 1; i < rows.length; i++) {
        int from = rows[i - 1];
        int to = rows[i];
        double span = seconds[to] - seconds[from];
        if (span > GAP_SECONDS) {
          traces.add(fixes);
          fixes.clear();
          continue;
        }
        for (long second = (long) Math.ceil(seconds[from]); second < seconds[to]; second++) {
          double share = (second - seconds[from]) / span;
          double told =
              speed < 0 ? Double.NaN : unit * (speeds[from] + share * (speeds[to] - speeds[from]));
          fixes.add(
              new Fix(
                  second,
                  new Point(
                      places[from].x() + share * (places[to].x() - places[from].x()),
                      places[from].y() + share * (places[to].y() - places[from].y())),
                  Double.isNaN(told)
                      ? places[from].distanceM(places[to].x(), places[to].y()) / span
                      : told));
          if (++total > MOST_SECONDS) {
            throw new BadInputException(
                file,
                "holds more than the limit of " + MOST_SECONDS + " seconds of driving. Split it.");
          }
        }
      }
      traces.add(fixes);
    }
    if (traces.trips == 0) {
      throw new BadInputException(
          file,
          "no trace follows this map's roads across a junction. Check that the places are the map's, and that a vehicle's rows are at most 10 s apart.");
    }
    return traces;
  }

  private static Point[] places(CsvFile csv, Projection projection) {
    int north = csv.column(NORTH);
    double[] easts = NumberColumn.read(csv, csv.column(EAST), false);
    double[] norths = NumberColumn.read(csv, north, false);
    boolean degrees = CsvFile.key(csv.header().cell(north)).startsWith("lat");
    return IntStream.range(0, easts.length)
        .mapToObj(
            i -> {
              if (degrees && (Math.abs(norths[i]) > 89 || Math.abs(easts[i]) > 180)) {
                throw csv.bad(
                    csv.rows().get(i),
                    north,
                    "with its longitude is no place on earth. Give degrees.");
              }
              return degrees
                  ? projection.toMap(norths[i], easts[i])
                  : new Point(easts[i], norths[i]);
            })
        .toArray(Point[]::new);
  }

  /**
   * Finds a trip's roads from the lanes that it is on, since inside a junction any turn may be the
   * nearest.
   */
  private void add(List<Fix> fixes) {
    var route = new IntArrayList();
    int[] indexes = new int[fixes.size()];
    double[] headings = headings(fixes);
    Segment before = null;
    for (int i = 0; i < indexes.length; i++) {
      MapMatcher.Match match =
          matcher.match(
              fixes.get(i).at().x(),
              fixes.get(i).at().y(),
              headings[i],
              MapMatcher.NO_ROAD,
              before);
      before = match == null ? before : match.segment();
      if (match != null
          && match.segment() instanceof Lane lane
          && (route.isEmpty() || lane.road() != route.topInt())) {
        int[] way =
            route.isEmpty()
                ? new int[] {-1, lane.road()}
                : search.between(route.topInt(), lane.road());
        // A long way round is a wrong match, and not the vehicle's.
        if (way != null
            && Arrays.stream(way, 1, way.length - 1).mapToDouble(graph::lengthM).sum()
                < 10 * GAP_SECONDS) {
          route.addElements(route.size(), way, 1, way.length - 1);
        }
      }
      indexes[i] = Math.max(0, route.size() - 1);
    }
    if (route.size() > 1) {
      int[] roads = route.toIntArray();
      for (int i = 0; i < indexes.length; i++) {
        Fix fix = fixes.get(i);
        bySecond
            .computeIfAbsent(fix.second(), unused -> new ArrayList<>())
            .add(
                new VehicleState(
                    trips,
                    VehicleClass.PETROL,
                    KraussModel.lengthM(VehicleClass.PETROL),
                    fix.at().x(),
                    fix.at().y(),
                    headings[i],
                    fix.speedMps(),
                    roads,
                    indexes[i]));
      }
      trips++;
    }
  }

  private static double[] headings(List<Fix> fixes) {
    double[] headings = new double[fixes.size()];
    for (int i = 1, from = 0; i < headings.length; i++) {
      Point last = fixes.get(from).at();
      Point at = fixes.get(i).at();
      headings[i] = headings[i - 1];
      if (last.distanceM(at.x(), at.y()) >= HEADING_M) {
        Arrays.fill(
            headings,
            from == 0 ? 0 : i,
            i + 1,
            (Math.toDegrees(Math.atan2(at.x() - last.x(), at.y() - last.y())) + 360) % 360);
        from = i;
      }
    }
    return headings;
  }

  public void replayInto(ProbeCollector probeCollector) {
    bySecond.forEach((second, vehicles) -> probeCollector.tick(1000 * second, vehicles));
  }
}
