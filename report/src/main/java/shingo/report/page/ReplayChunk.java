package shingo.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.road.MapMatcher;
import shingo.sim.observer.TickFrame;
import shingo.vehicle.VehicleState;

/**
 * Some frames in the form that the page reads, in {@code chunk.js}. A frame is named by its place
 * in the chunk. Numbers are laid out to repeat, since that is what makes them small once packed.
 */
public final class ReplayChunk {
  /** Lengths are in quarters of a metre. */
  static final int PER_M = 4;

  /** Below this a vehicle counts as standing in a queue. */
  private static final double STANDING_MPS = 0.5;

  /**
   * What is never thinned.
   *
   * @param changes by signal: the frame, lights and control, each time that one of the last two
   *     changes
   * @param lost the frame, sender and receiver of each link that lost a message
   * @param unheard the frame, signal and count wherever beacons were lost
   * @param cycles the frame and signal wherever a common cycle is taken up, changed or left. Unless
   *     it is left, its leader, length and offset follow, and the neighbours that are joined
   */
  record Lights(
      int[] seconds,
      int[] driving,
      int[] standing,
      List<List<Object>> changes,
      int[] lost,
      int[] unheard,
      List<int[]> cycles) {}

  /** Each track is its vehicle, first frame and length, and then a column for each quantity. */
  record Vehicles(List<int[][]> tracks) {}

  /**
   * Each is a frame, signal, rank, plan, approaches, forecasts and messages, with times in seconds
   * of the run.
   */
  record Decisions(List<List<Object>> decisions) {}

  private ReplayChunk() {}

  /** Every layer of these frames, or none if there is no frame. */
  public static List<Object> whole(List<TickFrame> frames) {
    return frames.isEmpty()
        ? List.of()
        : Arrays.stream(ReplayLayer.values()).map(layer -> of(frames, layer)).toList();
  }

  static Object of(List<TickFrame> frames, ReplayLayer layer) {
    if (layer == ReplayLayer.LIGHTS) {
      return lights(frames);
    }
    return layer.oneVehicleIn > 0 ? vehicles(frames, layer) : decisions(frames, layer);
  }

  private static Lights lights(List<TickFrame> frames) {
    List<List<Object>> changes = new ArrayList<>();
    List<int[]> cycles = new ArrayList<>();
    IntStream.Builder lost = IntStream.builder();
    IntStream.Builder unheard = IntStream.builder();
    for (int signal = 0; signal < frames.get(0).junctions().size(); signal++) {
      List<Object> own = new ArrayList<>();
      TickFrame.Junction last = null;
      for (int place = 0; place < frames.size(); place++) {
        TickFrame.Junction now = frames.get(place).junctions().get(signal);
        if (last == null
            || !now.lights().equals(last.lights())
            || now.control() != last.control()) {
          own.add(List.of(place, now.lights(), now.control().name()));
        }
        if (!Objects.equals(now.cycle(), last == null ? null : last.cycle())) {
          cycles.add(cycle(place, signal, now.cycle()));
        }
        for (int from : now.lostFrom()) {
          lost.add(place).add(from).add(signal);
        }
        if (now.unheard() > 0) {
          unheard.add(place).add(signal).add(now.unheard());
        }
        last = now;
      }
      changes.add(own);
    }
    return new Lights(
        frames.stream().mapToInt(TickFrame::second).toArray(),
        frames.stream().mapToInt(frame -> frame.vehicles().size()).toArray(),
        frames.stream().mapToInt(ReplayChunk::standing).toArray(),
        changes,
        lost.build().toArray(),
        unheard.build().toArray(),
        cycles);
  }

  private static int[] cycle(int place, int signal, @Nullable CycleStatus status) {
    return status == null
        ? new int[] {place, signal}
        : IntStream.concat(
                IntStream.of(
                    place, signal, status.leader(), status.cycleSeconds(), status.offsetSeconds()),
                status.joined().stream().mapToInt(Integer::intValue))
            .toArray();
  }

  private static int standing(TickFrame frame) {
    return (int) frame.vehicles().stream().filter(one -> one.speedMps() < STANDING_MPS).count();
  }

  /** One vehicle in frames that follow each other. */
  private record Track(int first, List<VehicleState> readings) {
    int[][] columns() {
      VehicleState start = readings.get(0);
      return new int[][] {
        {start.vehicle(), first, units(start.lengthM())},
        differences(differences(column(one -> units(one.x())))),
        differences(differences(column(one -> units(one.y())))),
        differences(column(one -> (int) Math.round(one.headingDeg() / 2))),
        differences(column(one -> one.speedMps() < STANDING_MPS ? 1 : 0)),
        differences(column(Track::road))
      };
    }

    private static int road(VehicleState one) {
      return one.routeIndex() >= 0 && one.routeIndex() < one.route().length
          ? one.route()[one.routeIndex()]
          : MapMatcher.NO_ROAD;
    }

    private int[] column(ToIntFunction<VehicleState> value) {
      return readings.stream().mapToInt(value).toArray();
    }
  }

  private static Vehicles vehicles(List<TickFrame> frames, ReplayLayer layer) {
    List<Track> tracks = new ArrayList<>();
    Map<Integer, Track> latest = new HashMap<>();
    for (int place = 0; place < frames.size(); place++) {
      for (VehicleState reading : frames.get(place).vehicles()) {
        if (ReplayLayer.ofVehicle(reading.vehicle()) != layer) {
          continue;
        }
        Track track = latest.get(reading.vehicle());
        if (track == null || track.first() + track.readings().size() != place) {
          track = new Track(place, new ArrayList<>());
          tracks.add(track);
          latest.put(reading.vehicle(), track);
        }
        track.readings().add(reading);
      }
    }
    return new Vehicles(tracks.stream().map(Track::columns).toList());
  }

  private static Decisions decisions(List<TickFrame> frames, ReplayLayer layer) {
    int[] places =
        IntStream.range(0, frames.size())
            .filter(place -> ReplayLayer.ofDecision(frames.get(place).second()) == layer)
            .toArray();
    List<List<Object>> decisions = new ArrayList<>();
    for (int signal = 0; signal < frames.get(0).junctions().size(); signal++) {
      for (int place : places) {
        Insight insight = frames.get(place).junctions().get(signal).insight();
        if (insight != null) {
          decisions.add(decision(place, signal, frames.get(place).second(), insight));
        }
      }
    }
    return new Decisions(decisions);
  }

  private static List<Object> decision(int place, int signal, int second, Insight insight) {
    // What is due at once is written as 0, which repeats where the time would not.
    IntUnaryOperator time = fromNow -> fromNow <= 0 ? 0 : second + fromNow;
    return List.of(
        place,
        signal,
        insight.rank(),
        flat(insight.plan(), step -> IntStream.of(step.stage(), time.applyAsInt(step.atSeconds()))),
        insight.approaches().stream()
            .map(
                approach ->
                    List.of(
                        approach.lane(),
                        Arrays.stream(approach.greenSeconds()).map(time).toArray(),
                        flat(
                            approach.vehicles(),
                            known ->
                                IntStream.of(known.toldBy(), time.applyAsInt(known.dueSeconds())))))
            .toList(),
        flat(
            insight.forecasts(),
            sent ->
                IntStream.of(
                    sent.to(),
                    sent.vehicles(),
                    time.applyAsInt(sent.firstSeconds()),
                    time.applyAsInt(sent.lastSeconds()))),
        insight.messages().stream()
            .flatMapToLong(sent -> LongStream.of(sent.to(), sent.count(), sent.bytes()))
            .toArray());
  }

  private static <T> int[] flat(List<T> items, Function<T, IntStream> numbers) {
    return items.stream().flatMapToInt(numbers).toArray();
  }

  static int units(double metres) {
    return (int) Math.round(metres * PER_M);
  }

  private static int[] differences(int[] values) {
    for (int i = values.length - 1; i > 0; i--) {
      values[i] -= values[i - 1];
    }
    return values;
  }
}
