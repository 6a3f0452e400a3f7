package shingo.studies.eta;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.proto.driving.DrivingMessage;
import shingo.report.OutputFolder;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;
import shingo.road.route.RoadGraph;
import shingo.road.signal.Signal;
import shingo.sim.link.FaultSchedule;
import shingo.sim.link.FaultyLinks;
import shingo.sim.link.RadioChannel;
import shingo.sim.scenario.Scenario;
import shingo.vehicle.Eta;

/**
 * The base stations of a map. Each keeps the signals of one square, and asks the others about the
 * rest.
 */
public final class BaseStations implements AutoCloseable {
  /** Stored files are laid out by these two, so they never change. */
  private static final double LEAST_SIDE_M = 500;

  private static final int MOST_ACROSS = 8;

  private static final int TRIES = 8;
  private static final long LONGEST_WAIT_MS = 3_600_000;

  /** One of its signals stands for it, where a fault names signals. */
  private record Station(StationStore store, int signal) {}

  final RoadGraph graph;
  final RadioChannel radioChannel;
  private final RoadMap map;
  private final Map<String, Station> stations = new TreeMap<>();
  private final List<Station> bySignal = new ArrayList<>();
  private final byte[][] timings;

  /** Keeps their files in a folder, or with none in memory. */
  public BaseStations(Scenario scenario, long seed, @Nullable Path folder) {
    map = scenario.map();
    graph = new RoadGraph(map);
    radioChannel =
        new RadioChannel(
            new FaultyLinks(
                seed + 1,
                scenario.conditions().loss(),
                new FaultSchedule(scenario.conditions().faults(), scenario.beginMs())));
    timings = new byte[map.signals().size()][0];
    DoubleSummaryStatistics east =
        map.signals().stream()
            .mapToDouble(signal -> signal.junctions().get(0).x())
            .summaryStatistics();
    DoubleSummaryStatistics north =
        map.signals().stream()
            .mapToDouble(signal -> signal.junctions().get(0).y())
            .summaryStatistics();
    double sideM =
        Math.max(
            LEAST_SIDE_M,
            (Math.max(east.getMax() - east.getMin(), north.getMax() - north.getMin()) + 1)
                / MOST_ACROSS);
    try {
      if (folder != null) {
        OutputFolder.requireWritable(folder);
        Files.createDirectories(folder);
      }
      String digest = digest();
      for (Signal signal : map.signals()) {
        Point at = signal.junctions().get(0);
        String file =
            "station-"
                + (int) ((at.x() - east.getMin()) / sideM)
                + "-"
                + (int) ((at.y() - north.getMin()) / sideM)
                + ".db";
        bySignal.add(
            stations.computeIfAbsent(
                file,
                unused ->
                    new Station(
                        new StationStore(folder == null ? null : folder.resolve(file), map, digest),
                        signal.id())));
      }
    } catch (IOException e) {
      throw InputFile.unreadable(requireNonNull(folder), e);
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  /**
   * Of the signals' names and places, so that new plans and new side roads keep what was learned.
   */
  private String digest() {
    var crc = new CRC32C();
    map.signals().stream()
        .map(
            signal ->
                signal.name()
                    + " "
                    + Math.round(signal.junctions().get(0).x())
                    + " "
                    + Math.round(signal.junctions().get(0).y())
                    + "\n")
        .sorted()
        .forEach(line -> crc.update(line.getBytes(StandardCharsets.UTF_8)));
    return Long.toHexString(crc.getValue());
  }

  public boolean empty() {
    return stations.values().stream().allMatch(station -> station.store().empty());
  }

  /** The signal at the end of a road, if the road is one of this map's and has one. */
  private OptionalInt signalOf(int road) {
    return road < 0 || road >= map.roads().size()
        ? OptionalInt.empty()
        : map.leavingRoad(road).stream()
            .filter(Movement::signalled)
            .mapToInt(Movement::signal)
            .findFirst();
  }

  /** Takes a vehicle's note, unless it cannot be true at this time. */
  void take(DrivingMessage message, long nowMs) {
    if (message instanceof DrivingMessage.Passage passage
        && Stream.of(passage.dueMs(), passage.passMs(), passage.startMs().orElse(nowMs))
            .allMatch(timeMs -> timeMs > nowMs - LONGEST_WAIT_MS && timeMs < nowMs + 60_000)
        && passage.ahead() >= 0
        && passage.ahead() < 100) {
      signalOf(passage.road()).ifPresent(signal -> bySignal.get(signal).store().put(passage));
    } else if (message instanceof DrivingMessage.Cycle cycle) {
      signalOf(cycle.road()).ifPresent(signal -> bySignal.get(signal).store().put(cycle));
    }
  }

  /** Lets the stations hear what the signals have broadcast. */
  void overhear(List<SignalTiming> broadcast) {
    for (SignalTiming sent : broadcast) {
      radioChannel
          .carry(
              new FaultyLinks.Link(FaultyLinks.Channel.TIMING, sent.signal(), 0, 0),
              sent,
              SignalTiming.class)
          .ifPresent(timing -> timings[sent.signal()] = Wire.encode(timing));
    }
  }

  /** What a vehicle at the start of a route works out from its nearest station's answers. */
  public Eta predict(int[] route, long departMs) {
    Point start = map.lane(map.road(route[0]).firstLane()).shape().first();
    Station nearest =
        bySignal.get(
            Collections.min(
                    map.signals(),
                    Comparator.comparingDouble(signal -> signal.distanceM(start.x(), start.y())))
                .id());
    return Eta.predict(
        graph,
        route,
        departMs,
        query ->
            (DrivingMessage.Answer)
                persistently(
                        new FaultyLinks.Link(FaultyLinks.Channel.BEACON, 0, nearest.signal(), 0),
                        new FaultyLinks.Link(FaultyLinks.Channel.TIMING, nearest.signal(), 0, 0),
                        query,
                        nearest)
                    .orElse(DrivingMessage.Answer.NOTHING));
  }

  private Optional<DrivingMessage> persistently(
      FaultyLinks.Link there, FaultyLinks.Link back, DrivingMessage query, Station asked) {
    for (int tries = 0; tries < TRIES; tries++) {
      Optional<DrivingMessage> answer =
          radioChannel
              .ask(there, back, query, heard -> answer(asked, heard))
              .filter(DrivingMessage.Answer.class::isInstance);
      if (answer.isPresent()) {
        return answer;
      }
    }
    return Optional.empty();
  }

  private Optional<DrivingMessage> answer(Station asked, DrivingMessage message) {
    if (!(message instanceof DrivingMessage.Query query) || signalOf(query.road()).isEmpty()) {
      return Optional.empty();
    }
    int signal = signalOf(query.road()).orElseThrow();
    Station keeper = bySignal.get(signal);
    return keeper.signal() == asked.signal()
        ? Optional.of(
            CycleFit.answer(
                keeper.store().passages(query.road(), query.timeMs()),
                query.across(),
                keeper.store().cycle(query.road()),
                timings[signal]))
        : persistently(
            new FaultyLinks.Link(FaultyLinks.Channel.BACKHAUL, asked.signal(), keeper.signal(), 0),
            new FaultyLinks.Link(FaultyLinks.Channel.BACKHAUL, keeper.signal(), asked.signal(), 0),
            query,
            keeper);
  }

  @Override
  public void close() {
    stations.values().forEach(station -> station.store().close());
  }
}
